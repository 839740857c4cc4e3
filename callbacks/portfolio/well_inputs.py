"""The grid of well inputs, and importing and exporting tables of inputs."""

from callbacks.actions import DIALOGS, Form, action, save
from callbacks.evaluation.wells_grid import read_cell, with_library_type_wells
from callbacks.exports import offer, offer_tables
from callbacks.jobs import start_job
from callbacks.uploads import uploaded
from economics.case.document import with_value
from economics.case.editing.wells import with_cells
from economics.files.export.excel import workbook
from economics.files.inputs.columns import KINDS
from economics.files.inputs.templates import own_inputs, template
from economics.forecast.forecasts import Progress
from economics.problems import InputError, Problem, count_of
from economics.workspace.cases import REFERENCE, covering_data
from economics.workspace.import_report import report_tables
from economics.workspace.library import library_wells
from economics.workspace.table_import import TableImport, guess_kind, plan_import
from layouts.evaluation.wells_grid import column_label
from layouts.page import Page
from layouts.portfolio.inputs import table_import, well_inputs

DIALOGS["well-columns"] = well_inputs.columns_dialog
DIALOGS["fill-column"] = well_inputs.fill_dialog
DIALOGS["import-table"] = lambda page: table_import.preview(page, _planned(page))


@action("choose-well-columns")
def choose_well_columns(page: Page, form: Form) -> None:
    if not form["columns"]:
        raise InputError(Problem("No column is ticked. Tick at least one."))
    page.dialog = {}
    page.go(well_columns=",".join(well_inputs.COLUMN_KEYS[label] for label in form["columns"]))


@action("fill-column")
def fill_column(page: Page, form: Form) -> None:
    document, names = page.saved.document, set(page.hierarchy.wells_in(page.scope))
    cell = dict([read_cell(form["column"], form["typed"].strip(), None, "")])
    wells = [with_cells(well, cell) if well["name"] in names else well for well in document.get("wells", [])]
    summary = f"Fill {column_label(form['column'])} for {count_of(len(names), 'well')}"
    save(page, summary, with_library_type_wells(page, {**document, "wells": wells}))
    page.dialog = {}


@action("import-table")
def import_table(page: Page, upload: str) -> None:
    if len(uploaded(upload).files) > 1:
        raise InputError(Problem("Several files were chosen. Import one table at a time."))
    _preview(page, {"name": "import-table", "upload": upload})


@action("correct-table")
def correct_table(page: Page, key: str, value: str) -> None:
    _preview(page, {**page.dialog, key: value})


@action("confirm-table")
def confirm_table(page: Page, form: Form) -> None:
    saved, plan = page.saved, _planned(page)
    if plan.table.problems:
        raise InputError(plan.table.problems)
    if uploaded(page.dialog["upload"]).worked_out["revision"] != saved.item.revision:
        _preview(page, page.dialog)
        page.say("The case has changed since this preview. Check it again.", "warning")
        return
    document = with_value(plan.document, (REFERENCE,), saved.document.get(REFERENCE))
    save(page, f"Import {plan.table.file}", covering_data(saved, document) if plan.added else document)
    page.say(f"Imported {KINDS[page.dialog['kind']].lower()} from {plan.table.file}.")
    page.dialog = {}
    page.errors.clear()


@action("download-import-report")
def download_import_report(page: Page) -> None:
    """Not a job, whose progress would take the preview's place."""
    offer(page, ("import-report.xlsx", workbook(report_tables(_planned(page)))))
    page.hold_results()


@action("download-input-template")
def download_input_template(page: Page, kind: str) -> None:
    offer_tables(page, f"{KINDS[kind].lower()} template", lambda: [template(kind)], source=None)


@action("export-inputs")
def export_inputs(page: Page, kind: str) -> None:
    document = page.saved.document
    names = page.hierarchy.wells_in(page.scope) if kind == "wells" else None
    offer_tables(page, f"{page.saved.item.name} {kind}", lambda: [own_inputs(document, kind, names)])


def _preview(page: Page, state: dict[str, str]) -> None:
    held, saved, library = uploaded(state["upload"]), page.saved, library_wells(page.workspace)
    type_wells = [page.workspace.document(item) for item in page.workspace.items("type_well")]
    name, content = held.first

    def work(progress: Progress) -> tuple[str, TableImport]:
        kind = state.get("kind") or guess_kind(content, name, saved.case)
        chosen = {key: state.get(key, "") for key in ("group", "well_type", "date_order", "decimal")}
        return kind, plan_import(content, name, kind, saved.case, library, type_wells, **chosen)

    def show(page: Page, outcome: tuple[str, TableImport]) -> None:
        held.worked_out.update(plan=outcome[1], revision=saved.item.revision)
        page.dialog = {**state, "kind": outcome[0]}
        page.hold_results()

    start_job(page, f"Reading {name}", work, show)


def _planned(page: Page) -> TableImport:
    plan: TableImport = uploaded(page.dialog["upload"]).worked_out["plan"]
    return plan
