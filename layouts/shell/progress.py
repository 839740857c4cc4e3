"""What shows while long work runs."""

import dash_bootstrap_components as dbc
from dash import html

from layouts.kit.controls import Node, attributes, button, row, send, spacer
from layouts.kit.dialog_frame import dialog
from layouts.page import Page


def progress_dialog(page: Page) -> Node:
    return dialog(page, page.dialog["title"], _bar(page.dialog.get("percent")), close_label="Cancel")


def working(title: str, percent: float | None) -> Node:
    """Over the body, whose results it waits for. The rest of the window stays in use."""
    cancel = row(spacer(), button("Cancel", send("cancel-drawing")))
    return html.Div([html.H2(title), _bar(percent), cancel], className="pane")


def waiting() -> Node:
    """assets/actions.js shows it when any reply takes long, such as that to a save, which cannot be cancelled."""
    return html.Div(
        [html.Span(className="spinner-border spinner-border-sm"), " Working…"], id="waiting", hidden=True
    )


def _bar(percent: float | None) -> Node:
    """It is full and bears no figure while the work cannot say how far it has come."""
    if percent is None or percent >= 100:
        bar = dbc.Progress(value=100, label="Working…", striped=True, animated=True)
    else:
        bar = dbc.Progress(value=max(percent, 9), label=f"{int(percent)}%", striped=True, animated=True)
    return html.Div(bar, **attributes(data_poll="true"))
