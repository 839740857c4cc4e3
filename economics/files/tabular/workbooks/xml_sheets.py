"""OpenDocument spreadsheets, and Excel 2003's XML, which reporting systems hand out as .xls."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import IO, Any
from xml.etree.ElementTree import Element, iterparse

import numpy as np

from economics.files.tabular.cells import UNCALCULATED, Position, Sheet, check_cell_count
from economics.files.tabular.workbooks.marks import is_percent_format

_ERROR = re.compile(r"#[A-Z]|Err:\d")


@dataclass
class _Grid:
    """A sheet being read. Empty cells cost nothing, however often the file repeats them."""

    file: str
    runs: list[tuple[int, int, int, int, object]] = field(default_factory=list)
    percentages: set[Position] = field(default_factory=set)
    row: int = 0
    height: int = 0
    width: int = 0

    def put(self, column: int, value: object, is_percent: bool, rows: int = 1, columns: int = 1) -> None:
        if value == "":
            return
        self.height, self.width = max(self.height, self.row + rows), max(self.width, column + columns)
        check_cell_count(self.height, self.width, self.file)
        self.runs.append((self.row, rows, column, columns, value))
        if is_percent:
            self.percentages.update((self.row + i, column + j) for i in range(rows) for j in range(columns))

    def sheet(self, name: str, hidden: bool) -> Sheet:
        cells = np.full((self.height, self.width), "", dtype=object)
        for row, rows, column, columns, value in self.runs:
            cells[row : row + rows, column : column + columns] = value
        return Sheet(name, cells, hidden, percentages=self.percentages)


def open_document_sheets(xml: IO[Any], file: str) -> Iterator[Sheet]:
    grid, hidden_styles = _Grid(file), set()
    for tag, element, about in _elements(xml, "style", "table-row", "table"):
        if tag == "style" and any(_about(part).get("display") == "false" for part in element):
            hidden_styles.add(about.get("name"))
        elif tag == "table-row":
            rows, column = int(about.get("number-rows-repeated", 1)), 0
            for cell in element:
                said = _about(cell)
                columns = int(said.get("number-columns-repeated", 1))
                grid.put(
                    column, _open_value(cell, said), said.get("value-type") == "percentage", rows, columns
                )
                column += columns
            grid.row += rows
        elif tag == "table":
            yield grid.sheet(about.get("name", ""), about.get("style-name") in hidden_styles)
            grid = _Grid(file)


def _open_value(cell: Element, about: dict[str, str]) -> object:
    lines = cell.findall("{*}p")
    for space in cell.iterfind("{*}p//{*}s"):
        space.text = " "
    text = "\n".join("".join(line.itertext()) for line in lines).strip()
    if "formula" in about and _ERROR.match(text):  # Some programs save 0 as its value.
        return text
    if "value" in about:
        return float(about["value"])
    if "date-value" in about:
        return datetime.fromisoformat(about["date-value"])
    return UNCALCULATED if "formula" in about and not lines and "string-value" not in about else text


def excel_2003_sheets(xml: IO[Any], file: str) -> Iterator[Sheet]:
    grid, is_percent = _Grid(file), dict[str, bool]()
    column_styles: list[str] = []
    for tag, element, about in _elements(xml, "Style", "Column", "Row", "Worksheet"):
        if tag == "Style":
            own = [_about(each).get("Format", "") for each in element.iterfind("{*}NumberFormat")]
            inherited = is_percent.get(about.get("Parent", ""), False)
            is_percent[about.get("ID", "")] = (
                own == ["Percent"] or is_percent_format(*own) if own else inherited
            )
        elif tag == "Column":
            start, count = int(about.get("Index", len(column_styles) + 1)) - 1, int(about.get("Span", 0)) + 1
            check_cell_count(1, start + count, file)
            column_styles += [""] * (start - len(column_styles)) + [about.get("StyleID", "")] * count
        elif tag == "Row":
            grid.row, column = int(about.get("Index", grid.row + 1)) - 1, 0
            for cell in element.iterfind("{*}Cell"):
                said = _about(cell)
                column = int(said.get("Index", column + 1)) - 1
                style = (
                    said.get("StyleID") or about.get("StyleID") or "".join(column_styles[column : column + 1])
                )
                grid.put(column, _excel_value(cell, said), is_percent.get(style, False))
                column += 1 + int(said.get("MergeAcross", 0))
            grid.row += 1 + int(about.get("Span", 0))
        else:
            yield grid.sheet(about.get("Name", ""), "Hidden" in element.findtext(".//{*}Visible", ""))
            grid, column_styles = _Grid(file), []


def _excel_value(cell: Element, about: dict[str, str]) -> object:
    data = cell.find("{*}Data")
    if data is None:
        return UNCALCULATED if "Formula" in about else ""
    text = "".join(data.itertext()).strip()
    try:
        match _about(data).get("Type"):
            case "Number":
                return float(text)
            case "DateTime":
                return datetime.fromisoformat(text)
            case "Boolean":
                return text == "1"
    except ValueError:  # Whatever reads the text will say what is wrong with it.
        pass
    return text


def _elements(xml: IO[Any], *tags: str) -> Iterator[tuple[str, Element, dict[str, str]]]:
    """Each of these as it ends. It is emptied afterwards, to bound the memory."""
    for _, element in iterparse(xml):
        if (tag := element.tag.rpartition("}")[2]) in tags:
            yield tag, element, _about(element)
            element.clear()


def _about(element: Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}
