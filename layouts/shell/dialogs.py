"""The small dialogs of the Case Explorer and the header."""

from dash import html

from economics import __version__
from economics.case.editing.edits import entries, free_name
from economics.reports.evaluation.ledgers import well_scores_table
from economics.workspace.library import library_wells
from layouts.kit.controls import (
    Node,
    button,
    hint,
    open_dialog,
    row,
    send,
    text_input,
    upload_button,
)
from layouts.kit.dialog_frame import dialog
from layouts.kit.grids import picker_grid, table_grid, without_empty_columns
from layouts.notices import worded
from layouts.page import Page
from layouts.wells import wells_picker


def add_wells(page: Page) -> Node:
    present = entries(page.saved.document, "wells")
    wells = [well for name, well in library_wells(page.workspace).items() if name not in present]
    new_well = button("New well from a decline", open_dialog("new-well"))
    if not wells:
        advice = hint("The library has no wells that this case lacks. Import a production file to get more.")
        return dialog(
            page,
            "Add wells",
            advice,
            row(upload_button("Import a file", send("import-files"), style="primary"), new_well),
        )
    return dialog(
        page,
        "Add wells",
        wells_picker(wells, page.dialog.get("wells", [])),
        row(new_well),
        submit=("Add", send("add-wells")),
        size="wide",
    )


def consolidation(page: Page) -> Node:
    document, renaming = page.saved.document, page.dialog.get("renaming")
    existing = entries(document, "consolidations")
    name = page.dialog.get("title", renaming or free_name("Consolidation", existing))
    members = {**existing.get(renaming or "", {}), **page.dialog}.get("wells", [])
    return dialog(
        page,
        "Edit the consolidation" if renaming else "New consolidation",
        text_input("Name", name, look="stacked", name="title"),
        hint(
            "Its wells share facilities, a fixed cost, an economic limit and tax. A well is in one at most."
        ),
        picker_grid("wells", [*entries(document, "wells")], members),
        submit=("Save", send("save-consolidation", renaming=renaming)),
    )


def notice_wells(page: Page) -> Node:
    found, place = page.saved.notices(), page.dialog["place"]
    if place >= len(found):
        return dialog(page, "Warning", hint("This warning no longer applies."))
    table = well_scores_table(page.saved.evaluate(), found[place].wells).only(
        ["name", "npv", "irr_pct", "life_months", "irr_note"]
    )
    return dialog(
        page,
        "Wells with this warning",
        html.P(worded(found[place])),
        table_grid("notice-wells", without_empty_columns(table), height=360, on_row=send("pick-well")),
        size="large",
    )


def decimal_mark(page: Page) -> Node:
    def reading(label: str, mark: str) -> Node:
        event = page.dialog["event"]
        return button(label, {**event, "parameters": {**event["parameters"], "decimal": mark}})

    sample = page.dialog["sample"]
    thousands, decimals = sample.replace(",", ""), sample.replace(",", ".")
    question = html.P(f"A number such as {sample} can be read in two ways. Which do you mean?")
    return dialog(
        page,
        "Thousands or decimals?",
        question,
        row(reading(f"{thousands}: thousands", "."), reading(f"{decimals}: decimals", ",")),
    )


def help_dialog(page: Page) -> Node:
    steps = (
        "Import a CSV or Excel file of production, and check what was understood.",
        "Under Forecast, fit a decline to every well in one click.",
        "Under Economic Evaluation, open Deterministic and set dates, prices, costs and parameters. Then Apply.",
        "Read the results, compare the wells, and export a workbook or a case file.",
    )
    return dialog(
        page,
        f"Wellworth {__version__}",
        html.Ol([html.Li(step) for step in steps]),
        row(
            button("Template (Excel)", send("download-template", kind="xlsx"), symbol="download"),
            button("Template (CSV)", send("download-template", kind="csv"), symbol="download"),
        ),
        hint(
            f"Every edit is saved at once in {page.workspace.path}, and can be undone. Nothing leaves this machine."
        ),
        row(
            button("Back up the workspace", send("back-up"), symbol="download"),
            upload_button("Restore a backup", send("restore-backup")),
        ),
        hint("Inputs are in bbl and Mcf. Metric, in the toolbar, converts the results. MM is a million."),
        size="medium",
    )
