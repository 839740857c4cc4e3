"""Importing production files and case files."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from callbacks.actions import DIALOGS, Form, action, editing
from callbacks.jobs import start_job
from callbacks.portfolio.everest import run_everest
from callbacks.reviews import Pending, show_review
from callbacks.shell.navigation import open_case
from callbacks.typed import typed_value
from callbacks.uploads import keep, uploaded
from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document, write_case
from economics.everest.ensemble import is_everest_upload
from economics.everest.uploads import RunFiles
from economics.files.cases.sources import Uploaded
from economics.files.cases.upload import is_case_upload, read_uploaded_case
from economics.files.production.reader import Preview, ReadOptions, open_source, preview_production
from economics.files.summaries.files import after_first, is_summary, run_first
from economics.forecast.forecasts import Progress
from economics.months import Month, parse_month
from economics.problems import InputError, Problem, count_of
from economics.volumes import Volumes
from economics.workspace import cases
from economics.workspace.imports import import_production, updated_case
from economics.workspace.library import stock_from_case
from economics.workspace.routine import known_wells, review_update
from economics.workspace.store import Item
from layouts import importer
from layouts.page import Page
from layouts.screens import HOME

DIALOGS["import"] = importer.choose_file
DIALOGS["import-production"] = lambda page: importer.production_preview(
    page, uploaded(page.dialog["upload"]).first[0], _preview(page)
)


@action("import-files")
def import_files(page: Page, upload: str) -> None:
    files = uploaded(upload).files
    page.dialog = {"name": "import"}  # where a refusal is shown, with the button to try again
    if is_everest_upload(files):
        run_everest(page, RunFiles(files))
        return
    if not is_case_upload(files):
        _start_preview(
            page, upload, "new" if not page.has_case or page.saved.case.wells else str(page.saved.item.id)
        )
        return
    case = read_uploaded_case(files)
    with editing(page, f"Import the case {case.name}") as edit:
        stock_from_case(page.workspace, edit, write_case(replace(case, reference=None)))
        case_id = cases.add_case(page.workspace, edit, case)
    _show(page, case_id)
    page.say(
        "\n".join([f"Imported {page.saved.item.name}.", *case.warnings]),
        "warning" if case.warnings else "success",
    )


@action("import-update")
def import_update(page: Page, upload: str) -> None:
    """Newer production for the open case."""
    if is_case_upload(uploaded(upload).files):
        raise InputError(
            Problem("This is a case. Choose a CSV or Excel file of production, or use Import above.")
        )
    _start_preview(page, upload, str(page.saved.item.id))


@action("correct-import")
def correct_import(page: Page, key: str, role: str, value: object) -> None:
    state = page.dialog
    if key in ("sheet", "encoding"):
        state |= {"columns": {}, "units": {}}
    if key == "columns":
        state["units"] = {other: unit for other, unit in state.get("units", {}).items() if other != role}
    if key in ("sheet", "encoding", "columns"):
        state["confirmed"] = False
    state[key] = {**state.get(key, {}), role: value} if role else value
    page.hold_results()


@action("import-production")
def import_previewed(page: Page, form: Form) -> None:
    state, preview = page.dialog, _preview(page)
    if preview.production is None:
        raise InputError(preview.problems)
    if preview.assumed_units and not state.get("confirmed"):
        raise InputError(Problem("Confirm the units first: tick the box, or choose each unit."))
    through = typed_value(
        ASSUMPTIONS["history_through"], state.get("through", ""), place="Last month of history"
    )
    if state["content"] == "both" and through is None:
        raise InputError(Problem("Give the last month of history, as in 2026-12."))

    wells, month = preview.production.wells, parse_month(through) if through else None
    into = page.workspace.item("case", int(state["into"])) if state["into"].isdigit() else None
    if into and (known := known_wells(cases.open_case(page.workspace, into), wells)):
        _review(page, wells, known if state.get("known_only") else wells, month, into)
    else:
        _import(page, state, wells, month, into)


def _review(
    page: Page, wells: Mapping[str, Volumes], taken: Mapping[str, Volumes], through: Month | None, into: Item
) -> None:
    state, saved = page.dialog, cases.open_case(page.workspace, into)
    name = uploaded(state["upload"]).first[0]

    def work(progress: Progress) -> Pending:
        updated = updated_case(saved, taken, state["content"], through)

        def save(page: Page) -> None:
            _import(page, state, taken, through, into, updated)
            page.go(screen="portfolio", part="update", menu="")

        review = review_update(saved, name, wells, updated, progress)
        return Pending(review, "Save the update", save, [importer.back_to_preview(state)])

    start_job(page, "Comparing the file with the case", work, show_review)


def _import(
    page: Page,
    state: Mapping[str, Any],
    wells: Mapping[str, Volumes],
    through: Month | None,
    into: Item | None,
    updated: Document | None = None,
) -> None:
    held = uploaded(state["upload"])
    name, others = held.first[0], after_first(held.files)
    with editing(page, f"Import {name}") as edit:
        place = into or (None if state["into"] == "library" else PurePath(name).stem)
        case_id = import_production(page.workspace, edit, wells, state["content"], through, place, updated)
    _show(page, case_id)
    page.say(f"Imported {count_of(len(wells), 'well')} from {name}.")
    if others:
        page.dialog = {"name": "import"}
        # Another run of the same wells is another case.
        following = "new" if is_summary(name) else str(case_id or "library")
        _start_preview(page, keep(others), following, held.worked_out["beside"])
    elif case_id and "oil_price" not in page.saved.case.assumptions.values:
        page.go(menu="time", ribbon="", tab="")


def _start_preview(page: Page, upload: str, into: str, beside: Uploaded | None = None) -> None:
    held = uploaded(upload)
    held.files = run_first(held.files)
    (name, content), beside = held.first, beside or Uploaded(held.files)
    held.worked_out.update(source=open_source(content, name, beside), beside=beside)
    kind = "forecast" if is_summary(name) else "history"
    page.dialog = {"name": "import-production", "upload": upload, "content": kind, "into": into}


def _preview(page: Page) -> Preview:
    state, held = page.dialog, uploaded(page.dialog["upload"]).worked_out
    units = {role: unit for role, unit in state.get("units", {}).items() if unit}
    options = ReadOptions(
        state.get("sheet") or None,
        state.get("columns", {}),
        units,
        state.get("date_order") or None,
        state.get("decimal") or None,
        state.get("vectors"),
        state.get("repeats"),
        state.get("encoding"),
    )
    if held.get("options") != options:
        held.update(options=options, preview=preview_production(held["source"], options))
    preview: Preview = held["preview"]
    return preview


def _show(page: Page, case_id: int | None) -> None:
    page.dialog = {}
    if case_id:
        open_case(page, case_id)
    page.go(screen=HOME if case_id else "wells", search="")
