"""`wellworth simulate`."""

import argparse

from economics.cli.cluster import add_scheduler_argument, on_cluster
from economics.cli.studies import add_study_arguments, run_study
from economics.reports.risk import simulation


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_study_arguments(parser)
    parser.add_argument("--trials", metavar="N", help="1,000 by default, and at most 100,000")
    parser.add_argument("--seed", metavar="S", help="the same seed gives the same numbers; 1 by default")
    add_scheduler_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    with on_cluster(arguments.scheduler):
        return run_study(
            arguments, simulation, simulation.overview, trials=arguments.trials, seed=arguments.seed
        )
