"""Two cases: their indicators, the bridge between their NPVs, and the inputs that differ."""

from dataclasses import dataclass

from economics.engine.evaluation import Evaluation
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS, Score
from economics.forecast.forecasts import Progress
from economics.problems import InputError, Problem
from economics.reports.risk.differences import differences_table
from economics.reports.table import Cell, Column, Table, text
from economics.studies.bridge import STEPS, Bridge, bridge


@dataclass(frozen=True, eq=False)
class SideBySide:
    names: tuple[str, str]
    scores: tuple[Score, Score]
    bridge: Bridge
    differences: Table


def study(
    evaluation: Evaluation, progress: Progress | None = None, base: Evaluation | None = None
) -> SideBySide:
    """From `base`, or else from the case's reference."""
    if not (base := base or evaluation.reference):
        raise InputError(Problem("The case has no reference to bridge from. Give it a `reference`."))
    return SideBySide(
        (base.case.name, evaluation.case.name),
        (base.score(), evaluation.score()),
        bridge(base, evaluation),
        differences_table(base.case, evaluation.case),
    )


def tables(evaluation: Evaluation) -> list[Table]:
    return tables_of(study(evaluation))


def tables_of(found: SideBySide) -> list[Table]:
    return [bridge_table(found), indicators_table(found), found.differences]


def bridge_table(found: SideBySide) -> Table:
    rows: list[list[Cell]] = [
        [found.names[0], found.bridge.start, "The first case's NPV."],
        *([STEPS[key][0], amount, STEPS[key][1]] for key, amount in found.bridge.steps.items()),
        [found.names[1], found.bridge.end, "The second case's NPV."],
    ]
    columns = [text("step", "Step"), Column("npv", "NPV", "$"), text("meaning", "Meaning")]
    return Table("Bridge", columns, rows, bold_rows=[0, len(rows) - 1])


def indicators_table(found: SideBySide) -> Table:
    sides = {"first": found.names[0], "second": found.names[1], "change": "Change"}
    rows: list[list[Cell]] = []
    for key in HEADLINE_INDICATORS:
        one, other = (score.values[key] for score in found.scores)
        change = None if one is None or other is None else other - one
        rows.append([INDICATORS[key].label, INDICATORS[key].unit, one, other, change])
    columns = [
        text("indicator", "Indicator"),
        text("unit", "Unit"),
        *(Column(*each, places=2) for each in sides.items()),
    ]
    return Table("Indicators", columns, rows)
