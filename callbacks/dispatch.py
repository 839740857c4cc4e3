"""The one Dash callback. An event comes in, its action runs, and the regions that changed go back.

assets/actions.js sends events one at a time, so a value typed just before a click on Apply is saved first.
"""

import hashlib
import logging
from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from dash import Dash, Input, Output, State, dcc, no_update
from plotly.io.json import to_json_plotly

from callbacks.actions import ACTIONS, DIALOGS, load_actions
from callbacks.typed import AmbiguousCommaError
from economics.problems import InputError
from economics.workspace.store import StaleEditError, Workspace
from layouts import shell
from layouts.controls import Node, callout, flattened
from layouts.dialog_frame import DIALOG_FIELD
from layouts.explorer import explorer
from layouts.notices import problems_card
from layouts.page import FieldError, Page, View
from layouts.screens import SCREENS, current_screen

_log = logging.getLogger("wellworth")
_FAULT = "Wellworth ran into a fault of its own. Your saved work is safe; the details are in its terminal."


def _body(page: Page) -> Node:
    try:
        return SCREENS[current_screen(page)].body(page)
    except InputError as error:
        return problems_card(page, error.problems)


_REGIONS: dict[str, Callable[[Page], Node]] = {
    "header": shell.header,
    "explorer": explorer,
    "toolbar": lambda page: SCREENS[current_screen(page)].toolbar(page),
    "body": _body,
    "panel": lambda page: SCREENS[current_screen(page)].panel(page),
    "dialog": lambda page: DIALOGS[page.dialog["name"]](page) if page.dialog else None,
}


def register(app: Dash, workspace: Workspace) -> None:
    load_actions()
    outputs = {region: Output(region, "children") for region in (*_REGIONS, "toast")}

    @app.callback(
        output={**outputs, "tab": Output("tab", "data"), "download": Output("download", "data")},
        inputs=[Input("event", "data"), State("tab", "data")],
        prevent_initial_call=True,
    )
    def reply(event: dict[str, Any], tab: dict[str, Any] | None) -> dict[str, Any]:
        return respond(workspace, event, tab or {})

    app.clientside_callback("tab => { window.wellworth.received(tab); }", Input("tab", "data"))


def respond(workspace: Workspace, event: dict[str, Any], tab: dict[str, Any]) -> dict[str, Any]:
    errors = {name: FieldError(*error) for name, error in tab.get("errors", {}).items()}
    page = Page(
        workspace,
        View(tab.get("view", {})),
        tab.get("dialog", {}),
        errors,
        tab.get("seen"),
        tab.get("stale", False),
    )
    changed_elsewhere = page.seen != workspace.clock
    if changed_elsewhere and page.view["case"] and page.view["case"] != _case_id(page):
        page.say(
            "The case that was open here has been deleted in another tab. Undo brings it back.", "danger"
        )
    else:
        _act(page, event)
    page.holding &= not changed_elsewhere
    page.stale &= page.holding
    page.go(case=_case_id(page))

    seen = workspace.clock
    digests = dict(tab.get("digests", {}))
    digests.pop(event.get("region"), None)  # the browser's copy holds what was typed there, saved or not
    drawn = {region: _draw(region, page, digests) for region in _REGIONS}
    state = {
        "view": page.view,
        "dialog": page.dialog,
        "errors": page.errors,
        "seen": seen,
        "stale": page.stale,
    }
    return {
        **drawn,
        "toast": shell.toast(page, event["serial"]),
        "tab": {
            **state,
            "digests": digests,
            "serial": event["serial"],
            "query": urlencode(page.view),
            "focus": page.focus,
        },
        "download": dcc.send_bytes(page.file[1], page.file[0]) if page.file else no_update,
    }


def _case_id(page: Page) -> str:
    item = page.item("case")
    return str(item.id) if item else ""


def _act(page: Page, event: dict[str, Any]) -> None:
    field, parameters = event.get("field"), event["parameters"]
    page.errors.pop(DIALOG_FIELD, None)
    if field:
        page.errors.pop(field, None)
    if page.dialog.get("name") == "decimal-mark":
        page.dialog = {}
    if page.dialog:
        page.dialog |= parameters.get("form", {})
    try:
        ACTIONS[event["action"]](page, **parameters)
    except AmbiguousCommaError as error:
        page.dialog = {"name": "decimal-mark", "sample": error.sample, "event": event}
        page.hold_results()
    except StaleEditError as error:
        page.say(str(error), "danger")
    except InputError as error:
        # Any other field is in the body, which must be drawn to show its error.
        if page.view["menu"] or page.dialog or not field:
            page.hold_results()
        if field and (field != DIALOG_FIELD or page.dialog):
            page.errors[field] = FieldError(str(parameters.get("value", "")), str(error))
        else:
            page.say(str(error), "danger")
    except Exception:
        _log.exception("The action %s failed", event["action"])
        page.say(_FAULT, "danger")


def _draw(region: str, page: Page, digests: dict[str, str]) -> Node:
    """Only a region that has changed is sent, which keeps a chart's zoom and a grid's scroll."""
    if region == "body" and page.holding:
        return no_update
    try:
        content = flattened(_REGIONS[region](page))
    except Exception as error:
        if not isinstance(error, InputError):
            _log.exception("The %s could not be drawn", region)
        content = callout(str(error) if isinstance(error, InputError) else _FAULT, "danger")
        if region == "dialog":
            page.dialog, content = {}, None
            page.say(str(error) if isinstance(error, InputError) else _FAULT, "danger")
    digest = hashlib.blake2b(to_json_plotly(content).encode(), digest_size=8).hexdigest()
    previous, digests[region] = digests.get(region), digest
    return no_update if digest == previous else content
