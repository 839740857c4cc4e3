"""The History dialog: a case's revisions, any of which can be restored."""

from dash import html

from economics.reports.table import show_amount
from economics.workspace.history import Step
from layouts.kit.controls import Node, button, hint, row, send
from layouts.kit.dialog_frame import dialog
from layouts.page import Page

_MOST_CHANGES_SHOWN = 4


def history(page: Page, steps: list[Step]) -> Node:
    headers = [html.Th(label) for label in ("No.", "Saved", "What changed")]
    headers += [html.Th(label, className="figure") for label in ("NPV", "Change", "")]
    rows = [_step(step, step.revision.item == page.saved.item) for step in steps]
    older = button("Show older", send("show-history", count=2 * len(steps))) if steps[-1].number > 1 else None
    return dialog(
        page,
        f"History of {page.saved.item.name}",
        html.Table([html.Thead(html.Tr(headers)), html.Tbody(rows)], className="plain-table"),
        row(
            older,
            button("Excel", send("export-history"), symbol="download"),
            hint("Restoring adds a revision, and loses none."),
        ),
        size="large",
    )


def _step(step: Step, is_current: bool) -> Node:
    revision, rest = step.revision, len(step.changes) - _MOST_CHANGES_SHOWN
    what = [
        html.B(revision.summary or "Create the case"),
        " (undone)" if revision.is_undone else None,
        *(hint(str(change)) for change in step.changes[:_MOST_CHANGES_SHOWN]),
        hint(f"and {rest:,} more, which the Excel file lists") if rest > 0 else None,
    ]
    change = show_amount(step.npv_change, "$")
    restore = button(
        "Restore", send("restore-revision", number=step.number), aria_label=f"Restore revision {step.number}"
    )
    return html.Tr(
        [
            html.Td(step.number),
            html.Td(f"{revision.saved_at.astimezone():%Y-%m-%d %H:%M}", className="text-nowrap"),
            html.Td(what),
            html.Td("Could not run" if step.npv is None else show_amount(step.npv, "$"), className="figure"),
            html.Td(f"+{change}" if (step.npv_change or 0) >= 0.5 else change, className="figure"),
            html.Td("Current" if is_current else restore, className="figure"),
        ]
    )
