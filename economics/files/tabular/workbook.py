"""Excel workbooks, checked for size before they are unpacked."""

import io
import re
import zipfile
from collections.abc import Iterator
from itertools import chain
from xml.etree import ElementTree

import numpy as np
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from economics.files.tabular import old_excel
from economics.files.tabular.archives import ZIP_SIGNATURE
from economics.files.tabular.cells import MAX_CELLS, MAX_UNPACKED_BYTES, Cells, Sheet, check_cell_count
from economics.problems import InputError, Problem

OLD_EXCEL_SIGNATURE = b"\xd0\xcf\x11\xe0"
UNCALCULATED = "=formula with no saved value"

_EXCEL_ROWS = 1_048_576
_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_FILLED_ROW = re.compile(rb' r="[A-Z]+(\d+)"[^>/]*>')
_ERROR_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>/]*>(?:<f[^>]*>(?:[^<]*</f>)?)?<v>([^<]*)')
_BARE_FORMULA = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>/]*><f[^>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>'
)


def read_workbook(content: bytes, file: str) -> list[Sheet]:
    try:
        faults = _inspect_archive(content, file) if content.startswith(ZIP_SIGNATURE) else {}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        if content.startswith(OLD_EXCEL_SIGNATURE):
            faults = old_excel.error_cells(content)
        sheets = []
        for about in workbook.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                cells = _read_cells(workbook, about.name, faults.get(about.name, {}), file)
                sheets.append(Sheet(about.name, cells, hidden=about.visible != SheetVisibleEnum.Visible))
        return sheets
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise InputError(Problem("The workbook has a password. Save a copy without one.", file)) from None
    except BaseException:  # A panic in the native reader is not an Exception.
        message = (
            "The file is damaged, or is not an Excel workbook. Open it in a spreadsheet and save it "
            "again as .xlsx or CSV."
        )
        raise InputError(Problem(message, file)) from None


def _read_cells(
    workbook: CalamineWorkbook, name: str, faults: dict[tuple[int, int], str], file: str
) -> Cells:
    sheet = workbook.get_sheet_by_name(name)
    last_row, last_column = sheet.end or (0, 0)
    check_cell_count(last_row + 1, last_column + 1, file, f"sheet {name}")
    rows = sheet.to_python(skip_empty_area=False)
    trimmed = (cell.strip() if isinstance(cell, str) else cell for cell in chain.from_iterable(rows))
    cells = np.fromiter(trimmed, object).reshape(len(rows), len(rows[0]) if rows else 0)
    if faults:
        height, width = np.maximum(np.max(list(faults), axis=0) + 1, cells.shape).tolist()
        check_cell_count(height, width, file, f"sheet {name}")
        cells = np.pad(cells, ((0, height - len(cells)), (0, width - cells.shape[1])), constant_values="")
        for position, text in faults.items():
            cells[position] = text
    return cells


def _inspect_archive(content: bytes, file: str) -> dict[str, dict[tuple[int, int], str]]:
    """Check the sizes, and find by sheet the error cells and bare formulas, which calamine reads as empty."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > MAX_UNPACKED_BYTES:
            message = (
                f"The workbook unpacks to {size / 1e6:,.0f} MB, over the limit of "
                f"{MAX_UNPACKED_BYTES / 1e6:,.0f} MB. Save the sheet as CSV, or split the workbook."
            )
            raise InputError(Problem(message, file))
        return {name: _inspect_sheet(archive, path, name, file) for name, path in _sheet_paths(archive)}


def _sheet_paths(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    members = set(archive.namelist())
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= members:
        return
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.get(next((value for key, value in sheet.items() if key.endswith("}id")), ""), "")
        path = target[1:] if target.startswith("/") else f"xl/{target}"
        if path in members:
            yield sheet.get("name", ""), path


def _inspect_sheet(archive: zipfile.ZipFile, path: str, name: str, file: str) -> dict[tuple[int, int], str]:
    faults, width = {}, 26
    for xml in _pieces(archive, path):
        width = max([width, *map(_column_number, set(_FAR_COLUMN.findall(xml)))])
        if b't="e"' in xml:
            for letters, row, text in _ERROR_CELL.findall(xml):
                faults[int(row) - 1, _column_number(letters) - 1] = text.decode()
        if b"<f" in xml:
            for letters, row in _BARE_FORMULA.findall(xml):
                faults[int(row) - 1, _column_number(letters) - 1] = UNCALCULATED
    if width * _EXCEL_ROWS > MAX_CELLS:
        # Calamine allocates the whole rectangle, so one far cell could exhaust memory.
        rows = (max(map(int, _FILLED_ROW.findall(xml)), default=0) for xml in _pieces(archive, path))
        check_cell_count(max(rows, default=0), width, file, f"sheet {name}")
    return faults


def _pieces(archive: zipfile.ZipFile, path: str) -> Iterator[bytes]:
    """A sheet's XML, a few megabytes at a time, cut between rows."""
    rest = b""
    with archive.open(path) as member:
        while block := member.read(4_000_000):
            whole, _, tail = block.rpartition(b"</row>")
            yield rest + (whole or tail)
            rest = tail if whole else b""
    yield rest


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
