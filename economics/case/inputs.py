"""What is declared about an input. Checks, forms, exports and the reference page all derive from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from economics.case.schedule import Inflating, Table
from economics.months import format_month

LARGEST = 1e18
"""Beyond any real amount in any currency, and far from overflow."""


@dataclass(frozen=True)
class Input:
    key: str
    label: str
    unit: str
    help: str
    default: Any = 0.0
    """None for an input whose absence means something else than a value; `unset` says what."""
    unset: str = ""
    kind: Literal["number", "integer", "choice", "flag", "month", "day", "fractions", "row", "rows"] = (
        "number"
    )
    low: float = 0.0
    high: float = LARGEST
    low_excluded: bool = False
    choices: Mapping[str, str] = field(default_factory=dict)
    """Each allowed word, with its label."""
    varies: bool = False
    """May be written as an inflating value or a table."""
    is_cost: bool = False
    """Follows the general inflation when written as a plain number."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """Other spellings of its choices."""
    columns: tuple["Input", ...] = ()
    """The numbers of a `row`, or of each of `rows`, whose first column rises."""

    def allows(self, number: float) -> bool:
        return (number > self.low if self.low_excluded else number >= self.low) and number <= self.high

    @property
    def is_in_whole_units(self) -> bool:
        """Nobody gives it to three decimals, so a comma before three digits separates thousands."""
        return self.unit in ("$", "$/month", "$/stage", "ft", "CAD", "t", "h")

    @property
    def allowed_range(self) -> str:
        low, high = f"{self.low:,.16g}", f"{self.high:,.16g}"
        if self.high != LARGEST:
            return f"above {low} and at most {high}" if self.low_excluded else f"{low} to {high}"
        if self.low == -LARGEST:
            return "any number"
        return f"above {low}" if self.low_excluded else f"{low} or more"

    def describe(self, value: Any) -> str:
        """A value of this input in words."""
        match value:
            case None:
                return self.unset
            case Inflating(start, inflation_pct):
                return f"{start:,.10g}, changing {inflation_pct:g}% a year"
            case Table(months, values):
                return f"{values[0]:,.10g} from {format_month(months[0])}" + (
                    f", … {values[-1]:,.10g} from {format_month(months[-1])}" if len(months) > 1 else ""
                )
        match self.kind:
            case "choice":
                return self.choices[value]
            case "flag":
                return "Yes" if value else "No"
            case "month":
                return format_month(value)
            case "day":
                return str(value)
            case "fractions":
                return "; ".join(f"{fraction:g}" for fraction in value)
            case "row" | "rows":
                rows = value if self.kind == "rows" else [value]
                return "; ".join(", ".join(f"{number:.10g}" for number in row) for row in rows)
        return f"{value:,.10g}"


def number(key: str, label: str, unit: str, help: str, default: float | None = 0.0, **more: Any) -> Input:
    return Input(key, label, unit, help, default, **more)


def percent(key: str, label: str, help: str, default: float | None = 0.0, **more: Any) -> Input:
    return Input(key, label, "%", help, default, **{"high": 100.0, **more})


def price(key: str, label: str, unit: str, help: str) -> Input:
    return Input(key, label, unit, help, low=-LARGEST, varies=True)


def cost(key: str, label: str, unit: str, help: str, **more: Any) -> Input:
    return Input(key, label, unit, help, varies=True, is_cost=True, **more)


def choice(key: str, label: str, help: str, /, **choices: str) -> Input:
    """The first choice is the default."""
    return Input(key, label, "", help, next(iter(choices)), kind="choice", choices=choices)


def month(key: str, label: str, help: str, unset: str) -> Input:
    return Input(key, label, "", help, None, unset, kind="month")


def by_key(*inputs: Input) -> dict[str, Input]:
    return {declared.key: declared for declared in inputs}
