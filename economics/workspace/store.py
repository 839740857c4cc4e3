"""Named documents with their whole history. Every edit is one transaction, and can be undone."""

import sqlite3
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal, TypeAlias

from economics.case.document import Document
from economics.problems import InputError, Problem
from economics.workspace.codec import Codec
from economics.workspace.database import DAMAGED, open_database

Kind: TypeAlias = Literal["case", "wells", "type_well", "plan", "price_deck"]

_ITEMS = (
    "SELECT items.id, kind, name, revision FROM items JOIN revisions ON revisions.id = revision"
    " WHERE name IS NOT NULL"
)


@dataclass(frozen=True)
class Item:
    id: int
    kind: Kind
    name: str
    revision: int


@dataclass(frozen=True)
class Revision:
    item: Item
    """The item as it then was."""
    parent: Item | None
    """What it was made from, which after an Undo is not the revision before it."""
    summary: str
    saved_at: datetime
    is_undone: bool


class StaleEditError(InputError):
    """Another tab or program has changed what this edit would overwrite."""

    def __init__(self) -> None:
        message = (
            "This was changed in another tab, so your edit was not saved. Here is the latest; try again."
        )
        super().__init__(Problem(message))


class Workspace:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._connection = open_database(path)
        self._codec = Codec(self._connection)
        self._lock = threading.RLock()
        self._decoded = lru_cache(maxsize=64)(self._decode)

    def close(self) -> None:
        self._connection.close()

    def snapshot(self) -> bytes:
        """The whole file with its history, consistent even while another program is writing to it."""
        with self._lock, closing(sqlite3.connect(":memory:")) as copy:
            self._connection.backup(copy)
            return copy.serialize()

    def is_intact(self) -> bool:
        """SQLite does not notice a changed byte within a value. Documents have a checksum of their own."""
        with suppress(InputError), self._reading():
            return self._query("PRAGMA quick_check") == [("ok",)] and self._codec.volumes_are_intact()
        return False

    @property
    def clock(self) -> int:
        """Ticks with every edit, undo and redo. An editor says which tick it has seen."""
        return int(self._query("SELECT coalesce(max(changed), 0) FROM items")[0][0])

    def items(self, kind: Kind) -> list[Item]:
        return [Item(*row) for row in self._query(f"{_ITEMS} AND kind = ? ORDER BY items.id", kind)]

    def item(self, kind: Kind, item_id: int) -> Item | None:
        rows = self._query(f"{_ITEMS} AND kind = ? AND items.id = ?", kind, item_id)
        return Item(*rows[0]) if rows else None

    def named(self, kind: Kind, name: str) -> Item | None:
        return next((item for item in self.items(kind) if item.name == name), None)

    def document(self, item: Item) -> Document:
        """Shared with other readers, so it must not be changed in place."""
        return self._decoded(item.revision)

    def revisions(self, item: Item) -> list[Revision]:
        """Oldest first, with those that were undone."""
        rows = self._query(
            "SELECT revisions.id, name, parent, summary, saved_at, state FROM revisions"
            " JOIN edits ON edits.id = edit WHERE item = ? AND name IS NOT NULL ORDER BY revisions.id",
            item.id,
        )
        items = {revision: Item(item.id, item.kind, name, revision) for revision, name, *_ in rows}
        return [
            Revision(
                items[revision], items.get(parent), summary, datetime.fromisoformat(saved_at), state != "done"
            )
            for revision, _, parent, summary, saved_at, state in rows
        ]

    @contextmanager
    def edit(self, summary: str, seen: int | None = None) -> Iterator["Edit"]:
        with self._transaction():
            yield Edit(self._connection, self._codec, summary, self.clock + 1, seen)

    @property
    def next_undo(self) -> str | None:
        return next((summary for _, summary in self._next("done")), None)

    @property
    def next_redo(self) -> str | None:
        return next((summary for _, summary in self._next("undone")), None)

    def undo(self, seen: int | None = None) -> str | None:
        """Returns the summary of the edit that was undone, if there was one."""
        return self._switch("done", "undone", seen)

    def redo(self, seen: int | None = None) -> str | None:
        return self._switch("undone", "done", seen)

    def _next(self, state: str) -> list[Any]:
        order = "DESC" if state == "done" else "ASC"
        return self._query(
            f"SELECT id, summary FROM edits WHERE state = ? AND summary != '' ORDER BY id {order} LIMIT 1",
            state,
        )

    def _switch(self, state: str, new_state: str, seen: int | None) -> str | None:
        with self._transaction():
            if seen not in (None, self.clock):
                raise StaleEditError
            for edit, summary in self._next(state):
                self._query("UPDATE edits SET state = ? WHERE id = ?", new_state, edit)
                self._query(
                    "UPDATE items SET changed = ?, revision = (SELECT max(revisions.id) FROM revisions"
                    " JOIN edits ON edits.id = edit WHERE item = items.id AND state = 'done')"
                    " WHERE id IN (SELECT item FROM revisions WHERE edit = ?)",
                    self.clock + 1,
                    edit,
                )
                return str(summary)
        return None

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        with self._lock:
            try:
                with self._connection:
                    self._connection.execute("BEGIN IMMEDIATE")
                    yield
            except BaseException as error:
                self._codec.forget_uncommitted()
                self._decoded.cache_clear()
                if not isinstance(error, sqlite3.OperationalError):
                    raise
                message = f"This edit was not saved: {error}. Check the disk's free space and try again."
                raise InputError(Problem(message, str(self.path))) from None

    def _query(self, sql: str, *parameters: object) -> list[Any]:
        with self._reading():
            return self._connection.execute(sql, parameters).fetchall()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        with self._lock:
            try:
                yield
            except (sqlite3.DatabaseError, zlib.error) as error:
                if type(error) not in (sqlite3.DatabaseError, zlib.error):  # such as a full disk
                    raise
                raise InputError(Problem(DAMAGED, str(self.path))) from None

    def _decode(self, revision: int) -> Document:
        with self._reading():
            return self._codec.decode(
                self._query("SELECT document FROM revisions WHERE id = ?", revision)[0][0]
            )


@dataclass
class Edit:
    """Changes that are saved, and undone, together. One with an empty summary cannot be undone."""

    _connection: sqlite3.Connection
    _codec: Codec
    summary: str
    _tick: int
    _seen: int | None
    _id: int | None = None

    def create(self, kind: Kind, document: Document) -> int:
        cursor = self._connection.execute(
            "INSERT INTO items (kind, changed) VALUES (?, ?)", (kind, self._tick)
        )
        item_id = int(cursor.lastrowid or 0)
        self._write(item_id, document["name"], self._codec.encode(document))
        return item_id

    def put(self, item: Item, document: Document) -> None:
        self._refuse_if_stale(item)
        stored = self._codec.encode(document)
        query = "SELECT 1 FROM revisions JOIN items ON revisions.id = revision WHERE items.id = ? AND document = ?"
        if not self._connection.execute(query, (item.id, stored)).fetchone():
            self._write(item.id, document["name"], stored)

    def delete(self, item: Item) -> None:
        self._refuse_if_stale(item)
        self._write(item.id, None, None)

    def _refuse_if_stale(self, item: Item) -> None:
        revision, changed = self._connection.execute(
            "SELECT revision, changed FROM items WHERE id = ?", (item.id,)
        ).fetchone()
        unseen = revision != item.revision or (self._seen is not None and changed > self._seen)
        if unseen and changed != self._tick:
            raise StaleEditError

    def _write(self, item_id: int, name: str | None, stored: bytes | None) -> None:
        execute = self._connection.execute
        if self._id is None:
            execute("UPDATE edits SET state = 'abandoned' WHERE state = 'undone'")
            now = datetime.now(UTC).isoformat(timespec="seconds")
            self._id = execute("INSERT INTO edits VALUES (NULL, ?, ?, 'done')", (self.summary, now)).lastrowid
        revision = execute(
            "INSERT INTO revisions SELECT NULL, ?, id, revision, ?, ? FROM items WHERE id = ?",
            (self._id, name, stored, item_id),
        ).lastrowid
        execute("UPDATE items SET revision = ?, changed = ? WHERE id = ?", (revision, self._tick, item_id))
