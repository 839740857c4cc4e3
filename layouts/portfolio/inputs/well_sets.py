"""Well sets: the saved filters, the wells of the selected one, and the dialog that edits it."""

from collections.abc import Collection, Mapping
from typing import Any

import dash_bootstrap_components as dbc
from dash import html

from economics.case.hierarchy import Scope
from economics.case.settings import WELL_TYPE
from economics.case.well_sets import CATEGORY, RANGED, WellSet, absent_wells
from economics.problems import count_of, name_some
from economics.reports import presentation
from economics.reports.portfolio.groups import members_table, well_sets_table
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    checkbox,
    empty_state,
    go,
    hint,
    icon_button,
    labelled,
    link_button,
    open_dialog,
    row,
    select,
    send,
    text_input,
)
from layouts.kit.dialog_frame import dialog
from layouts.kit.fields import as_typed
from layouts.kit.grids import picker_grid, table_grid
from layouts.page import Page, scope_key
from layouts.portfolio.report_frame import listing

_SPARE_RANGES = 2


def body(page: Page) -> Node:
    hierarchy = page.hierarchy
    new = button("New well set", open_dialog("well-set"), symbol="plus", style="primary")
    if not hierarchy.well_sets:
        advice = "A well set is a saved filter, such as the PUD wells of one area. Every report can show one."
        return empty_state("No well sets yet", advice, new)
    current = page.view.one_of("set", hierarchy.well_sets)
    rows = [
        html.Tr(
            [
                html.Td(link_button(name, go(set=name))),
                html.Td(str(filters), className="quiet"),
                html.Td(f"{wells:,}", className="figure"),
            ],
            className="selected" * (name == current),
        )
        for name, filters, wells in well_sets_table(hierarchy).rows
    ]
    sets = card(
        "Well sets",
        listing(["Set", "Filters", html.Th("Wells", className="figure")], rows, "tree"),
        hint("A set follows the case: a well that comes to pass its filters joins it."),
        tools=[new, icon_button("download", "Export the well sets", send("export-well-sets"))],
    )
    return html.Div([sets, _members(page, current)], className="columns halves fill")


def well_set_dialog(page: Page) -> Node:
    hierarchy, editing = page.hierarchy, page.dialog.get("editing")
    held = {**_as_form(hierarchy.well_sets.get(editing or "", WellSet(""))), **page.dialog}
    groups = {group.name: group.name for group in hierarchy.case.groups}
    range_count = sum(key.startswith("range/") and bool(value) for key, value in held.items()) + _SPARE_RANGES
    range_count = max(range_count, sum(key.startswith("range/") for key in held))
    filters = [
        text_input("Name", held["title"], look="stacked", name="title"),
        hint("A well must pass every filter. One with nothing ticked or typed lets every well through."),
        _ticks("Groups", "groups", groups, held) if groups else None,
        _ticks("Well types", "well_types", WELL_TYPE.choices, held),
        _ticks("Reserves categories", "reserves_categories", CATEGORY.choices, held),
        text_input("Well name contains", held["name_contains"], look="stacked", name="name_contains"),
        html.Span("Inputs within a range, in the first month", className="control-label"),
        *(_range(place, held) for place in range(range_count)),
    ]
    names = [*dict.fromkeys([*(well.name for well in hierarchy.case.wells), *held["wells"]])]
    listed = [
        picker_grid("wells", names, held["wells"], "Only these wells"),
        labelled(
            "And these names or API numbers, one to a line",
            dbc.Textarea(value=held.get("pasted", ""), name="pasted", size="sm", rows=4, debounce=True),
            look="stacked",
        ),
    ]
    return dialog(
        page,
        f"Edit {editing}" if editing else "New well set",
        html.Div(
            [html.Div(filters, className="stack"), html.Div(listed, className="stack")], className="filters"
        ),
        submit=("Save", send("save-well-set", replacing=editing)),
        size="large",
    )


def _members(page: Page, name: str) -> Node:
    table, key = members_table(page.hierarchy, name), scope_key(Scope("set", name))
    absent = absent_wells(page.saved.case, page.hierarchy.well_sets[name])
    return card(
        f"{name}: {count_of(len(table.rows), 'well')}",
        callout(f"The set lists {name_some(absent)}, which the case lacks.") if absent else None,
        table_grid("set-members", table)
        if table.rows
        else hint("No well passes every filter. Edit the set to widen it."),
        tools=[
            button("Results", go(part="dashboard", scope=key), symbol="bar-chart-line"),
            button("Inputs", go(part="well-inputs", scope=key), symbol="table"),
            button("Edit", open_dialog("well-set", editing=name), symbol="pencil"),
            icon_button("trash", f"Delete {name}", send("delete-well-set", name=name)),
        ],
    )


def _as_form(well_set: WellSet) -> dict[str, Any]:
    form: dict[str, Any] = {
        "title": well_set.name,
        "name_contains": well_set.name_contains,
        "wells": well_set.wells,
    }
    for key in ("groups", "well_types", "reserves_categories"):
        words: Collection[str] = getattr(well_set, key)
        form |= {f"{key}/{word}": True for word in words}
    for place, (key, bounds) in enumerate(well_set.ranges.items()):
        form[f"range/{place}"] = key
        form |= {f"{end}/{place}": as_typed(RANGED[key], value) for end, value in bounds._asdict().items()}
    return form


def _ticks(title: str, key: str, choices: Mapping[str, str], held: Mapping[str, Any]) -> Node:
    boxes = [
        checkbox(label, bool(held.get(f"{key}/{word}")), name=f"{key}/{word}")
        for word, label in choices.items()
    ]
    return html.Fieldset([html.Span(title, className="control-label"), row(*boxes, look="ticks")])


def _range(place: int, held: Mapping[str, Any]) -> Node:
    labels = {
        key: f"{each.label} ({presentation.shown().input_unit(key, each.unit)})"
        for key, each in RANGED.items()
    }
    choices = {"": "Choose an input", **dict(sorted(labels.items(), key=lambda pair: pair[1].casefold()))}
    name = f"range/{place}"
    ends = [
        text_input(
            f"{word} {place + 1}",
            held.get(f"{end}/{place}", ""),
            look="unlabelled",
            name=f"{end}/{place}",
            placeholder=word,
            class_name="number",
        )
        for end, word in (("min", "At least"), ("max", "At most"))
    ]
    chooser = select(f"Input {place + 1}", choices, held.get(name, ""), name=name, look="unlabelled")
    return html.Div([chooser, *ends], className="range")
