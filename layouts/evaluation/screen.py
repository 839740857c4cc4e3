"""The Economic Evaluation screen: its toolbar, its ribbon, and what shows before there are results."""

from dash import html

from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL
from layouts.evaluation import results
from layouts.evaluation.currencies import units_switcher
from layouts.kit.controls import (
    Node,
    attributes,
    button,
    choose,
    empty_state,
    go,
    icon,
    link_button,
    menu,
    open_dialog,
    row,
    select,
    send,
    spacer,
    switcher,
    upload_button,
)
from layouts.page import Page, scope_key

_RIBBON = {
    "": ("Results", "bar-chart-line", results.results),
    "parameters": ("Parameters", "sliders", results.parameters),
    "indicators": ("Indicators", "speedometer2", results.indicators),
    "wells": ("Well data", "table", results.well_data),
}
_MOST_WELLS_IN_SELECTOR = 1000


def toolbar(page: Page) -> Node:
    if not page.has_case:
        return None
    is_open = bool(page.view["menu"])
    exports = {
        "Excel workbook": send("export-excel"),
        "Audit workbook": send("export-audit"),
        "CSV files (zip)": send("export-csv"),
        "Case file": send("export-case"),
    }
    return [
        row(
            html.H1(page.saved.item.name, title=page.saved.item.name),
            button(
                "Deterministic",
                send("panel", menu="" if is_open else "dates"),
                symbol="calculator",
                style="primary",
                aria_expanded=str(is_open).lower(),
            ),
            scope_selector(page),
            period_switcher(page),
            units_switcher(page),
            spacer(),
            menu("Export", "download", exports),
        ),
        _staleness(page),
    ]


def period_switcher(page: Page) -> Node:
    return switcher("period", {"": "Monthly", "yearly": "Yearly"}, "yearly" if page.yearly else "")


def scope_selector(page: Page) -> Node:
    case, scope = page.saved.case, page.scope
    choices = {"": f"All wells ({len(case.wells):,})"}
    if case.reference:
        choices[scope_key(INCREMENTAL)] = f"Incremental to {case.reference.name}"
    for each in case.consolidations:
        choices[scope_key(Scope("consolidation", each.name))] = (
            f"{'Plan' if each.plan else 'Consolidation'}: {each.name}"
        )
    choices |= {
        scope_key(Scope("group", each.name)): f"{each.type or 'Group'}: {each.name}" for each in case.groups
    }
    choices |= {scope_key(Scope("set", name)): f"Set: {name}" for name in page.hierarchy.well_sets}
    # Past this many, a well is found by the Case Explorer's search or in a table.
    choices |= {
        scope_key(Scope("well", well.name)): well.name for well in case.wells[:_MOST_WELLS_IN_SELECTOR]
    }
    choices.setdefault(scope_key(scope), scope.name)
    return select("Well", choices, scope_key(scope), choose("scope"))


def no_case() -> Node:
    return empty_state(
        "Start with your production",
        "Import a CSV or Excel file of monthly or daily production, or a case file.",
        upload_button("Import a file", send("import-files"), style="primary"),
        button("New case", open_dialog("name-case")),
    )


def body(page: Page) -> Node:
    if not page.has_case:
        return no_case()
    if not page.saved.case.wells:
        advice = "Drag wells, a type well or a plan here from the Library, or use their + buttons."
        actions = (
            button("Add wells", open_dialog("add-wells"), style="primary"),
            button("New well from a decline", open_dialog("new-well")),
            upload_button("Import a file", send("import-files")),
        )
        content = empty_state("This case has no wells", advice, *actions)
    else:
        content = _RIBBON[page.view.one_of("ribbon", _RIBBON)][2](page, page.saved.evaluate())
    drop = send("add-to-case", case=page.saved.item.id)
    return html.Div(
        [_ribbon(page), html.Div(content, className="stack fill")],
        className="with-ribbon",
        **attributes(data_drop=drop),
    )


def _ribbon(page: Page) -> Node:
    current = page.view.one_of("ribbon", _RIBBON)
    buttons = [
        html.Button(
            [icon(symbol), html.Span(label)],
            className="active" if key == current else "",
            type="button",
            **attributes(data_click=go(ribbon=key), aria_pressed=str(key == current).lower()),
        )
        for key, (label, symbol, _) in _RIBBON.items()
    ]
    return html.Nav(buttons, className="ribbon", **attributes(aria_label="Ribbon"))


def _staleness(page: Page) -> Node:
    if not page.stale:
        return None
    text = " The inputs have changed, and these results are from before. "
    return html.Div(
        [icon("clock-history"), text, link_button("Update them", send("apply"))],
        className="stale",
        role="status",
    )
