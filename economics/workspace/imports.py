"""Bringing a production file's wells into the library, and into a case."""

from collections.abc import Mapping

from economics.case.document import Document, value_at, with_value
from economics.case.editing.dates import proposed_dates, with_dates
from economics.case.editing.edits import entries, free_name, with_entries
from economics.case.editing.moved_declines import with_moved_declines
from economics.case.hierarchy import Hierarchy, Scope, origin
from economics.case.parse import parse_case
from economics.months import Month, format_month
from economics.volumes import Volumes
from economics.workspace.cases import SavedCase, blank_case, covering_data, open_case, save_case
from economics.workspace.library import (
    HISTORY_THROUGH,
    Content,
    library_wells,
    save_library_wells,
    with_production,
)
from economics.workspace.store import Edit, Item, Workspace


def import_production(
    workspace: Workspace,
    edit: Edit,
    production: Mapping[str, Volumes],
    content: Content,
    history_through: Month | None,
    into: Item | str | None,
    updated: Document | None = None,
) -> int | None:
    """`into` is a case, the name for a new one, or None for the library alone. Returns the case's id.

    A well that is there already gains the file's months. A new case holds the file's volumes and no others.
    `updated` is the result of `updated_case`, if the caller has it already.
    """
    stocked = library_wells(workspace)
    save_library_wells(
        workspace, edit, stocked | with_production(stocked, production, content, history_through)
    )
    if into is None:
        return None
    if isinstance(into, str):
        name = free_name(into, (item.name for item in workspace.items("case")))
        document = with_entries(
            blank_case(name), "wells", with_production({}, production, content, history_through).values()
        )
        return edit.create("case", with_dates(document, proposed_dates(parse_case(document))))
    saved = open_case(workspace, into)
    save_case(edit, into, updated or updated_case(saved, production, content, history_through))
    return into.id


def updated_case(
    saved: SavedCase, production: Mapping[str, Volumes], content: Content, history_through: Month | None
) -> Document:
    """The case's document with the file's months and wells."""
    present = entries(saved.document, "wells")
    inherited = _inherited_history_ends(saved.hierarchy)
    marked = {
        name: with_value(present[name], HISTORY_THROUGH, value_at(present[name], HISTORY_THROUGH) or month)
        for name, month in inherited.items()
        if "volumes" in present[name]
    }
    wells = with_production(present | marked, production, content, history_through)
    for name, well in wells.items():
        # An inherited `history_through` would turn the new history into a forecast.
        above = inherited.get(name) if name in present else value_at(saved.document, HISTORY_THROUGH)
        through = value_at(well, HISTORY_THROUGH) or format_month(well["volumes"].last_month)
        if above:
            wells[name] = with_value(well, HISTORY_THROUGH, None if through == above else through)
    document = with_entries(saved.document, "wells", wells.values())
    return covering_data(saved, with_moved_declines(saved.hierarchy, document))


def _inherited_history_ends(hierarchy: Hierarchy) -> dict[str, str]:
    key, ends = HISTORY_THROUGH[-1], {}
    for well in hierarchy.case.wells:
        if key in hierarchy.resolve(well):
            above = [
                level for level in hierarchy.levels(Scope("well", well.name)) if level.path[0] != "wells"
            ]
            if level := origin(above, key):
                ends[well.name] = format_month(level.values[key])
    return ends
