"""A block that is pasted with its dates, as a price deck is: which of its cells they are, and their months."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np

from callbacks.typed import GridCell
from economics.files.tabular.date_spellings import looks_like_date
from economics.files.tabular.dates import DateError, parse_dates
from economics.months import FIRST_YEAR, LAST_YEAR, Month, format_month, month_of
from economics.problems import InputError, Problem

_AMOUNT = re.compile(r"[-($€£ ]*[\d ,]*\.?[\d ,]*[)$€£% ]*")


def with_dates_in_place(cells: list[list[Any]]) -> list[list[Any]]:
    """Leading dates go to the date column, so that the values start in the clicked one. Headings are dropped."""
    lines = [[*line] for _, line in groupby(cells, key=lambda cell: cell[0])]
    has_headings = bool(lines) and not any(_is_date(text) or _is_amount(text) for *_, text in lines[0])
    rows = [line for line in lines[has_headings:] if any(cell[3].strip() for cell in line)]
    if not rows or len(rows[0]) < 2 or not _are_dates([row[0][3].strip() for row in rows], has_headings):
        return cells
    if rows[0][0][2] == "date":
        return [cell for row in rows for cell in row]
    return [
        [line, row_id, column, text]
        for row in rows
        for (line, row_id, _, text), column in zip(row, ["date", *(cell[2] for cell in row)], strict=False)
    ]


def are_years(texts: Sequence[str]) -> bool:
    return all(re.fullmatch(r"[0-9]{4}", text) and FIRST_YEAR <= int(text) <= LAST_YEAR for text in texts)


def pasted_months(cells: Sequence[GridCell]) -> dict[int, Month]:
    """By the line of the block."""
    texts = [cell.text for cell in cells]
    if are_years(texts):
        months = [month_of(int(text), 1) for text in texts]
    else:
        try:
            months = parse_dates(np.array(texts, object), monthly=True)[0].tolist()
        except DateError as error:
            place = f"Row {cells[error.index].line + 1} of the block"
            raise InputError(Problem(str(error), place=place)) from None
    if len(set(months)) < len(months):
        twice = format_month(max(months, key=months.count))
        raise InputError(Problem(f"The block has several rows for {twice}. Paste one for each period."))
    return {cell.line: month for cell, month in zip(cells, months, strict=True)}


def _are_dates(texts: Sequence[str], has_headings: bool) -> bool:
    if are_years(texts):  # or costs of about 2,000, which do not count up by one
        return has_headings or (len(texts) > 1 and int(texts[1]) == int(texts[0]) + 1)
    return _is_date(texts[0])


def _is_date(text: str) -> bool:
    return looks_like_date(text) and not _is_amount(text)


def _is_amount(text: str) -> bool:
    return any(map(str.isdigit, text)) and bool(_AMOUNT.fullmatch(text.strip()))
