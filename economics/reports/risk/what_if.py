"""The case beside itself under a few multipliers."""

from typing import Any

from economics.case.hierarchy import Scope
from economics.case.inputs import by_key, number
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.indicators import HEADLINE_INDICATORS
from economics.months import first_day
from economics.progress import Progress
from economics.reports.risk.options import checked, headline_columns, scope_note
from economics.reports.table import Column, Table, text
from economics.studies.sensitivity import WhatIf, what_if

_LABELS = {
    "oil_price": "Oil price",
    "gas_price": "Gas price",
    "volume": "Volume",
    "capex": "CAPEX",
    "opex": "Opex",
}
MULTIPLIERS = by_key(*(number(key, label, "×", "", 1.0, high=10) for key, label in _LABELS.items()))


def study(
    evaluation: Evaluation, progress: Progress | None = None, scope: Scope = TOTAL, **given: object
) -> WhatIf:
    found = {key: checked(declared, given.get(key)) for key, declared in MULTIPLIERS.items()}
    return what_if(
        evaluation, {key.replace("volume", "volume_factor"): by for key, by in found.items()}, scope
    )


def tables(evaluation: Evaluation, **options: Any) -> list[Table]:
    return tables_of(study(evaluation, **options))


def tables_of(found: WhatIf) -> list[Table]:
    sides = {"base": "Base", "what_if": "What if"}
    applied = zip(_LABELS.values(), found.multipliers.values(), strict=True)
    indicators = Table(
        "What if",
        [text("case", "Case"), *headline_columns()],
        [[label, *each.values()] for label, each in zip(sides.values(), _headlines(found), strict=True)],
        [", ".join(f"{label} × {by:g}" for label, by in applied) + ".", *scope_note(found.scope)],
    )
    columns = [Column("month", "Month", kind="month"), *(Column(*each, "$") for each in sides.items())]
    rows = zip(map(first_day, found.timeline.months), *found.cumulative.tolist(), strict=True)
    return [indicators, Table("Cumulative cash flow", columns, [*rows])]


def to_json(found: WhatIf) -> dict[str, Any]:
    base, changed = _headlines(found)
    multipliers = dict(zip(MULTIPLIERS, found.multipliers.values(), strict=True))
    return {"multipliers": multipliers, "base": base, "what_if": changed, "warnings": []}


def _headlines(found: WhatIf) -> list[dict[str, float | None]]:
    return [{key: score.values[key] for key in HEADLINE_INDICATORS} for score in found.scores]
