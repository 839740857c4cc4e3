"""`wellworth roll`."""

import argparse
from dataclasses import replace
from pathlib import Path

from economics.cli.case_file import evaluate_file
from economics.cli.output import print_table
from economics.cli.writing import ending_in, write_files
from economics.files.cases.writer import case_files
from economics.months import parse_month, this_month
from economics.problems import InputError, Problem
from economics.reports.presentation import Presentation, showing
from economics.reports.routine.review import Review
from economics.reports.routine.roll import roll_review
from economics.studies.roll import roll

_MOST_CHANGES_PRINTED = 50


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file")
    parser.add_argument(
        "--to", metavar="MONTH", help="the new effective date, as in 2027-04; default this month"
    )
    parser.add_argument(
        "--out",
        metavar="NEW.yaml",
        type=ending_in(".yaml", ".yml"),
        help="write the rolled case; else only report",
    )


def run(arguments: argparse.Namespace) -> int:
    out: Path | None = arguments.out
    evaluation, inputs = evaluate_file(arguments.case)
    try:
        rolled = roll(evaluation, parse_month(arguments.to) if arguments.to else this_month())
    except ValueError as error:
        raise InputError(Problem(str(error), arguments.case, "--to")) from None
    if out:
        (_, case_file), *beside = case_files(rolled.after.case, out.stem).items()
        write_files({**{out.parent / name: content for name, content in beside}, out: case_file}, inputs)

    with showing(Presentation.of(evaluation.case)):
        _print_review(roll_review(rolled))
    print(f"Wrote {out}." if out else "Nothing was written. Add --out NEW.yaml to keep the rolled case.")
    return 0


def _print_review(review: Review) -> None:
    bridge, changes = review.tables[:2]
    print_table(replace(changes, rows=changes.rows[:_MOST_CHANGES_PRINTED]))
    if (rest := len(changes.rows) - _MOST_CHANGES_PRINTED) > 0:
        print(f"... and {rest:,} more.")
    print()
    print_table(bridge)
    print("", *(f"Warning: {caution}" for caution in review.cautions), sep="\n")
