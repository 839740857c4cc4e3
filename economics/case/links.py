"""Names are unique, and every name that a case refers to exists."""

from collections.abc import Sequence

from economics.case.model import Case, Consolidation, Group, TypeWell, Well
from economics.case.reader import Reader
from economics.case.settings import MOST_GROUP_LEVELS
from economics.case.values import KeyPath
from economics.case.well_sets import WellSet

_LIST_OF = {"group": "groups", "type well": "type_wells", "well": "wells"}


def check_links(case: Case, reader: Reader, path: KeyPath) -> None:
    groups = _unique_names(case.groups, reader, (*path, "groups"))
    type_wells = _unique_names(case.type_wells, reader, (*path, "type_wells"))
    wells = _unique_names(case.wells, reader, (*path, "wells"))
    _unique_names(case.consolidations, reader, (*path, "consolidations"))

    def must_exist(what: str, name: str | None, known: dict[str, None], *where: str | int) -> None:
        # An entry that could not be read may be the very one that is meant.
        is_complete = "" not in known and (*path, _LIST_OF[what]) not in reader.unreadable
        if name and name not in known and is_complete:
            reader.refuse_unknown((*path, *where), what, name, known)

    for index, group in enumerate(case.groups):
        must_exist("group", group.parent, groups, "groups", index, "parent")
    for index, well in enumerate(case.wells):
        if well.type_well:
            must_exist("type well", well.type_well, type_wells, "wells", index, "type_well")
        for name in well.groups:
            must_exist("group", name, groups, "wells", index, "group")
    for index, type_well in enumerate(case.type_wells):
        for name in type_well.analogs.wells if type_well.analogs and not type_well.decline else ():
            must_exist("well", name, wells, "type_wells", index, "analogs", "wells")
    well_sets = case.parts.get("well_sets", ())
    _unique_names(well_sets, reader, (*path, "well_sets"))
    for index, well_set in enumerate(well_sets):
        for name in well_set.groups:
            must_exist("group", name, groups, "well_sets", index, "groups")

    owners: dict[str, str] = {}
    for index, consolidation in enumerate(case.consolidations):
        for name in consolidation.wells:
            must_exist("well", name, wells, "consolidations", index, "wells")
            if name and name in owners:
                reader.refuse(
                    (*path, "consolidations", index, "wells"),
                    f"'{name}' is already in '{owners[name]}'. List a well once, in one consolidation.",
                )
            owners[name] = consolidation.name
    _refuse_cycles(case.groups, reader, (*path, "groups"))


def _unique_names(
    entries: Sequence[Well | Group | TypeWell | Consolidation | WellSet], reader: Reader, path: KeyPath
) -> dict[str, None]:
    names: dict[str, None] = {}
    for index, entry in enumerate(entries):
        if entry.name and entry.name in names:
            reader.refuse((*path, index, "name"), f"The name '{entry.name}' is used twice. Rename one.")
        names[entry.name] = None
    return names


def _refuse_cycles(groups: Sequence[Group], reader: Reader, path: KeyPath) -> None:
    parents = {group.name: group.parent for group in groups}
    levels: dict[str | None, int] = {}
    for index, group in enumerate(groups):
        trail: dict[str, None] = {}
        name: str | None = group.name
        while name in parents and name not in levels and name not in trail:
            trail[name] = None
            name = parents[name]
        if name in trail:
            steps = [*trail, name]
            cycle = " > ".join(steps if len(steps) < 10 else [*steps[:4], "…", *steps[-2:]])
            reader.refuse((*path, index, "parent"), f"The parents form a cycle: {cycle}. Remove one parent.")
        elif levels.get(name, 0) <= MOST_GROUP_LEVELS < levels.get(name, 0) + len(trail):
            message = f"Groups nest more than {MOST_GROUP_LEVELS} deep here. Give this one a higher parent."
            reader.refuse((*path, index, "parent"), message)
        levels |= {each: level for level, each in enumerate(reversed(trail), levels.get(name, 0) + 1)}
