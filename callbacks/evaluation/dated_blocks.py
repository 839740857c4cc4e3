"""A block that is pasted with its dates, as a price deck is: which of its cells they are, and their months."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np

from callbacks.typed import GridCell
from economics.case.inputs import Input
from economics.files.tabular.date_spellings import looks_like_date
from economics.files.tabular.dates import DateError, parse_dates
from economics.months import FIRST_YEAR, LAST_YEAR, Month, format_month, month_of
from economics.problems import InputError, Problem

_AMOUNT = re.compile(r"[-($€£ ]*[\d ,]*\.?[\d ,]*[)$€£% ]*")
_PRODUCT_WORDS = {
    "oil": re.compile(r"(?<![a-z])(oil|wti|brent|bbl)(?![a-z])", re.IGNORECASE),
    "gas": re.compile(r"(?<![a-z])(gas|henry|hh|aeco|mcf|mmbtu)(?![a-z])", re.IGNORECASE),
}


def with_dates_in_place(cells: list[list[Any]]) -> tuple[list[list[Any]], dict[str, str]]:
    """Leading dates go to the date column, so that the values start in the clicked one.

    Headings are taken off, and given by the column that their values land in.
    """
    lines = [[*line] for _, line in groupby(cells, key=lambda cell: cell[0])]
    has_headings = bool(lines) and not any(_is_date(text) or _is_amount(text) for *_, text in lines[0])
    rows = [line for line in lines[has_headings:] if any(cell[3].strip() for cell in line)]
    if not rows or len(rows[0]) < 2 or not _are_dates([row[0][3].strip() for row in rows], has_headings):
        return cells, {}
    headings = _dates_first(lines[0]) if has_headings else []
    return [cell for row in rows for cell in _dates_first(row)], {
        column: text.strip() for *_, column, text in headings if text.strip()
    }


def check_heading(heading: str, declared: Input) -> None:
    """Values go by their place, so a deck with gas before oil would swap the two."""
    named = [product for product, words in _PRODUCT_WORDS.items() if words.search(heading)]
    product = declared.key.partition("_")[0]
    if product in _PRODUCT_WORDS and named and product not in named:
        raise InputError(
            Problem(
                f"The block's column '{heading}' would land on {declared.label}. "
                "Click the column that the first values belong in, or paste one column at a time with its dates."
            )
        )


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


def _dates_first(row: list[list[Any]]) -> list[list[Any]]:
    if row[0][2] == "date":
        return row
    columns = ["date", *(cell[2] for cell in row[:-1])]
    return [
        [line, row_id, column, text] for (line, row_id, _, text), column in zip(row, columns, strict=True)
    ]


def _are_dates(texts: Sequence[str], has_headings: bool) -> bool:
    if are_years(texts):  # or costs of about 2,000, which do not count up by one
        return has_headings or (len(texts) > 1 and int(texts[1]) == int(texts[0]) + 1)
    return _is_date(texts[0]) or _are_periods_in_digits(texts)


def _are_periods_in_digits(texts: Sequence[str]) -> bool:
    """202701, or Excel's 46388. Amounts do not step by a month, a quarter or a year."""
    if len(texts) < 2 or not all(re.fullmatch("[0-9]{5,8}", text) for text in texts):
        return False
    try:
        months = parse_dates(np.array(texts, object), monthly=True)[0]
    except DateError:
        return False
    is_round = all(text.endswith("0") for text in texts)  # 40,000 and then 40,100
    return not is_round and {*np.diff(months).tolist()} in ({1}, {3}, {12})


def _is_date(text: str) -> bool:
    return looks_like_date(text) and not _is_amount(text)


def _is_amount(text: str) -> bool:
    return any(map(str.isdigit, text)) and bool(_AMOUNT.fullmatch(text.strip()))
