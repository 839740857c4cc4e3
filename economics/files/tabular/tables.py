"""The sheets of a file, be it text, a workbook or an archive of either."""

from dataclasses import replace

from economics.files.tabular.archives import packed_tables
from economics.files.tabular.cells import MAX_FILE_BYTES, Sheet, check_cell_count
from economics.files.tabular.delimited import read_text_tables
from economics.files.tabular.workbooks.reader import is_workbook, read_workbook
from economics.problems import InputError, Problem


def check_file_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        message = (
            f"The file is {size / 1e6:,.1f} MB, over the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB. "
            "Split it, or leave out the columns and wells that you do not need."
        )
        raise InputError(Problem(message, name))


def read_sheets(
    content: bytes, name: str, *, code_page: str | None = None, with_percentages: bool = False
) -> list[Sheet]:
    """The sheets that hold anything; a text file is one, and so is each in an archive.

    The content decides the format, not the name. Finding the cells that show a percentage takes time.
    """
    check_file_size(len(content), name)
    members = packed_tables(content, name) or {name: content}
    sheets: list[Sheet] = []
    cell_count = 0
    for member, data in members.items():
        if is_workbook(data):
            found = read_workbook(data, member, with_percentages)
        else:
            found = read_text_tables(data, member, code_page)
        if len(members) > 1:
            names = [f"{member} {sheet.name}" for sheet in found] if found[1:] else [member] * len(found)
            found = [
                replace(sheet, name=own, is_of_archive=True) for sheet, own in zip(found, names, strict=True)
            ]
        sheets += found
        cell_count += sum(sheet.cells.size for sheet in found)
        check_cell_count(cell_count, 1, name)
    filled = [sheet for sheet in sheets if any(cell != "" for cell in sheet.cells.flat)]
    if not filled:
        raise InputError(Problem("The file is empty. Give it a header row and rows of data.", name))
    return filled
