"""Saving, deleting and exporting well sets."""

import re

from callbacks.actions import DIALOGS, Form, action, save
from callbacks.exports import offer_tables
from callbacks.typed import typed_value
from economics.case.document import Document
from economics.case.editing.edits import entries
from economics.case.editing.wells import with_studies_following
from economics.case.hierarchy import Scope
from economics.case.well_names import match_by_name_or_api
from economics.case.well_sets import RANGED, Range
from economics.problems import InputError, Problem, name_some
from economics.reports.portfolio.groups import members_table, well_sets_table
from layouts.page import Page, scope_key
from layouts.portfolio.inputs import well_sets

DIALOGS["well-set"] = well_sets.well_set_dialog


@action("save-well-set")
def save_well_set(page: Page, form: Form, replacing: str | None) -> None:
    document, name = page.saved.document, " ".join(form["title"].split())
    sets, was_selected = entries(document, "well_sets"), page.scope == Scope("set", replacing or "")
    if not name:
        raise InputError(Problem("The name is empty. Type one."))
    if name in sets and name != replacing:
        raise InputError(Problem(f"There is already a well set named '{name}'. Choose another name."))
    sets[replacing or name] = {
        "name": name,
        **{key: _ticked(form, key) for key in ("groups", "well_types", "reserves_categories")},
        "name_contains": form["name_contains"].strip() or None,
        "wells": [*dict.fromkeys([*form["wells"], *_pasted_wells(page, form["pasted"])])],
        "ranges": _ranges(form),
    }
    document = with_studies_following(document, "set", {replacing or name: name})
    save(page, f"Save the well set {name}", {**document, "well_sets": [*sets.values()]})
    page.dialog = {}
    page.go(set=name, scope=scope_key(Scope("set", name)) if was_selected else page.view["scope"])


@action("delete-well-set")
def delete_well_set(page: Page, name: str) -> None:
    document = page.saved.document
    kept = [each for each in document["well_sets"] if each["name"] != name]
    save(page, f"Delete the well set {name}", {**document, "well_sets": kept})
    page.say(f"Deleted the set {name}. Its wells stay in the case. Undo brings it back.")


@action("export-well-sets")
def export_well_sets(page: Page) -> None:
    hierarchy = page.hierarchy
    offer_tables(
        page,
        f"{page.saved.item.name} well sets",
        lambda: [
            well_sets_table(hierarchy),
            *(members_table(hierarchy, name) for name in hierarchy.well_sets),
        ],
    )


def _ticked(form: Form, key: str) -> list[str]:
    return [
        name.removeprefix(f"{key}/") for name, is_on in form.items() if name.startswith(f"{key}/") and is_on
    ]


def _pasted_wells(page: Page, text: str) -> list[str]:
    wanted = [name.strip() for name in re.split(r"[;\t\r\n]", text) if name.strip()]
    matches = match_by_name_or_api(
        dict.fromkeys(wanted, ""), {well.name: well.api for well in page.saved.case.wells}
    )
    if unknown := [name for name in wanted if name not in matches]:
        raise InputError(
            Problem(f"The case has no well {name_some(unknown)}. Correct or remove those names.")
        )
    return [matches[name] for name in wanted]


def _ranges(form: Form) -> Document:
    ranges: Document = {}
    for place in (name.removeprefix("range/") for name in form if name.startswith("range/")):
        key, typed = form[f"range/{place}"], {end: form[f"{end}/{place}"] for end in Range._fields}
        if key in ranges:
            raise InputError(Problem(f"{RANGED[key].label} has two ranges. Keep one."))
        if key:
            ranges[key] = {
                end: typed_value(RANGED[key], text, place=RANGED[key].label) for end, text in typed.items()
            }
        elif any(text.strip() for text in typed.values()):
            raise InputError(Problem("A range has no input. Choose one, or empty its ends."))
    return ranges
