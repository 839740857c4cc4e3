"""Many cells of a table of wells, written into a case document at once."""

from collections.abc import Iterable, Mapping
from typing import Any

from economics.case.document import Document, value_at, with_value
from economics.case.editing.edits import entries, merged, with_entries
from economics.case.hierarchy import NRI
from economics.case.values import KeyPath

_BARE_CURVE = {"qi": 0, "di_pct": 0}
_ASKING_PRICES = ("screening", "asking_prices")
TWINS = {"royalty_pct": NRI, NRI: "royalty_pct"}
"""Two ways to say one thing, so a new value for either clears the other."""
_TWINS: dict[KeyPath, KeyPath] = {("assumptions", key): ("assumptions", twin) for key, twin in TWINS.items()}


def with_cells(well: Document, cells: Mapping[KeyPath, Any]) -> Document:
    """A curve needs qi and Di, so the first of its cells brings the other at 0, and clearing qi removes it."""
    for path, value in cells.items():
        if path[0] == "decline" and value is not None:
            well = with_value(well, path[:2], {**_BARE_CURVE, **well.get("decline", {}).get(path[1], {})})
        if value is not None and path in _TWINS and cells.get(_TWINS[path]) is None:
            well = with_value(well, _TWINS[path], None)
        well = with_value(well, path, value)
    curves = {
        stream: {**_BARE_CURVE, **curve} for stream, curve in well.get("decline", {}).items() if "qi" in curve
    }
    changed: Document = with_value(well, ("decline",), curves)
    return changed


def with_wells_renamed(document: Document, names: Mapping[str, str]) -> Document:
    """Follows wells that have new names in `wells` wherever else they are named."""

    def following(holder: Document) -> Document:
        return {**holder, "wells": [names.get(name, name) for name in holder.get("wells", [])]}

    type_wells = [
        {**each, "analogs": following(each["analogs"])} if "analogs" in each else each
        for each in document.get("type_wells", [])
    ]
    return {
        **with_studies_following(document, "well", names),
        "consolidations": [*map(following, document.get("consolidations", []))],
        "type_wells": type_wells,
        "well_sets": [*map(following, document.get("well_sets", []))],
    }


def with_studies_following(document: Document, kind: str, names: Mapping[str, str]) -> Document:
    """Asking prices and the well of a completion study follow a renamed well, group or set."""
    if prices := value_at(document, _ASKING_PRICES):
        renamed = [
            {**each, "name": names.get(each["name"], each["name"])}
            if each.get("kind", "well") == kind
            else each
            for each in prices
        ]
        document = with_value(document, _ASKING_PRICES, renamed)
    if kind == "well" and (studied := value_at(document, ("completion", "well"))) in names:
        document = with_value(document, ("completion", "well"), names[studied])
    return document


def with_table_rows(document: Document, key: str, rows: Iterable[Document]) -> Document:
    """Rows of a table of `wells` or `groups` over their namesakes. What a row leaves empty stays as it was."""
    present = entries(document, key)

    def over_namesake(row: Document) -> Document:
        entry = present.get(row["name"], {})
        for path, twin in _TWINS.items():
            if value_at(row, path) is not None:
                entry = with_value(entry, twin, None)
        return merged(entry, row)

    return with_entries(document, key, map(over_namesake, rows))
