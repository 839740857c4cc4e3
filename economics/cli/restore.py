"""`wellworth restore`."""

import argparse
from contextlib import closing
from pathlib import Path

from economics.cli.workspace_option import add_workspace_option, workspace_path
from economics.problems import InputError, Problem, count_of
from economics.workspace.backup import restore_backup
from economics.workspace.store import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="BACKUP.db", type=Path, help="a file that `backup` wrote")
    add_workspace_option(parser)


def run(arguments: argparse.Namespace) -> int:
    try:
        content = arguments.file.read_bytes()
    except OSError as error:
        message = f"The file cannot be read: {error.strerror}. Check its name and folder."
        raise InputError(Problem(message, str(arguments.file))) from None
    with (
        closing(Workspace(workspace_path(arguments))) as workspace,
        workspace.edit("Restore a backup") as edit,
    ):
        cases = restore_backup(workspace, edit, content, str(arguments.file))
    print(
        f"Restored {count_of(cases, 'case')} and the library. Undo, in the app, brings back what was there."
    )
    return 0
