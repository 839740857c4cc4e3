"""`wellworth sensitivity`."""

import argparse

from economics.cli.studies import add_study_arguments, run_study
from economics.reports.risk import heat_map, sensitivity


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    parser.add_argument("--swing", metavar="PCT", help="how far each input moves, down and up; 20 by default")
    parser.add_argument(
        "--heat-map",
        nargs=2,
        metavar=("ACROSS", "DOWN"),
        help="move two inputs together, as in: oil_price capex",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.heat_map:
        across, down = arguments.heat_map
        return run_study(arguments, heat_map, across=across, down=down, swing=arguments.swing)
    return run_study(arguments, sensitivity, swing=arguments.swing)
