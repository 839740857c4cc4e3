"""The Type Wells screen: the library's type wells, from parameters or built from the open case's wells."""

from dataclasses import replace
from itertools import pairwise

from dash import html

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Scope
from economics.case.model import Analogs, TypeWell
from economics.case.settings import ANALOGS
from economics.forecast.decline_edits import are_alike
from economics.problems import InputError, count_of
from economics.reports.forecast.type_wells import (
    EUR_YEARS,
    STATISTIC_LABELS,
    statistic_eur,
    volume_by,
    yearly_table,
)
from economics.reports.table import MISSING, Column, show_amount, text
from economics.volumes import STREAMS
from economics.workspace.store import Item
from economics.workspace.type_wells import Built, build, read_type_well
from layouts.forecast.parts import decline_form, field_grid, is_log, scale_switcher, tile
from layouts.kit.charts import graph
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    choose,
    empty_state,
    hint,
    icon_button,
    link_button,
    open_dialog,
    row,
    select,
    send,
    spacer,
    switcher,
)
from layouts.kit.fields import compact_field
from layouts.kit.grids import Entry, edit_grid, table_grid
from layouts.page import Page
from layouts.type_wells.figure import type_well_figure

LATERAL = ASSUMPTIONS["lateral_length_ft"]


def analogs_field(item: int, key: str) -> str:
    return f"analogs/{item}/{key}"


def toolbar(page: Page) -> Node:
    item = page.item("type_well")
    if item is None:
        return row(html.H1("Type Wells"), *_new_buttons(page))
    names = {str(each.id): each.name for each in page.workspace.items("type_well")}
    return row(
        html.H1("Type Wells"),
        select("Type well", names, str(item.id), choose("type_well"), look="unlabelled"),
        icon_button(
            "pencil", "Rename the type well", open_dialog("rename-type-well", item=item.id, title=item.name)
        ),
        icon_button("copy", "Duplicate the type well", send("duplicate-type-well", item=item.id)),
        icon_button("trash", "Delete the type well", send("delete-type-well", item=item.id)),
        *_new_buttons(page),
        spacer(),
        button("Add a well to the case", send("add-type-well", item=item.id), style="primary")
        if page.has_case
        else None,
        button("Excel", send("export-type-well", item=item.id), symbol="download"),
    )


def body(page: Page) -> Node:
    item = page.item("type_well")
    if item is None:
        advice = "A type well is the forecast of a well not yet drilled. Build one from wells, or type its decline."
        return empty_state("The library has no type wells", advice, *_new_buttons(page))
    type_well = read_type_well(page.workspace.document(item))
    built, fault = built_from_open_case(page, type_well)
    stream = page.view.one_of("stream", dict.fromkeys([*type_well.decline, *STREAMS]))
    form = decline_form(page, str(item.id), type_well.decline, stream, "set-type-well", item=item.id)
    side = [
        card(f"{STREAMS[stream].label} decline, from the first day", form),
        _analogs_card(page, item, type_well.analogs)
        if type_well.analogs
        else _yearly_card(type_well, stream),
    ]
    main = [
        _tiles(type_well, built, stream),
        _chart_card(page, type_well, built, stream),
        callout(f"Its wells cannot be drawn. {fault}", "info") if fault else None,
        _crossing_warning(built, stream),
        _rebuild_offer(item, type_well, built),
        _update_offer(page, item, type_well),
    ]
    return html.Div(
        [html.Div(main, className="stack"), html.Div(side, className="stack narrow")],
        className="columns fill",
    )


def built_from_open_case(page: Page, type_well: TypeWell) -> tuple[Built | None, str]:
    """The type curves, or the reason that there are none."""
    try:
        return build(page.hierarchy, type_well.analogs) if type_well.analogs else None, ""
    except InputError as error:
        return None, str(error)


def _new_buttons(page: Page) -> list[Node]:
    return [
        button("New from wells", open_dialog("type-well-from-wells"), symbol="plus")
        if page.has_case
        else None,
        button("New from parameters", open_dialog("type-well-from-parameters"), symbol="plus"),
    ]


def _tiles(type_well: TypeWell, built: Built | None, stream: str) -> Node:
    decline, unit = type_well.decline.get(stream), STREAMS[stream].unit
    spans = {
        "eur": (f"EUR, {EUR_YEARS} years", EUR_YEARS, "Before any limit"),
        "year": ("First year", 1, "12 months"),
    }
    tiles = [
        tile(key, label, show_amount(volume_by(decline, years), unit), note)
        if decline
        else tile(key, label, MISSING, "This stream has no curve")
        for key, (label, years, note) in spans.items()
    ]
    for statistic, declines in built.declines.items() if built else ():
        eur = statistic_eur(declines, stream)
        tiles.append(
            tile(statistic, STATISTIC_LABELS[statistic], show_amount(eur, unit), "EUR of its decline")
        )
    return html.Div(tiles, className="tiles small-figures")


def _chart_card(page: Page, type_well: TypeWell, built: Built | None, stream: str) -> Node:
    decline, curves = type_well.decline.get(stream), built.curves if built else None
    streams = {key: each.label for key, each in STREAMS.items()}
    chart = (
        graph("type-well-chart", type_well_figure(stream, decline, curves, is_log(page)))
        if decline or (curves and stream in curves.rates)
        else empty_state(f"This type well has no {streams[stream].lower()}", "Type a qi to add it.")
    )
    notes = (
        [
            *curves.notes,
            f"The decline is fitted to months 1 to {curves.reliable_months}, while half the wells count.",
        ]
        if curves
        else []
    )
    return html.Section(
        [
            row(switcher("stream", streams, stream), spacer(), scale_switcher(page)),
            chart,
            hint(" ".join(notes)) if notes else None,
        ],
        className="pane fill",
    )


def _analogs_card(page: Page, item: Item, analogs: Analogs) -> Node:
    title = f"Built from {count_of(len(analogs.wells), 'well')}"
    if not page.has_case:
        return card(title, hint("Open a case that has these wells to rebuild it."))
    declared = ANALOGS | {LATERAL.key: replace(ANALOGS[LATERAL.key], label="Scale to")}
    fields = [
        compact_field(
            page,
            analogs_field(item.id, key),
            each,
            getattr(analogs, key),
            send("set-analogs", item=item.id, key=key),
        )
        for key, each in declared.items()
    ]
    choosing = open_dialog("type-well-from-wells", item=item.id, wells=[*analogs.wells])
    return card(
        title,
        field_grid(*fields),
        _laterals_grid(page, item, analogs),
        hint("Type or paste lateral lengths. They are saved in the open case, where they also set acres."),
        tools=[button("Choose wells", choosing)],
        look="fill",
    )


def _yearly_card(type_well: TypeWell, stream: str) -> Node:
    if stream not in type_well.decline:
        return None
    table = yearly_table(type_well.decline[stream], stream)
    return card("By year on production", table_grid("type-well-years", table), look="fill")


def _laterals_grid(page: Page, item: Item, analogs: Analogs) -> Node:
    hierarchy = page.hierarchy
    wells = [hierarchy.well(name) for name in analogs.wells if hierarchy.has(Scope("well", name))]
    rows = {
        well.name: [
            Entry(well.name),
            Entry(hierarchy.resolve(well)[LATERAL.key] or None, LATERAL.key in well.assumptions.values),
        ]
        for well in wells
    }
    columns = [text("name", "Well"), Column(LATERAL.key, LATERAL.label, LATERAL.unit, places=-1)]
    return edit_grid(page, "laterals", columns, rows, send("set-laterals", item=item.id), height=None)


def _crossing_warning(built: Built | None, stream: str) -> Node:
    if built is None:
        return None
    eurs = [statistic_eur(built.declines[statistic], stream) for statistic in ("p90", "p50", "p10")]
    if all(low <= high * 1.001 for low, high in pairwise(eurs)):
        return None
    return callout("The percentiles' declines cross after the data ends. Use the mean, or add older wells.")


def _rebuild_offer(item: Item, type_well: TypeWell, built: Built | None) -> Node:
    analogs = type_well.analogs
    if not (built and analogs) or are_alike(built.declines[analogs.statistic], type_well.decline):
        return None
    message = "This decline is not the one that its wells give: it was edited, or their data has changed."
    return callout(
        html.P([message, link_button("Rebuild it", send("rebuild-type-well", item=item.id))]), "info"
    )


def _update_offer(page: Page, item: Item, type_well: TypeWell) -> Node:
    if not page.has_case:
        return None
    case = page.saved.case
    copy = next((each for each in case.type_wells if each.name == type_well.name), None)
    if copy is None or copy.decline == type_well.decline:
        return None
    users = count_of(sum(well.type_well == type_well.name for well in case.wells), "well")
    message = f"{case.name} has a different copy of this type well, used by {users}."
    return callout(html.P([message, link_button("Update the case", send("update-type-well", item=item.id))]))
