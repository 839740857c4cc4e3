"""The monthly routine: newer production, a new effective date, then validation and export."""

from weakref import WeakKeyDictionary

from dash import html

from economics.case.inputs import month
from economics.case.resolve import resolve_wells
from economics.months import Month, first_day, format_month
from economics.reports.routine.review import Review
from economics.reports.table import Cell, Column, Table, text
from economics.workspace.cases import SavedCase
from layouts.kit.controls import (
    Node,
    button,
    card,
    empty_state,
    go,
    hint,
    row,
    send,
    text_input,
    upload_button,
)
from layouts.kit.grids import table_grid
from layouts.page import Page
from layouts.portfolio.applications.guide import step
from layouts.portfolio.inputs.review import review_view

ROLL_TO = month("roll_to", "New effective date", "The evaluation's end stays where it is.", "")
SAVED_REVIEWS: WeakKeyDictionary[SavedCase, Review] = WeakKeyDictionary()
"""By the revision that each led to, so that it goes once the case is edited again."""


def body(page: Page) -> Node:
    saved = page.saved
    ends = _history_ends(saved)
    latest = f"History runs to {format_month(max(ends.values()))}. " if ends else ""
    steps = [
        step(
            1,
            "Import newer production",
            hint(f"{latest}Wells are matched by name or API number, and you review the changes first."),
            row(upload_button("Import production", send("import-update"), style="primary")),
        ),
        _roll_step(page),
        step(
            3,
            "Validate and export",
            hint("See what is missing or contradictory, then write the workbook of the whole case."),
            row(
                button("Validate", go(part="validation")),
                button("Excel workbook", send("export-whole-case"), symbol="download"),
            ),
        ),
    ]
    if review := SAVED_REVIEWS.get(saved):
        view = review_view(page, review, "saved_review", send("export-saved-review"))
        below = card(f"Saved: {review.title}", *view, tools=[hint("Undo takes all of it back.")], look="fill")
    elif ends:
        below = card(
            "Where each well's history ends",
            table_grid("history-ends", _history_table(saved, ends)),
            look="fill",
        )
    else:
        below = empty_state(
            "No well has reported production", "Import a file to add some, or roll the case as it is."
        )
    return [html.Div(steps, className="columns routine-steps"), below]


def proposed_month(page: Page) -> str:
    """What was typed, or else the month after the latest history, and at least a month on."""
    start = page.saved.case.evaluation_start
    return page.view["roll_to"] or format_month(max([start, *_history_ends(page.saved).values()]) + 1)


def _roll_step(page: Page) -> Node:
    error, start = page.errors.get("roll_to"), format_month(page.saved.case.evaluation_start)
    advice = f"It is {start} now. Later months keep their volumes, prices and costs."
    typed = text_input(
        "Roll to",
        error.typed if error else proposed_month(page),
        {**send("set-roll-month"), "field": "roll_to"},
        placeholder="YYYY-MM",
        invalid=bool(error),
        class_name="number",
    )
    return step(
        2,
        "Roll the effective date",
        html.P(error.message, className="field-error", role="alert") if error else hint(advice),
        row(typed, button("Review the roll", send("review-roll"), style="primary"), look="nowrap"),
    )


def _history_ends(saved: SavedCase) -> dict[str, Month]:
    return {
        well.name: end for well in resolve_wells(saved.hierarchy) if (end := well.history_end) is not None
    }


def _history_table(saved: SavedCase, ends: dict[str, Month]) -> Table:
    """Wells that are furthest behind come first."""
    latest = max(ends.values())

    def last_volume(name: str, stream: str) -> Cell:
        volumes = saved.hierarchy.well(name).volumes
        if volumes is None or stream not in volumes.streams:
            return None
        return float(volumes.streams[stream][ends[name] - volumes.first_month])

    columns = [
        text("well", "Well"),
        Column("last_month", "Last reported month", kind="month"),
        Column("behind", "Months behind the latest"),
        Column("oil", "Oil in that month", "bbl"),
        Column("gas", "Gas in that month", "Mcf"),
    ]
    rows: list[list[Cell]] = [
        [name, first_day(ends[name]), latest - ends[name], last_volume(name, "oil"), last_volume(name, "gas")]
        for name in sorted(ends, key=ends.__getitem__)
    ]
    return Table("History", columns, rows)
