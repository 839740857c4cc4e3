"""Changes to a case document. Each returns a new document and leaves the old one as it was."""

from collections.abc import Collection, Iterable, Mapping
from itertools import count

from economics.case.document import Document, value_at, with_value
from economics.case.values import KeyPath


def free_name(name: str, taken: Iterable[str]) -> str:
    names = set(taken)
    return next(each for each in (name if n == 1 else f"{name} ({n})" for n in count(1)) if each not in names)


def entries(document: Document, key: str) -> dict[str, Document]:
    """The `wells`, `groups`, `type_wells` or `consolidations`, by name."""
    return {entry["name"]: entry for entry in document.get(key, [])}


def with_entries(document: Document, key: str, new: Iterable[Document]) -> Document:
    """Each takes the place of its namesake, or joins the end of the list."""
    return {**document, key: [*(entries(document, key) | {entry["name"]: entry for entry in new}).values()]}


def merged(old: Mapping[str, object], new: Mapping[str, object]) -> Document:
    """`new` over `old`, reaching into the keys that hold assumptions and declines."""
    result: Document = dict(old)
    for key, value in new.items():
        earlier = result.get(key)
        is_schedule = isinstance(value, Mapping) and ("table" in value or "value" in value)
        both_nest = isinstance(value, Mapping) and isinstance(earlier, Mapping) and not is_schedule
        result[key] = merged(earlier, value) if both_nest else value  # type: ignore[arg-type]
    return result


def with_volumes_of(document: Document, wells: Iterable[Document]) -> Document:
    """Adds the wells. One that the case has already keeps its inputs, and takes the volumes."""
    present, through = entries(document, "wells"), ("assumptions", "history_through")
    updated = [
        with_value(
            {**present.get(well["name"], well), "volumes": well["volumes"]}, through, value_at(well, through)
        )
        for well in wells
    ]
    return with_entries(document, "wells", updated)


def with_well_of_type(document: Document, type_well: Document) -> Document:
    """Wells that follow an older curve of the same name keep it, and the new one comes in beside it."""
    name, present = type_well["name"], entries(document, "type_wells")
    alike = [
        key
        for key, each in present.items()
        if key.startswith(name) and each.get("decline") == type_well["decline"]
    ]
    if not alike:
        alike = [free_name(name, present)]
        document = with_entries(document, "type_wells", [{**type_well, "name": alike[0]}])
    well = {
        "name": free_name(name, entries(document, "wells")),
        "well_type": "development",
        "type_well": alike[0],
    }
    return with_entries(document, "wells", [well])


def without_wells(document: Document, names: Collection[str]) -> Document:
    gone = set(names)
    consolidations = [
        {**each, "wells": [name for name in each.get("wells", []) if name not in gone]}
        for each in document.get("consolidations", [])
    ]
    wells = [well for well in document.get("wells", []) if well["name"] not in gone]
    return {**document, "wells": wells, "consolidations": consolidations}


def with_consolidation(
    document: Document, name: str, wells: Collection[str], renaming: str | None = None
) -> Document:
    """A consolidation of exactly these wells, which leave any other."""
    joining = set(wells)
    consolidations = entries(document, "consolidations")
    own = consolidations.get(renaming or name, {})
    staying = [well for well in own.get("wells", []) if well in joining]  # a plan's order matters
    for key, each in consolidations.items():
        consolidations[key] = {
            **each,
            "wells": [well for well in each.get("wells", []) if well not in joining],
        }
    consolidations[renaming or name] = {**own, "name": name, "wells": [*dict.fromkeys([*staying, *wells])]}
    return {**document, "consolidations": [*consolidations.values()]}


def without_consolidation(document: Document, name: str) -> Document:
    """Its wells stay in the case, unless they are a plan's locations, which have no dates without it."""
    consolidations = entries(document, "consolidations")
    removed = consolidations.pop(name)
    document = {**document, "consolidations": [*consolidations.values()]}
    wells = entries(document, "wells")
    locations = [name for name in removed.get("wells", []) if "volumes" not in wells[name]]
    return without_wells(document, locations) if "plan" in removed else document


def without_values(document: Document, paths: Iterable[KeyPath]) -> Document:
    """As `with_value` with None for each path, copying each list once."""
    document = {key: [*value] if isinstance(value, list) else value for key, value in document.items()}
    for path in paths:
        if len(path) > 2 and isinstance(path[1], int):
            listed = document[str(path[0])]
            listed[path[1]] = with_value(listed[path[1]], path[2:], None)
        else:
            document = with_value(document, path, None)
    return document
