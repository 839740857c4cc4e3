"""The Royalty tab: effective rates, the end of cost recovery, and the constants behind them."""

from collections import Counter
from dataclasses import replace
from datetime import date

import numpy as np
from dash import html

from economics.engine.evaluation import Evaluation
from economics.problems import count_of
from economics.reports.evaluation.royalties import (
    constants_table,
    has_crown_wells,
    rates_table,
    recovery_table,
)
from economics.reports.table import Table
from economics.royalties.constants import UNVERIFIED
from layouts.kit import charts
from layouts.kit.controls import Node, button, callout, empty_state, link_button, row, send, spacer, switcher
from layouts.kit.grids import table_grid
from layouts.page import Page

_VIEWS = {
    "": "Early years",
    "life": "Whole life",
    "rates": "Rates",
    "recovery": "Recovery",
    "constants": "Constants",
}
_COLOURS = {
    "All products": charts.INK,
    **{stream.title(): colour for stream, colour in charts.STREAM_COLOURS.items()},
    **dict(
        zip(
            ("Ethane", "Propane", "Butane", "Pentanes"),
            ("#12a5b0", charts.BLUE, charts.VIOLET, "#d45fa8"),
            strict=True,
        )
    ),
}
_MOST_MARKED = 4
_EARLY_YEARS = 5


def royalty_tab(page: Page, evaluation: Evaluation) -> Node:
    if page.scope.kind == "incremental":
        return empty_state("An increment has no royalty rate", "Choose all wells, a group or one well.")
    view = page.view.one_of("royalty", _VIEWS)
    recovery, constants = recovery_table(evaluation, page.scope), constants_table(evaluation, page.scope)
    is_crown = has_crown_wells(evaluation, page.scope)
    toolbar = row(
        switcher("royalty", _VIEWS, view),
        html.Span(
            _recovery_line(recovery) if is_crown else "Flat rate, with no cost recovery.", id="recovery-line"
        ),
        spacer(),
        button("Excel", send("export-royalties"), symbol="download"),
    )
    if view == "recovery":
        return [toolbar, table_grid("royalty-recovery", recovery, on_row=send("pick-well"))]
    if view == "constants":
        return [toolbar, _constants(constants, is_crown)]
    rates = rates_table(evaluation, page.scope, page.yearly)
    if not rates.rows:
        return empty_state("Nothing is sold here", "Check the prices, the dates and the warnings below.")
    if not view:
        rates = _early(rates, recovery)
    if view == "rates":
        return [toolbar, _unverified(constants), table_grid("royalty-rates", rates)]
    return [
        toolbar,
        _unverified(constants),
        charts.graph("royalty-chart", _figure(rates, recovery, page.yearly)),
    ]


def _ends(recovery: Table) -> list[tuple[date, str]]:
    return sorted(
        (end, str(name)) for name, end in recovery.only(["well", "ends"]).rows if isinstance(end, date)
    )


def _early(rates: Table, recovery: Table) -> Table:
    """Where the rates move most: the first years, and up to a year past the last cost recovery."""
    years = [cells[0].year if isinstance(cells[0], date) else int(str(cells[0])) for cells in rates.rows]
    last = max([years[0] + _EARLY_YEARS - 1, *(end.year + 1 for end, _ in _ends(recovery))])
    return replace(rates, rows=rates.rows[: sum(year <= last for year in years)])


def _recovery_line(recovery: Table) -> str:
    ends, notes = _ends(recovery), Counter(note for (note,) in recovery.only(["note"]).rows)
    if len(recovery.rows) == 1:
        return f"Cost recovery ends in {ends[0][0]:%Y-%m}." if ends else f"{next(iter(notes))}."
    months = " to ".join(dict.fromkeys(f"{end:%Y-%m}" for end, _ in (*ends[:1], *ends[-1:])))
    ending = f"Cost recovery ends for {count_of(len(ends), 'well')}, {months}." if ends else ""
    never = f" Not recovered: {count_of(notes['Not recovered'], 'well')}." if notes["Not recovered"] else ""
    return ending + never or "No well has cost left to recover."


def _unverified(constants: Table) -> Node:
    links = [
        link_button(f"{label} ({status})", send("show-input", key=key))
        for label, status, key in constants.only(["constant", "status", "key"]).rows
        if status in UNVERIFIED
    ]
    text = html.Span("Rests on unverified constants:")
    return callout(html.Div([text, *links], className="unverified")) if links else None


def _constants(constants: Table, is_crown: bool) -> Node:
    if constants.rows:
        shown = constants.only(["constant", "status", "province", "value", "wells", "source"])
        shown = replace(shown, notes=[f"{shown.notes[0]} Click a row to change it; Excel has the sources."])
        return table_grid("royalty-constants", shown, on_row=send("show-constant"))
    return empty_state(
        "No constant counts here",
        "These wells sell nothing."
        if is_crown
        else "A flat rate has none. A Crown regime lists its own here.",
        button("Choose a regime", send("show-input", key="royalty_regime")),
        button("Open a Canadian example", send("open-example", name="texas-and-canada")),
    )


def _figure(rates: Table, recovery: Table, yearly: bool) -> charts.Figure:
    periods = [f"{cells[0]}-01" if yearly else f"{cells[0]:%Y-%m}" for cells in rates.rows]
    traces = [
        charts.line(
            column.label,
            periods,
            np.array([cells[place] for cells in rates.rows], dtype=np.float64),
            _COLOURS[column.label],
            dash="dash" if column.key == "rate_pct" else "solid",
            yhoverformat=".2f",
            **({"mode": "markers"} if len(periods) == 1 else {}),
            **charts.spanning(yearly),
        )
        for place, column in enumerate(rates.columns)
        if column.unit == "%"
    ]
    ends = _ends(recovery)
    marks = [
        charts.marker_line(f"{end:%Y-%m}-15", charts.as_text(f"{name}: recovery ends"), charts.INK)
        for end, name in (ends if len(ends) <= _MOST_MARKED else [])
    ]
    highest = max((rate for trace in traces for rate in trace["y"] if rate), default=1)
    return charts.figure(
        [*traces[1:], traces[0]],
        xaxis=charts.period_axis(yearly),
        yaxis=charts.axis("Effective rate", ticksuffix="%", range=[0, highest * (1.1 + 0.08 * len(marks))]),
        # Beneath the chart, where it cannot run into the marks' labels as it wraps.
        legend={"orientation": "h", "x": 0, "y": 0, "yref": "container", "yanchor": "bottom"},
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
        shapes=[shape for shape, _ in marks],
        annotations=[
            {**note, "bgcolor": "white", "yshift": -16 * place} for place, (_, note) in enumerate(marks)
        ],
    )
