"""`wellworth backup`."""

import argparse
from contextlib import closing
from pathlib import Path

from economics.cli.workspace_option import add_workspace_option, workspace_path
from economics.cli.writing import write_files
from economics.problems import InputError, Problem
from economics.workspace.database import DAMAGED
from economics.workspace.store import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="OUT.db", type=Path, help="the backup to write")
    add_workspace_option(parser)


def run(arguments: argparse.Namespace) -> int:
    path = workspace_path(arguments)
    if not path.exists():
        raise InputError(Problem("There is no workspace here. Name yours with --workspace.", str(path)))
    if arguments.file.exists():
        raise InputError(
            Problem("This file exists, and a backup replaces none. Choose a new name.", str(arguments.file))
        )
    with closing(Workspace(path)) as workspace:
        if not workspace.is_intact():  # No restore would take its copy.
            raise InputError(Problem(DAMAGED, str(path)))
        write_files({arguments.file: workspace.snapshot()})
    print(f"Copied {path} to {arguments.file}.")
    return 0
