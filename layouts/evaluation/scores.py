"""Indicators as the screens word them, and the row of tiles that heads a result."""

from dash import html

from economics.case.hierarchy import Scope
from economics.case.model import Case
from economics.engine.evaluation import INCREMENTAL
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS, Score
from economics.months import Month, format_month
from economics.reports.table import MISSING, show_amount
from layouts.evaluation.explain import explain
from layouts.kit.controls import Node, attributes, icon

AT_ONCE = "At once"
"""A payback of 0 months."""


def indicator_text(score: Score, key: str, compact: bool = False) -> tuple[str, str | None]:
    """The figure, and a note if it is missing or could mislead."""
    value = score.values[key]
    if key.endswith("payback_months") and value == 0:
        if not score.values["cumulative_cash_flow"]:
            return MISSING, "There is no cash flow."
        return AT_ONCE, "Never out of pocket."
    return show_amount(value, INDICATORS[key].unit, compact).replace("-", "−"), score.notes.get(key)


def discounted_to(case: Case) -> Month:
    date = case.discounting.discount_date
    return case.evaluation_start if date is None else date


def headline(
    score: Score, discount_rate_pct: float, scope: Scope | None = None, as_of: Month | None = None
) -> Node:
    """Given the scope of the open case that the score is of, each tile opens its explanation."""
    tiles = []
    for key in HEADLINE_INDICATORS:
        indicator, value = INDICATORS[key], score.values[key]
        label, (figure, note) = indicator.label, indicator_text(score, key, compact=True)
        if key == "npv":
            label = "Incremental " * (scope == INCREMENTAL) + f"NPV at {discount_rate_pct:g}%"
            note = None if as_of is None else f"As of {format_month(as_of)}"
        content = [
            html.Span([label, " ", icon("info-circle")], className="tile-label", title=indicator.definition),
            html.Strong(
                figure,
                className="negative" if value and value < 0 else "",
                title=show_amount(value, indicator.unit),
            ),
            html.Span(note, className="tile-note", title=note) if note else None,
        ]
        opens = attributes(type="button", data_click=explain(scope, indicator=key)) if scope else {}
        element = html.Button if scope else html.Div
        tiles.append(element(content, className="tile", **opens, **attributes(data_indicator=key)))
    return html.Div(tiles, className="tiles")
