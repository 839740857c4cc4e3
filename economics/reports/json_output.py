"""An evaluation, or a report's table, as `--json` prints it."""

import math
from datetime import date
from typing import Any

from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL, TOTAL, Evaluation
from economics.engine.ledger import tabulate
from economics.engine.notices import notices
from economics.forecast.rigs import schedule_case
from economics.months import format_month
from economics.reports.provenance import provenance
from economics.reports.table import Cell, Column, Table, cells


def to_json(evaluation: Evaluation, monthly: bool = False) -> dict[str, Any]:
    output: dict[str, Any] = {}
    notes: dict[str, Any] = {}
    for key, scope in {
        "total": TOTAL,
        **({"incremental": INCREMENTAL} if evaluation.reference else {}),
    }.items():
        score = evaluation.score(scope)
        output[key], notes[key] = score.values, score.notes
    for kind, names in (("well", evaluation.wells), ("consolidation", evaluation.consolidations)):
        scores = {name: evaluation.score(Scope(kind, name)) for name in names}
        output[f"{kind}s"] = {name: score.values for name, score in scores.items()}
        notes[f"{kind}s"] = {name: score.notes for name, score in scores.items() if score.notes}

    if any(consolidation.plan for consolidation in evaluation.case.consolidations):
        output["schedule"] = {
            name: {
                "spud_date": format_month(slot.spud_date),
                "production_start": format_month(slot.production_start),
            }
            for name, slot in schedule_case(evaluation.case).items()
        }
    if monthly:
        output["months"] = [*map(format_month, evaluation.timeline.months)]
        table = tabulate(evaluation.total, evaluation.timeline)
        output["monthly"] = {key: cells(values.tolist()) for key, values in table.items()}
    output["provenance"] = provenance(evaluation.case)
    return {**output, "notes": notes, "warnings": [notice.text for notice in notices(evaluation)]}


def table_json(table: Table) -> dict[str, Any]:
    return {
        "columns": {column.key: {"label": column.label, "unit": column.unit} for column in table.columns},
        "rows": [
            {column.key: _plain(column, cell) for column, cell in zip(table.columns, row, strict=True)}
            for row in table.rows
        ],
        "notes": [*table.notes],
    }


def _plain(column: Column, cell: Cell) -> Cell:
    if isinstance(cell, date):
        return column.show(cell)
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell
