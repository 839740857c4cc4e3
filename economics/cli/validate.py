"""`wellworth validate`."""

import argparse

from economics.cli.evaluate import evaluate_file
from economics.engine.notices import notices
from economics.problems import count_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file")


def run(arguments: argparse.Namespace) -> int:
    evaluation = evaluate_file(arguments.case)
    warnings = notices(evaluation)
    for notice in warnings:
        print(f"Warning: {notice.text}")
    print(
        f"{arguments.case} is valid: {count_of(len(evaluation.wells), 'well')}, {count_of(len(warnings), 'warning')}."
    )
    return 0
