"""NPV over two inputs as a table and JSON."""

from typing import Any

from economics.case.hierarchy import Scope
from economics.case.parts.uncertainty import VARIABLES
from economics.engine.evaluation import TOTAL, Evaluation
from economics.problems import InputError, Problem, suggest
from economics.progress import Progress
from economics.reports.risk.options import bounded_note, checked, inert_note, scope_note
from economics.reports.risk.sensitivity import signed
from economics.reports.table import Column, Table
from economics.studies.sensitivity import SWING, HeatMap, heat_map

ACROSS, DOWN = "oil_price", "capex"


def study(
    evaluation: Evaluation,
    progress: Progress | None = None,
    scope: Scope = TOTAL,
    across: str = ACROSS,
    down: str = DOWN,
    swing: object = None,
) -> HeatMap:
    for key in (across, down):
        if key not in VARIABLES:
            raise InputError(Problem(f"There is no input '{key}' to vary. {suggest(key, VARIABLES)}"))
    if across == down:
        raise InputError(Problem(f"{VARIABLES[across]} is on both axes. Choose two different inputs."))
    return heat_map(evaluation, across, down, checked(SWING, swing), progress, scope)


def tables(evaluation: Evaluation, **options: Any) -> list[Table]:
    return tables_of(study(evaluation, **options))


def tables_of(found: HeatMap) -> list[Table]:
    changes, across = found.changes_pct.tolist(), VARIABLES[found.across]
    columns = [
        Column(f"{found.down}_change_pct", f"{VARIABLES[found.down]} change", "%"),
        *(Column(f"{change:g}", f"{across} {signed(change).lower()}", "$") for change in changes),
    ]
    rows = [[change, *npv] for change, npv in zip(changes, found.npv.tolist(), strict=True)]
    notes = ["NPV, as two inputs move."]
    notes += inert_note(found.inert) + scope_note(found.scope) + bounded_note(found.bounded)
    return [Table("Heat map", columns, rows, notes)]


def to_json(found: HeatMap) -> dict[str, Any]:
    axes = {"across": found.across, "down": found.down, "changes_pct": found.changes_pct.tolist()}
    return {**axes, "npv": found.npv.tolist(), "warnings": bounded_note(found.bounded)}
