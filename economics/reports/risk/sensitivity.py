"""The tornado and the spider as tables and JSON."""

from typing import Any

from economics.case.hierarchy import Scope
from economics.case.parts.uncertainty import VARIABLES
from economics.engine.evaluation import TOTAL, Evaluation
from economics.progress import Progress
from economics.reports.risk.options import bounded_note, checked, inert_note, scope_note
from economics.reports.table import Cell, Column, Table, show_amount, text
from economics.studies.sensitivity import SWING, Sensitivity, sensitivity


def study(
    evaluation: Evaluation, progress: Progress | None = None, scope: Scope = TOTAL, swing: object = None
) -> Sensitivity:
    return sensitivity(evaluation, checked(SWING, swing), progress, scope)


def tables(evaluation: Evaluation, **options: Any) -> list[Table]:
    return tables_of(study(evaluation, **options))


def tables_of(found: Sensitivity) -> list[Table]:
    return [tornado_table(found), spider_table(found)]


def signed(change_pct: float) -> str:
    return f"{change_pct:+.4g}%".replace("-", "−") if change_pct else "Base"


def tornado_table(found: Sensitivity) -> Table:
    columns = [
        text("input", "Input"),
        Column("low", f"NPV at {signed(found.changes_pct[0])}", "$"),
        Column("high", f"NPV at {signed(found.changes_pct[-1])}", "$"),
        Column("range", "Range", "$"),
    ]
    rows: list[list[Cell]] = [
        [VARIABLES[key], float(npv[0]), float(npv[-1]), float(abs(npv[-1] - npv[0]))]
        for key, npv in found.npv.items()
    ]
    notes = [f"The base NPV is {show_amount(found.base, '$')}. One input moves at a time."]
    notes += inert_note(found.inert) + scope_note(found.scope) + bounded_note(found.bounded)
    return Table("Tornado", columns, rows, notes)


def spider_table(found: Sensitivity) -> Table:
    columns = [Column("change_pct", "Change", "%"), *(Column(key, VARIABLES[key], "$") for key in found.npv)]
    rows = zip(found.changes_pct.tolist(), *(npv.tolist() for npv in found.npv.values()), strict=True)
    return Table("Spider", columns, [*rows], ["NPV, as one input moves."])


def to_json(found: Sensitivity) -> dict[str, Any]:
    return {
        "npv": found.base,
        "swing_pct": float(found.changes_pct[-1]),
        "changes_pct": found.changes_pct.tolist(),
        "inputs": {
            key: {"low": float(npv[0]), "high": float(npv[-1]), "npv": npv.tolist()}
            for key, npv in found.npv.items()
        },
        "no_effect": found.inert,
        "warnings": bounded_note(found.bounded),
    }
