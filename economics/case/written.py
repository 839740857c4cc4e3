"""Single values, as a case document holds them."""

from typing import Any

from economics.case.inputs import Input
from economics.case.model import Dated
from economics.case.schedule import Inflating, Table
from economics.months import format_month


def write_value(declared: Input, value: Any) -> Any:
    match value:
        case Inflating(start, inflation_pct):
            return {"value": start, "inflation_pct": inflation_pct}
        case Table(months, values):
            return {"table": write_dated(dict(zip(months, values, strict=True)))}
    if value is not None and declared.columns:
        return [*map(list, value)] if declared.kind == "rows" else list(value)
    if value is None or declared.kind not in ("month", "day", "fractions"):
        return value
    return list(value) if declared.kind == "fractions" else declared.describe(value)


def write_dated(amounts: Dated) -> dict[str, Any]:
    return {format_month(month): amount for month, amount in sorted(amounts.items())}
