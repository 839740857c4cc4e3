"""`wellworth breakeven`."""

import argparse

from economics.cli.studies import add_study_arguments, run_study
from economics.reports.risk import breakeven


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    parser.add_argument("--product", metavar="oil|gas", help="the hub price to solve for; oil by default")
    parser.add_argument("--irr", metavar="PCT", help="the return to earn; by default the discount rate")


def run(arguments: argparse.Namespace) -> int:
    return run_study(arguments, breakeven, product=arguments.product, irr=arguments.irr)
