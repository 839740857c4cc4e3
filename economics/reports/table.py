"""A table of plain values, with what it takes to show them: labels, units and rounding."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal, TypeAlias

from economics.reports.presentation import shown

Cell: TypeAlias = str | float | date | None

_DECIMALS = {"%": 1, "×": 2, "months": 1, "$/BOE": 2, "$/bbl": 2, "$/MMBtu": 2, "$/Mcf": 2, "acres": 1}
MISSING = "–"


@dataclass(frozen=True)
class Column:
    key: str
    label: str
    unit: str = ""
    kind: Literal["number", "text", "month", "day"] = "number"
    """A month or a day is a `date`. A number column may hold the odd word too."""
    help: str = ""
    places: int | None = None
    """Decimal places, where the unit does not settle them; -1 for as many as the number has."""

    @property
    def decimals(self) -> int:
        return decimals_for(self.unit) if self.places is None else self.places

    @property
    def header(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def show(self, cell: Cell) -> str:
        if cell is None:
            return MISSING if self.kind == "number" else ""
        if isinstance(cell, date):
            return f"{cell:%Y-%m}" if self.kind != "day" else cell.isoformat()
        if self.kind == "text" and isinstance(cell, int):
            return str(cell)  # a year takes no thousands separator
        return cell if isinstance(cell, str) else show_number(cell, self.decimals)


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = field(default_factory=list)
    bold_rows: Sequence[int] = field(default_factory=list)
    """Totals."""
    in_row_unit: Sequence[str] = ()
    """The columns whose results are in the unit that each row names in its column `unit`."""
    is_verbatim: bool = False
    """It is read back in, so its headers are the same in any currency and units."""

    def only(self, keys: Sequence[str]) -> "Table":
        """With those of these columns that it has, in this order."""
        places = {column.key: place for place, column in enumerate(self.columns)}
        kept = [places[key] for key in keys if key in places]
        rows = [[row[place] for place in kept] for row in self.rows]
        return replace(self, columns=[self.columns[place] for place in kept], rows=rows)


def text(key: str, label: str) -> Column:
    return Column(key, label, kind="text")


def notes_table(rows: Sequence[Sequence[Cell]]) -> Table:
    return Table("Notes", [text("subject", "Subject"), text("note", "Note")], rows)


def cells(values: Sequence[float]) -> list[Cell]:
    """Python floats, with None for NaN."""
    return [None if math.isnan(value) else float(value) + 0.0 for value in values]


def decimals_for(unit: str) -> int:
    return _DECIMALS.get(unit, 0)


def show_number(value: float, decimals: int = 0) -> str:
    return f"{value:z,.10g}" if decimals < 0 else f"{value:z,.{decimals}f}"


def show_amount(value: float | None, unit: str, compact: bool = False) -> str:
    """In the units being shown, and with them: "$12.4 MM" when compact, "38.2%", "$41.11/BOE"."""
    if value is None:
        return MISSING
    named, factor, places = shown().unit(unit)
    value, decimals = value * factor, decimals_for(unit) if places is None else places
    if not unit.startswith("$"):
        return show_number(value, decimals) + (named if unit in ("%", "×") else f" {named}")
    size, scale, symbol = abs(value), "", shown().money("$")
    if compact and unit == "$" and size >= 999_999.5:
        size, scale = size / 1e6, " MM"
        decimals = 2 if size < 100 else 1 if size < 1000 else 0
    sign = "−" if round(value, decimals) < 0 else ""
    gap = "\N{NO-BREAK SPACE}" * symbol.isalpha()
    return f"{sign}{symbol}{gap}{size:,.{decimals}f}{scale}{named.removeprefix(symbol)}"
