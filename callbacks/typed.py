"""What users type and paste, read as strictly as a file is."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from callbacks.typed_numbers import lone_mark, typed_number
from economics.case.inputs import Input
from economics.case.values import read_plain
from economics.files.tabular.dates import DateError, parse_months
from economics.files.tabular.numbers import detect_decimal, parse_number
from economics.months import format_month
from economics.problems import InputError, Problem


class AmbiguousCommaError(Exception):
    """Nothing in a pasted block tells thousands from decimals, so the user is asked."""

    def __init__(self, sample: str) -> None:
        self.sample = sample


@dataclass(frozen=True)
class GridCell:
    line: int
    """Counted within the pasted block."""
    row: str | None
    """None past the grid's last row."""
    column: str
    text: str


def grid_cells(cells: Sequence[Sequence[Any]]) -> list[GridCell]:
    """The `cells` that an editable grid sends: one that was typed, or a block that was pasted."""
    if any(column is None and text.strip() for _, _, column, text in cells):
        raise InputError(
            Problem("The block is wider than the columns left. Paste it further left, or copy less.")
        )
    return [
        GridCell(line, row, column, text.strip()) for line, row, column, text in cells if column is not None
    ]


def decimal_mark(texts: Iterable[str], chosen: str | None) -> str | None:
    """The mark that a block's numbers prove. An action passes on its `decimal` parameter as `chosen`."""
    numbers = [text for text in texts if text]
    mark = chosen or detect_decimal(numbers)
    if not mark and (sample := next((text for text in numbers if lone_mark(text) == ","), None)):
        raise AmbiguousCommaError(sample)
    return mark


def typed_value(declared: Input, text: str, decimal: str | None = None, place: str = "") -> Any:
    """As a case document holds it; None if nothing was typed. Raises InputError."""
    text = text.strip()
    if not text:
        return None
    try:
        value = _as_written(declared, text, decimal)
        checked = read_plain(declared, value)
    except ValueError as error:
        raise InputError(Problem(str(error), place=place)) from None
    return value if declared.kind in ("month", "day", "fractions") else checked


def _as_written(declared: Input, text: str, decimal: str | None) -> Any:
    match declared.kind:
        case "number" | "integer":
            return typed_number(declared, text, decimal)
        case "fractions":
            return [parse_number(part, decimal) for part in re.split(r"\s*;\s*|,?\s+", text.strip("[] "))]
        case "month":
            try:
                return format_month(parse_months([text])[0])
            except DateError as error:
                raise ValueError(error.with_cure("Name the month")) from None
    return text
