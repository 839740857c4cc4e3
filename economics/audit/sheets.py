"""A sheet in the making: loose cells, columns that repeat one formula, and the names of both."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
from openpyxl.utils import get_column_letter

from economics.audit.terms import DAY_ZERO, NIL, Operand, Term, term, total
from economics.engine.amounts import Amount
from economics.engine.lines import LINES
from economics.months import Month, first_day
from economics.reports.presentation import shown
from economics.reports.table import decimals_for
from economics.volumes import Array

Look: TypeAlias = Literal["plain", "bold", "input", "fixed", "title", "section", "header", "name", "note"]
"""`input` may be changed. `fixed` is a result of the engine's that no formula works out."""

SECTION_ROW, LABEL_ROW, TOTAL_ROW, NAME_ROW, FIRST_ROW = range(2, 7)
WHOLE, CENTS, FRACTION, MONTH = "#,##0", "#,##0.00", "0.0000", "yyyy-mm"
ROW_ABOVE, ROW_BELOW = "{above}", "{below}"


def serial(month: Month) -> float:
    """A month's first day as a spreadsheet's date."""
    return float(first_day(month).toordinal() - DAY_ZERO)


def format_for(unit: str) -> str:
    return CENTS if "$/" in unit else f"#,##0.{'0' * decimals_for(unit)}".removesuffix(".")


@dataclass(frozen=True)
class Cell:
    content: Term | float | str
    look: Look = "plain"
    number_format: str = "General"


@dataclass(frozen=True)
class Column:
    """From FIRST_ROW down. With no formula it holds plain values. NaN is an empty text."""

    formula: str
    values: Array
    look: Look
    number_format: str
    first_formula: str = ""


@dataclass
class Sheet:
    title: str
    widths: dict[int, float] = field(default_factory=dict)
    frozen_at: str | None = None
    has_own_names: bool = False
    """Its names hold on this sheet only, so that every well can use the same ones."""
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    columns: dict[int, Column] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    checks: list[str] = field(default_factory=list)
    """The ranges in which a failed check turns red."""

    def put(
        self, row: int, place: int, content: Operand, look: Look = "plain", form: str = "General"
    ) -> None:
        self.cells[row, place] = Cell(content, look, form)

    def put_header(self, row: int, *labels: str) -> None:
        for place, label in enumerate(labels, start=1):
            self.put(row, place, label, "header")

    def name(self, name: str, place: int, first: int, last: int | None = None) -> None:
        letter = get_column_letter(place)
        self.names[name] = f"${letter}${first}" + ("" if last is None else f":${letter}${last}")

    def formulas(self) -> Iterator[str]:
        yield from (cell.content.text for cell in self.cells.values() if isinstance(cell.content, Term))
        yield from (f"{column.formula} {column.first_formula}" for column in self.columns.values())


class ColumnSheet(Sheet):
    """Named columns under section headings. Sheets of months all have a month in the same row."""

    def __init__(self, title: str, heading: str, row_count: int, first_place: int = 1) -> None:
        super().__init__(title, heights={LABEL_ROW: 48})
        self.row_count = row_count
        self.next_place = first_place
        self._terms: dict[str, Term] = {}
        self._section = ""
        self.put(1, 1, heading, "title")

    def __getitem__(self, name: str) -> Term:
        """A line that the sheet does not have is 0."""
        return self._terms.get(name, NIL)

    def afar(self, name: str) -> Term:
        """For a formula on another sheet."""
        return Term(f"'{self.title}'!{name}", self[name].value) if self[name] else NIL

    def section(self, heading: str) -> None:
        self._section = heading

    def above(self, places_on: int = 0) -> str:
        """The cell above, in the next column to be added or one beside it. Above the first row it is 0."""
        return f"N({get_column_letter(self.next_place + places_on)}{ROW_ABOVE})"

    def column(self, name: str, label: str, formula: Term, form: str = WHOLE, first: str = "") -> Term:
        values = np.zeros(self.row_count) + formula.value
        return self.add(name, label, Column(formula.text, values, "plain", form, first))

    def given(self, name: str, label: str, values: Amount, look: Look = "input", form: str = WHOLE) -> Term:
        return self.add(name, label, Column("", np.zeros(self.row_count) + values, look, form))

    def running(self, name: str, label: str, flow: Term) -> Term:
        text = (Term(self.above(), 0.0) + flow).text
        return self.column(name, label, Term(text, np.cumsum(np.zeros(self.row_count) + flow.value)))

    def add(self, name: str, label: str, column: Column) -> Term:
        place, self.next_place = self.next_place, self.next_place + 1
        self.columns[place] = column
        self.widths[place] = max(14, len(name) * 0.8 + 2)
        if self._section:
            self.put(SECTION_ROW, place, self._section, "section")
        self._section = ""
        self.put(LABEL_ROW, place, shown().money(label), "header")
        self.put(NAME_ROW, place, name, "name")
        # A relative row in a name is stored as seen from A1.
        self.names[name] = f"${get_column_letter(place)}1"
        self.name(f"{name}_all", place, FIRST_ROW, FIRST_ROW + len(column.values) - 1)
        self._terms[name] = Term(name, column.values)
        return self._terms[name]


class LedgerSheet(ColumnSheet):
    """A well, a consolidation or a total: its single figures on the left, and then its months."""

    def __init__(self, title: str, heading: str, month_no: Term, month_start: Term) -> None:
        super().__init__(title, heading, len(month_no.value), first_place=3)
        self.has_own_names, self.frozen_at = True, f"E{FIRST_ROW}"
        self._next_row = FIRST_ROW
        self.column(month_no.text, "Month no.", month_no)
        self.column(month_start.text, "Month", month_start, MONTH)
        self.names.clear()  # these two names stay the Timeline's
        self.put(TOTAL_ROW, 4, "Total", "bold")
        self.widths |= {1: 34, 2: 18, 3: 9, 4: 11}

    def flow(self, name: str, label: str, formula: Term, always: bool = False) -> Term:
        """A column with its total. One that the case does not use is left out."""
        return self.with_total(self.column(name, label, formula)) if formula or always else NIL

    def line(self, key: str, formula: Term, always: bool = False) -> Term:
        """A line of the ledger, under its own key."""
        return self.flow(key, f"{LINES[key].label} ({LINES[key].unit})", formula, always)

    def gross(self, key: str, formula: Term, always: bool = False) -> Term:
        """The same at 100%, and before any limit."""
        return self.flow(f"gross_{key}", f"{LINES[key].label} at 100% ({LINES[key].unit})", formula, always)

    def amounts(self, name: str, label: str, values: Amount, look: Look = "input") -> Term:
        return self.with_total(self.given(name, label, values, look)) if np.any(values) else NIL

    def with_total(self, column: Term) -> Term:
        self.put(TOTAL_ROW, self.next_place - 1, total(column), "bold", WHOLE)
        return column

    def heading(self, text: str) -> None:
        self._next_row += self._next_row > FIRST_ROW
        self.put(self._next_row, 1, text, "section")
        self._next_row += 1

    def figure(
        self, name: str, label: str, content: Operand, look: Look = "plain", form: str = WHOLE
    ) -> Term:
        self.name(name, 2, self._next_row)
        self.put(self._next_row, 1, shown().money(label))
        self.put(self._next_row, 2, content, look, form)
        self._next_row += 1
        self._terms[name] = Term(name, term(content).value)
        return self._terms[name]

    def rule(self, label: str, choice: str) -> None:
        """Which rule the formulas were written for."""
        self.put(self._next_row, 1, f"{label}: {choice}", "note")
        self._next_row += 1
