"""The import dialog: what was understood of a production file, and the means to correct it."""

from collections.abc import Mapping
from typing import Any

from dash import html

from economics.files.production.choice import JOIN
from economics.files.production.options import ALL_SHEETS, ENCODINGS, REPEATS
from economics.files.production.reader import ROLES, Preview, unit_choices
from economics.months import format_month
from economics.problems import Problem, count_of
from economics.volumes import STREAMS, Volumes
from economics.workspace.cases import open_case
from economics.workspace.routine import known_wells
from layouts.kit.controls import (
    Node,
    button,
    callout,
    checkbox,
    hint,
    link_button,
    row,
    select,
    send,
    spacer,
    text_input,
    upload_button,
)
from layouts.kit.dialog_frame import dialog
from layouts.page import Page, without_flags
from layouts.summary_import import summary_understood

CONTENTS = {"history": "History", "forecast": "A forecast", "both": "History, then a forecast"}
DATE_ORDERS = {"": "Detect", "dmy": "Day first (31/01/2027)", "mdy": "Month first (01/31/2027)"}
DECIMALS = {"": "Detect", ".": "Point (1,250.5)", ",": "Comma (1.250,5)"}
_MAIN_ROLES = ("well", "date", "oil", "gas", "water")


def choose_file(page: Page) -> Node:
    return dialog(
        page,
        "Import",
        html.Div(
            [
                html.P("Drop a file anywhere in this window, or"),
                upload_button("Choose a file", send("import-files"), style="primary"),
            ],
            className="drop-zone",
        ),
        html.P(
            [
                html.B("Production: "),
                "CSV or Excel, zipped or not; daily or monthly; volumes, rates or cumulatives; field or metric units. "
                "You check what was understood before anything is saved.",
            ]
        ),
        html.P([html.B("Prices: "), "paste them under Deterministic, or see Portfolio, Price decks."]),
        html.P([html.B("A simulator summary: "), "its .SMSPEC and .UNSMRY files, chosen together."]),
        html.P(
            [
                html.B("A case: "),
                "its .yaml file, chosen together with any files that it names, or a .zip of them.",
            ]
        ),
        row(
            hint("Starting from nothing?"),
            button("Template (Excel)", send("download-template", kind="xlsx"), symbol="download"),
            button("Template (CSV)", send("download-template", kind="csv"), symbol="download"),
        ),
        size="medium",
    )


def production_preview(page: Page, name: str, preview: Preview) -> Node:
    state = page.dialog
    sheets = {sheet: sheet for sheet in preview.sheets}
    sheets |= {ALL_SHEETS: "All that are alike"} if len(sheets) > 1 else {}
    settings = row(
        select("Sheet", sheets, preview.sheet or "", _correct("sheet")) if preview.sheets else None,
        select("Dates", DATE_ORDERS, state.get("date_order", ""), _correct("date_order")),
        select("Decimal mark", DECIMALS, state.get("decimal", ""), _correct("decimal")),
        select("Repeated rows", REPEATS, state.get("repeats", "add"), _correct("repeats")),
        select("Encoding", ENCODINGS, state.get("encoding", "cp1252"), _correct("encoding"))
        if preview.lacks_encoding
        else None,
    )
    production = preview.production
    is_update, matches = _matches(page, production.wells) if production else (False, None)
    columns = html.Div(
        [_columns(preview, bool(state.get("all_roles"))), _sample(preview)], className="import-columns"
    )
    return dialog(
        page,
        f"Import {name}",
        summary_understood(preview) if preview.vectors else [settings, columns],
        callout(
            [html.P(_in_words(problem)) for problem in preview.problems[:8]],
            "danger",
        )
        if preview.problems
        else None,
        _as_inputs(page, preview),
        callout([html.P(without_flags(warning)) for warning in production.warnings])
        if production and production.warnings
        else None,
        _confirmation(preview, state) if production else None,
        _destination(page, state) if production else None,
        matches,
        submit=("Review the changes" if is_update else "Import", send("import-production")),
        can_submit=production is not None,
        size="medium" if preview.vectors else "large",
    )


def _in_words(problem: Problem) -> str:
    text = without_flags(": ".join(filter(None, (problem.place, problem.message))))
    return text[:1].upper() + text[1:]


def _as_inputs(page: Page, preview: Preview) -> Node:
    """A table of wells is easily brought here in place of Well inputs."""
    has_dated_volumes = "date" in preview.columns and preview.columns.keys() & STREAMS
    if has_dated_volumes or not (preview.problems and preview.headers and page.has_case):
        return None
    read = send("import-table", upload=page.dialog["upload"])
    words = "If it holds the wells' interests, costs or declines:"
    return callout(html.P([words, link_button(f"Read it as inputs of {page.saved.item.name}", read)]), "info")


def back_to_preview(state: Mapping[str, Any]) -> Node:
    return button("Back", send("open-dialog", dialog=dict(state)), symbol="arrow-left")


def _matches(page: Page, wells: Mapping[str, Volumes]) -> tuple[bool, Node]:
    """Whether the import updates wells of the chosen case, and a line about the wells that it or the open one has."""
    into = page.dialog["into"]
    item = page.workspace.item("case", int(into)) if into.isdigit() else page.item("case")
    known = len(known_wells(open_case(page.workspace, item), wells)) if item else 0
    if not (item and known):
        return False, None
    found = f"{item.name} already has {known:,} of the file's {count_of(len(wells), 'well')}."
    if not into.isdigit():
        update = send("correct-import", key="into", role="", value=str(item.id))
        return False, callout(html.P([found, link_button("Update that case", update)]), "info")
    label = f"Leave out the other {len(wells) - known:,}"
    leave_out = checkbox(label, bool(page.dialog.get("known_only")), _correct("known_only"))
    return True, row(spacer(), hint(found), leave_out if known < len(wells) else None)


def _correct(key: str, role: str = "") -> dict[str, Any]:
    return send("correct-import", key=key, role=role)


def _columns(preview: Preview, all_roles: bool) -> Node:
    chosen = dict(preview.columns)
    if {"year", "month"} <= chosen.keys():
        chosen["date"] = JOIN.join(chosen.pop(part) for part in ("year", "month", "day") if part in chosen)
    headers = {"": "(none)", **{header: header for header in (*preview.headers, *chosen.values()) if header}}
    rows = []
    for role, label in ROLES.items():
        if not (all_roles or role in _MAIN_ROLES or role in chosen):
            continue
        unit = None
        if role in STREAMS and role in preview.columns:
            choices = {"": "Choose…"} if role not in preview.units else {}
            choices |= {
                each: each for each in (*unit_choices(role), *filter(None, [preview.units.get(role)]))
            }
            unit = select(
                f"{label} unit",
                choices,
                preview.units.get(role, ""),
                _correct("units", role),
                look="unlabelled",
            )
        column = select(
            f"{label} column",
            headers,
            preview.columns.get(role) or chosen.get(role, ""),
            _correct("columns", role),
            look="unlabelled",
        )
        cells = [
            html.Td(column),
            html.Td(unit, className="assumed" if role in preview.assumed_units else ""),
            html.Td(_total(preview, role), className="figure"),
        ]
        rows.append(html.Tr([html.Th(label, scope="row"), *cells], id=f"role-{role}"))
    head = html.Thead(
        html.Tr([*map(html.Th, ("", "Column", "Unit")), html.Th("Understood", className="figure")])
    )
    more = (
        None
        if all_roles
        else button("More roles", send("correct-import", key="all_roles", role="", value="yes"), style="link")
    )
    return html.Div([html.Table([head, html.Tbody(rows)], className="plain-table roles"), more])


def _total(preview: Preview, role: str) -> str:
    production = preview.production
    if production is None:
        return ""
    wells = production.wells.values()
    if role == "well":
        return count_of(len(wells), "well")
    if role == "date":
        first, last = min(well.first_month for well in wells), max(well.last_month for well in wells)
        return f"{format_month(first)} to {format_month(last)}"
    if role not in production.units:
        return ""
    total = production.total(role)
    return f"{total:{',.0f' if abs(total) >= 100 else '.3g'}} {STREAMS[role].unit}"


def _sample(preview: Preview) -> Node:
    width = max(map(len, preview.sample), default=0)
    head = html.Thead(html.Tr([html.Th(header) for header in preview.headers[: min(width, 30)]]))
    body = html.Tbody([html.Tr([html.Td(cell) for cell in cells[:30]]) for cells in preview.sample[:7]])
    return html.Div(html.Table([head, body], className="plain-table"), className="sample", tabIndex=0)


def _confirmation(preview: Preview, state: Mapping[str, Any]) -> Node:
    if not preview.assumed_units:
        return None
    units = ", ".join(
        f"{STREAMS[role].label.lower()} in {preview.units[role]}"
        for role in preview.assumed_units
        if role in preview.units
    )
    return checkbox(
        html.B(f"The file does not state its units. I confirm {units}."),
        bool(state.get("confirmed")),
        _correct("confirmed"),
    )


def _destination(page: Page, state: Mapping[str, Any]) -> Node:
    places = {
        "new": "A new case",
        **{str(item.id): f"The case {item.name}" for item in page.workspace.items("case")},
        "library": "The library only",
    }
    return row(
        select("This file is", CONTENTS, state["content"], _correct("content")),
        text_input(
            "Last month of history",
            state.get("through", ""),
            _correct("through"),
            placeholder="YYYY-MM",
            class_name="number",
        )
        if state["content"] == "both"
        else None,
        spacer(),
        select("Put the wells in", places, state["into"], _correct("into")),
    )
