"""`wellworth sensitivity`."""

import argparse

from economics.case.values import read_plain
from economics.cli.studies import add_study_arguments, run_study
from economics.problems import InputError, Problem
from economics.reports.risk import heat_map, sensitivity, what_if


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    parser.add_argument("--swing", metavar="PCT", help="how far each input moves, down and up; 20 by default")
    instead = parser.add_mutually_exclusive_group().add_argument
    instead(
        "--heat-map",
        nargs=2,
        metavar=("ACROSS", "DOWN"),
        help="move two inputs together, as in: oil_price capex",
    )
    instead(
        "--what-if",
        nargs="+",
        action="extend",
        type=_multiplier,
        metavar="INPUT=FACTOR",
        help=f"multiply any of {', '.join(what_if.MULTIPLIERS)} at once, as in: oil_price=0.9 capex=1.2",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.what_if:
        multipliers = dict(arguments.what_if)
        if arguments.swing or len(multipliers) < len(arguments.what_if):
            raise InputError(Problem("Give each input one factor, and no --swing.", place="--what-if"))
        return run_study(arguments, what_if, lambda found: what_if.tables_of(found)[:1], **multipliers)
    if arguments.heat_map:
        across, down = arguments.heat_map
        return run_study(arguments, heat_map, across=across, down=down, swing=arguments.swing)
    return run_study(arguments, sensitivity, swing=arguments.swing)


def _multiplier(text: str) -> tuple[str, float]:
    key, _, factor = text.partition("=")
    if key not in what_if.MULTIPLIERS or not factor:
        cure = f"Write INPUT=FACTOR, as in capex=1.2, for any of {', '.join(what_if.MULTIPLIERS)}."
        raise argparse.ArgumentTypeError(f"'{text}' is not understood. {cure}")
    try:
        return key, read_plain(what_if.MULTIPLIERS[key], factor)
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"{key}: {error}") from None
