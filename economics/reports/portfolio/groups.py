"""The hierarchy and the well sets as tables, and the inputs in force at a group."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import NRI, Hierarchy, Level, Scope, merge, origin
from economics.case.inputs import Input
from economics.case.model import Group
from economics.case.settings import WELL_TYPE
from economics.case.well_sets import CATEGORY, opening_value
from economics.reports import presentation
from economics.reports.table import Cell, Column, Table, text


class Branch(NamedTuple):
    group: Group
    depth: int
    wells: int
    """With those of its subgroups."""


class InForce(NamedTuple):
    declared: Input
    well_type: str
    value: Any
    level: Level
    is_own: bool


def branches(hierarchy: Hierarchy) -> list[Branch]:
    """Each group, followed by its subgroups."""
    counts: Counter[str] = Counter()
    for groups, wells in Counter(well.groups for well in hierarchy.case.wells).items():
        counts.update(dict.fromkeys((each.name for each in hierarchy.groups_above(groups)), wells))
    children = defaultdict(list)
    for group in hierarchy.case.groups:
        children[group.parent].append(group)
    listed, waiting = [], [(group, 0) for group in reversed(children[None])]
    while waiting:
        group, depth = waiting.pop()
        listed.append(Branch(group, depth, counts[group.name]))
        waiting += [(child, depth + 1) for child in reversed(children[group.name])]
    return listed


def inputs_in_force(hierarchy: Hierarchy, scope: Scope) -> Iterator[InForce]:
    """What some level sets for every well, then what differs for a type of well."""
    plain = hierarchy.levels(scope)
    for well_type in ("", *WELL_TYPE.choices):
        levels = hierarchy.levels(scope._replace(well_type=well_type))
        own, values = hierarchy.assumptions_path(scope._replace(well_type=well_type)), merge(levels)
        for key, declared in ASSUMPTIONS.items():
            level = origin(levels, key)
            if not level or key not in values or (key == "royalty_pct" and NRI in values):
                continue
            # A farm-in type repeats its base type's block, unless it has one of its own.
            if not well_type or (level != origin(plain, key) and level.path[-1] == well_type):
                yield InForce(declared, well_type, values[key], level, level.path == own)


def hierarchy_tables(hierarchy: Hierarchy) -> list[Table]:
    tree = branches(hierarchy)
    scopes = [Scope(), *(Scope("group", each.group.name) for each in tree)]
    types = hierarchy.group_types
    return [
        Table(
            "Hierarchy",
            [text("name", "Group"), text("type", "Type"), text("parent", "Parent"), Column("wells", "Wells")],
            [[each.group.name, each.group.type, each.group.parent, each.wells] for each in tree],
        ),
        Table(
            "Wells by group",
            [text("name", "Well"), *(text(f"type {name}", name) for name in types)],
            [
                [well.name, *(hierarchy.group_of_type(well, name) for name in types)]
                for well in hierarchy.case.wells
            ],
        ),
        Table(
            "Inputs by group",
            [
                *(text(key, key.replace("_", " ").capitalize()) for key in ("group", "input", "well_type")),
                Column("value", "Value", places=-1),
                *(text(key, key.capitalize()) for key in ("unit", "source")),
            ],
            [_input_row(scope, each) for scope in scopes for each in inputs_in_force(hierarchy, scope)],
        ),
    ]


def well_sets_table(hierarchy: Hierarchy) -> Table:
    rows: list[list[Cell]] = [
        [name, each.describe(), len(hierarchy.wells_in(Scope("set", name)))]
        for name, each in hierarchy.well_sets.items()
    ]
    return Table(
        "Well sets", [text("name", "Set"), text("filters", "Filters"), Column("wells", "Wells")], rows
    )


def members_table(hierarchy: Hierarchy, name: str) -> Table:
    """A set's wells, with whatever it can filter on."""
    ranged = [ASSUMPTIONS[key] for key in hierarchy.well_sets[name].ranges]
    columns = [
        text("name", "Well"),
        text("group", "Groups"),
        text("type", WELL_TYPE.label),
        text("category", CATEGORY.label),
    ]
    rows = []
    for well in map(hierarchy.well, hierarchy.wells_in(Scope("set", name))):
        values = hierarchy.resolve(well)
        words = (
            "; ".join(well.groups),
            WELL_TYPE.describe(well.well_type),
            CATEGORY.describe(values[CATEGORY.key]),
        )
        numbers = (opening_value(each.key, values, hierarchy.case.evaluation_start) for each in ranged)
        rows.append([well.name, *words, *numbers])
    return Table(
        name, [*columns, *(Column(each.key, each.label, each.unit, places=-1) for each in ranged)], rows
    )


def _input_row(scope: Scope, found: InForce) -> list[Any]:
    declared, value = found.declared, found.value
    is_plain = declared.kind in ("number", "integer") and isinstance(value, int | float)
    shown = value if is_plain else declared.describe(value)
    unit = presentation.shown().input_unit(declared.key, declared.unit)
    well_type = WELL_TYPE.choices.get(found.well_type, "Any")
    return [scope.name or "Whole case", declared.label, well_type, shown, unit, found.level.label]
