"""The Wells screen: the production that has been imported, well by well."""

from dash import html

from economics.reports.evaluation.library import library_table
from economics.reports.evaluation.profiles import dated_profile
from economics.workspace.library import library_wells
from layouts.evaluation.figures import production_figure
from layouts.kit.charts import graph
from layouts.kit.controls import (
    Node,
    button,
    card,
    choose,
    empty_state,
    open_dialog,
    row,
    send,
    spacer,
    switcher,
    upload_button,
)
from layouts.kit.grids import table_grid
from layouts.page import Page

_PHASES = {"": "Oil", "gas": "Gas", "water": "Water"}


def toolbar(page: Page) -> Node:
    return row(
        html.H1("Wells"),
        upload_button("Import production", send("import-files"), style="primary"),
        button("Template", send("download-template", kind="xlsx"), symbol="download"),
        spacer(),
        button("Add to the case", open_dialog("add-wells"), symbol="plus") if page.has_case else None,
    )


def body(page: Page) -> Node:
    wells = library_wells(page.workspace)
    if not wells:
        advice = "Import a CSV or Excel file of daily or monthly production."
        return empty_state(
            "The library has no wells",
            advice,
            upload_button("Import a file", send("import-files"), style="primary"),
        )
    name, phase = page.view.one_of("well", wells), page.view.one_of("phase", _PHASES)
    profile = dated_profile(wells[name], phase or "oil")
    chart = (
        graph("library-chart", production_figure(profile, phase or "oil", False))
        if profile.volumes.any()
        else empty_state(f"This well has no {phase or 'oil'}", "Choose another stream.")
    )
    tools = [
        switcher("phase", _PHASES, phase),
        button("Delete from the library", send("delete-library-well", name=name), symbol="trash"),
    ]
    return [
        card(
            "Imported wells",
            table_grid(
                "library", library_table(wells.values()), height=270, on_row=choose("well"), chosen=name
            ),
        ),
        card(name, chart, tools=tools, look="fill"),
    ]
