"""The Wells screen: the production that has been imported, well by well."""

from collections.abc import Sequence
from dataclasses import replace

from dash import html

from economics.case.document import Document
from economics.forecast.type_curves import main_product
from economics.reports.evaluation.library import library_table
from economics.reports.evaluation.profiles import dated_profile
from economics.reports.table import text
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
from layouts.kit.grids import picker_grid, table_grid, without_empty_columns
from layouts.page import Page

_PHASES = {"oil": "Oil", "gas": "Gas", "water": "Water"}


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
    in_case = [well.name for well in page.saved.case.wells if well.name in wells] if page.has_case else []
    name = page.view.one_of("well", dict.fromkeys([*in_case, *wells]))
    is_gas_well = main_product([wells[name]["volumes"]]) == "gas"
    phase = page.view.one_of("phase", ["gas" if is_gas_well else "oil", *_PHASES])
    profile = dated_profile(wells[name], phase)
    chart = (
        graph("library-chart", production_figure(profile, phase, False))
        if profile.volumes.any()
        else empty_state(f"This well has no {phase}", "Choose another stream.")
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


def wells_picker(wells: Sequence[Document], chosen: Sequence[str]) -> Node:
    """For wells with volumes, so that they can be chosen by area, vintage or size."""
    table = library_table(wells).only(["well", "first_month", "history_months", "oil", "gas"])
    rows = [[*cells, "; ".join(well.get("group", []))] for cells, well in zip(table.rows, wells, strict=True)]
    grouped = replace(table, columns=[*table.columns, text("groups", "Groups")], rows=rows)
    return picker_grid("wells", without_empty_columns(grouped), chosen)
