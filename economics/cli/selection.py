"""The flags that narrow a command to one part of a case."""

import argparse
from typing import Any

from economics.reports.registry import SELECTORS


def add_selection_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("selection", "The whole case, unless one of these is given.")
    add = group.add_mutually_exclusive_group().add_argument
    for kind in ("well", "consolidation", "group"):
        add(f"--{kind}", metavar="NAME", help=f"this {kind} alone")
    add("--set", dest="well_set", metavar="NAME", help="this well set alone")
    add("--incremental", action="store_true", help="the case less its reference")


def selection(arguments: argparse.Namespace) -> dict[str, Any]:
    """What those flags say, as `report_tables` and `selected_scope` take it."""
    return {key: getattr(arguments, key) for key in SELECTORS}
