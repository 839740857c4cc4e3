"""The registers of actions and dialogs, and the saving that actions share."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from importlib import import_module
from pathlib import Path
from pkgutil import walk_packages
from typing import Any, TypeAlias, TypeVar

from economics.case.document import Document
from economics.workspace.cases import save_case
from economics.workspace.store import Edit
from layouts.kit.controls import Node
from layouts.page import Page

Form: TypeAlias = dict[str, Any]
Handler = TypeVar("Handler", bound=Callable[..., None])

ACTIONS: dict[str, Callable[..., None]] = {}
"""Each takes the page, and its parameters by keyword. An InputError is shown at the field that sent it."""

DIALOGS: dict[str, Callable[[Page], Node]] = {}


def action(name: str) -> Callable[[Handler], Handler]:
    def register(handler: Handler) -> Handler:
        ACTIONS[name] = handler
        return handler

    return register


def load_actions() -> None:
    """Importing a module is what registers its actions and dialogs."""
    for module in walk_packages([str(Path(__file__).parent)], "callbacks."):
        import_module(module.name)


def editing(page: Page, summary: str) -> AbstractContextManager[Edit]:
    """One step for Undo. It is refused if another tab has changed what it touches."""
    return page.workspace.edit(summary, page.seen)


def save(page: Page, summary: str, document: Document) -> None:
    """A new revision of the open case."""
    item = page.saved.item
    with editing(page, summary) as edit:
        save_case(edit, item, document)


def save_input(page: Page, summary: str, document: Document) -> None:
    """As `save`. While the Deterministic menus are open, the results wait for Apply."""
    revision = page.saved.item.revision
    save(page, summary, document)
    if page.view["menu"]:
        page.stale |= page.saved.item.revision != revision
        page.hold_results()
