"""Rearranging other layouts into a row per well and date, with a column per stream."""

import re
from dataclasses import dataclass, replace

import numpy as np

from economics.files.production.headers import names_stream, read_header, read_title
from economics.files.production.history_and_forecast import with_forecast_joined
from economics.files.production.layout import DATE_ROLES, Table
from economics.files.production.petrinex import with_petrinex_conventions
from economics.files.production.rows import with_wells_filled_down
from economics.files.production.units import UNKNOWN
from economics.files.production.unnamed_volumes import (
    QUANTITY_WORDS,
    products_down,
    stream_in_title,
    with_stream_from_title,
)
from economics.files.production.well_blocks import with_wells_from_blocks
from economics.files.tabular.cells import cell_text, distinct, fold, is_total
from economics.files.tabular.date_spellings import MONTH_NUMBERS, looks_like_date, read_spelling
from economics.files.tabular.numbers import is_number
from economics.problems import InputError, count_of, name_some
from economics.volumes import STREAMS

EACH_COLUMN = "*"
"""Stands for a header when every column is a well, or a month, of one stream."""

_FLUID_WORDS = {"oil", "petroleum", "gas", "condensate", "water"}
_MEASURE_WORDS = QUANTITY_WORDS | _FLUID_WORDS | {"injection", "sold", "days", "on", "filler", "net"}
_NOT_OF_WELLS = {"other", "hours", "days", "time", "id"}
_COUNTER = re.compile(r"no|row|((active|producing|no of|number of) )?wells( on| online| producing)?")
_STARTS_NAME = re.compile(r"[A-Za-z]{1,2}-\d")
_WORD = re.compile(r"[^\s_:|.\-–()\[\],]+")


@dataclass(frozen=True)
class _Series:
    """One column of a wide table: the well or month that it belongs to, and what it measures."""

    column: int
    key: str
    measure: str


def rearrange(table: Table, *, each_column: bool = False) -> Table:
    """`each_column` is the user's word that the columns are wells, where no stream is named."""
    written = table = with_wells_from_blocks(with_forecast_joined(with_petrinex_conventions(table)))
    table = _months_across(table) or _wells_across(table, each_column) or table
    rearranged = products_down(table) or with_stream_from_title(table)
    if rearranged is not written and len(written.rows):
        _refuse_later_tables(written)
    return rearranged


def _months_across(table: Table) -> Table | None:
    """A column per month, headed 2027-01, or Jan or Jan_Oil beside a column of years."""
    series, role = [_Series(i, h, "") for i, h in enumerate(table.headers) if looks_like_date(h)], "Date"
    if not series and not table.with_role(*DATE_ROLES[1:]):
        series = _numbered_months(table) or _months_with_measures(table)
    if not series and table.with_role("year") and not table.with_role("month"):
        role = "Month"
        for column, label in enumerate(table.labels):
            if month := next((w for w in _WORD.finditer(label) if w[0].lower() in MONTH_NUMBERS), None):
                rest = label[: month.start()] + label[month.end() :]
                series.append(_Series(column, month[0], rest.strip(" _-")))
    taken = {one.column for one in series}
    # Beside a column of dates, May 12 is a well.
    dates = [
        i for i in table.with_role("date", "month") if i not in taken and table.mostly(i, looks_like_date)
    ]
    if len(series) < 2 or (dates and not _has_well_column(table)):
        return None
    # A stream's column beside the months holds their total.
    kept = [i for i, meaning in enumerate(table.meanings) if i not in taken and meaning.role not in STREAMS]
    # The corner's header may be that of the row of months, over a column of streams.
    kept = [
        i
        for i in kept
        if table.meanings[i].role not in ("date", "month", "day", "days_on")
        or table.mostly(i, lambda cell: names_stream(cell_text(cell)))
    ]
    return _stack(with_wells_filled_down(table, kept), kept, series, role)


def _numbered_months(table: Table) -> list[_Series]:
    """Headed 202701 or by an Excel serial. Only a run of months tells these from the numbers of wells."""
    found = {i: read_spelling(header) for i, header in enumerate(table.headers) if header.isdecimal()}
    months = [12 * date.year + date.month for date in found.values() if date]
    is_run = len(months) == len(found) and {*np.diff(months).tolist()} in ({1}, {-1})
    return [_Series(column, table.headers[column], "") for column in found] if is_run else []


def _months_with_measures(table: Table) -> list[_Series]:
    """Headed Oil 2027-01, or Jan-27 Oil."""
    if any(
        table.mostly(column, looks_like_date) and not table.meanings[column].unknown
        for column in table.with_role("date")
    ):
        return []
    series = []
    for column, label in enumerate(table.labels):
        cuts = [(label[: gap.start()], label[gap.end() :]) for gap in re.finditer("[ _]", label[:60])]
        for month, measure in (*cuts, *(cut[::-1] for cut in cuts)):
            if looks_like_date(month := month.strip("()")) and _is_measure(measure):
                series.append(_Series(column, month, measure))
                break
    return series


def _wells_across(table: Table, each_column: bool) -> Table | None:
    """A column per well, headed A-1, or several, headed A-1 Oil and A-1 Gas."""
    dates = [i for i in table.with_role(*DATE_ROLES) if not table.meanings[i].unknown]
    dates = dates or [
        i for i in range(min(2, len(table.headers))) if any(map(looks_like_date, table.sample(i)))
    ]
    if not dates or _has_well_column(table):
        return None
    split = [
        _Series(column, *_split_label(label))
        for column, label in enumerate(table.labels)
        if label and column not in dates and _is_numeric(table, column)
    ]
    if any(not one.key and table.meanings[one.column].role in STREAMS for one in split):
        return None
    series = [one for one in split if _can_be_well(one.key)]
    if named := [one for one in series if names_stream(one.measure)]:
        wells = {one.key for one in named}
        series = [one for one in series if one.key in wells and one.measure]
        # "Bypass oil" and "Header gas" are not two wells, though "A-1 oil" and "B-2 gas" are.
        each_stream_once = len(named) == len({read_header(one.measure).role for one in named})
        if len(wells) < 2 or (each_stream_once and not all(re.search(r"\d", well) for well in wells)):
            return None
    elif not series or not (each_column or stream_in_title(table)):
        return None
    stacked = _stack(table, dates, series, "Well")
    wells_read = list(dict.fromkeys(one.key for one in series))
    note = f"The columns were read as {count_of(len(wells_read), 'well')}: {name_some(wells_read)}."
    if left := [table.headers[column] for column in sorted({one.column for one in set(split) - set(series)})]:
        note += f" Left out: {name_some(left)}."
    return replace(stacked, warnings=(*stacked.warnings, note))


def _is_numeric(table: Table, column: int) -> bool:
    cells = table.sample(column, 20)
    return 2 * sum(is_number(cell) or cell == "-" for cell in cells) >= len(cells)


def _has_well_column(table: Table) -> bool:
    """ "Well" heads a column of wells; "Well 7" over numbers is one well's column."""
    return any(
        not _is_numeric(table, column) if meaning.unknown else meaning.rank[0] < 4
        for column, meaning in enumerate(table.meanings)
        if meaning.role == "well"
    )


def _can_be_well(name: str) -> bool:
    """A name with a digit may hold any word, as "Price 1H" does."""
    if not name or is_total(name) or name.startswith("Unnamed:"):
        return False
    is_other = read_header(name).concepts & _NOT_OF_WELLS or _COUNTER.fullmatch(fold(name))
    return bool(re.search(r"\d", name)) or not is_other


def _split_label(label: str) -> tuple[str, str]:
    """ "A-1 Oil (bbl/d)" as the well and the measure, which may come first or last."""
    if _is_measure(label) and not re.search(r"[\s_:-]\d+$", label):
        return "", label
    words = list(_WORD.finditer(label))
    starts = (word.start() for word in words[1:])
    cut = next((at for at in starts if _is_measure(label[at:], bracketed=label[at - 1] in "([")), len(label))
    front = next(
        (
            w.end()
            for w in reversed(words)
            # The M of "Oil M-1" is no multiple, and the D of "Oil (bbl) D-1" no day.
            if w.end() < cut
            and not (w[0].isdecimal() or _STARTS_NAME.match(label, w.start()))
            and _is_measure(label[: w.end()])
        ),
        0,
    )
    # Two letters, as in GP-1, start a name more often than they stand for a stream.
    named_behind = read_header(label[cut:]).concepts & _FLUID_WORDS and names_stream(label[cut:])
    if front <= 2 or named_behind or not names_stream(label[:front]):
        front = 0
    measure = " ".join(_WORD.findall(f"{label[:front]} {label[cut:]}"))
    well = label[front:cut].lstrip(" _:|.-–)],([").rstrip(" _:|.-–([,")
    return well if "(" in well else well.rstrip(")"), measure


def _is_measure(text: str, *, bracketed: bool = False) -> bool:
    # In "W-1000 Oil" and "B bbl", what could be a multiple ends the well's name.
    if not bracketed and re.match(r"(?!m3)[a-z]?\d+(?![\d^³a-z])|[a-z][\s_]", text, re.IGNORECASE):
        return False
    meaning = read_header(text)
    says_something = meaning.concepts - {"filler", "on", "per"} or meaning.size not in ("", UNKNOWN)
    return bool(says_something) and not meaning.unknown and meaning.concepts <= _MEASURE_WORDS


def _stack(table: Table, kept: list[int], series: list[_Series], key_header: str) -> Table:
    """A block of rows for each key, with the `kept` columns, the key, and a column per measure."""
    measures: dict[object, str] = {}
    blocks: dict[str, dict[str, int]] = {}
    for one in series:
        measure = measures.setdefault(read_header(one.measure), one.measure)
        if blocks.setdefault(one.key, {}).setdefault(measure, one.column) != one.column:
            raise InputError(
                table.problem(f"'{one.key}' has two such columns. Remove or rename one.", one.column)
            )
    names = list(measures.values())
    _check_same_measures(table, blocks)
    width = len(kept) + 1 + len(names)
    parts, origins, rows = [], [], []
    for key, columns in blocks.items():
        filled = np.flatnonzero((table.cells[:, list(columns.values())] != "").any(axis=1))
        # A well with nothing in its columns is still a well.
        index = filled if filled.size or key_header != "Well" else np.arange(len(table.cells))
        part, origin = np.full((2, len(index), width), "", dtype=object)
        part[:, : len(kept)], part[:, len(kept)] = table.cells[index[:, None], kept], key
        for measure, column in columns.items():
            at = len(kept) + 1 + names.index(measure)
            part[:, at], origin[:, at] = table.cells[index, column], table.headers[column]
        parts.append(part)
        origins.append(origin)
        rows.append(table.rows[index])
    bare = len(names) == 1 and not names_stream(names[0])
    return replace(
        table,
        headers=[*(table.headers[i] for i in kept), key_header, *([EACH_COLUMN] if bare else names)],
        labels=[
            *(table.labels[i] for i in kept),
            key_header,
            *(f"{name} volume" if bare else name for name in names),
        ],
        cells=np.concatenate(parts),
        rows=np.concatenate(rows),
        origins=np.concatenate(origins),
    )


def _check_same_measures(table: Table, blocks: dict[str, dict[str, int]]) -> None:
    """One column is read for a stream, so every well must give that stream in the same ways."""
    expected: dict[str, tuple[set[str], int]] = {}
    for columns in blocks.values():
        for measure, column in columns.items():
            role = read_header(measure).role
            ways = {other for other in columns if read_header(other).role == role}
            first_ways, first = expected.setdefault(role, (ways, column))
            if ways != first_ways:
                message = (
                    f"It is measured differently from '{table.headers[first]}'. Give both the same unit."
                )
                raise InputError(table.problem(message, column))


def _refuse_later_tables(table: Table) -> None:
    """Where the headers or the title name the wells, months or stream, a table below would be added to them."""
    above = {tuple(map(fold, row)) for row in table.sheet.cells[: table.rows[0] - 1]}
    corners = {row[0] for row in above if sum(map(bool, row)) > 1}
    stream = read_header(stream_in_title(table)).role
    codes, values = distinct(table.cells[:, 0])
    counts = (table.cells != "").sum(axis=1)
    is_corner = np.array([fold(value) in corners for value in values])[codes] & (counts > 1)
    for index in np.flatnonzero(is_corner | (counts == 1)).tolist():
        row = table.cells[index]
        if is_corner[index]:
            is_other = (row[0] != "" or not any(map(is_number, row))) and tuple(map(fold, row)) not in above
        else:
            is_other = bool(stream) and read_header(read_title(cell_text(max(row, key=bool)))).role not in (
                "",
                stream,
            )
        if is_other and any(map(is_number, table.cells[index + 1 : index + 4, 1:].flat)):
            message = (
                "Another table starts here, with other columns or another stream. "
                'Put each table on a sheet of its own, and read them all (--sheet "*").'
            )
            raise InputError(table.problem(message, index=index))
