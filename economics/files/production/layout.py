"""Finding the production table on a sheet: its title, its header rows and its data."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from functools import cached_property

from economics.files.production.headers import Meaning, read_header
from economics.files.tabular.cells import (
    HEADER_SEARCH_ROWS,
    Cells,
    Indexes,
    Mask,
    Sheet,
    cell_text,
    column_letters,
    fold,
    name_rows,
    spread,
)
from economics.files.tabular.date_spellings import looks_like_date
from economics.files.tabular.numbers import is_number
from economics.problems import Problem
from economics.volumes import STREAMS

DATE_ROLES = ("date", "year", "month", "day")


@dataclass(frozen=True, eq=False)
class Table:
    file: str
    sheet: Sheet
    title: str
    headers: list[str]
    """Each column's name, unique."""
    labels: list[str]
    """All that the file says of each column: its header, and any unit below it."""
    cells: Cells
    rows: Indexes
    """The user's number for each row."""
    warnings: tuple[str, ...] = ()
    origins: Cells | None = None
    """In a rearranged table, the header that each cell stood under in the file."""
    well: str = ""
    """The well's name, should no column give it."""

    @cached_property
    def meanings(self) -> list[Meaning]:
        return [read_header(label) for label in self.labels]

    def with_role(self, *roles: str) -> list[int]:
        """The columns whose headers suggest one of the roles, best first."""
        found = [column for column, meaning in enumerate(self.meanings) if meaning.role in roles]
        return sorted(found, key=lambda column: self.meanings[column].rank)

    def sample(self, column: int, count: int = 50) -> Cells:
        """Filled cells from all through a column."""
        cells = self.cells[:: max(1, len(self.cells) // 5_000), column]
        filled = cells[cells != ""]
        return filled[:: max(1, len(filled) // count)]

    def mostly(self, column: int, test: Callable[[object], object]) -> bool:
        cells = self.sample(column)
        return 2 * sum(bool(test(cell)) for cell in cells) >= len(cells) > 0

    def only(self, keep: Mask) -> "Table":
        origins = None if self.origins is None else self.origins[keep]
        return replace(self, cells=self.cells[keep], rows=self.rows[keep], origins=origins)

    def problem(self, message: str, column: int | None = None, index: int | None = None) -> Problem:
        header = "" if column is None else self.headers[column]
        if self.origins is not None and column is not None and index is not None:
            header = self.origins[index, column] or header
        return Problem(
            message, self.file, self.sheet.place(None if index is None else self.rows[index], header)
        )


def find_table(sheet: Sheet, file: str, named: Collection[str] = ()) -> Table:
    """`named` are headers that the user has pointed to, which help to find the header row."""
    filled = sheet.filled_rows
    wanted = {fold(header) for header in named} - {""}
    top = [sheet.cells[row] for row in filled[:HEADER_SEARCH_ROWS]]
    at = max(range(len(top)), key=lambda index: _header_score(top[index], wanted))
    headers, first, last = [cell_text(cell) for cell in top[at]], at, at
    if at and (joined := _with_row_above(top[at - 1], headers)):
        headers, first = joined, at - 1
    if last + 1 < len(top) and (joined := _with_wells_below(headers, top[last + 1])):
        headers, last = joined, last + 1
    notes = [""] * len(headers)
    if first and _is_row_of_units(top[first - 1], headers):
        notes, first = [cell_text(cell) for cell in top[first - 1]], first - 1
    while last + 1 < len(top) and last < at + 2 and _is_subheader(top[last + 1]):
        last += 1
        below = [cell_text(cell) for cell in top[last]]
        headers = [
            wide if note else own for own, wide, note in zip(headers, spread(headers), below, strict=True)
        ]
        notes = [f"{note} {more}".strip() for note, more in zip(notes, below, strict=True)]
    rows = filled[last + 1 :]
    sheet.check_row_lengths(
        int(max(filled[first : last + 1], key=lambda row: _length(sheet, row))), rows, file
    )
    labels = [
        f"{header} ({note})" if header and note else header or note
        for header, note in zip(headers, notes, strict=True)
    ]
    title = " ".join(cell_text(cell) for row in top[:first] for cell in row if cell != "")
    warnings = _short_rows(sheet, rows, labels)
    return Table(file, sheet, title, _unique(headers, labels), labels, sheet.cells[rows], rows + 1, warnings)


def _header_score(row: Cells, wanted: set[str]) -> tuple[int, int]:
    """How many roles a row names, then how many names it has."""
    # "Well:" labels the cell beside it, in a title block.
    texts = [cell for cell in row[:300] if isinstance(cell, str) and cell and not cell.endswith(":")]
    names = [text for text in texts if not _is_datum(text)]
    meanings = [read_header(name) for name in names]
    has_data = len(names) < sum(cell != "" for cell in row[:300])
    if has_data:
        # Beside data, "Oil" is a well's type and "Well 1" its name. Only a key column proves a header.
        meanings = [m for m in meanings if m.role in ("well", *DATE_ROLES) and not m.unknown]
    roles = len({meaning.role for meaning in meanings} - {""}) + len(wanted.intersection(map(fold, names)))
    filled = int((row != "").sum())
    return (roles if filled > 1 else 0), (filled if roles or not has_data else 0)


def _is_datum(cell: object) -> bool:
    return is_number(cell) or looks_like_date(cell)


def _is_subheader(row: Cells) -> bool:
    """Whether the row under a header continues it, with units or kinds of volume."""
    filled = [cell for cell in row if cell != ""]
    if any(map(_is_datum, filled)):
        return False
    meanings = [read_header(cell_text(cell)) for cell in filled]
    kinds = {"volume", "rate", "cumulative", "produced", "sold", "injection"}
    roles = (*STREAMS, "date")
    return any(
        m.size
        or (not m.unknown and (m.role in roles or m.concepts & kinds or (m.basis == "rate" and not m.role)))
        for m in meanings
    )


def _is_row_of_units(row: Cells, headers: list[str]) -> bool:
    """Whether the row above a header gives a unit to each of its streams, and says nothing else of them."""
    above = [
        read_header(cell_text(cell))
        for cell, own in zip(row, headers, strict=True)
        if read_header(own).role in STREAMS
    ]
    return bool(above) and all(
        each.size and not each.unknown and each.concepts <= {"per", "monthly"} for each in above
    )


def _with_row_above(above: Cells, headers: list[str]) -> list[str] | None:
    """The headers joined to the row above, if that row names what they repeat or leave out."""
    upper = [cell_text(cell) for cell in above]
    counts = Counter(header for header in headers if read_header(header).role in STREAMS)
    repeated = {header for header, count in counts.items() if count > 1}
    fills_gaps = any(read_header(name).role and not own for name, own in zip(upper, headers, strict=True))
    is_needed = sum(map(bool, upper)) > 1 and (repeated or fills_gaps)
    if not (is_needed or _qualifies_streams(upper, headers)) or any(name.endswith(":") for name in upper):
        return None
    return [
        f"{group} {own}".strip()
        if own and read_header(own).role not in ("well", *DATE_ROLES)
        else own or name
        for name, group, own in zip(upper, spread(upper), headers, strict=True)
    ]


def _qualifies_streams(upper: list[str], headers: list[str]) -> bool:
    """Whether a row says only Daily, Cumulative or Injection and the like, each over a stream's column."""
    pairs = [(read_header(name), read_header(own)) for name, own in zip(upper, headers, strict=True) if name]
    return any(above.basis != "volume" or "injection" in above.concepts for above, _ in pairs) and all(
        own.role in STREAMS and not (above.role or above.unknown) for above, own in pairs
    )


def _with_wells_below(headers: list[str], below: Cells) -> list[str] | None:
    """Streams in cells that are merged over the names of their wells."""
    streams = [read_header(header).role in STREAMS for header in spread(headers)]
    names = [cell_text(cell) for cell in below]
    under = [name for name, is_stream in zip(names, streams, strict=True) if is_stream and name]
    spans = any(
        is_stream and name and not own for own, name, is_stream in zip(headers, names, streams, strict=True)
    )
    is_dated = any(
        name and read_header(own).role in DATE_ROLES for own, name in zip(headers, names, strict=True)
    )
    are_wells = all(read_header(name).unknown and not read_header(name).size for name in under)
    if not spans or is_dated or not are_wells or any(map(is_number, under)):
        return None
    return [
        f"{name} {stream}" if is_stream and name else own
        for own, stream, name, is_stream in zip(headers, spread(headers), names, streams, strict=True)
    ]


def _unique(headers: list[str], labels: list[str]) -> list[str]:
    header_counts, label_counts = Counter(headers), Counter(labels)
    return [
        header
        if header and header_counts[header] == 1
        else label
        if label and label_counts[label] == 1
        else f"{label} (column {column_letters(column)})".strip()
        for column, (header, label) in enumerate(zip(headers, labels, strict=True))
    ]


def _length(sheet: Sheet, row: int) -> int:
    return 0 if sheet.lengths is None else int(sheet.lengths[row])


def _short_rows(sheet: Sheet, rows: Indexes, labels: list[str]) -> tuple[str, ...]:
    if sheet.lengths is None:
        return ()
    width = max((column + 1 for column, label in enumerate(labels) if label), default=0)
    short = rows[(sheet.lengths[rows] < width) & (sheet.lengths[rows] > 1)]
    if not short.size:
        return ()
    return (f"Fewer cells than the header in {name_rows(short + 1)}: the last ones were read as empty.",)
