"""What the four applications share: numbered steps, their fields and grids, and a study's outcome."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any
from weakref import WeakKeyDictionary

from dash import html

from economics.case.inputs import Input
from economics.case.parts.schema import Settings
from economics.problems import InputError
from economics.reports.table import text
from economics.studies.applications.columns import input_column
from economics.studies.applications.registry import APPLICATIONS
from economics.workspace.cases import SavedCase
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    hint,
    row,
    send,
    spacer,
)
from layouts.kit.fields import compact_field
from layouts.kit.grids import Entry, edit_grid
from layouts.page import Page
from layouts.portfolio.report_frame import no_wells

NEW_ROW = "new"

_MOST_EFFORT_UNASKED = 3000
"""About a second. A longer study waits for Run, and shows its progress."""

_OUTCOMES: WeakKeyDictionary[SavedCase, dict[str, Any]] = WeakKeyDictionary()


def outcomes_of(saved: SavedCase) -> dict[str, Any]:
    """The studies that this revision has been through, by name."""
    return _OUTCOMES.setdefault(saved, {})


def settings_of(page: Page, study: str) -> Settings:
    return APPLICATIONS[study].schema.of(page.saved.case)


def guide(page: Page, study: str, purpose: str, *steps: Node) -> Node:
    example = button("Open the example", send("open-example", name=f"synthetic-{study}"), symbol="lightbulb")
    if not page.saved.case.wells:
        return no_wells(example)
    export = button("Export to Excel", send("export-study", study=study), symbol="download")
    return [
        row(html.H2(APPLICATIONS[study].title), hint(purpose), spacer(), example, export, look="nowrap"),
        html.Div([*steps], className="scrolling stack guide", key=study),
    ]


def step(number: int, title: str, *children: Node, tools: Sequence[Node] = (), look: str = "") -> Node:
    return card([html.Span(number, className="step-number"), title], *children, tools=tools, look=look)


def side_by_side(*children: Node) -> Node:
    return html.Div([*children], className="columns")


def fields(page: Page, study: str, inputs: Iterable[Input]) -> Node:
    settings = settings_of(page, study)

    def field(declared: Input) -> Node:
        value, action = settings[declared.key], send("set-study", study=study, key=declared.key)
        return compact_field(page, f"{study}.{declared.key}", declared, value, action)

    return row(*map(field, inputs), look="top")


def rows_grid(
    page: Page, study: str, key: str, title: str, entry: Callable[[Settings, Input], Entry], height: int = 190
) -> Node:
    """One of a study's lists, with an empty row at the end to add to it."""
    inputs: Mapping[str, Input] = APPLICATIONS[study].schema.lists[key].inputs
    rows = {
        str(place): [Entry(each["name"]), *(entry(each, declared) for declared in inputs.values())]
        for place, each in enumerate(settings_of(page, study)[key])
    }
    rows[NEW_ROW] = [Entry(None)] * (len(inputs) + 1)
    columns = [text("name", title), *map(input_column, inputs.values())]
    action = send("set-study-rows", study=study, key=key)
    return edit_grid(page, f"{study}-{key}", columns, rows, action, fixed=0, height=height)


def results(page: Page, study: str, draw: Callable[[Any], Node]) -> Node:
    """A fault in the study's own settings is shown beside them, where it can be mended."""
    saved, application = page.saved, APPLICATIONS[study]
    done = outcomes_of(saved)
    if study not in done:
        if application.effort(saved.case) > _MOST_EFFORT_UNASKED:
            run = button("Run", send("run-study", study=study), symbol="play-fill", style="primary")
            return row(run, hint("This study takes a moment, so it waits until your inputs are ready."))
        evaluation = saved.evaluate()
        try:
            done[study] = application.study(evaluation, None)
        except InputError as error:
            return callout([html.P(problem.message) for problem in error.problems], "danger")
    return draw(done[study])


def cautions(warnings: Sequence[str]) -> Node:
    return callout([html.P(each) for each in warnings]) if warnings else None
