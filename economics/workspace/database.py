"""The workspace's SQLite file: opening it, its format, and bringing an older one up to date."""

import sqlite3
from pathlib import Path

from economics.problems import InputError, Problem

APPLICATION_ID = 0x57454C4C  # "WELL"

# Entry n takes a workspace from format n to n + 1. A released entry never changes; add another.
MIGRATIONS = (
    (
        "CREATE TABLE edits (id INTEGER PRIMARY KEY, summary TEXT NOT NULL, saved_at TEXT NOT NULL,"
        " state TEXT NOT NULL CHECK (state IN ('done', 'undone', 'abandoned')))",
        "CREATE TABLE items (id INTEGER PRIMARY KEY, kind TEXT NOT NULL, revision INTEGER, changed INTEGER NOT NULL)",
        "CREATE TABLE revisions (id INTEGER PRIMARY KEY, edit INTEGER NOT NULL REFERENCES edits,"
        " item INTEGER NOT NULL REFERENCES items, parent INTEGER REFERENCES revisions, name TEXT, document BLOB)",
        "CREATE INDEX revisions_by_item ON revisions (item)",
        "CREATE INDEX revisions_by_edit ON revisions (edit)",
        "CREATE TABLE volumes (digest TEXT PRIMARY KEY, first_month INTEGER NOT NULL, streams TEXT NOT NULL,"
        " data BLOB NOT NULL)",
    ),
)
FORMAT = len(MIGRATIONS)
DAMAGED = "The workspace is damaged. Restore a backup into a new file: wellworth restore BACKUP.db --workspace NEW.db"


class NewerFormatError(InputError):
    """The file was written by a later release."""


def open_database(path: Path) -> sqlite3.Connection:
    """A file that is not ours, or is from a newer release, is refused untouched."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        connection = sqlite3.connect(path, isolation_level=None, check_same_thread=False, timeout=30)
    except (OSError, sqlite3.Error) as error:
        raise _refusal(path, f"The workspace cannot be opened: {error}.") from None
    try:
        if _format_of(connection, path) < FORMAT:
            _migrate(connection, path)
    except (sqlite3.Error, InputError) as error:
        connection.close()
        raise (
            error
            if isinstance(error, InputError)
            else _refusal(path, f"This is no usable workspace: {error}.")
        ) from None
    return connection


def _format_of(connection: sqlite3.Connection, path: Path) -> int:
    (owner,) = connection.execute("PRAGMA application_id").fetchone()
    (version,) = connection.execute("PRAGMA user_version").fetchone()
    if owner != APPLICATION_ID and connection.execute("SELECT 1 FROM sqlite_master").fetchone():
        raise _refusal(path, "This database is not a Wellworth workspace.")
    if version > FORMAT:
        message = (
            f"The workspace has format {version}, and this release reads up to {FORMAT}. Upgrade Wellworth."
        )
        raise NewerFormatError(Problem(message, str(path)))
    return int(version)


def _migrate(connection: sqlite3.Connection, path: Path) -> None:
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        for statements in MIGRATIONS[_format_of(connection, path) :]:
            for statement in statements:
                connection.execute(statement)
        connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        connection.execute(f"PRAGMA user_version = {FORMAT}")


def _refusal(path: Path, reason: str) -> InputError:
    return InputError(Problem(f"{reason} Name another file with --workspace.", str(path)))
