"""`wellworth inspect`: show how a production file is read."""

import argparse
import json
from pathlib import Path
from typing import TYPE_CHECKING

from economics.files.production.options import ALL_SHEETS, REPEATS, ROLES, ReadOptions
from economics.problems import count_of, name_some
from economics.volumes import STREAMS

if TYPE_CHECKING:
    from economics.files.production.reader import Production


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="CSV, Excel or a simulator's summary")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument(
        "--sheet", metavar="S", help="the workbook's sheet to read, or * for all that are alike"
    )
    parser.add_argument(
        "--column",
        metavar="ROLE=HEADER",
        type=_assignment,
        action="append",
        default=[],
        help=f"the column for a role, or nothing after = to leave it unread; roles: {', '.join(ROLES)}",
    )
    parser.add_argument(
        "--unit",
        metavar="ROLE=UNIT",
        type=_assignment,
        action="append",
        default=[],
        help="a stream's unit, such as oil=m3, gas=mmcf or oil=bbl/d",
    )
    parser.add_argument(
        "--date-order", choices=("dmy", "mdy"), help="whether 01/02/2027 has the day or the month first"
    )
    parser.add_argument("--decimal", metavar="MARK", help="the decimal mark: point or comma")
    parser.add_argument(
        "--repeats", choices=REPEATS, help="add rows that are exact copies, or count them once"
    )
    parser.add_argument(
        "--encoding", metavar="NAME", help="the code page of text that is not Unicode, as cp1251"
    )
    parser.add_argument("--vectors", choices=("wells", "field"), help="which of a summary's totals to read")


def run(arguments: argparse.Namespace) -> int:
    # Imported here, so that pandas does not slow the start of the other commands.
    from economics.files.cases.sources import Folder
    from economics.files.production.reader import read_production

    path, folder = arguments.file, Folder(Path())
    options = ReadOptions(
        arguments.sheet,
        dict(arguments.column),
        dict(arguments.unit),
        arguments.date_order,
        arguments.decimal,
        arguments.vectors,
        arguments.repeats,
        arguments.encoding,
    )
    production = read_production(folder.read(str(path)), str(path), options, folder)
    print(json.dumps(production.summary(), indent=2) if arguments.json else _describe(production, path.name))
    return 0


def _assignment(text: str) -> tuple[str, str]:
    role, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"'{text}' has no '='. Write a role, = and a value, as in oil=m3.")
    return role.strip().lower(), value.strip()


def _describe(production: "Production", name: str) -> str:
    summary = production.summary()
    rows = [("Role", "Column", "Unit", "Total")]
    for role, header in production.columns.items():
        total = f"{production.total(role):,.0f} {STREAMS[role].unit}" if role in STREAMS else ""
        rows.append((ROLES[role], header, production.units.get(role, ""), total))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    layout = "  ".join(f"{{:{align}{width}}}" for align, width in zip("<<<>", widths, strict=True))
    return "\n".join(
        [
            name + (f", sheet {production.sheet}" if production.sheet not in (None, ALL_SHEETS) else ""),
            f"{count_of(summary['wells'], 'well')}, {summary['first_month']} to {summary['last_month']}: "
            + name_some(production.wells),
            "",
            *(layout.format(*row).rstrip() for row in rows),
            *([""] if production.warnings else []),
            *(f"Warning: {warning}" for warning in production.warnings),
        ]
    )
