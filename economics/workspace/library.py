"""What cases draw on. A case takes a copy, so its numbers never move without an edit of its own.

Wells are one document, shaped like a case's `wells`. A type well is an entry of `type_wells`. A plan is a
small case: one consolidation with a `plan`, its wells, and their type wells.
"""

from collections.abc import Mapping
from typing import Literal, TypeAlias

from economics.case.document import Document, value_at, with_value
from economics.case.editing.edits import free_name
from economics.case.editing.plan_copies import plan_in
from economics.case.well_names import match_wells
from economics.months import Month, format_month
from economics.volumes import Volumes
from economics.workspace.store import Edit, Kind, Workspace

Content: TypeAlias = Literal["history", "forecast", "both"]

HISTORY_THROUGH = ("assumptions", "history_through")


def library_wells(workspace: Workspace) -> dict[str, Document]:
    return {
        well["name"]: well for item in workspace.items("wells") for well in workspace.document(item)["wells"]
    }


def save_library_wells(workspace: Workspace, edit: Edit, wells: Mapping[str, Document]) -> None:
    document = {"name": "Wells", "wells": [*wells.values()]}
    if items := workspace.items("wells"):
        edit.put(items[0], document)
    else:
        edit.create("wells", document)


def with_production(
    wells: Mapping[str, Document],
    production: Mapping[str, Volumes],
    content: Content,
    history_through: Month | None,
) -> dict[str, Document]:
    """The production's wells, each joined to the well of `wells` that has its name or API number."""
    return {
        name: _joined(wells.get(name, {"name": name}), volumes, content, history_through)
        for name, volumes in by_known_name(wells, production).items()
    }


def by_known_name(wells: Mapping[str, Document], production: Mapping[str, Volumes]) -> dict[str, Volumes]:
    """The production in its own order, under the names of `wells` where they match."""
    matches = match_wells({name: well.get("api", "") for name, well in wells.items()}, production)
    known_as = {filed: name for name, filed in matches.items()}
    return {known_as.get(filed, filed): volumes for filed, volumes in production.items()}


def _joined(well: Document, volumes: Volumes, content: Content, history_through: Month | None) -> Document:
    earlier: Volumes | None = well.get("volumes")
    merged = earlier.updated_with(volumes) if earlier else volumes
    marked = value_at(well, HISTORY_THROUGH)
    through: str | None
    if content == "both" and history_through is not None:
        through = format_month(history_through)
    elif content == "forecast":
        before = volumes.first_month - 1
        ends = [format_month(before), marked or format_month(earlier.last_month if earlier else before)]
        through = min(ends)
    else:
        # New history replaces the start of a forecast that the well has; the rest stays a forecast.
        through = marked and max(marked, format_month(volumes.last_month))
        through = through if through and through < format_month(merged.last_month) else None
    return dict(with_value({**well, "volumes": merged}, HISTORY_THROUGH, through))


def stock_from_case(workspace: Workspace, edit: Edit, document: Document) -> None:
    """Puts an imported case's wells, type wells and plans in the library, where they can be edited and reused."""
    wells = library_wells(workspace)
    for well in document.get("wells", []):
        if "volumes" in well and well["name"] not in wells:
            through = value_at(well, HISTORY_THROUGH) or value_at(document, HISTORY_THROUGH)
            wells[well["name"]] = with_value(
                {"name": well["name"], "volumes": well["volumes"]}, HISTORY_THROUGH, through
            )
    if wells:
        save_library_wells(workspace, edit, wells)
    for type_well in document.get("type_wells", []):
        if "decline" in type_well:
            _stock(workspace, edit, "type_well", type_well)
    for consolidation in document.get("consolidations", []):
        if "plan" in consolidation:
            _stock(workspace, edit, "plan", plan_in(document, consolidation["name"]))


def _stock(workspace: Workspace, edit: Edit, kind: Kind, document: Document) -> None:
    namesake = workspace.named(kind, document["name"])
    if not namesake or workspace.document(namesake) != document:
        name = free_name(document["name"], (item.name for item in workspace.items(kind)))
        renamed = {**document, "name": name}
        edit.create(
            kind, with_value(renamed, ("consolidations", 0, "name"), name) if kind == "plan" else renamed
        )
