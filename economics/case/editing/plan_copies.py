"""A case's copy of a plan: taking it out, putting it in, and saying what an update would change."""

from collections.abc import Iterator, Mapping
from typing import Any

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document, with_value
from economics.case.editing.changes import changes_between
from economics.case.editing.edits import entries, free_name, with_entries, without_wells
from economics.case.editing.forecasts import with_curve
from economics.case.editing.plans import RENAMED, order_of
from economics.case.values import KeyPath
from economics.problems import InputError, Problem, count_of, name_some


def plan_in(document: Document, name: str) -> Document:
    """A case's plan as a case of its own. Groups stay behind, and so do the wells behind a type well."""
    consolidation, wells = entries(document, "consolidations")[name], entries(document, "wells")
    locations = [with_value(wells[well], ("group",), None) for well in consolidation.get("wells", [])]
    used = {location.get("type_well") for location in locations}
    type_wells = [
        with_curve(each, document) for each in document.get("type_wells", []) if each["name"] in used
    ]
    plan = {"name": name, "type_wells": type_wells, "wells": locations, "consolidations": [consolidation]}
    return {key: value for key, value in plan.items() if value}


def with_plan(
    document: Document, plan: Document, copy: str | None = None, source: Document | None = None
) -> Document:
    """Adds a plan with its locations and type wells, in the place of the case's `copy` if it has one.

    `source` is the plan as that copy was taken from it. What came from there and is no longer in the plan
    goes; what was set on the copy alone stays. Without a source, the copy is taken to be all the plan's.
    """
    consolidations, present = entries(document, "consolidations"), entries(document, "wells")
    if plan["name"] != copy and plan["name"] in consolidations:
        raise InputError(
            Problem(f"The case has a consolidation named '{plan['name']}'. Rename one of the two.")
        )
    earlier = consolidations.get(copy or "", {})
    source = source or (plan_in(document, copy) if copy else {"consolidations": [{}]})
    given, locations = entries(source, "wells"), order_of(plan)
    members = {*earlier.get("wells", []), *given} & present.keys()
    if clashes := [name for name in locations if name in present and name not in members]:
        raise InputError(Problem(f"The case already has {name_some(clashes)}. Rename the plan's locations."))

    # A well that was added to the copy alone stays in it, after the plan's own.
    extra = [name for name in earlier.get("wells", []) if name not in given and name not in locations]
    document, type_names = _with_type_wells(document, plan, members.difference(extra))
    former = {
        new: old for old, new in plan.get(RENAMED, {}).items() if old in members and old not in locations
    }
    wells = []
    for well in plan.get("wells", []):
        was = well["name"] if well["name"] in members else former.get(well["name"], "")
        typed = with_value(well, ("type_well",), type_names.get(well.get("type_well", "")))
        wells.append(_updated(present.get(was, {}), given.get(was, {}), typed))
    dropped = [name for name in members.difference(locations, extra) if "volumes" not in present[name]]
    document = with_entries(without_wells(document, dropped), "wells", wells)

    own = _updated(earlier, source["consolidations"][0], plan["consolidations"][0])
    planned = set(locations)
    others = {
        name: {**each, "wells": [well for well in each["wells"] if well not in planned]}
        for name, each in entries(document, "consolidations").items()
    }
    others[copy or plan["name"]] = {**own, "wells": [*locations, *extra]}
    return {**document, "consolidations": [*others.values()]}


def plan_changes(before: Document, copy: str, after: Document, name: str) -> list[str]:
    """In words, how a case's plan differs between two of its documents."""
    old, new = entries(before, "consolidations")[copy], entries(after, "consolidations")[name]
    was, now = old.get("wells", []), new.get("wells", [])
    old_wells, new_wells = entries(before, "wells"), entries(after, "wells")
    kept = set(was) & set(now)
    changes = [f"the name {copy} → {name}"] if copy != name else []
    for names, verb in ((now, "added"), (was, "removed")):
        if len(names) > len(kept):
            changes.append(f"{count_of(len(names) - len(kept), 'location')} {verb}")
    if [well for well in was if well in kept] != [well for well in now if well in kept]:
        changes.append("the order")
    inputs = ({key: each.get(key) for key in ("plan", "assumptions")} for each in (old, new))
    changes += map(str, changes_between(*inputs))
    changes += [key for key in ("facilities", "interest") if old.get(key) != new.get(key)]
    if edited := [well for well in now if well in kept and old_wells[well] != new_wells[well]]:
        changes.append(f"inputs of {name_some(edited, 3)}")
    curves = entries(before, "type_wells")
    changed = [key for key, each in entries(after, "type_wells").items() if curves.get(key, each) != each]
    return [*changes, *(f"the type well {key}" for key in changed)]


def _with_type_wells(
    document: Document, plan: Document, members: set[str]
) -> tuple[Document, dict[str, str]]:
    """And each one's name in the case, which is another where other wells follow a different namesake."""
    present = entries(document, "type_wells")
    followed = {well.get("type_well") for well in document.get("wells", []) if well["name"] not in members}
    names: dict[str, str] = {}
    for name, type_well in entries(plan, "type_wells").items():
        taken = [key for key in present if key in followed and not _same_curve(present[key], type_well)]
        taken += [*names.values()]
        names[name] = free_name(f"{name} ({plan['name']})", taken) if name in taken else name
        if not _same_curve(present.get(names[name], {}), type_well):
            document = with_entries(document, "type_wells", [{**type_well, "name": names[name]}])
    return document, names


def _same_curve(in_case: Document, in_plan: Document) -> bool:
    key = "decline" if "decline" in in_case else "analogs"
    return key in in_case and in_case[key] == in_plan.get(key)


def _updated(copy: Document, source: Document, new: Document) -> Document:
    given = dict(_leaves(source))
    own = {path: value for path, value in _leaves(copy) if path not in given or given[path] != value}
    updated: Document = {}
    for path, value in (own | dict(_leaves(new))).items():
        updated = with_value(updated, path, value)
    return updated


def _leaves(keys: Mapping[str, Any], path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """A curve or an input that varies over time is one value, since half of it means nothing."""
    for key, value in keys.items():
        if isinstance(value, Mapping) and key not in ASSUMPTIONS and path != ("decline",):
            yield from _leaves(value, (*path, key))
        else:
            yield (*path, key), value
