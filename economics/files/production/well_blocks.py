"""A report that stacks a table for each well, each under a line such as "Well: A-1", or just "A-1"."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from economics.files.production.headers import read_header
from economics.files.production.layout import DATE_ROLES, Table
from economics.files.tabular.cells import Sheet, cell_text, distinct, fold, is_total
from economics.files.tabular.date_spellings import looks_like_date, month_number
from economics.files.tabular.numbers import is_number
from economics.problems import InputError, Problem, count_of, name_some
from economics.volumes import STREAMS

_CAPTION = re.compile(r"([^\W\d][^:]{0,30}):\s*(.*)")
_CAPTION_COLUMNS = 3
_PAGE_OR_YEAR = re.compile(r"\b(page|pagina|side|year|ano|ar) \d|\bcont(inued|inuacion|inuacao)?\b")


def with_wells_from_blocks(table: Table) -> Table:
    """Gives the table a column of wells, if it has none and several captions or titles name one."""
    if table.origins is not None or table.with_role("well") or not table.with_role(*STREAMS):
        return table
    captions = _captions(table.sheet)
    of_wells = [
        label for label, names in captions.items() if len(names) > 1 and read_header(label).role == "well"
    ]
    if not of_wells:
        titles = _bare_titles(table)
        return _with_wells(table, "Well", titles, [*titles], "their titles") if titles else table
    # Wells of one lease share its name, so the label that tells the most apart is taken.
    label = min(of_wells, key=lambda each: (-len(set(captions[each].values())), read_header(each).rank))
    if unnamed := [row for row, name in captions[label].items() if not name]:
        message = f"'{label}:' names no well. Write the name after it."
        raise InputError(Problem(message, table.file, table.sheet.place(unnamed[0])))
    repeated = [row for each in captions.values() if len(each) > 1 for row in each]
    return _with_wells(table, label, captions[label], repeated, f"'{label}:'")


def _with_wells(table: Table, header: str, names: dict[int, str], headings: list[int], under: str) -> Table:
    """`names` are by the row in which each starts, and `headings` the rows to leave out."""
    table = table.only(~np.isin(table.rows, headings))
    wells = np.array(["", *names.values()], dtype=object)[np.searchsorted([*names], table.rows)]
    listed = [*dict.fromkeys(names.values())]
    note = f"The blocks under {under} were read as {count_of(len(listed), 'well')}: {name_some(listed)}."
    return replace(
        table,
        headers=[*table.headers, header],
        labels=[*table.labels, header],
        cells=np.column_stack([table.cells, wells]),
        warnings=(*table.warnings, note),
    )


def _bare_titles(table: Table) -> dict[int, str]:
    """By row, the lone text above each block. A remark amid one well's rows starts neither dates nor a header anew."""
    cells, dates = table.sheet.cells, table.with_role(*DATE_ROLES)
    lone = {
        row + 1: cell_text(max(cells[row], key=bool))
        for row in np.flatnonzero((cells != "").sum(axis=1) == 1).tolist()
    }
    lone = {row: text for row, text in lone.items() if _can_be_title(text)}
    if len(lone) < 2 or not dates:
        return {}
    is_data = np.array([any(map(is_number, row)) for row in table.cells[:, table.with_role(*STREAMS)]], bool)
    data_rows, blocks = table.rows[is_data], defaultdict(list)
    for row in lone:
        blocks[int(np.searchsorted(data_rows, row))].append(row)
    blocks.pop(len(data_rows), None)  # footnotes
    if 0 not in blocks:
        return {}
    # Of several lines above each block, the one that varies most names the well.
    lines = [
        {rows[-up]: lone[rows[-up]] for rows in blocks.values()}
        for up in range(1, min(map(len, blocks.values())) + 1)
    ]
    titles = max(lines, key=lambda line: len(set(line.values())))
    headers = sum(fold(cell) == fold(table.headers[dates[0]]) for cell in table.cells[~is_data, dates[0]])
    dates_recur = len({tuple(row) for row in table.cells[is_data][:, dates]}) < len(data_rows)
    return titles if len(set(titles.values())) > 1 and (dates_recur or headers >= len(titles) - 1) else {}


def _can_be_title(text: str) -> bool:
    is_datum = looks_like_date(text) or month_number(text) or (is_number(text) and len(text) < 9)
    is_heading = not read_header(text).unknown or is_total(text) or _PAGE_OR_YEAR.search(fold(text))
    return not (is_datum or is_heading)


def _captions(sheet: Sheet) -> dict[str, dict[int, str]]:
    """By label, what follows it in each row that starts with a caption, in its cell or the next filled one."""
    codes, values = distinct(sheet.cells[:, :_CAPTION_COLUMNS].ravel())
    is_caption = np.array([isinstance(each, str) and bool(_CAPTION.fullmatch(each)) for each in values])
    captions: dict[str, dict[int, str]] = defaultdict(dict)
    for row in np.flatnonzero(is_caption[codes].reshape(len(sheet.cells), -1).any(axis=1)).tolist():
        texts = [cell_text(cell) for cell in sheet.cells[row] if cell != ""]
        if not _CAPTION.fullmatch(texts[0]):
            continue
        for text, following in zip(texts, [*texts[1:], ""], strict=True):
            if caption := _CAPTION.fullmatch(text):
                captions[caption[1].strip().capitalize()][row + 1] = caption[2] or following
    return captions
