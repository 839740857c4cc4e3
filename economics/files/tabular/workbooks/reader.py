"""Any workbook as sheets, checked for size before it is unpacked. Its content decides its format."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from economics.files.tabular.archives import ZIP_SIGNATURE
from economics.files.tabular.cells import MAX_UNPACKED_BYTES, Cells, Position, Sheet, check_cell_count
from economics.files.tabular.text import decode
from economics.files.tabular.workbooks.marks import Marks
from economics.files.tabular.workbooks.xls import xls_marks
from economics.files.tabular.workbooks.xlsb import xlsb_marks
from economics.files.tabular.workbooks.xlsx import xlsx_marks
from economics.files.tabular.workbooks.xml_sheets import excel_2003_sheets, open_document_sheets
from economics.problems import InputError, Problem

_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"
_EXCEL_2003 = re.compile(rb"<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet")


def is_workbook(content: bytes) -> bool:
    start = content[:4_000].replace(b"\0", b"")  # as UTF-16 has them
    return content.startswith((ZIP_SIGNATURE, _XLS_SIGNATURE)) or bool(_EXCEL_2003.search(start))


def read_workbook(content: bytes, file: str, with_percentages: bool) -> list[Sheet]:
    try:
        sheets, cell_count = [], 0
        for sheet in _sheets(content, file, with_percentages):
            sheets.append(sheet)
            cell_count += sheet.cells.size
            check_cell_count(cell_count, 1, file)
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


def _sheets(content: bytes, file: str, with_percentages: bool) -> Iterable[Sheet]:
    if content.startswith(_XLS_SIGNATURE):
        return _marked_sheets(_opened(content), xls_marks(content, with_percentages), file)
    if not content.startswith(ZIP_SIGNATURE):
        return excel_2003_sheets(io.StringIO(decode(content)[0].lstrip()), file)
    archive = zipfile.ZipFile(io.BytesIO(content))
    _check_unpacked_size(archive, file)
    parts = archive.namelist()
    if "content.xml" in parts:
        if b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise PasswordError
        return open_document_sheets(archive.open("content.xml"), file)
    is_binary = "xl/workbook.bin" in parts
    marks = xlsb_marks(archive, file) if is_binary else xlsx_marks(archive, file, with_percentages)
    return _marked_sheets(_opened(content), marks, file)


def _check_unpacked_size(archive: zipfile.ZipFile, file: str) -> None:
    size = sum(member.file_size for member in archive.infolist())
    if size > MAX_UNPACKED_BYTES:
        message = (
            f"The workbook unpacks to {size / 1e6:,.0f} MB, over the limit of "
            f"{MAX_UNPACKED_BYTES / 1e6:,.0f} MB. Save the sheet as CSV, or split the workbook."
        )
        raise InputError(Problem(message, file))


def _opened(content: bytes) -> CalamineWorkbook:
    return CalamineWorkbook.from_filelike(io.BytesIO(content))


def _marked_sheets(workbook: CalamineWorkbook, marks: dict[str, Marks], file: str) -> Iterator[Sheet]:
    for about in workbook.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            own = marks.get(about.name, Marks())
            cells = _read_cells(workbook, about.name, own.errors, file)
            yield Sheet(
                about.name, cells, about.visible != SheetVisibleEnum.Visible, percentages=own.percentages
            )


def _read_cells(workbook: CalamineWorkbook, name: str, errors: dict[Position, str], file: str) -> Cells:
    sheet = workbook.get_sheet_by_name(name)
    last_row, last_column = sheet.end or (0, 0)
    check_cell_count(last_row + 1, last_column + 1, file, f"sheet {name}")
    rows = sheet.to_python(skip_empty_area=False)
    trimmed = (cell.strip() if isinstance(cell, str) else cell for cell in chain.from_iterable(rows))
    cells = np.fromiter(trimmed, object).reshape(len(rows), len(rows[0]) if rows else 0)
    if errors:
        height, width = np.maximum(np.max(list(errors), axis=0) + 1, cells.shape).tolist()
        check_cell_count(height, width, file, f"sheet {name}")
        cells = np.pad(cells, ((0, height - len(cells)), (0, width - cells.shape[1])), constant_values="")
        for position, text in errors.items():
            cells[position] = text
    return cells
