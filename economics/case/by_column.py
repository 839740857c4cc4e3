"""Wells that come as a table, read a column at a time: several times faster than well by well."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields
from itertools import repeat
from typing import Any

from economics.case.catalogue import ASSUMPTIONS
from economics.case.inputs import Input
from economics.case.model import Assumptions, Well
from economics.case.parse_forecasts import curve_faults
from economics.case.settings import DECLINE, WELL_TYPE, WELL_TYPE_CODES
from economics.case.values import KeyPath, needs_no_reading, read_plain
from economics.forecast.arps import Decline

_PLAIN_COLUMNS = {("name",), ("api",), ("group",), ("well_type",), ("type_well",)}


@dataclass
class Columns:
    """Entries of a case, held as a column for each key. An empty cell is None, and a name is trimmed text."""

    count: int = 0
    cells: dict[KeyPath, list[Any]] = field(default_factory=dict)

    def __getitem__(self, path: KeyPath) -> list[Any]:
        return self.cells.get(path) or [None] * self.count

    def entries(self) -> list[dict[str, Any]]:
        """As a case file would have them."""
        entries: list[dict[str, Any]] = [{} for _ in range(self.count)]
        for path, cells in self.cells.items():
            *parents, key = map(str, path)
            for owner, cell in zip(entries, cells, strict=True):
                if cell is not None:
                    for parent in parents:
                        owner = owner.setdefault(parent, {})
                    owner[key] = cell
        return entries


def read_wells(table: Columns) -> tuple[Well, ...] | None:
    """None if anything is amiss or unusual. Reading the entries one by one then says what, and where."""
    values = [path for path in table.cells if path[0] == "assumptions" and len(path) == 2]
    curves = [path for path in table.cells if path[0] == "decline"]
    if table.cells.keys() - {*_PLAIN_COLUMNS, *values, *curves} or None in table["name",]:
        return None
    try:
        assumed = {path[1]: _read(ASSUMPTIONS[str(path[1])], table[path]) for path in values}
        declines = {stream: _declines(table, stream) for stream in dict.fromkeys(path[1] for path in curves)}
        types = _read(WELL_TYPE, [WELL_TYPE_CODES.get(cell, cell) for cell in table["well_type",]])
    except ValueError:
        return None
    nothing: Iterable[Any] = repeat({})
    wells = map(
        Well,
        table["name",],
        [tuple(names or ()) for names in table["group",]],
        _or(WELL_TYPE.default, types),
        table["type_well",],
        map(Assumptions, _rows(assumed), nothing),
        repeat(None),
        _rows(declines),
        *(nothing, nothing, nothing),
        _or("", table["api",]),
    )
    return tuple(wells)


def _read(declared: Input, cells: list[Any]) -> list[Any]:
    """Raises ValueError."""
    filled = [cell for cell in cells if cell is not None]
    if not filled:
        return cells
    if declared.kind == "number" and all(needs_no_reading(declared, end(filled)) for end in (min, max)):
        return cells
    if declared.kind == "fractions":
        return [None if cell is None else read_plain(declared, cell) for cell in cells]
    return [*map({cell: read_plain(declared, cell) for cell in set(filled)}.get, cells)]


def _declines(table: Columns, stream: str | int) -> list[Decline | None]:
    """Raises ValueError."""
    keys = [each.name for each in fields(Decline)]
    read = {key: _read(DECLINE[key], table["decline", stream, key]) for key in keys}
    whole = {key: _or(DECLINE[key].default, cells) for key, cells in read.items()}
    build: Callable[..., Decline] = Decline
    declines: list[Decline | None] = [*map(build, *whole.values())]
    if None in read["qi"] or None in read["di_pct"]:
        for row, cells in enumerate(zip(*read.values(), strict=True)):
            if read["qi"][row] is None or read["di_pct"][row] is None:
                if cells.count(None) < len(cells):
                    raise ValueError("A decline lacks its rate or its fall.")
                declines[row] = None
    if any(curve_faults(each.di_pct, each.di_type, each.terminal_pct) for each in declines if each):
        raise ValueError("A rate falls by 100%.")
    return declines


def _or(default: Any, cells: list[Any]) -> list[Any]:
    return [default if cell is None else cell for cell in cells]


def _rows(columns: dict[Any, list[Any]]) -> Iterator[dict[str, Any]]:
    """Each row's filled cells, by key."""
    if not columns:
        return repeat({})
    rows = map(zip, repeat(columns), zip(*columns.values(), strict=True))
    if all(map(all, columns.values())):
        return map(dict, rows)
    return ({key: cell for key, cell in row if cell is not None} for row in rows)
