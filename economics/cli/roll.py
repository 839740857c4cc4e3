"""`wellworth roll`."""

import argparse
from dataclasses import replace
from pathlib import Path

from economics.cli.evaluate import evaluate_file
from economics.cli.output import print_table
from economics.cli.writing import write_files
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
        "--out", metavar="NEW.yaml", type=Path, help="write the rolled case; else only report"
    )


def run(arguments: argparse.Namespace) -> int:
    out: Path | None = arguments.out
    if out and out.resolve() == Path(arguments.case).resolve():
        raise InputError(
            Problem(
                "This is the case itself, which would lose its comments and files. Name a new file.", str(out)
            )
        )
    evaluation = evaluate_file(arguments.case)
    try:
        rolled = roll(evaluation, parse_month(arguments.to) if arguments.to else this_month())
    except ValueError as error:
        raise InputError(Problem(str(error), arguments.case, "--to")) from None
    if out:
        (_, case_file), *beside = case_files(rolled.after.case, out.stem).items()
        write_files(out.parent, {**dict(beside), out.name: case_file})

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
