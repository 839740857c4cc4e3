"""The window: its fixed regions, and the header."""

from dash import dcc, html

from layouts.kit.controls import (
    Node,
    attributes,
    button,
    go,
    icon,
    icon_button,
    link_button,
    open_dialog,
    send,
    spacer,
)
from layouts.page import Page
from layouts.screens import SCREENS, current_screen
from layouts.shell.progress import waiting


def shell() -> Node:
    return html.Div(
        [
            html.Header(id="header"),
            html.Div(id="working"),
            html.Button(
                "Skip the Case Explorer", id="skip", className="btn btn-sm btn-primary", type="button"
            ),
            html.Aside(id="explorer", **attributes(aria_label="Case Explorer")),
            html.Main(
                [
                    html.Div(id="toolbar", tabIndex=-1),
                    html.Div(html.P("Loading…", className="hint"), id="body"),
                ]
            ),
            html.Aside(id="panel", **attributes(aria_label="Deterministic")),
            html.Div(id="dialog"),
            waiting(),
            html.Div(id="toast", role="status"),
            dcc.Store(id="event"),
            dcc.Store(id="tab"),
            dcc.Download(id="download"),
        ],
        id="window",
    )


def header(page: Page) -> Node:
    current = current_screen(page)
    links = [
        html.Button(
            screen.label,
            className="active" if key == current else "",
            type="button",
            **attributes(data_click=go(screen=key), aria_current="page" if key == current else None),
        )
        for key, screen in SCREENS.items()
    ]
    undo, redo = page.workspace.next_undo, page.workspace.next_redo
    return [
        html.Span([icon("droplet-half"), " Wellworth"], className="brand"),
        html.Nav(links, **attributes(aria_label="Screens")),
        spacer(),
        button(
            "Undo",
            send("undo"),
            symbol="arrow-counterclockwise",
            style="header",
            disabled=not undo,
            title=f"Undo: {undo}" if undo else "Nothing to undo",
        ),
        button(
            "Redo",
            send("redo"),
            symbol="arrow-clockwise",
            style="header",
            disabled=not redo,
            title=f"Redo: {redo}" if redo else "Nothing to redo",
        ),
        button("Import", open_dialog("import"), symbol="upload", style="header"),
        icon_button("question-circle", "Help", open_dialog("help")),
    ]


def toast(page: Page, serial: int) -> Node:
    if not page.toast:
        return None
    message, kind = page.toast
    lines = [html.P(text) for text in message.splitlines()[:8]]
    if page.cancelled_job:
        lines.append(link_button("Run it again", send("restart-job", ticket=page.cancelled_job)))
    symbol = "check-circle" if kind == "success" else "exclamation-triangle"
    return html.Div([icon(symbol), html.Div(lines)], className=f"message {kind}", id=f"message-{serial}")
