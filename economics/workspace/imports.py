"""Bringing a production file's wells into the library, and into a case."""

from collections.abc import Mapping

from economics.case.dates import proposed_dates, with_dates
from economics.case.edits import entries, free_name, with_entries
from economics.case.parse import parse_case
from economics.months import Month
from economics.volumes import Volumes
from economics.workspace.cases import blank_case, covering_data, open_case, save_case
from economics.workspace.library import Content, library_wells, save_library_wells, with_production
from economics.workspace.store import Edit, Item, Workspace


def import_production(
    workspace: Workspace,
    edit: Edit,
    production: Mapping[str, Volumes],
    content: Content,
    history_through: Month | None,
    into: Item | str | None,
) -> int | None:
    """`into` is a case, the name for a new one, or None for the library alone. Returns the case's id.

    A well that is there already gains the file's months. A new case holds the file's volumes and no others.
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
    wells = with_production(entries(saved.document, "wells"), production, content, history_through)
    save_case(edit, into, covering_data(saved, with_entries(saved.document, "wells", wells.values())))
    return into.id
