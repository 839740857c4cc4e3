"""The parameter files. Each constant becomes an assumption whose default is the file's value."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from economics.case.inputs import LARGEST, Input, number
from economics.months import parse_month

STATUSES = {
    "confirmed": "read on an official page",
    "secondary": "read in a copy, or in someone else's account",
    "recalled": "not verified against any source",
    "approximate": "a stand-in for a figure that was not found",
}
UNVERIFIED = ("recalled", "approximate")

_FOLDER = Path(__file__).with_name("parameters")
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass(frozen=True)
class Constant:
    declared: Input
    status: str
    source: str
    """Its short name in docs/canada.md, such as A1; empty where there is none."""
    reference: str
    as_of: str


def read_constants(name: str) -> dict[str, Constant]:
    """From the latest of the files `name-YYYY-MM.yaml`."""
    file = yaml.load(max(_FOLDER.glob(f"{name}-????-??.yaml")).read_text(encoding="utf-8"), _LOADER)
    return {
        key: Constant(
            _declared(key, entry),
            entry["status"],
            entry.get("source", ""),
            file["sources"][entry["source"]] if "source" in entry else "",
            file["as_of"],
        )
        for key, entry in file["constants"].items()
    }


def _declared(key: str, entry: dict[str, Any]) -> Input:
    label, help = entry["label"], entry["help"]
    if "month" in entry:
        return Input(key, label, "", help, parse_month(entry["month"]), kind="month")
    if "columns" not in entry:
        unit, varies = entry["unit"], entry.get("varies", False)
        return number(key, label, unit, help, float(entry["value"]), varies=varies, **_bounds(unit, entry))
    columns = tuple(number(name, name, "", "", **_bounds(name, entry)) for name in entry["columns"])
    is_table = isinstance(entry["value"][0], list)
    value = tuple(map(tuple, entry["value"])) if is_table else tuple(entry["value"])
    help = f"{help} {'Rows of' if is_table else 'In order'}: {', '.join(entry['columns'])}."
    return Input(key, label, "", help, value, kind="rows" if is_table else "row", columns=columns)


def _bounds(name: str, entry: dict[str, Any]) -> dict[str, Any]:
    low, high = entry.get("percent_range", (0, 100)) if name.endswith("%") else (0, LARGEST)
    return {"low": low, "high": high, "low_excluded": name == "divisor" or entry.get("positive", False)}
