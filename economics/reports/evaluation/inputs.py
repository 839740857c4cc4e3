"""What a case was told, and where each value comes from."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from economics.case import currencies, schedule
from economics.case.catalogue import ASSUMPTIONS, SECTIONS
from economics.case.hierarchy import NRI, Hierarchy, Level, Resolved, Scope, merge, origin
from economics.case.inputs import Input
from economics.case.model import Case, TypeWell
from economics.case.settings import ANALOGS, DISCOUNTING, PLAN, SETTINGS
from economics.forecast.arps import DI_TYPES, percent_from_nominal
from economics.forecast.rigs import schedule_case
from economics.months import first_day
from economics.reports.presentation import Presentation, shown
from economics.reports.table import Cell, Column, Table, cells, text
from economics.volumes import STREAMS

MOST_SCHEDULES = 250
OVERRIDES = "Overrides"

_SCHEDULED = (schedule.Inflating, schedule.Table)
_DEFAULT = "default"


class _Entry(NamedTuple):
    declared: Input
    value: Any
    source: str
    section: str


def inputs_table(case: Case, scope: Scope) -> Table:
    """The inputs in force for a scope, and then whatever overrides them for some of its wells."""
    hierarchy, scope = Hierarchy(case), _place(scope)
    entries = [
        *_settings(case),
        *_exchange_rates(case),
        *_in_force(hierarchy, scope),
        *_plans(hierarchy, scope),
        *_overrides(hierarchy, scope),
    ]
    columns = [
        text("label", "Input"),
        text("key", "Key"),
        Column("value", "Value", places=-1),
        text("unit", "Unit"),
        text("source", "Comes from"),
        text("section", "Section"),
    ]
    # The case may be a reference, whose inputs have currencies of their own.
    values = _resolve(hierarchy, scope)[0] if scope.kind == "well" else None
    unit_of = partial(Presentation.of(case).input_unit, values=values)
    rows = [
        [
            declared.label,
            declared.key,
            _cell(declared, value),
            unit_of(declared.key, declared.unit),
            source,
            section,
        ]
        for declared, value, source, section in entries
    ]
    notes = ["An input that is not listed has its default."]
    if any(entry.section == OVERRIDES for entry in entries):
        notes.append(
            f"{OVERRIDES} hold only for the wells under the level named, unless a nearer level sets them."
        )
    return Table("Inputs", columns, rows, notes)


def schedules_table(case: Case, scope: Scope) -> Table | None:
    """The inputs that vary over time, by month; None if all are constant."""
    hierarchy, scope = Hierarchy(case), _place(scope)
    entries = [*_in_force(hierarchy, scope)]
    inflation_pct = next((each.value for each in entries if each.declared.key == "inflation_pct"), 0.0)
    varying = [
        *_exchange_rates(case),
        *(_inflated(entry, inflation_pct) for entry in entries),
        *_overrides(hierarchy, scope),
    ]
    varying = [entry for entry in varying if isinstance(entry.value, _SCHEDULED)]
    if not varying:
        return None

    columns = [Column("month", "Month", kind="month")]
    series: list[list[Cell]] = [[first_day(case.evaluation_start + month) for month in range(case.months)]]
    for declared, value, source, section in varying[:MOST_SCHEDULES]:
        key, label = declared.key, declared.label
        if section == OVERRIDES:
            key, label = f"{key}_{len(columns)}", f"{label}, {source}"
        values = schedule.by_month(value, case.evaluation_start, case.months)
        places = 4 if np.all(np.abs(values) < 1) or section == currencies.SECTION else 2
        columns.append(
            Column(
                key,
                label,
                shown().input_unit(declared.key, declared.unit),
                help=f"From {source}.",
                places=places,
            )
        )
        series.append(cells(values.tolist()))
    notes = ["An override that is a constant has no column here, even where cost inflation makes it grow."]
    if len(varying) > MOST_SCHEDULES:
        notes.append(
            f"These are the first {MOST_SCHEDULES} of {len(varying):,}. Choose a well to see its own."
        )
    return Table("Inputs over time", columns, list(zip(*series, strict=True)), notes)


def type_wells_table(type_wells: Sequence[TypeWell]) -> Table:
    """A row for each curve. A type well that is built from analogs, and has no curve yet, gets one row."""
    rows: list[list[Cell]] = []
    for type_well in type_wells:
        built: list[Cell] = [None] * (len(ANALOGS) + 1)
        if analogs := type_well.analogs:
            built = [_cell(declared, getattr(analogs, key)) for key, declared in ANALOGS.items()]
            built.append("; ".join(analogs.wells))
        for stream, decline in type_well.decline.items():
            nominal = float(decline.curve.di)
            declines = [percent_from_nominal(nominal, di_type, decline.b) for di_type in DI_TYPES]
            curve = [decline.qi, *declines, decline.b, decline.terminal_pct]
            rows.append([type_well.name, stream, STREAMS[stream].unit, *curve, *built])
        if not type_well.decline:
            rows.append([type_well.name, *[None] * (len(DI_TYPES) + 5), *built])
    columns = [
        text("type_well", "Type well"),
        text("stream", "Stream"),
        text("unit", "Unit"),
        Column("qi", "qi", "per day", places=1),
        *(Column(f"di_{di_type}_pct", f"Di {di_type}", "%") for di_type in DI_TYPES),
        Column("b", "b", places=2),
        Column("terminal_pct", "Terminal decline", "%"),
        *(
            Column(key, each.label, each.unit, "text" if each.kind == "choice" else "number")
            for key, each in ANALOGS.items()
        ),
        text("analogs", "Built from"),
    ]
    return Table("Type wells", columns, rows)


def dated_amounts_table(case: Case, whole: Hierarchy | None = None) -> Table:
    """Well CAPEX, facilities and financing interest, as they were entered. `whole` is for part of a case."""
    dated = [
        *(
            (well.name, "Well", item, amounts)
            for well in case.wells
            for item, amounts in (("CAPEX", well.capex), ("Interest", well.interest))
        ),
        *(
            (each.name, "Consolidation", item, amounts)
            for each in case.consolidations
            for item, amounts in (("Facilities", each.facilities), ("Interest", each.interest))
        ),
    ]
    rows: list[list[Cell]] = [
        [name, level, item, first_day(month), amount]
        for name, level, item, amounts in dated
        for month, amount in sorted(amounts.items())
    ]
    columns = [
        text("name", "Name"),
        text("level", "Level"),
        text("item", "Item"),
        Column("month", "Month", kind="month"),
        Column("amount", "Amount", "$"),
    ]
    if currencies.CAPEX.key in shown().input_currencies:
        columns[-1:] = [Column("amount", "Amount"), text("currency", "Currency")]
        named = _capital_currencies(Hierarchy(case) if whole is None else whole)
        rows = [[*row, (row[2] != "Interest" and named[row[1], row[0]]) or case.currency] for row in rows]
    note = (
        "As entered: capital is at 100% and before the CAPEX factor. The ledgers leave out what falls outside "
        "the evaluation, and a well's CAPEX after it closes."
    )
    return Table("Dated amounts", columns, rows, [note])


def _capital_currencies(hierarchy: Hierarchy) -> dict[tuple[Cell, Cell], str | None]:
    case, key = hierarchy.case, currencies.CAPEX.key
    return {
        **{("Well", well.name): hierarchy.resolve(well)[key] for well in case.wells},
        **{
            ("Consolidation", each.name): hierarchy.resolve_consolidation(each)[0][key]
            for each in case.consolidations
        },
    }


def _exchange_rates(case: Case) -> Iterator[_Entry]:
    for code, rate in case.exchange_rates.items():
        declared = replace(currencies.RATE, key=code, label=f"{code} rate", unit=f"{case.currency}/{code}")
        yield _Entry(declared, rate, "the case", currencies.SECTION)


def _place(scope: Scope) -> Scope:
    return Scope() if scope.kind == "incremental" else scope


def _cell(declared: Input, value: Any) -> Cell:
    if declared.kind == "month" and value is not None:
        return first_day(value)
    if declared.kind in ("number", "integer") and isinstance(value, int | float):
        return value
    return declared.describe(value)


def _settings(case: Case) -> Iterator[_Entry]:
    for catalogue, record, section in (
        (SETTINGS, case, "Case"),
        (DISCOUNTING, case.discounting, "Discounting"),
    ):
        for key, declared in catalogue.items():
            value = getattr(record, key)
            yield _Entry(declared, value, _DEFAULT if value == declared.default else "the case", section)


def _in_force(hierarchy: Hierarchy, scope: Scope) -> Iterator[_Entry]:
    values, sources = _resolve(hierarchy, scope)
    for section in SECTIONS:
        for declared in section.inputs:
            if declared.key in values or not section.folded:
                yield _Entry(
                    declared, values[declared.key], sources.get(declared.key, _DEFAULT), section.title
                )


def _resolve(hierarchy: Hierarchy, scope: Scope) -> tuple[Resolved, dict[str, str]]:
    """The values that the engine uses for a scope, and the source of each that is set."""
    levels = hierarchy.levels(scope)
    values = merge(levels)
    sources = {key: level.label for key in values if (level := origin(levels, key))}
    if scope.kind == "consolidation" and not scope.well_type:
        consolidation = next(each for each in hierarchy.case.consolidations if each.name == scope.name)
        agreed = hierarchy.resolve_consolidation(consolidation)[0]
        taken = {key: value for key, value in agreed.items() if value != values[key]}
        if "royalty_pct" in taken and NRI not in taken:
            values.pop(NRI, None)
        values.update(taken)
        sources.update(dict.fromkeys(taken, "its wells"))
    if scope.kind == "well" and (slot := schedule_case(hierarchy.case).get(scope.name)):
        plan = f"plan {hierarchy.consolidation_of[scope.name].name}"
        values.update(spud_date=slot.spud_date, production_start=slot.production_start)
        sources.update(spud_date=plan, production_start=plan)
    if values[NRI] is not None and values["working_interest_pct"]:
        values["royalty_pct"] = 100 * (1 - values[NRI] / values["working_interest_pct"])
        sources["royalty_pct"] = f"the net revenue interest of {sources[NRI]}"
    return values, sources


def _plans(hierarchy: Hierarchy, scope: Scope) -> Iterator[_Entry]:
    names = set(hierarchy.wells_in(scope))
    for each in hierarchy.case.consolidations:
        if each.plan and names.intersection(each.wells):
            for key, declared in PLAN.items():
                yield _Entry(declared, getattr(each.plan, key), f"plan {each.name}", "Development plan")


def _overrides(hierarchy: Hierarchy, scope: Scope) -> Iterator[_Entry]:
    own = {level.path for level in hierarchy.levels(scope)}
    for level in _levels_within(hierarchy, scope):
        if level.path not in own:
            for key, value in level.values.items():
                yield _Entry(ASSUMPTIONS[key], value, level.label, OVERRIDES)


def _levels_within(hierarchy: Hierarchy, scope: Scope) -> Collection[Level]:
    if scope.kind == "case":
        return [*hierarchy.all_levels()]
    wells = [Scope("well", name) for name in hierarchy.wells_in(scope)]
    return {level.path: level for well in wells for level in hierarchy.levels(well)}.values()


def _inflated(entry: _Entry, inflation_pct: float) -> _Entry:
    """A cost that is written as a constant follows the general inflation."""
    if inflation_pct and entry.declared.is_cost and entry.value and not isinstance(entry.value, _SCHEDULED):
        value = schedule.Inflating(entry.value, inflation_pct)
        return entry._replace(value=value, source=f"{entry.source}, with the cost inflation")
    return entry
