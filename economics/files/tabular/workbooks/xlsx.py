"""The errors, percentages and size of an .xlsx file's sheets. Patterns search far sooner than a parser reads."""

import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from economics.files.tabular.cells import MAX_CELLS, UNCALCULATED, check_cell_count
from economics.files.tabular.workbooks.marks import Marks, linked_parts, percent_styles

_EXCEL_ROWS = 1_048_576
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_FILLED_ROW = re.compile(rb' r="[A-Z]+(\d+)"[^>/]*>')
_ROW_NUMBER = re.compile(rb'[^>]*?\sr="(\d+)"')
_CELL = re.compile(rb"<c\b([^>]*?)(?:/>|>(.*?)</c>)", re.DOTALL)
_ATTRIBUTE = re.compile(rb'(\w+)="([^"]*)"')
_VALUE = re.compile(rb"<v>([^<]+)")
_BARE_FORMULA = re.compile(rb"<f\b[^>]*>(?:[^<]*</f>)?\s*(?:<v ?/>|<v></v>)?\s*</c>")


def xlsx_marks(archive: zipfile.ZipFile, file: str, with_percentages: bool) -> dict[str, Marks]:
    paths = linked_parts(archive, "xl/_rels/workbook.xml.rels")
    styles = _percent_styles(archive) if with_percentages else set()
    marks = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        name = sheet.get("name", "")
        if path := paths.get(next((value for key, value in sheet.items() if key.endswith("}id")), "")):
            marks[name] = _sheet_marks(archive, path, styles, file, f"sheet {name}")
    return marks


def _percent_styles(archive: zipfile.ZipFile) -> set[int]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    return percent_styles(
        [int(each.get("numFmtId", 0)) for each in styles.iterfind("{*}cellXfs/{*}xf")],
        {
            int(each.get("numFmtId", 0)): each.get("formatCode", "")
            for each in styles.iterfind("{*}numFmts/*")
        },
    )


def _sheet_marks(archive: zipfile.ZipFile, path: str, styles: set[int], file: str, place: str) -> Marks:
    def may_be_marked(xml: bytes) -> bool:
        return bool(styles or b't="e"' in xml or _BARE_FORMULA.search(xml))

    marks, width, row = Marks(), 26, -1
    for xml in _pieces(archive, path):
        width = max([width, *map(_column_number, set(_FAR_COLUMN.findall(xml)))])
        if not may_be_marked(xml):
            row += xml.count(b"<row")
            continue
        for cells in xml.split(b"<row")[1:]:
            # Rows and cells need not state their places.
            row = int(stated[1]) - 1 if (stated := _ROW_NUMBER.match(cells)) else row + 1
            if may_be_marked(cells):
                _mark_row(marks, row, cells, styles)
    if width * _EXCEL_ROWS > MAX_CELLS:
        # Calamine allocates the whole rectangle, so one far cell could exhaust memory.
        rows = (max(map(int, _FILLED_ROW.findall(xml)), default=0) for xml in _pieces(archive, path))
        check_cell_count(max(rows, default=0), width, file, place)
    return marks


def _mark_row(marks: Marks, row: int, xml: bytes, styles: set[int]) -> None:
    column = -1
    for attributes, content in _CELL.findall(xml):
        about = dict(_ATTRIBUTE.findall(attributes))
        column = _column_number(about[b"r"].rstrip(b"0123456789")) - 1 if b"r" in about else column + 1
        value = _VALUE.search(content)
        if value and about.get(b"t") == b"e":
            marks.errors[row, column] = value[1].decode()
        elif not value and content.lstrip().startswith(b"<f") and about.get(b"t") != b"str":
            marks.errors[row, column] = UNCALCULATED
        elif value and int(about.get(b"s") or 0) in styles:
            marks.percentages.add((row, column))


def _pieces(archive: zipfile.ZipFile, path: str) -> Iterator[bytes]:
    """A sheet's XML without any namespace prefix, a few megabytes at a time, cut between rows."""
    with archive.open(path) as member:
        block, rest = member.read(4_000_000), b""
        prefix = found[1] if (found := re.search(rb"<(\w+:)worksheet\b", block[:2_000])) else b""
        while block:
            whole, _, tail = block.rpartition(b"</%brow>" % prefix)
            xml, rest = rest + (whole or tail), tail if whole else b""
            block = member.read(4_000_000)
            xml += b"" if block else rest
            yield xml.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</") if prefix else xml


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
