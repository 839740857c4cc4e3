"""A reservoir simulator's summary in the Eclipse format: running totals at uneven times."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from economics.files.summaries.files import Run, SummarySource, as_path, find_run
from economics.files.summaries.records import damaged, read_records
from economics.problems import InputError, Problem

Integers: TypeAlias = NDArray[np.int64]

DAY = 86_400
"""In seconds."""

_EPOCH = date(1970, 1, 1)
_TIME_UNITS = {"DAYS": DAY, "HOURS": 3600}
_CLOCK = ("TIME", "DAY", "MONTH", "YEAR")
_NO_NAME = ("", ":+:+:+:+")
_MOST_RESTARTS = 50


def day_number(day: date) -> int:
    return (day - _EPOCH).days


def date_of(day: int) -> date:
    return _EPOCH + timedelta(days=int(day))


@dataclass(frozen=True, eq=False)
class Summary:
    """Times are whole seconds since 1970, and keys are written `FOPT`, `WOPT:P1` or `ROPT:2`."""

    name: str
    start: int
    times: Integers
    vectors: dict[str, NDArray[np.float64]]
    units: dict[str, str]
    parents: tuple[str, ...] = ()
    """The runs whose rows stand in front of this one's own."""
    lost_parent: str = ""
    """The case that this one restarts from, if that was not found."""
    absent_before: dict[str, str] = field(default_factory=dict)
    """Each key that a case restarted from lacks, with that case. It counts as 0 there."""

    def cumulative(self, key: str, times: Integers) -> NDArray[np.float64]:
        """0 up to the start, linear between rows, and level after the last."""
        known, values = self.times, self.vectors[key]
        if self.start < known[0]:
            known, values = np.append(self.start, known), np.append(0.0, values)
        return np.interp(times, known, values, left=0.0)


def read_summary(case: str, source: SummarySource, keywords: Collection[str]) -> Summary:
    """The vectors with these keywords, such as WOPT, with the rows of any case restarted from in front."""
    run = find_run(case, source)
    if run is None:
        message = (
            "There is no summary of this name. It needs a .SMSPEC file, with its .UNSMRY file beside it."
        )
        raise InputError(Problem(message, case))
    return _read_chain(run, source, keywords, [])


def _read_chain(run: Run, source: SummarySource, keywords: Collection[str], later: list[Run]) -> Summary:
    summary, parent = _read_run(run, source, keywords)
    if not parent:
        return summary
    earlier = find_run(str(as_path(run.specification).parent / as_path(parent)), source)
    if earlier is None or earlier in (run, *later):
        return replace(summary, lost_parent=parent)
    if len(later) > _MOST_RESTARTS:
        raise InputError(Problem("Its restarts lead in a circle. Check RESTART in each.", run.specification))
    return _continued(_read_chain(earlier, source, keywords, [*later, run]), summary)


def _continued(parent: Summary, child: Summary) -> Summary:
    before = parent.times < child.times[0]
    if not before.any():
        return replace(child, lost_parent=parent.lost_parent)
    for key, unit in child.units.items():
        if parent.units.get(key, unit) != unit:
            message = (
                f"{key} is in {unit}, but in {parent.units[key]} in {parent.name}, which it restarts from."
            )
            raise InputError(Problem(f"{message} Give the run that it really continues.", child.name))
    nothing = np.zeros(len(before))
    return replace(
        child,
        times=np.append(parent.times[before], child.times),
        vectors={
            key: np.append(parent.vectors.get(key, nothing)[before], values)
            for key, values in child.vectors.items()
        },
        parents=(*parent.parents, parent.name),
        lost_parent=parent.lost_parent,
        absent_before=parent.absent_before
        | {key: parent.name for key in child.vectors if key not in parent.vectors},
    )


def _read_run(run: Run, source: SummarySource, keywords: Collection[str]) -> tuple[Summary, str]:
    """With the name of the case that it restarts from, if any."""
    file = run.specification
    header = dict(reversed([*read_records(source.read(file), file)]))
    for needed in ("KEYWORDS", "UNITS", "STARTDAT"):
        if needed not in header:
            raise damaged(
                file, f"It has no {needed}, so it is cut short or is not a summary's specification."
            )
    columns = _columns(header, {*keywords, *_CLOCK}, file)
    rows = _rows(run, source, len(header["KEYWORDS"]), [*columns.values()])
    vectors = dict(zip(columns, rows.T, strict=True))
    for key, values in vectors.items():
        if not np.isfinite(values).all():
            raise damaged(run.data[0], f"{key} holds a value that is not a number.")
    units = {key: _word(header["UNITS"][column]).upper() for key, column in columns.items()}
    start, times = _times(header["STARTDAT"], vectors, units.get("TIME", ""), run)
    kept = [key for key in vectors if key not in _CLOCK]
    summary = Summary(
        file, start, times, {key: vectors[key] for key in kept}, {key: units[key] for key in kept}
    )
    return summary, "".join(_text(piece).ljust(8) for piece in header.get("RESTART", ())).strip()


def _columns(header: dict[str, NDArray[Any]], keywords: set[str], file: str) -> dict[str, int]:
    names, numbers = header.get("WGNAMES", header.get("NAMES")), header.get("NUMS")
    count = len(header["KEYWORDS"])
    if any(each is not None and len(each) != count for each in (names, numbers, header["UNITS"])):
        raise damaged(file, "Its lists of vectors, names and units differ in length.")
    columns: dict[str, int] = {}
    for column, keyword in enumerate(map(_word, header["KEYWORDS"].tolist())):
        if keyword not in keywords:
            continue
        if keyword[0] in "WG":
            if names is not None and (name := _word(names[column])) not in _NO_NAME:
                columns.setdefault(f"{keyword}:{name}", column)
        elif keyword[0] == "R" and numbers is not None:
            columns.setdefault(f"{keyword}:{numbers[column]}", column)
        elif keyword[0] == "F" or keyword in _CLOCK:
            columns.setdefault(keyword, column)
    return columns


def _rows(run: Run, source: SummarySource, width: int, columns: list[int]) -> NDArray[np.float64]:
    rows, chosen = [], np.array(columns, dtype=np.intp)
    for file in run.data:
        keyword = ""
        for keyword, values in read_records(source.read(file), file):
            if keyword != "PARAMS":
                continue
            if len(values) != width or values.dtype.kind != "f":
                message = (
                    f"Its rows hold {len(values):,} values, but {run.specification} lists {width:,} vectors. "
                    "The two are from different runs: give both files of one run."
                )
                raise InputError(Problem(message, file))
            rows.append(values[chosen])
        if keyword == "MINISTEP" or (keyword == "SEQHDR" and rows):
            raise damaged(file, "The file is cut short: its last time step has no values.")
    if not rows:
        raise damaged(run.data[0], "It holds no time steps.")
    return np.array(rows, dtype=np.float64)


def _times(
    first_day: NDArray[Any], vectors: dict[str, NDArray[np.float64]], unit: str, run: Run
) -> tuple[int, Integers]:
    if unit not in _TIME_UNITS and not all(key in vectors for key in _CLOCK[1:]):
        message = (
            "It has no TIME in DAYS or HOURS, and no DAY, MONTH and YEAR. Have the simulator write TIME."
        )
        raise InputError(Problem(message, run.specification))
    try:
        start = _midnight(*first_day[:3])
        if unit in _TIME_UNITS:
            times = start + np.floor(vectors["TIME"] * _TIME_UNITS[unit])
        else:
            times = np.array([*map(_midnight, *(vectors[key] for key in _CLOCK[1:]))])
    except (ValueError, TypeError, OverflowError):
        raise damaged(run.specification, "It holds a date that does not exist.") from None
    if (np.diff(times, prepend=start) < 0).any() or times[-1] >= _midnight(1, 1, 9999):
        message = (
            f"Its times run backwards or out of range, so it is damaged or does not belong with "
            f"{run.specification}. Give both files of one run."
        )
        raise InputError(Problem(message, run.data[0]))
    return start, times.astype(np.int64)


def _midnight(day: float, month: float, year: float) -> int:
    return day_number(date(int(year), int(month), int(day))) * DAY


def _text(value: object) -> str:
    return value.decode("latin-1") if isinstance(value, bytes) else str(value)


def _word(value: object) -> str:
    return _text(value).strip()
