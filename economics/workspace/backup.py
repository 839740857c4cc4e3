"""A copy of a whole workspace, and bringing one back."""

import sqlite3
import tempfile
import zlib
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import get_args

from economics.case.document import Document, with_value
from economics.problems import InputError, Problem
from economics.workspace.cases import PLAN_SOURCES, REFERENCE, plan_sources
from economics.workspace.database import NewerFormatError
from economics.workspace.store import Edit, Item, Kind, Workspace

_SQLITE_SIGNATURE = b"SQLite format 3\0"


def restore_backup(workspace: Workspace, edit: Edit, content: bytes, name: str) -> int:
    """Puts the backup's cases and library in place of the workspace's, as one edit. Returns the case count."""
    documents = _documents_in(content, name)
    for item in _everything(workspace):
        edit.delete(item)
    new_ids = {item.id: edit.create(item.kind, document) for item, document in documents.items()}
    for case in workspace.items("case"):
        document = workspace.document(case)
        document = with_value(document, (REFERENCE,), new_ids.get(document.get(REFERENCE, 0)))
        edit.put(case, with_value(document, (PLAN_SOURCES,), plan_sources(workspace, document)))
    return len(workspace.items("case"))


def _documents_in(content: bytes, name: str) -> dict[Item, Document]:
    damaged = InputError(Problem("This is not a whole Wellworth backup. Choose another file.", name))
    if not content.startswith(_SQLITE_SIGNATURE):
        raise damaged
    try:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "backup.db"
            path.write_bytes(content)
            with closing(Workspace(path)) as backup:
                if backup.is_intact():
                    return {item: backup.document(item) for item in _everything(backup)}
    except NewerFormatError as error:
        raise InputError(replace(error.problems[0], file=name)) from None
    except OSError as error:
        message = f"It could not be unpacked: {error.strerror}. Check the disk's free space and try again."
        raise InputError(Problem(message, name)) from None
    except (sqlite3.Error, zlib.error, ValueError, TypeError, IndexError):
        pass
    raise damaged


def _everything(workspace: Workspace) -> list[Item]:
    return [item for kind in get_args(Kind) for item in workspace.items(kind)]
