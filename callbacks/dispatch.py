"""The one Dash callback. An event comes in, its action runs, and the regions that changed go back.

assets/actions.js sends events one at a time, so a value typed just before a click on Apply is saved first.
"""

from typing import Any
from urllib.parse import urlencode

from dash import Dash, Input, Output, State, dcc, no_update
from flask import request

from callbacks.actions import ACTIONS, load_actions
from callbacks.drawing import FAULT, REGIONS, draw, log
from callbacks.threads import run_of
from callbacks.typed import AmbiguousCommaError
from economics.problems import InputError
from economics.reports.presentation import showing
from economics.workspace.store import StaleEditError, Workspace
from layouts.kit.dialog_frame import DIALOG_FIELD
from layouts.page import FieldError, Page, View, without_flags
from layouts.shell import window


def register(app: Dash, workspace: Workspace) -> None:
    load_actions()
    outputs = {region: Output(region, "children") for region in (*REGIONS, "toast")}

    @app.callback(
        output={**outputs, "tab": Output("tab", "data"), "download": Output("download", "data")},
        inputs=[Input("event", "data"), State("tab", "data")],
        prevent_initial_call=True,
    )
    def reply(event: dict[str, Any], tab: dict[str, Any] | None) -> dict[str, Any]:
        return respond(workspace, event, tab or {})

    @app.server.post("/leave")
    def leave() -> str:
        """A tab that is closed or reloaded names the runs that nobody now waits for."""
        for run in filter(None, map(run_of, request.args.getlist("ticket"))):
            run.cancel()
        return ""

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
        tab.get("drawing", ""),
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
    drawn = draw(page, digests)
    state = {
        "view": page.view,
        "dialog": page.dialog,
        "errors": page.errors,
        "seen": seen,
        "stale": page.stale,
        "drawing": page.drawing,
    }
    return {
        **drawn,
        "toast": window.toast(page, event["serial"])
        if page.toast or event["action"] != "poll"
        else no_update,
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
        with showing(page.presentation):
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
            page.errors[field] = FieldError(str(parameters.get("value", "")), without_flags(str(error)))
        else:
            page.say(str(error), "danger")
    except Exception:
        log.exception("The action %s failed", event["action"])
        page.say(FAULT, "danger")
