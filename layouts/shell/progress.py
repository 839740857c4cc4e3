"""What shows while long work runs."""

import dash_bootstrap_components as dbc
from dash import html

from layouts.kit.controls import Node, attributes, button, hint, row, send, spacer
from layouts.kit.dialog_frame import dialog
from layouts.page import Page


def progress_dialog(page: Page) -> Node:
    bar = _bar(page.dialog.get("percent"), page.dialog.get("seconds_left"))
    return dialog(page, page.dialog["title"], bar, close_label="Cancel")


def working(title: str, percent: float | None, seconds_left: float | None) -> Node:
    """Over the body, whose results it waits for. The rest of the window stays in use."""
    cancel = row(spacer(), button("Cancel", send("cancel-drawing")))
    return html.Div([html.H2(title), _bar(percent, seconds_left), cancel], className="pane")


def waiting() -> Node:
    """assets/actions.js shows it when any reply takes long, such as that to a save, which cannot be cancelled."""
    return html.Div(
        [html.Span(className="spinner-border spinner-border-sm"), " Working…"], id="waiting", hidden=True
    )


def _bar(percent: float | None, seconds_left: float | None) -> Node:
    """It is full and bears no figure while the work cannot say how far it has come."""
    is_counting = percent is not None and percent < 100
    done = (percent or 0) if is_counting else 100
    words = f"{int(done)}%" if is_counting else "Working…"
    if is_counting and seconds_left and seconds_left > 5:
        is_short = seconds_left < 90
        left = f"{5 * round(seconds_left / 5)} seconds" if is_short else f"{round(seconds_left / 60)} minutes"
        words += f", about {left} left"
    bar = dbc.Progress(value=max(done, 2), striped=True, animated=True)
    return html.Div([bar, hint(words)], className="stack", **attributes(data_poll="true"))
