"""Drawing a page's regions. A body that takes long is drawn in a thread, behind a progress bar."""

import hashlib
import logging
import uuid
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace

from dash import no_update
from plotly.io.json import to_json_plotly

from callbacks.actions import DIALOGS
from economics.problems import InputError
from economics.reports.presentation import showing
from layouts.kit.controls import Node, callout, flattened
from layouts.notices import problems_card
from layouts.page import Page
from layouts.screens import SCREENS, current_screen
from layouts.shell import window
from layouts.shell.explorer import explorer

FAULT = "Wellworth ran into a fault of its own. Your saved work is safe; the details are in its terminal."
log = logging.getLogger("wellworth")

_SECONDS_BEFORE_PROGRESS = 0.6
_MOST_BODIES_KEPT = 16
_THREADS = ThreadPoolExecutor(max_workers=4)
_BODIES: dict[str, Future[Node]] = {}

_QUICK_REGIONS: dict[str, Callable[[Page], Node]] = {
    "header": window.header,
    "explorer": explorer,
    "toolbar": lambda page: SCREENS[current_screen(page)].toolbar(page),
    "panel": lambda page: SCREENS[current_screen(page)].panel(page),
    "dialog": lambda page: DIALOGS[page.dialog["name"]](page) if page.dialog else None,
    "working": window.working,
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


def _body_if_ready(page: Page) -> Node:
    if not page.holding or (page.drawing and page.drawing not in _BODIES):
        if outdated := _BODIES.pop(page.drawing, None):
            outdated.cancel()
        page.drawing = uuid.uuid4().hex
        _BODIES[page.drawing] = _THREADS.submit(_guarded, "body", _body, replace(page))
        for left_by_closed_tab in [*_BODIES][:-_MOST_BODIES_KEPT]:
            _BODIES.pop(left_by_closed_tab, None)
    body = _BODIES.get(page.drawing)
    if body is None or not wait([body], _SECONDS_BEFORE_PROGRESS).done:
        return no_update
    _BODIES.pop(page.drawing, None)
    page.drawing = ""
    return body.result()


def _body(page: Page) -> Node:
    try:
        return SCREENS[current_screen(page)].body(page)
    except InputError as error:
        return problems_card(page, error.problems)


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
