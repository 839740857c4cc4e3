"""A case beside its reference, and their difference."""

from typing import NamedTuple

import numpy as np

from economics.engine.evaluation import INCREMENTAL, Evaluation
from economics.engine.indicators import INDICATORS, Score
from economics.engine.ledger import period_starts, tabulate
from economics.engine.lines import LINES
from economics.months import Month
from economics.problems import InputError, Problem
from economics.reports.periods import MOST_MONTHS_CHARTED, period_cell, period_column
from economics.reports.table import Cell, Column, Table, cells, text
from economics.volumes import STREAMS, Array

COMPARISON = "Case and reference"
SIDES = {"case": "This case", "reference": "Reference", "incremental": "Incremental"}

_ALWAYS = ("boe", "cash_flow", "cumulative_discounted_cash_flow")


class Comparison(NamedTuple):
    """Up to the last period in which either case has a volume or a cash flow."""

    starts: list[Month]
    lines: dict[str, dict[str, Array]]
    """By line, and then by side."""


def compare_lines(evaluation: Evaluation, yearly: bool) -> Comparison:
    ledgers = (evaluation.total, _reference(evaluation).total, evaluation.ledger(INCREMENTAL))
    sides = {
        side: tabulate(ledger, evaluation.timeline, yearly)
        for side, ledger in zip(SIDES, ledgers, strict=True)
    }
    streams = [key for key in STREAMS if any(table[key].any() for table in sides.values())]
    active = np.any([table[key] for table in sides.values() for key in (*streams, "cash_flow")], axis=0)
    end = int(np.flatnonzero(active).max(initial=0)) + 1
    lines = {key: {side: table[key][:end] for side, table in sides.items()} for key in (*streams, *_ALWAYS)}
    return Comparison(period_starts(evaluation.timeline, yearly)[:end], lines)


def compare_scores(evaluation: Evaluation) -> dict[str, Score]:
    scores = (evaluation.score(), _reference(evaluation).score(), evaluation.score(INCREMENTAL))
    return dict(zip(SIDES, scores, strict=True))


def tables(evaluation: Evaluation) -> list[Table]:
    scores = compare_scores(evaluation)
    rows: list[list[Cell]] = [
        [
            each.label,
            each.unit,
            *(score.values[key] for score in scores.values()),
            scores["incremental"].notes.get(key),
        ]
        for key, each in INDICATORS.items()
    ]
    sides = [Column(side, label, places=2) for side, label in SIDES.items()]
    columns = [
        text("indicator", "Indicator"),
        text("unit", "Unit"),
        *sides,
        text("note", "Note on the increment"),
    ]
    note = (
        "The incremental indicators are those of the difference in cash flow, not differences of indicators."
    )
    return [
        Table("Incremental indicators", columns, rows, [note], in_row_unit=[*SIDES]),
        comparison_table(evaluation),
    ]


def comparison_table(evaluation: Evaluation) -> Table:
    """By month, or by year if there are too many months to chart."""
    yearly = len(compare_lines(evaluation, yearly=False).starts) > MOST_MONTHS_CHARTED
    starts, lines = compare_lines(evaluation, yearly)
    columns = [
        Column(f"{key}_{side}", f"{LINES[key].label}, {label.lower()}", LINES[key].unit)
        for key in lines
        for side, label in SIDES.items()
    ]
    series = [cells(values.tolist()) for sides in lines.values() for values in sides.values()]
    rows = zip((period_cell(month, yearly) for month in starts), *series, strict=True)
    note = f"The reference is {_reference(evaluation).case.name}, on this case's months and discounting."
    return Table(COMPARISON, [period_column(yearly), *columns], [*rows], [note])


def _reference(evaluation: Evaluation) -> Evaluation:
    if evaluation.reference is None:
        raise InputError(Problem("The case has no reference to subtract. Give it a `reference`."))
    return evaluation.reference
