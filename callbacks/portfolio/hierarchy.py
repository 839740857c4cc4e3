"""Adding, changing and deleting groups, and putting wells in them."""

from callbacks.actions import DIALOGS, Form, action, save
from callbacks.exports import offer_tables
from economics.case.editing import groups as group_edits
from economics.case.editing.edits import entries
from economics.case.hierarchy import DEFAULT_COUNTRY, Scope
from economics.problems import count_of
from economics.reports.portfolio.groups import hierarchy_tables
from layouts.page import Page, scope_key
from layouts.portfolio.inputs import hierarchy

DIALOGS.update({"group": hierarchy.group_dialog, "group-wells": hierarchy.members_dialog})


@action("save-group")
def save_group(page: Page, form: Form, replacing: str | None) -> None:
    name, was_selected = " ".join(form["title"].split()), page.scope == Scope("group", replacing or "")
    document = group_edits.with_group(
        page.saved.document, name, form["type"].strip(), form["parent"], replacing
    )
    save(page, f"Edit the group {replacing}" if replacing else f"Add the group {name}", document)
    page.dialog = {}
    page.go(group=name, scope=scope_key(Scope("group", name)) if was_selected else page.view["scope"])


@action("delete-group")
def delete_group(page: Page, name: str) -> None:
    parent = entries(page.saved.document, "groups")[name].get("parent")
    save(page, f"Delete the group {name}", group_edits.without_group(page.saved.document, name))
    page.go(group=parent)
    moved = f"moved up to {parent}" if parent else "stay in the case"
    page.say(f"Deleted {name} and its inputs. Its wells and subgroups {moved}. Undo brings it back.")


@action("save-group-wells")
def save_group_wells(page: Page, form: Form, name: str) -> None:
    kind, _, other = form["also"].partition(":")
    wells = {*form["wells"], *(page.hierarchy.wells_in(Scope(kind, other)) if other else ())}
    save(page, f"Choose the wells of {name}", group_edits.with_members(page.saved.document, name, wells))
    page.dialog = {}
    page.say(f"{name} now holds {count_of(len(wells), 'well')} directly.")


@action("assume-country")
def assume_country(page: Page) -> None:
    wells = page.hierarchy.wells_without_country()
    document = group_edits.with_default_country(page.saved.document, wells)
    save(page, f"Put wells in {DEFAULT_COUNTRY}", document)
    page.go(group=DEFAULT_COUNTRY)
    page.say(f"Put {count_of(len(wells), 'well')} in {DEFAULT_COUNTRY}.")


@action("export-hierarchy")
def export_hierarchy(page: Page) -> None:
    saved = page.saved
    offer_tables(page, f"{saved.item.name} hierarchy", lambda: hierarchy_tables(saved.hierarchy))
