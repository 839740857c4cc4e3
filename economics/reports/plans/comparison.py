"""Two plans side by side. Each is an evaluation of its own, over the same months."""

import numpy as np

from economics.engine.evaluation import Evaluation
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS
from economics.engine.ledger import by_period
from economics.forecast.rigs import schedule_case
from economics.months import first_day
from economics.reports.table import Cell, Column, Table, cells, text
from economics.volumes import Array

Figure = tuple[str, str, float | None, str | None]
"""A label, a unit, a value, and a note on it."""


def comparison_table(first: Evaluation, second: Evaluation) -> Table:
    rows: list[list[Cell]] = []
    for (label, unit, one, note), (_, _, other, other_note) in zip(
        _figures(first), _figures(second), strict=True
    ):
        difference = None if one is None or other is None else other - one
        rows.append([label, unit, one, other, difference, note or other_note])
    columns = [
        text("indicator", "Indicator"),
        text("unit", "Unit"),
        Column("first", first.case.name, places=2),
        Column("second", second.case.name, places=2),
        Column("difference", "Difference", places=2),
        text("note", "Note"),
    ]
    return Table(
        "Comparison",
        columns,
        rows,
        [f"The difference is {second.case.name} less {first.case.name}."],
        in_row_unit=("first", "second", "difference"),
    )


def compared_curves(evaluation: Evaluation) -> tuple[Array, Array]:
    """BOE a day, and cumulative cash flow, by month."""
    timeline = evaluation.timeline
    boe, cash_flow = (by_period(evaluation.total[line], timeline, False) for line in ("boe", "cash_flow"))
    return boe / timeline.days, np.cumsum(cash_flow)


def compared_months_table(first: Evaluation, second: Evaluation) -> Table:
    columns, series = [Column("month", "Month", kind="month")], []
    for key, each in (("first", first), ("second", second)):
        columns += [
            Column(f"{key}_rate", f"{each.case.name}: rate", "BOE/d"),
            Column(f"{key}_cash_flow", f"{each.case.name}: cumulative cash flow", "$"),
        ]
        series += [cells(curve.tolist()) for curve in compared_curves(each)]
    months: list[Cell] = [first_day(month) for month in first.timeline.months]
    return Table("Comparison by month", columns, list(zip(months, *series, strict=True)))


def _figures(evaluation: Evaluation) -> list[Figure]:
    score, slots = evaluation.score(), [*schedule_case(evaluation.case).values()]
    work = max(slot.completion_end for slot in slots) - slots[0].drilling_start if slots else None

    def indicator(key: str) -> Figure:
        return INDICATORS[key].label, INDICATORS[key].unit, score.values[key], score.notes.get(key)

    return [
        *map(indicator, HEADLINE_INDICATORS),
        ("Locations", "wells", len(slots), None),
        ("Time to last frac", "days", None if work is None else work.total_seconds() / 86_400, None),
        ("Peak rate", "BOE/d", float(compared_curves(evaluation)[0].max()), None),
        ("CAPEX", "$", 0.0 - float(np.sum(evaluation.total["capex"])), None),
        *(indicator(key) for key in INDICATORS if key not in HEADLINE_INDICATORS),
    ]
