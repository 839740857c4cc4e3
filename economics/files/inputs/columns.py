"""The headers that each kind of table of inputs may have, and the units that they may state."""

import re
from dataclasses import dataclass, replace
from functools import cache

from economics.case.catalogue import ASSUMPTIONS
from economics.case.inputs import Input, month, number
from economics.case.settings import DATED_AMOUNT, DECLINE, MOST_MONTHS, WELL_TYPE
from economics.case.signals import CAPEX_SIGNAL, SIGNALS
from economics.case.values import KeyPath
from economics.files.tabular.cells import fold
from economics.reports.presentation import shown
from economics.volumes import STREAMS

KINDS = {
    "wells": "Wells",
    "groups": "Group inputs",
    "capital_schedules": "Capital schedules",
    "dated_inputs": "Dated capital and prices",
}
LEVELS = ("area", "state", "province", "country")
"""Columns of a table of wells that name a group and its type at once."""

_UNIT_IN_BRACKETS = re.compile(r"(.*?)\s*[\[(]([^\[\]()]*)[\])]")
_UNIT_SPELLINGS = {
    "usd": "$",
    "mscf": "mcf",
    "stb": "bbl",
    "pct": "%",
    "percent": "%",
    "mo": "month",
    "feet": "ft",
    "us$": "$",
    "bbls": "bbl",
    "day": "d",
    "yr": "year",
    "months": "month",
    "years": "year",
    "bopd": "bbl/d",
    "bwpd": "bbl/d",
    "mcfd": "mcf/d",
    "x": "×",
}
_PERCENT = re.compile(r"%(?!.*month)[^/]*(/(year|y|a|annum)\b.*)?")
_NO_UNIT = ("", "-", "–", "unit", "units", "number", "unitless", "dimensionless", "exponent")
_OF_A_WELL = dict.fromkeys(("well", "well name", "entity", "pozo", "poço", "brønn"), "name") | dict.fromkeys(
    ("uwi", "api number", "api no", "api/uwi", "api10", "api12", "api14", "api 10", "api 12", "api 14"), "api"
)
_OF_A_GROUP = dict.fromkeys(("group", "area", "entity", "parent entity"), "name")
_ALIASES = {
    "wells": _OF_A_WELL | {"groups": "group", "parent": "group", "parent entity": "group"},
    "groups": _OF_A_GROUP | {"entity type": "type"},
    "capital_schedules": _OF_A_GROUP | {"FractionToExpense": "fraction", "fraction to expense": "fraction"},
    "dated_inputs": _OF_A_GROUP | _OF_A_WELL | {"month": "date", CAPEX_SIGNAL: "capex"},
}
_SCHEDULE_MONTH = number(
    "month", "Month", "", "1 is the spud month.", kind="integer", low=1, high=MOST_MONTHS
)
_FRACTION = number("fraction", "Fraction", "", "The share of the capital cost.", high=1)
_DATE = month("date", "Date", "Only the month counts.", "Required")
_CAPEX = replace(DATED_AMOUNT, key="capex", label="Dated capital", unit="$")


@dataclass(frozen=True)
class Column:
    path: KeyPath
    declared: Input | None = None
    """None for text."""
    is_fraction: bool = False
    unit: str = ""

    @property
    def is_percent(self) -> bool:
        return str(self.path[-1]).endswith("_pct")

    @property
    def label(self) -> str:
        if self.declared is None:
            return (
                "API number" if self.path == ("api",) else str(self.path[-1]).replace("_", " ").capitalize()
            )
        if self.path[0] == "decline":
            return f"{STREAMS[str(self.path[1])].label} {self.declared.label.replace('Terminal', 'terminal')}"
        if "by_well_type" in self.path:
            return f"{self.declared.label}, {WELL_TYPE.choices[str(self.path[2])].lower()} wells"
        return self.declared.label


@cache
def columns_of(kind: str) -> dict[str, Column]:
    """Every header that a table of this kind may have. It is shared, so it must not be changed."""
    columns = {"name": Column(("name",))} | _own_columns(kind)
    if kind != "capital_schedules":
        inputs = {key: each for key, each in ASSUMPTIONS.items() if each.varies or kind != "dated_inputs"}
        columns |= {key: Column(("assumptions", key), declared) for key, declared in inputs.items()}
    for name, signal in SIGNALS.items():
        if signal.key in columns:
            block = ("by_well_type", signal.well_type) if signal.well_type else ()
            path = ("assumptions", *block, signal.key) if signal.key in ASSUMPTIONS else (signal.key,)
            columns[name] = Column(path, columns[signal.key].declared, signal.is_fraction, signal.unit)
    return columns | {alias: columns[key] for alias, key in _ALIASES[kind].items()}


def recognise(header: str, kind: str, below: str = "") -> tuple[Column | None, str]:
    """The column that a header names, if any, and what is wrong with it. `below` is from a row of units."""
    if (below := below.strip("()[] ")) and not _UNIT_IN_BRACKETS.fullmatch(header):
        header = f"{header} ({below})"
    by_folded = _by_folded(kind)
    match = _UNIT_IN_BRACKETS.fullmatch(header)
    bare, unit = (header, "") if not match or fold(header) in by_folded else match.groups()
    if match and not fold(match[2]):  # folding drops a unit such as % or $
        bare, unit = match.groups()
    column = by_folded.get(fold(bare)) or _by_label(kind).get((fold(bare), _spelled(unit)))
    if column is None or column.declared is None or column.declared.kind not in ("number", "integer"):
        return column, ""
    stated, ours = _spelled(unit), column.declared.unit
    if column.is_percent and (stated == "fraction" or _PERCENT.fullmatch(stated)):
        return Column(column.path, column.declared, is_fraction=stated == "fraction"), ""
    if stated in _NO_UNIT or (stated == "fraction" and ours in ("", "×", "fractions")):
        return column, ""
    if column.path[-1] == "qi":
        ours = f"{STREAMS[str(column.path[1])].unit}/d"
    own = shown().input_unit(column.declared.key, ours)
    if "usd" in unit.casefold() and not own.startswith(("$", "USD/")) and own != "USD":
        ours = own
    elif stated in map(_spelled, (*ours.split(" or "), ours, own, column.unit)):
        return column, ""
    return (
        column,
        f"This input is in {ours or 'no unit'}, not {unit}. Convert the values and change the header.",
    )


def _own_columns(kind: str) -> dict[str, Column]:
    well_type = Column(("well_type",), WELL_TYPE)
    if kind == "groups":
        return {key: Column((key,)) for key in ("type", "parent")}
    if kind == "capital_schedules":
        return {"well_type": well_type} | {
            each.key: Column((each.key,), each) for each in (_SCHEDULE_MONTH, _FRACTION)
        }
    if kind == "dated_inputs":
        return {"api": Column(("api",))} | {each.key: Column((each.key,), each) for each in (_DATE, _CAPEX)}
    return {
        **{key: Column((key,)) for key in ("api", "group", "type_well", *LEVELS)},
        "well_type": well_type,
        **{
            f"{stream}_{key}": Column(("decline", stream, key), declared)
            for stream in STREAMS
            for key, declared in DECLINE.items()
        },
    }


@cache
def _by_folded(kind: str) -> dict[str, Column]:
    """In a table of groups, a well type before a key confines it to that type: development_capital_cost."""
    by_type = {
        f"{well_type}_{key}": Column(("assumptions", "by_well_type", well_type, key), declared)
        for well_type in (WELL_TYPE.choices if kind == "groups" else ())
        for key, declared in ASSUMPTIONS.items()
    }
    return {fold(header): column for header, column in (by_type | columns_of(kind)).items()}


@cache
def _by_label(kind: str) -> dict[tuple[str, str], Column]:
    """The names on the screen count only with their unit, since "Ethane price" alone is no percentage."""
    return {
        (fold(column.label), _spelled(column.declared.unit)): column
        for column in _by_folded(kind).values()
        if column.declared and not column.is_fraction
    }


def _spelled(unit: str) -> str:
    parts = [part.strip() for part in unit.casefold().replace(" per ", "/").split("/")]
    return "/".join(_UNIT_SPELLINGS.get(part, part) for part in parts if part != "well")
