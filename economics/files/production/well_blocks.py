"""A report that stacks a table for each well, each under a line such as "Well: A-1"."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from economics.files.production.headers import read_header
from economics.files.production.layout import Table
from economics.files.tabular.cells import Sheet, cell_text, distinct
from economics.problems import InputError, Problem, count_of, name_some
from economics.volumes import STREAMS

_CAPTION = re.compile(r"([^\W\d][^:]{0,30}):\s*(.*)")
_CAPTION_COLUMNS = 3


def with_wells_from_captions(table: Table) -> Table:
    """Gives the table a column of wells, if it has none and several captions name one."""
    if table.origins is not None or table.with_role("well") or not table.with_role(*STREAMS):
        return table
    captions = _captions(table.sheet)
    of_wells = [
        label for label, names in captions.items() if len(names) > 1 and read_header(label).role == "well"
    ]
    if not of_wells:
        return table
    # Wells of one lease share its name, so the label that tells the most apart is taken.
    label = min(of_wells, key=lambda each: (-len(set(captions[each].values())), read_header(each).rank))
    starts, names = zip(*sorted(captions[label].items()), strict=True)
    if "" in names:
        message = f"'{label}:' names no well. Write the name after it."
        raise InputError(Problem(message, table.file, table.sheet.place(starts[names.index("")])))
    is_data = ~np.isin(table.rows, [row for each in captions.values() if len(each) > 1 for row in each])
    rows = table.rows[is_data]
    wells = np.array(["", *names], dtype=object)[np.searchsorted(starts, rows)]
    listed = [*dict.fromkeys(names)]
    note = f"The blocks under '{label}:' were read as {count_of(len(listed), 'well')}: {name_some(listed)}."
    return replace(
        table,
        headers=[*table.headers, label],
        labels=[*table.labels, label],
        cells=np.column_stack([table.cells[is_data], wells]),
        rows=rows,
        warnings=(*table.warnings, note),
    )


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
