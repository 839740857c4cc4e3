"""The --workspace option, which the web app, `backup` and `restore` share."""

import argparse
from pathlib import Path

from platformdirs import user_data_path


def add_workspace_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--workspace", type=Path, metavar="PATH", help="default: a file in your data folder")


def workspace_path(arguments: argparse.Namespace) -> Path:
    path: Path = arguments.workspace or user_data_path("Wellworth", appauthor=False)
    return path / "workspace.db" if path.is_dir() or not arguments.workspace else path
