"""The errors, percentages and size of an .xlsb file's sheets. The record numbers are those of [MS-XLSB]."""

import zipfile
from collections.abc import Iterator
from struct import unpack_from

from xlrd import error_text_from_code

from economics.files.tabular.cells import check_cell_count
from economics.files.tabular.workbooks.marks import Marks, linked_parts, percent_styles

_ROW, _NUMBER_FORMAT, _STYLE, _SHEET, _CELL_STYLES_BEGIN = 0, 44, 47, 156, 617
_CELLS, _NEXT_CELLS = range(1, 12), range(12, 19)
"""The second kind leaves out its column, which is the one after the last."""
_BLANK_CELLS, _ERROR_CELLS = (1, 12), (3, 11, 14)


def xlsb_marks(archive: zipfile.ZipFile, file: str) -> dict[str, Marks]:
    paths = linked_parts(archive, "xl/_rels/workbook.bin.rels")
    styles = (
        _percent_styles(archive.read("xl/styles.bin")) if "xl/styles.bin" in archive.namelist() else set()
    )
    marks = {}
    for kind, record in _records(archive.read("xl/workbook.bin")):
        if kind == _SHEET and (link := _text(record, 8)) in paths:
            name = _text(record, 12 + 2 * len(link))
            marks[name] = _sheet_marks(archive.read(paths[link]), styles, file, f"sheet {name}")
    return marks


def _percent_styles(part: bytes) -> set[int]:
    formats, format_ids = {}, list[int]()
    for kind, record in _records(part):
        if kind == _NUMBER_FORMAT:
            formats[unpack_from("<H", record)[0]] = _text(record, 2)
        elif kind == _CELL_STYLES_BEGIN:  # Those before it are named styles.
            format_ids.clear()
        elif kind == _STYLE:
            format_ids.append(unpack_from("<H", record, 2)[0])
    return percent_styles(format_ids, formats)


def _sheet_marks(part: bytes, styles: set[int], file: str, place: str) -> Marks:
    marks, row, column, height, width = Marks(), 0, -1, 0, 0
    for kind, record in _records(part):
        if kind == _ROW:
            row, column = unpack_from("<I", record)[0], -1
        elif kind in _CELLS or kind in _NEXT_CELLS:
            column, cell = (
                (unpack_from("<I", record)[0], record[4:]) if kind in _CELLS else (column + 1, record)
            )
            if kind not in _BLANK_CELLS:
                height, width = max(height, row + 1), max(width, column + 1)
            if kind in _ERROR_CELLS:
                marks.errors[row, column] = error_text_from_code.get(cell[4], "#ERROR!")
            elif unpack_from("<H", cell)[0] in styles:
                marks.percentages.add((row, column))
    check_cell_count(height, width, file, place)
    return marks


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _number(part, at)
        size, at = _number(part, at)
        yield kind, part[at : at + size]
        at += size


def _number(part: bytes, at: int) -> tuple[int, int]:
    """Seven bits to a byte, the eighth saying that more follow. Returns it and where it ends."""
    number = 0
    for count, byte in enumerate(part[at : at + 4]):
        number |= (byte & 0x7F) << 7 * count
        if byte < 0x80:
            return number, at + count + 1
    raise ValueError("A record is cut short.")


def _text(record: bytes, at: int) -> str:
    (length,) = unpack_from("<I", record, at)
    return record[at + 4 : at + 4 + 2 * length].decode("utf-16-le", "replace")
