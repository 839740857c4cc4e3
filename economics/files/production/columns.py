"""Choosing the columns to read for each role."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from economics.files.production.headers import words_of
from economics.files.production.layout import DATE_ROLES, Table
from economics.files.production.options import ROLES
from economics.files.production.reshape import EACH_COLUMN
from economics.files.production.units import UNKNOWN
from economics.files.tabular.cells import cell_text, distinct, fold, is_total
from economics.files.tabular.date_spellings import can_be_date, looks_like_date, month_number
from economics.files.tabular.numbers import is_number
from economics.problems import Problem, name_some, suggest
from economics.volumes import STREAMS

JOIN = " + "
_NOT_READ = "Column {} was not read. If it holds {}, choose it as that."
_ADDED_TO_PLAIN = {"casinghead", "disposal"}
"""Parts that regulators report beside the plain stream, not within it."""


@dataclass
class Choice:
    """The columns of a table by role. Several columns are added, or for a well, joined into one name."""

    table: Table
    columns: dict[str, list[int]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def streams(self) -> list[str]:
        return [stream for stream in STREAMS if stream in self.columns]

    @property
    def is_dated(self) -> bool:
        return "date" in self.columns or {"year", "month"} <= self.columns.keys()

    def header(self, role: str) -> str:
        return JOIN.join(self.table.headers[column] for column in self.columns[role])

    def free(self, *roles: str) -> list[int]:
        """The candidates for the roles that no other role has taken, best first."""
        taken = {column for columns in self.columns.values() for column in columns}
        return [column for column in self.table.with_role(*roles) if column not in taken]

    def refuse(self, message: str, column: int | None = None) -> None:
        self.problems.append(self.table.problem(message, column))


def find_columns(table: Table, name: str) -> list[int] | None:
    """The columns that the user means by `name`, in any letter case."""
    for same in (cell_text, fold):
        for names in (table.headers, table.labels):
            found = [column for column, header in enumerate(names) if same(header) == same(name) != ""]
            if len(found) == 1:
                return found
    parts = [find_columns(table, part) for part in name.split("+")] if "+" in name else [None]
    return list(dict.fromkeys(column for part in parts for column in part or ())) if all(parts) else None


def choose_columns(table: Table, given: Mapping[str, str]) -> Choice:
    choice = Choice(table)
    for role, name in given.items():
        if name and (columns := find_columns(table, name)):
            choice.columns[role] = columns
        elif name:
            choice.refuse(f"There is no column '{name}' to read as {role}. {suggest(name, table.headers)}")
    _choose_date(choice, given)
    for stream in STREAMS:
        if stream not in given:
            _choose_stream(choice, stream)
    _report_passed_over(choice, given)
    if "well" not in given:
        _choose_well(choice)
    if not choice.problems:
        _check_complete(choice)
    return choice


def _choose_date(choice: Choice, given: Mapping[str, str]) -> None:
    table, columns = choice.table, choice.columns
    if len(columns.get("date", ())) > 1:
        parts = sorted(columns.pop("date"), key=lambda column: table.meanings[column].role != "year")
        columns.update(zip(("year", "month", "day"), ([column] for column in parts), strict=False))
    elif "date" in columns and _mostly(table, columns["date"][0], month_number):
        columns["month"] = columns.pop("date")
    if "date" in columns:
        for role in ("year", "month", "day"):
            columns.pop(role, None)
        return
    tests = {"year": _is_year, "month": month_number, "day": _is_day}
    parts_found = {
        role: [column]
        for role, test in tests.items()
        for column in reversed(choice.free(role))
        if role not in given and _mostly(table, column, test)
    } | {role: columns[role] for role in tests if role in columns}
    whole = [column for column in choice.free(*DATE_ROLES) if _mostly(table, column, can_be_date)]
    whole = [] if "date" in given else whole or _unlabelled_dates(table)
    # A date of filing or reporting gives way to a year and a month; the date of production does not.
    is_plain = bool(whole) and table.meanings[whole[0]].rank[:1] in ((0,), (1,))
    if {"year", "month"} <= parts_found.keys() and (columns.keys() & tests or not is_plain):
        columns.update(parts_found)
    elif whole:
        rivals = [
            column for column in whole if table.meanings[column].rank[:1] == table.meanings[whole[0]].rank[:1]
        ]
        twins = [column for column in rivals[1:] if table.labels[column] == table.labels[whole[0]]]
        if (table.cells[:, twins] != table.cells[:, whole[:1]]).any():
            choice.refuse("There are tables side by side. Put them under one column of dates.", twins[0])
        # Of a date and its month, the date says more.
        columns["date"] = [min(rivals, key=lambda column: table.meanings[column].role != "date")]
        if len(rivals) > 1 or not (is_plain or table.meanings[whole[0]].rank[:1] == (2,)):
            choice.warnings.append(f"Column {choice.header('date')} was read as the date of production.")
    elif "date" not in given and (named := choice.free("date")):
        columns["date"] = named[:1]  # Reading it will say what is wrong with its cells.
    else:
        columns.update(parts_found)


def _unlabelled_dates(table: Table) -> list[int]:
    return [
        column
        for column, meaning in enumerate(table.meanings)
        if "other" not in meaning.concepts and _mostly(table, column, looks_like_date)
    ]


def _mostly(table: Table, column: int, test: Callable[[object], object]) -> bool:
    cells = table.sample(column)
    return 2 * sum(bool(test(cell)) for cell in cells) >= len(cells) > 0


def _is_year(cell: object) -> bool:
    return len(text := cell_text(cell).removesuffix(".0")) in (2, 4) and text.isdecimal()


def _is_day(cell: object) -> bool:
    return len(text := cell_text(cell).removesuffix(".0")) <= 2 and text.isdecimal()


def _choose_stream(choice: Choice, stream: str) -> None:
    table = choice.table
    meanings, label = table.meanings, STREAMS[stream].label.lower()
    candidates = [column for column in choice.free(stream) if not _holds_only_words(table, column)]
    candidates = [column for column in candidates if table.sample(column).size] or candidates
    if not candidates:
        return
    best = meanings[candidates[0]]
    if best.unknown and not (
        best.size not in ("", UNKNOWN) or best.concepts & {"produced", "volume", "rate"}
    ):
        choice.warnings.append(_NOT_READ.format(table.headers[candidates[0]], label))
        return
    rivals = [column for column in candidates if meanings[column].rank == best.rank]
    columns = _whole_or_parts(table, rivals)
    if columns is None:
        names = name_some(f"'{table.headers[column]}'" for column in rivals)
        choice.refuse(
            f"Several columns could be {label}: {names}. Choose one, or join them with + to add them "
            f'(--column "{stream}={table.headers[rivals[0]]}").'
            + (f" If each is a well, choose {EACH_COLUMN}." if best.unknown else "")
        )
        return
    choice.columns[stream] = columns
    if best.unknown or best.rank[0] or best.concepts & {"sold", "forecast"}:
        choice.warnings.append(
            f"Column {choice.header(stream)} was read as {label}. Choose another if it is not."
        )


def _report_passed_over(choice: Choice, given: Mapping[str, str]) -> None:
    """A stream with no column totals 0, so name any volume of it that was taken for something else."""
    table = choice.table
    taken = {column for columns in choice.columns.values() for column in columns}
    for column, meaning in enumerate(table.meanings):
        missing = (meaning.concepts & STREAMS.keys()) - choice.columns.keys() - given.keys()
        is_volume = meaning.size not in ("", UNKNOWN) or "produced" in meaning.concepts
        if missing and is_volume and not meaning.role and column not in taken:
            choice.warnings.append(_NOT_READ.format(table.headers[column], min(missing)))


def _holds_only_words(table: Table, column: int) -> bool:
    """As a column named Gas does when it says yes or no."""
    cells = [cell_text(cell).lower() for cell in table.sample(column)]
    return bool(cells) and all(cell in ("y", "n", "yes", "no", "true", "false", "t", "f") for cell in cells)


def _whole_or_parts(table: Table, rivals: list[int]) -> list[int] | None:
    """Of columns that fit equally well, those that make up the stream once. None if that is unclear."""
    meanings = table.meanings
    parts = [column for column in rivals if meanings[column].part]
    wholes = [column for column in rivals if column not in parts]
    for word in ("total", "produced"):
        wholes = [column for column in wholes if word in meanings[column].concepts] or wholes
    if not all(_are_alike(table, wholes[0], other) for other in wholes[1:]):
        return None
    if wholes and "total" in meanings[wholes[0]].concepts:
        return wholes[:1]
    added = [column for column in parts if not wholes or meanings[column].part in _ADDED_TO_PLAIN]
    return wholes[:1] + added if len({meanings[column].part for column in added}) == len(added) else None


def _are_alike(table: Table, one: int, other: int) -> bool:
    """The same numbers twice, or the same rows in two units."""
    first, second = table.meanings[one], table.meanings[other]
    if first.size != second.size and first.unknown == second.unknown:
        return bool(((table.cells[:, one] == "") == (table.cells[:, other] == "")).all())
    return bool((table.cells[:, one] == table.cells[:, other]).all())


def _choose_well(choice: Choice) -> None:
    """A name is preferred to a number, unless the number tells more wells apart."""
    table = choice.table
    meanings = table.meanings
    candidates = [column for column in choice.free("well") if _can_name_wells(table, column)]
    # A well's own name or number, or failing those the best of lease, field and the like.
    worst = max(1, meanings[candidates[0]].rank[0]) if candidates else 0
    options = [[column] for column in candidates if meanings[column].rank[0] <= worst]
    if options and meanings[options[0][0]].concepts - {"filler"} == {"well", "number"}:
        # Well 1 of one lease is not well 1 of the next.
        leases = [column for column in candidates if "lease" in meanings[column].concepts]
        options = [[lease, *options[0]] for lease in leases] + options
    if (api_parts := _api_parts(table)) and _count_wells(table, api_parts) > 1:
        options = [option for option in options if meanings[option[0]].rank[0] < 4] + [api_parts]
    if not options:
        return
    first = best = options[0]
    if len(options) > 1:
        best = max(options, key=lambda option: (_filled_rows(table, option), _count_wells(table, option)))
    choice.columns["well"] = best
    if best != first and not meanings[first[0]].rank[1]:
        choice.warnings.append(
            f"Wells are named by {choice.header('well')}, because {table.headers[first[0]]} "
            "does not tell them all apart."
        )
    elif len(best) == 1 and worst > 1:
        choice.warnings.append(f"Column {choice.header('well')} was read as the well.")


def _can_name_wells(table: Table, column: int) -> bool:
    if not _mostly(table, column, is_number):
        return bool(table.sample(column).size)
    if table.meanings[column].concepts == {"id"}:  # Often the row's own number.
        return len(distinct(table.cells[:, column])[1]) < len(table.cells)
    return "wells" not in words_of(table.labels[column])  # A count of wells.


def _api_parts(table: Table) -> list[int]:
    """An API number split over columns: state, county, sequence and sidetrack."""
    parts = [i for i, meaning in enumerate(table.meanings) if {"api", "other"} <= meaning.concepts]
    parts = [
        i for i in parts if not {"gravity", "grau", "density"}.intersection(fold(table.labels[i]).split())
    ]
    return parts if len(parts) > 1 else []


def _filled_rows(table: Table, columns: list[int]) -> int:
    """Without the last row, so that the label of a total does not decide between two columns."""
    filled = (table.cells[:, columns] != "").all(axis=1)
    return int(filled[:-1].sum())


def _count_wells(table: Table, columns: list[int]) -> int:
    cells = table.cells[:, columns]
    cells = cells[(cells != "").all(axis=1)]
    keys = np.zeros(len(cells), dtype=np.int64)
    for column in cells.T:
        codes, values = distinct(column)
        keys = np.unique(keys * len(values) + codes, return_inverse=True)[1]
        keys[np.fromiter(map(is_total, values), bool, len(values))[codes]] = 0
    return len(np.unique(keys))


def _check_complete(choice: Choice) -> None:
    headers = name_some(choice.table.headers, 12)
    if not choice.streams:
        choice.refuse(
            f"No column of oil, gas or water was recognised among: {headers}. "
            "Choose one (--column oil=HEADER) or, if each column is a well or a month, "
            f'choose {EACH_COLUMN} (--column "oil={EACH_COLUMN}").'
        )
    if "year" in choice.columns and not choice.is_dated:
        message = "The file has years but no months. Use monthly production, or choose the month's column."
        choice.refuse(message, choice.columns["year"][0])
    elif not choice.is_dated:
        choice.refuse(
            f"No column of dates was recognised among: {headers}. Choose one (--column date=HEADER), "
            "or one for the year and one for the month."
        )
    roles: dict[int, str] = {}
    for role, columns in choice.columns.items():
        for column in columns:
            if (first := roles.setdefault(column, role)) != role:
                choice.refuse(
                    f"It is chosen for both {ROLES[first]} and {ROLES[role]}. Choose it once.", column
                )
