"""Moving about: the view, the dialogs, and Undo."""

from typing import Any
from urllib.parse import parse_qsl

from callbacks.actions import DIALOGS, action
from economics.case.hierarchy import Scope
from economics.problems import name_some
from layouts.page import Page, View, scope_key
from layouts.screens import HOME
from layouts.shell import dialogs

DIALOGS.update(
    {"help": dialogs.help_dialog, "notice-wells": dialogs.notice_wells, "decimal-mark": dialogs.decimal_mark}
)


@action("open-url")
def open_url(page: Page, query: str) -> None:
    page.view, page.dialog, page.errors = View(parse_qsl(query.lstrip("?"))), {}, {}


@action("go")
def go(page: Page, **keys: object) -> None:
    if "screen" in keys:
        _leave_errors(page)
        page.dialog = {}
        keys = {"menu": "", **keys}
    page.go(**keys)


@action("choose")
def choose(page: Page, key: str, value: object) -> None:
    page.go(**{key: value})
    if key == "scope":
        page.go(shared="", well_type="")


@action("pick-well")
def pick_well(page: Page, value: str) -> None:
    """A second click on the selected well goes back to all of them."""
    scope = scope_key(Scope("well", value))
    page.dialog = {}
    choose(page, "scope", "" if page.view["scope"] == scope else scope)


@action("show-member")
def show_member(page: Page, kind: str, name: str) -> None:
    """A well or consolidation of the open case, on this screen if it can show one."""
    choose(page, "scope", scope_key(Scope(kind, name)))
    screen = page.view["screen"]
    if screen == "forecast" and kind == "well":
        page.go(well=name)
    elif screen in ("wells", "forecast", "type-wells", "plans"):
        go(page, screen=HOME)


@action("open-case")
def open_case(page: Page, case: int) -> None:
    screen = page.view["screen"] if page.view["screen"] != "wells" else HOME
    page.view = View(
        {
            key: page.view[key]
            for key in ("period", "ribbon", "tab", "search", "plan", "part", "study")
            if page.view[key]
        }
    )
    _leave_errors(page)
    page.go(case=case, screen=screen)


@action("show-item")
def show_item(page: Page, kind: str, item: int) -> None:
    go(page, screen={"type_well": "type-wells", "plan": "plans"}[kind], **{kind: item})


@action("panel")
def panel(page: Page, **keys: object) -> None:
    """A change of view that the results do not depend on. Closing the menus applies what they hold."""
    page.go(**keys)
    if keys.get("menu") == "":
        _leave_errors(page)
    else:
        page.hold_results()


@action("panel-choose")
def panel_choose(page: Page, key: str, value: object) -> None:
    panel(page, **{key: value})


@action("toggle")
def toggle(page: Page, key: str, word: str) -> None:
    panel(page, **{key: ",".join(sorted({*page.view.listed(key)} ^ {word}))})


@action("open-dialog")
def open_dialog(page: Page, dialog: dict[str, Any]) -> None:
    page.dialog = dialog
    page.hold_results()


@action("complain")
def complain(page: Page, message: str) -> None:
    """For what goes wrong in the browser before the server is reached."""
    page.say(message, "danger")
    page.hold_results()


@action("undo")
def undo(page: Page) -> None:
    if summary := page.workspace.undo(page.seen):
        page.errors.clear()
        page.say(f"Undone: {summary}")


@action("redo")
def redo(page: Page) -> None:
    if summary := page.workspace.redo(page.seen):
        page.errors.clear()
        page.say(f"Redone: {summary}")


def _leave_errors(page: Page) -> None:
    """The results go on without what was refused, which must not pass for saved."""
    if typed := [f"'{error.typed}'" for error in page.errors.values() if error.typed]:
        page.say(f"Left out, since it could not be saved: {name_some(typed)}.", "warning")
    page.errors.clear()
