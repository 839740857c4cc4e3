"""A sheet of cells, as both text files and workbooks give it, and the limits on its size."""

import re
import unicodedata
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, time
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from economics.files.tabular.text import composed
from economics.problems import InputError, Problem, count_of, name_some

Cells: TypeAlias = NDArray[np.object_]
Indexes: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
Position: TypeAlias = tuple[int, int]

MAX_FILE_BYTES = 200_000_000
MAX_UNPACKED_BYTES = 600_000_000
MAX_CELLS = 60_000_000
MAX_COLUMNS = 100_000
HEADER_SEARCH_ROWS = 60
UNCALCULATED = "=formula with no saved value"
SPACES = "\x1f"
"""The delimiter of a file whose columns are parted by spaces."""

_TOTAL = re.compile(
    r"(grand |gran |sub ?|well |field |lease |year |annual )?(totals?|totales|totais|totalt|sum|suma|soma)"
    r"( (general|geral|all|(all |of |\d+ )?(wells|pozos|pocos|bronner)|(del |do )?campo|field|felt|production"
    r"|for .*|\d{4}))?"
    r"|.* (sub ?)?totals?|average|avg|mean|promedio|gjennomsnitt|all wells|i alt|cumulative|acumulado|ytd"
)
_TOTAL_OF = re.compile(r"(grand |gran |sub ?)?(totals?|totales|totais|totalt|totalsum|sum|suma|soma)\b")
# Spares folding every name of a large file.
_TOTAL_HINT = re.compile("tota|s[uo]m|av|mean|prom|al[lt]|snitt|cumul|ytd")
FAILURES = {UNCALCULATED, "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d\d", re.IGNORECASE)
_SHORT_API = re.compile(r"^(\d{9}|\d{11}|\d{13})(?:\.0)?$")
_LETTERS = str.maketrans({"ø": "o", "Ø": "O", "æ": "ae", "Æ": "AE", "ß": "ss"})


@dataclass(frozen=True, eq=False)
class Sheet:
    """A rectangle of cells. Row i is the user's row i + 1. Text is trimmed, and an empty cell is ""."""

    name: str
    cells: Cells
    hidden: bool = False
    delimiter: str = ""
    """What separates the cells of a text file; "" for a workbook."""
    lengths: Indexes | None = None
    """How many cells each row of a text file has."""
    guessed_encoding: bool = False
    is_of_archive: bool = False
    """Whether it is from one of several files that were packed together."""
    percentages: Collection[Position] = ()
    """The cells that hold 0.125 and show 12.5%."""

    @cached_property
    def filled_rows(self) -> Indexes:
        return np.flatnonzero((self.cells != "").any(axis=1))

    def place(self, row: int | None = None, column: str = "") -> str:
        parts = (
            f"sheet {self.name}" if self.name else "",
            "" if row is None else f"row {row}",
            f"column {column}" if column else "",
        )
        return ", ".join(filter(None, parts))

    def check_row_lengths(self, header_row: int, rows: Indexes, file: str) -> None:
        """Refuse a row that outgrows its header: a stray separator has moved its cells sideways."""
        if self.lengths is None:
            return
        width = int(self.lengths[header_row])
        if self.delimiter == SPACES and (uneven := rows[self.lengths[rows] != width]).size:
            message = (
                "Spaces part the columns, but this row has not as many as the header. Save the file as CSV."
            )
            raise InputError(Problem(message, file, self.place(int(uneven[0]) + 1)))
        is_spilt = (self.cells[rows, width:] != "").any(axis=1)
        if self.delimiter == "," and (self.cells[rows[self.lengths[rows] == width], width - 1] == "").any():
            # Where rows may end in an empty cell, an extra one is not just a trailing comma.
            is_spilt |= self.lengths[rows] > width
        spilt = rows[is_spilt]
        spilt = spilt[(self.cells[spilt] != "").sum(axis=1) > 1]
        if spilt.size:
            row = int(spilt[0])
            message = (
                f"The row has {self.lengths[row]} cells but the header has {width}. Put quotes around "
                f"any name or number that contains {self.delimiter!r}, or give every column a header."
            )
            raise InputError(Problem(message, file, self.place(row + 1)))


def check_cell_count(rows: int, columns: int, file: str, place: str = "") -> None:
    if rows * columns > MAX_CELLS or columns > MAX_COLUMNS:
        size = f"{rows:,} rows by {columns:,} columns" if columns > 1 else f"{rows:,} cells"
        most = f"{MAX_CELLS:,} cells" if rows * columns > MAX_CELLS else f"{MAX_COLUMNS:,} columns"
        message = (
            f"{size} is over the limit of {most}. Delete stray cells and unused columns, or split the file."
        )
        raise InputError(Problem(message, file, place))


def cell_text(cell: object) -> str:
    """A cell as a spreadsheet shows it: 7405, not 7405.0."""
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return "" if cell is None else composed(" ".join(str(cell).split()))


def cell_texts(cells: list[Any]) -> list[str]:
    """`cell_text` of a column, which is quick where it is all plain text already."""
    with suppress(TypeError):
        joined = "|".join(cells)
        if joined.isascii() and joined.isprintable() and "  " not in joined:
            return [*map(str.strip, cells)]
    return [*map(cell_text, cells)]


def name_text(cell: object) -> str:
    """Wells whose names a formula failed to look up must not become one well."""
    text = cell_text(cell)
    if text in FAILURES:
        raise ValueError(f"'{text}' is a spreadsheet's error, not a name. Mend the cell.")
    return text


def api_text(cell: object) -> str:
    """An API number has 10, 12 or 14 digits, and spreadsheets drop the zero of states 01 to 09."""
    text = name_text(cell).removeprefix("'")
    if _ROUNDED.fullmatch(text):
        raise ValueError(
            f"A spreadsheet has rounded the API number to {text}. Export the column again as text."
        )
    return _SHORT_API.sub(r"0\1", text)


def distinct(cells: Cells) -> tuple[Indexes, Cells]:
    """Each cell's index among the distinct values, and those values in order of appearance."""
    codes, values = pd.factorize(cells)
    if (codes < 0).any():  # Keeping None and NaN as values is slower, and seldom needed.
        codes, values = pd.factorize(cells, use_na_sentinel=False)
    return codes.astype(np.int64, copy=False), np.asarray(values, dtype=object)


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text.translate(_LETTERS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def fold(cell: object) -> str:
    """A name without its case, accents and punctuation, for comparing."""
    return " ".join(re.findall(r"[^\W_]+", without_accents(cell_text(cell)).casefold()))


def hints_at_totals(cells: Cells) -> bool:
    """False only if no cell is or may be a total's label. One search is far faster than one for each."""
    return bool(_TOTAL_HINT.search("\n".join(map(str, cells)).lower()))


def is_total(cell: object) -> bool:
    """Whether a cell labels a row or a column of totals."""
    return isinstance(cell, str) and bool(_TOTAL_HINT.search(cell.lower()) and _TOTAL.fullmatch(fold(cell)))


def may_be_total(cell: object) -> bool:
    """Whether a cell starts as a total's label does. So does the name of a well of Total, the company."""
    return isinstance(cell, str) and bool(_TOTAL_HINT.search(cell.lower()) and _TOTAL_OF.match(fold(cell)))


def spread(names: list[str]) -> list[str]:
    """A merged cell's text, repeated over the columns that it spans."""
    wide: list[str] = []
    for name in names:
        wide.append(name or (wide[-1] if wide else ""))
    return wide


def name_rows(rows: Indexes) -> str:
    """As in "2 rows (14, 15)"."""
    numbers = sorted(set(rows.tolist()))
    return f"{count_of(len(numbers), 'row')} ({name_some(map(str, numbers))})"


def column_letters(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)
