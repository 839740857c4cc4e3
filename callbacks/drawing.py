"""Drawing a page's regions. A body that takes long shows a progress bar and Cancel until it is ready."""

import hashlib
import logging
from collections.abc import Callable
from dataclasses import replace

from dash import no_update
from plotly.io.json import to_json_plotly

from callbacks.actions import DIALOGS, action
from callbacks.threads import Run, Watch, run_of
from economics.problems import InputError
from economics.reports.presentation import showing
from economics.workspace.cases import SavedCase
from layouts.kit.controls import Node, callout, flattened
from layouts.notices import results_or_reason
from layouts.page import Page
from layouts.screens import SCREENS, current_screen
from layouts.shell import window
from layouts.shell.explorer import explorer
from layouts.shell.progress import working

FAULT = "Wellworth ran into a fault of its own. Your saved work is safe; the details are in its terminal."
log = logging.getLogger("wellworth")


def _working(page: Page) -> Node:
    run = run_of(page.drawing)
    if run is None or "job" in page.dialog:
        return None
    title = "Evaluating the case" if _unevaluated(page) else "Working it out"
    return working(title, run.watch.percent, run.watch.seconds_left)


_QUICK_REGIONS: dict[str, Callable[[Page], Node]] = {
    "header": window.header,
    "explorer": explorer,
    "toolbar": lambda page: SCREENS[current_screen(page)].toolbar(page),
    "panel": lambda page: SCREENS[current_screen(page)].panel(page),
    "dialog": lambda page: DIALOGS[page.dialog["name"]](page) if page.dialog else None,
    "working": _working,
}
REGIONS = ("body", *_QUICK_REGIONS)


def draw(page: Page, digests: dict[str, str]) -> dict[str, Node]:
    """Only a region that has changed is sent, which keeps a chart's zoom and a grid's scroll."""
    regions = {"body": _body_if_ready(page)}
    regions |= {region: _guarded(region, drawer, page) for region, drawer in _QUICK_REGIONS.items()}
    for region, content in regions.items():
        if content is not no_update:
            digest = hashlib.blake2b(to_json_plotly(content).encode(), digest_size=8).hexdigest()
            regions[region] = no_update if digest == digests.get(region) else content
            digests[region] = digest
    return regions


@action("cancel-drawing")
def cancel_drawing(page: Page) -> None:
    """The view remembers it, so not even a reload starts the work over."""
    if run := run_of(page.drawing):
        run.cancel()
        page.go(cancelled=_place(page))
    else:
        page.hold_results()


def _place(page: Page) -> str:
    """A cancellation lasts until the user edits something, goes elsewhere or asks again."""
    keys = ("screen", "part", "study", "plan")
    return "-".join([str(page.workspace.clock), *(page.view[key] for key in keys if page.view[key])])


def _body_if_ready(page: Page) -> Node:
    run = run_of(page.drawing)
    if not page.holding or (page.drawing and not run):
        run = _start_body(page, run)
    page.drawing = run.ticket if run and not run.is_ready() else ""
    return run.outcome() if run and not page.drawing else no_update


def _start_body(page: Page, outdated: Run | None) -> Run:
    if page.view["cancelled"] != _place(page):
        page.go(cancelled="")
    # Drawn under a watch that is cancelled, a screen keeps whatever needs no long work.
    watch, unevaluated = Watch(is_cancelled=bool(page.view["cancelled"])), _unevaluated(page)
    if outdated:
        outdated.forget()
        if unevaluated and outdated.about is unevaluated and not outdated.watch.is_cancelled:
            watch = outdated.watch  # another view of the same evaluation, which need not start over
        else:
            outdated.cancel()
    unchanging = replace(page)
    return Run(lambda progress: _guarded("body", _body, unchanging), unevaluated, watch)


def _unevaluated(page: Page) -> SavedCase | None:
    try:
        return None if page.saved.is_evaluated else page.saved
    except InputError:
        return None


def _body(page: Page) -> Node:
    return results_or_reason(page, SCREENS[current_screen(page)].body)


def _guarded(region: str, drawer: Callable[[Page], Node], page: Page) -> Node:
    try:
        with showing(page.presentation):
            return flattened(drawer(page))
    except InputError as error:
        message = str(error)
    except Exception:
        log.exception("The %s could not be drawn", region)
        message = FAULT
    if region != "dialog":
        return callout(message, "danger")
    page.dialog = {}
    page.say(message, "danger")
    return None
