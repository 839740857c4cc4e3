"""The tables of a web page, which many sites hand out under the name of an Excel file."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

import numpy as np

from economics.files.tabular.cells import Sheet, check_cell_count
from economics.problems import InputError, Problem

_WIDEST_SPAN = 1_000


@dataclass
class _Table:
    rows: list[list[str]] = field(default_factory=list)
    width: int = 0
    cell: list[str] | None = None
    """The text so far of the cell that is open."""
    column: int = 0
    covered: dict[int, int] = field(default_factory=dict)
    """By column, the number of rows that a merged cell above reaches to."""

    def open_cell(self, columns: int, rows: int) -> None:
        row = self.rows[-1]
        while self.covered.get(len(row), 0) >= len(self.rows):
            row.append("")
        self.cell, self.column = [], len(row)
        if rows > 1:
            self.covered |= dict.fromkeys(range(len(row), len(row) + columns), len(self.rows) + rows - 1)
        row += [""] * columns
        self.width = max(self.width, len(row))

    def close_cell(self) -> None:
        if self.cell is not None:
            self.rows[-1][self.column], self.cell = " ".join("".join(self.cell).split()), None


class _Page(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.file, self.cell_count = file, 0
        self.tables: list[_Table] = []
        self.open: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.tables.append(_Table())
            self.open.append(self.tables[-1])
        elif tag == "br":
            self.handle_data(" ")
        elif self.open and tag in ("tr", "td", "th"):
            table, spans = self.open[-1], dict(attrs)
            table.close_cell()  # closing tags are optional
            self.cell_count -= len(table.rows) * table.width
            if tag == "tr" or not table.rows:
                table.rows.append([])
            if tag != "tr":
                table.open_cell(_span(spans.get("colspan")), _span(spans.get("rowspan")))
            self.cell_count += len(table.rows) * table.width
            check_cell_count(self.cell_count // max(table.width, 1), table.width, self.file)

    def handle_endtag(self, tag: str) -> None:
        if self.open and tag in ("td", "th", "tr", "table"):
            (self.open.pop() if tag == "table" else self.open[-1]).close_cell()

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        """Excel writes sections such as <![if ...]>, and the parser asserts on those that it does not know."""
        end = self.rawdata.find(">", i)
        return end + 1 if end >= 0 else -1

    def handle_data(self, data: str) -> None:
        if self.open and self.open[-1].cell is not None:
            self.open[-1].cell.append(data)


def read_web_page(text: str, file: str) -> list[Sheet]:
    """A sheet for each table. A merged cell's text stands in its first place, as in a workbook."""
    page = _Page(file)
    page.feed(text)
    page.close()
    if page.open:
        raise InputError(Problem("This web page stops in the middle of a table. Download it again.", file))
    tables = [table for table in page.tables if table.width]
    if not tables:
        message = (
            "This is a web page or XML with no table. Open it in a spreadsheet and save it as CSV or .xlsx."
        )
        raise InputError(Problem(message, file))
    return [
        Sheet(
            f"Table {number}" if tables[1:] else "",
            np.array([row + [""] * (table.width - len(row)) for row in table.rows], dtype=object),
        )
        for number, table in enumerate(tables, 1)
    ]


def _span(text: str | None) -> int:
    return min(int(text[:6]) or 1, _WIDEST_SPAN) if text and text.isdecimal() else 1
