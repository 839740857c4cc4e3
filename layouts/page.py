"""One browser tab: what it is looking at. The browser holds these few ids, never volumes or results."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from economics.case.hierarchy import Hierarchy, Scope
from economics.engine.evaluation import TOTAL
from economics.problems import InputError, Problem
from economics.reports.presentation import PLAIN, Presentation
from economics.workspace.cases import SavedCase, open_case
from economics.workspace.store import Item, Kind, Workspace


class View(dict[str, str]):
    """The URL's query. A key that is absent reads as ""."""

    def __missing__(self, key: str) -> str:
        return ""

    def one_of(self, key: str, choices: Any) -> str:
        """The first choice, unless the view names another."""
        return self[key] if self[key] in choices else next(iter(choices), "")

    def listed(self, key: str) -> list[str]:
        return [word for word in self[key].split(",") if word]


class FieldError(NamedTuple):
    typed: str
    message: str


@dataclass
class Page:
    workspace: Workspace
    view: View = field(default_factory=View)
    dialog: dict[str, Any] = field(default_factory=dict)
    """The open dialog's `name`, its parameters and what its form held; empty if none is open."""
    errors: dict[str, FieldError] = field(default_factory=dict)
    """Entries that could not be saved, by field."""
    seen: int | None = None
    """The workspace's clock when this tab was last drawn."""
    stale: bool = False
    """The results on screen are older than the inputs."""
    drawing: str = ""
    """The ticket of a body that is still being drawn."""

    # What the action in hand asks of this one reply:
    holding: bool = False
    toast: tuple[str, str] | None = None
    cancelled_job: str = ""
    """The ticket of a job that the toast offers to run again."""
    file: tuple[str, bytes] | None = None
    focus: str = ""
    """The key of an input to scroll to."""

    def go(self, **keys: object) -> None:
        """Change the view. An empty value removes its key."""
        self.view = View({key: str(value) for key, value in {**self.view, **keys}.items() if value})

    def say(self, message: str, kind: str = "success") -> None:
        self.toast = (without_flags(message), kind)

    def hold_results(self) -> None:
        """Leave the body of the screen as it is."""
        self.holding = True

    def item(self, kind: Kind) -> Item | None:
        """The one that the view names under this kind, or else the first."""
        items = self.workspace.items(kind)
        return next((item for item in items if str(item.id) == self.view[kind]), items[0] if items else None)

    @property
    def has_case(self) -> bool:
        return self.item("case") is not None

    @property
    def saved(self) -> SavedCase:
        item = self.item("case")
        if item is None:
            raise InputError(Problem("There is no case yet. Create one in the Case Explorer."))
        return open_case(self.workspace, item)

    @property
    def presentation(self) -> Presentation:
        """An EVEREST run is no part of the open case, and has its own currency."""
        is_everest = (self.view["screen"], self.view["part"]) == ("portfolio", "everest")
        try:
            return PLAIN if is_everest else self.saved.presentation
        except InputError:
            return PLAIN

    @property
    def hierarchy(self) -> Hierarchy:
        return self.saved.hierarchy

    @property
    def scope(self) -> Scope:
        """The selected well, consolidation or group; the whole case if that is gone."""
        kind, _, name = self.view["scope"].partition(":")
        scope = Scope(kind, name)
        return (
            scope if self.hierarchy.has(scope) or (kind == "incremental" and self.saved.reference) else TOTAL
        )

    @property
    def input_scope(self) -> Scope:
        """Where the menus set assumptions."""
        scope = TOTAL if self.scope.kind in ("incremental", "set") else self.scope
        return scope if scope.kind == "well" else scope._replace(well_type=self.view["well_type"])

    def scope_for(self, key: str) -> Scope:
        """The whole case for an input whose All wells box is ticked."""
        return TOTAL if key in self.view.listed("shared") else self.input_scope

    @property
    def yearly(self) -> bool:
        return self.view["period"] == "yearly"


def without_flags(message: str) -> str:
    """A file's problems name the command line's flag for their cure, which is a control here."""
    return re.sub(r' \(--[a-z](?:"[^"]*"|[^")])*\)', "", message)


def scope_key(scope: Scope) -> str:
    """How the view names a scope."""
    return "" if scope.kind == "case" else f"{scope.kind}:{scope.name}"
