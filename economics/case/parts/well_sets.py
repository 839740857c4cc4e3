"""The `well_sets` of a case file."""

from dataclasses import fields, replace
from typing import Any

from economics.case.inputs import Input
from economics.case.reader import Reader
from economics.case.settings import WELL_TYPE
from economics.case.values import KeyPath
from economics.case.well_sets import CATEGORY, RANGED, Range, WellSet

_KEYS = [each.name for each in fields(WellSet)]


def read(reader: Reader, raw: object, path: KeyPath) -> tuple[WellSet, ...]:
    listed = reader.sequence(raw, path)
    return tuple(_well_set(reader, entry, (*path, index)) for index, entry in enumerate(listed))


def write(part: tuple[WellSet, ...]) -> list[dict[str, Any]]:
    return [_written(each) for each in part]


def _written(well_set: WellSet) -> dict[str, Any]:
    keys = {key: [*value] if isinstance(value, tuple) else value for key, value in vars(well_set).items()}
    keys["ranges"] = {
        key: {end: value for end, value in bounds._asdict().items() if value is not None}
        for key, bounds in well_set.ranges.items()
    }
    return {key: value for key, value in keys.items() if value}


def _well_set(reader: Reader, raw: object, path: KeyPath) -> WellSet:
    keys = reader.mapping(raw, path, _KEYS)

    def choices(declared: Input, key: str) -> tuple[str, ...]:
        words = reader.names(keys.get(key), (*path, key))
        return tuple(filter(None, (reader.value(declared, word, (*path, key)) for word in words)))

    ranges = reader.mapping(keys.get("ranges"), (*path, "ranges"), RANGED)
    return WellSet(
        reader.text(keys.get("name"), (*path, "name")),
        reader.names(keys.get("groups"), (*path, "groups")),
        choices(WELL_TYPE, "well_types"),
        choices(CATEGORY, "reserves_categories"),
        reader.text(keys["name_contains"], (*path, "name_contains")) if "name_contains" in keys else "",
        reader.names(keys.get("wells"), (*path, "wells")),
        {key: _range(reader, RANGED[key], ends, (*path, "ranges", key)) for key, ends in ranges.items()},
    )


def _range(reader: Reader, declared: Input, raw: object, path: KeyPath) -> Range:
    ends, plain = reader.mapping(raw, path, Range._fields), replace(declared, varies=False)
    bounds = Range(**reader.values(dict.fromkeys(Range._fields, plain), ends, path))
    if not ends:
        reader.refuse(path, f"The range of {declared.label} has no ends. Give a min, a max or both.")
    elif bounds.min is not None and bounds.max is not None and bounds.min > bounds.max:
        reader.refuse(path, f"The minimum of {declared.label} is above its maximum. Swap the two.")
    return bounds
