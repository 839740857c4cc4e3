"""Tables with a row for each month: capital schedules, and dated capital and prices."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import value_at
from economics.case.hierarchy import Scope
from economics.case.model import Case, Group, Well
from economics.case.schedule import Table
from economics.case.settings import WELL_TYPE, WELL_TYPE_CODES
from economics.case.values import KeyPath, read_plain
from economics.case.well_names import match_by_name_or_api
from economics.files.inputs.wells_table import InputTable
from economics.months import format_month
from economics.problems import Problem, suggest

Owner = TypeVar("Owner", Case, Group, Well)

CAPEX = "capex"
_SCHEDULE = ASSUMPTIONS["capital_schedule"]
_MOST_SUGGESTIONS = 20


@dataclass(frozen=True)
class Setting:
    """What several rows come to: one assumption at one place, or a well's dated capital."""

    scope: Scope
    key: str
    value: Any


def capital_schedules(table: InputTable, case: Case, group: str = "", well_type: str = "") -> list[Setting]:
    """`group` and `well_type` stand in where a row has none. With neither, a schedule is the whole case's."""
    groups = dict.fromkeys(each.name for each in case.groups)
    shares: dict[Scope, dict[int, float]] = defaultdict(dict)
    faults = len(table.problems)
    for row, cells in _rows(table, "month", "fraction"):
        name = table.entries[row].get("name", group)
        scope = Scope("group" if name else "case", name, cells.get(("well_type",), well_type))
        if name and name not in groups:
            _refuse_name(table, row, name, "group", groups)
        elif cells["month",] in shares[scope]:
            cure = "Keep one row, or add columns for the group and the well type."
            _refuse(
                table, row, ("month",), f"Month {cells['month',]} of this schedule is given twice. {cure}"
            )
        else:
            shares[scope][cells["month",]] = cells["fraction",]
    if table.unreadable or len(table.problems) > faults:  # the sums would only repeat those faults
        return []
    settings = []
    for scope, by_month in shares.items():
        fractions = [by_month.get(month + 1, 0.0) for month in range(max(by_month))]
        try:
            settings.append(Setting(scope, _SCHEDULE.key, read_plain(_SCHEDULE, fractions)))
        except ValueError as error:
            table.problems.append(
                Problem(str(error), table.file, f"the schedule for {describe_scope(scope)}")
            )
    return settings


def dated_inputs(table: InputTable, case: Case) -> list[Setting]:
    """Capital falls in its month, and rows of one month are added. Any other value holds until the next."""
    owners = _owners(table, case)
    series: dict[tuple[Scope, str], dict[int, float]] = defaultdict(dict)
    for row, cells in _rows(table, "date"):
        month, owner = cells.pop(("date",)), owners.get(table.entries[row].get("name"))
        if owner is None:
            continue
        for path, value in cells.items():
            key, well_type = str(path[-1]), str(path[2]) if "by_well_type" in path else ""
            by_month = series[owner._replace(well_type=well_type), key]
            if key == CAPEX and owner.kind != "well":
                _refuse(
                    table,
                    row,
                    path,
                    f"Dated capital belongs to a well, and '{owner.name}' is a group. Name a well.",
                )
            elif key != CAPEX and month in by_month:
                _refuse(table, row, path, f"{owner.name} has two values for {format_month(month)}. Keep one.")
            else:
                by_month[month] = by_month.get(month, 0.0) + value
    return [
        Setting(scope, key, values if key == CAPEX else Table(*zip(*sorted(values.items()), strict=True)))
        for (scope, key), values in series.items()
        if values
    ]


def with_settings(case: Case, settings: list[Setting]) -> Case:
    """Each replaces what its place had. Of dated capital, only the months that it names are replaced."""
    by_owner = defaultdict(list)
    for setting in settings:
        by_owner[setting.scope.kind, setting.scope.name].append(setting)
    return replace(
        _with_values(case, by_owner["case", ""]),
        groups=tuple(_with_values(each, by_owner["group", each.name]) for each in case.groups),
        wells=tuple(_with_capex(each, by_owner["well", each.name]) for each in case.wells),
    )


def describe_scope(scope: Scope) -> str:
    wells = f", {WELL_TYPE.choices[scope.well_type].lower()} wells" if scope.well_type else ""
    return (scope.name or "the whole case") + wells


def _with_capex(well: Well, settings: list[Setting]) -> Well:
    for amounts in (each.value for each in settings if each.key == CAPEX):
        well = replace(well, capex=dict(sorted({**well.capex, **amounts}.items())))
    return _with_values(well, settings)


def _with_values(owner: Owner, settings: list[Setting]) -> Owner:
    for each in settings:
        own, well_type = owner.assumptions, each.scope.well_type
        if each.key == CAPEX:
            continue
        if well_type:
            block = {**own.by_well_type.get(well_type, {}), each.key: each.value}
            owner = replace(
                owner, assumptions=replace(own, by_well_type={**own.by_well_type, well_type: block})
            )
        else:
            owner = replace(owner, assumptions=replace(own, values={**own.values, each.key: each.value}))
    return owner


def _rows(table: InputTable, *required: str) -> Iterator[tuple[int, dict[KeyPath, Any]]]:
    """The checked cells, names aside, of each row that has the required ones."""
    if missing := [key for key in required if (key,) not in table.headers]:
        table.problems += [Problem(f"There is no column '{key}'. Add it.", table.file) for key in missing]
        return
    declared = {each.path: each.declared for each in table.columns.values() if each and each.declared}
    faulty = {(path[0], path[1:]) for path in table.unreadable}
    undated = any(path == ("date",) for _, path in faulty)  # one bad date empties its whole column
    for row, entry in enumerate([] if undated else table.entries):
        cells = {}
        for path, each in declared.items():
            raw = value_at(entry, path)
            try:
                if raw is not None:
                    cells[path] = read_plain(
                        each, WELL_TYPE_CODES.get(raw, raw) if each is WELL_TYPE else raw
                    )
                elif path[0] in required and (row, path) not in faulty:
                    raise ValueError("This cell is empty. Fill it in, or remove the row.")
            except ValueError as error:
                _refuse(table, row, path, str(error))
        if all((key,) in cells for key in required):
            yield row, cells


def _owners(table: InputTable, case: Case) -> dict[str | None, Scope]:
    first_rows = {entry.get("name"): row for row, entry in reversed([*enumerate(table.entries)])}
    wanted = {name: table.entries[row].get("api", "") for name, row in first_rows.items() if name}
    wells = match_by_name_or_api(wanted, {well.name: well.api for well in case.wells}) if wanted else {}
    groups = dict.fromkeys(group.name for group in case.groups)
    every_name = [*groups, *(well.name for well in case.wells)]
    owners: dict[str | None, Scope] = {}
    for name, row in reversed(first_rows.items()):
        if not name:
            _refuse(table, row, ("name",), "This row names no well or group. Fill it in.")
        elif name in wells and name in groups:
            _refuse(table, row, ("name",), f"'{name}' is both a well and a group. Rename one of the two.")
        elif name in wells or name in groups:
            owners[name] = Scope("well", wells[name]) if name in wells else Scope("group", name)
        else:
            _refuse_name(table, row, name, "well or group", every_name)
    return owners


def _refuse_name(table: InputTable, row: int, name: str, what: str, known: Iterable[str]) -> None:
    cure = suggest(name, known) if len(table.problems) < _MOST_SUGGESTIONS else "Check the spelling."
    _refuse(table, row, ("name",), f"There is no {what} '{name}'. {cure}")


def _refuse(table: InputTable, row: int, path: KeyPath, message: str) -> None:
    table.problems.append(Problem(message, table.file, table.place(row, path * (path in table.headers))))
