"""Two cases: their indicators, the bridge between their NPVs, and the inputs that differ."""

from dataclasses import dataclass

from economics.case.hierarchy import Scope
from economics.case.model import Case
from economics.engine.evaluation import TOTAL, Evaluation, run
from economics.engine.indicators import HEADLINE_INDICATORS, Score
from economics.problems import InputError, Problem
from economics.progress import Progress
from economics.reports.risk.differences import differences_table
from economics.reports.risk.options import headline_columns, scope_note
from economics.reports.table import Cell, Column, Table, text
from economics.studies.bridge import STEPS, Bridge, bridge


@dataclass(frozen=True, eq=False)
class SideBySide:
    scope: Scope
    names: tuple[str, str]
    scores: tuple[Score, Score]
    bridge: Bridge
    differences: Table


def study(
    evaluation: Evaluation,
    progress: Progress | None = None,
    scope: Scope = TOTAL,
    base: Evaluation | None = None,
) -> SideBySide:
    """From `base`, or else from the case's reference."""
    if not (base := base or evaluation.reference):
        cure = "Give it a `reference`, or name another case (--against)."
        raise InputError(Problem(f"The case has no reference to bridge from. {cure}"))
    scope = TOTAL if scope.kind == "incremental" else scope  # the bridge is itself the increment
    steps = bridge(base, evaluation, scope)
    return SideBySide(
        scope,
        (base.case.name, evaluation.case.name),
        (base.score(scope), evaluation.score(scope)),
        steps,
        differences_table(base.case, evaluation.case),
    )


def tables(evaluation: Evaluation, scope: Scope = TOTAL, against: Case | None = None) -> list[Table]:
    if not isinstance(against, Case | None):
        raise InputError(Problem("This takes a case. Read one first, with load_case.", place="against"))
    return tables_of(study(evaluation, scope=scope, base=run(against) if against else None))


def tables_of(found: SideBySide) -> list[Table]:
    return [bridge_table(found), indicators_table(found), found.differences]


def bridge_table(found: SideBySide) -> Table:
    steps: list[list[Cell]] = [[STEPS[key][0], by, STEPS[key][1]] for key, by in found.bridge.steps.items()]
    rows: list[list[Cell]] = [
        [found.names[0], found.bridge.start, "The first case's NPV."],
        *steps,
        [found.names[1], found.bridge.end, "The second case's NPV."],
    ]
    columns = [text("step", "Step"), Column("npv", "NPV", "$"), text("meaning", "Meaning")]
    return Table("Bridge", columns, rows, scope_note(found.scope), bold_rows=[0, len(rows) - 1])


def indicators_table(found: SideBySide) -> Table:
    first, second = ([score.values[key] for key in HEADLINE_INDICATORS] for score in found.scores)
    change = [
        None if one is None or other is None else other - one
        for one, other in zip(first, second, strict=True)
    ]
    rows: list[list[Cell]] = [[found.names[0], *first], [found.names[1], *second], ["Change", *change]]
    return Table("Indicators", [text("case", "Case"), *headline_columns()], rows, bold_rows=[2])
