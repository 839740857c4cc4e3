"""The inputs in which two cases differ."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any, TypeAlias

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Hierarchy
from economics.case.inputs import Input
from economics.case.model import Case
from economics.case.settings import DISCOUNTING, SETTINGS
from economics.months import format_month
from economics.problems import name_some
from economics.reports import presentation
from economics.reports.table import Table, text
from economics.volumes import Volumes

Row: TypeAlias = tuple[str, str, str, str]

_LISTS = {"groups": "Group", "type_wells": "Type well", "wells": "Well", "consolidations": "Consolidation"}


def differences_table(first: Case, second: Case) -> Table:
    columns = [
        text("input", "Input"),
        text("place", "Set on"),
        text("first", first.name),
        text("second", second.name),
    ]
    rows = [*_settings(first, second), *_assumptions(first, second), *_entries(first, second)]
    return Table("Inputs that differ", columns, rows)


def _named(declared: Input) -> str:
    return (
        f"{declared.label} ({presentation.shown().input_unit(declared.key, declared.unit)})"
        if declared.unit
        else declared.label
    )


def _settings(*cases: Case) -> Iterator[Row]:
    for catalogue, records in ((SETTINGS, cases), (DISCOUNTING, [case.discounting for case in cases])):
        for key, declared in catalogue.items():
            one, other = (getattr(record, key) for record in records)
            if one != other:
                yield _named(declared), "The case", declared.describe(one), declared.describe(other)


def _assumptions(*cases: Case) -> Iterator[Row]:
    """Not those of a well, group or consolidation that only one case has."""
    one, other = ({level.label: level for level in Hierarchy(case).all_levels()} for case in cases)
    shared = {
        key: set.intersection(*({each.name for each in getattr(c, key)} for c in cases)) for key in _LISTS
    }
    for label, level in (one | other).items():
        kind, owner = str(level.path[0]), cases[label in other]
        if kind in shared and getattr(owner, kind)[level.path[1]].name not in shared[kind]:
            continue
        values = [levels[label].values if label in levels else {} for levels in (one, other)]
        for key in {**values[0], **values[1]}:
            if values[0].get(key) != values[1].get(key):
                before, after = (ASSUMPTIONS[key].describe(v[key]) if key in v else "Not set" for v in values)
                yield _named(ASSUMPTIONS[key]), label[0].upper() + label[1:], before, after


def _entries(*cases: Case) -> Iterator[Row]:
    for key, noun in _LISTS.items():
        one, other = ({each.name: each for each in getattr(case, key)} for case in cases)
        for name in one | other:
            if name not in one or name not in other:
                yield (
                    noun,
                    f"{noun} {name}",
                    *(("Present", "Absent") if name in one else ("Absent", "Present")),
                )
                continue
            for path, before, after in _changed(one[name], other[name], ()):
                yield " ".join(path).replace("_", " ").capitalize(), f"{noun} {name}", before, after


def _changed(one: Any, other: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str, str]]:
    parts = _parts(one), _parts(other)
    if parts[0] and parts[1]:
        for key in parts[0] | parts[1]:
            yield from _changed(parts[0].get(key), parts[1].get(key), (*path, key))
    elif _comparable(one) != _comparable(other):
        yield path, _described(one), _described(other)


def _comparable(value: Any) -> Any:
    if isinstance(value, Volumes):
        return value.first_month, {stream: amounts.tobytes() for stream, amounts in value.streams.items()}
    return value


def _parts(value: Any) -> dict[str, Any]:
    """Of a record, or of amounts by month or stream; nothing for what is compared whole."""
    if isinstance(value, Mapping):
        return {format_month(key) if isinstance(key, int) else key: each for key, each in value.items()}
    if is_dataclass(value) and not isinstance(value, Volumes):
        return {each.name: getattr(value, each.name) for each in fields(value) if each.name != "assumptions"}
    return {}


def _described(value: Any) -> str:
    if isinstance(value, Volumes):
        totals = ", ".join(f"{stream} {amounts.sum():,.0f}" for stream, amounts in value.streams.items())
        return f"{format_month(value.first_month)} to {format_month(value.last_month)}: {totals}"
    if parts := _parts(value):
        return name_some(f"{key} {_described(each)}" for key, each in parts.items() if each is not None)
    if isinstance(value, float):
        return f"{value:,.10g}"
    if value in (None, "", (), {}):
        return "Not set"
    return name_some(map(str, value)) if isinstance(value, tuple) else str(value)
