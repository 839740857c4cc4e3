"""A&D corporate cash flow: returns on a grid of decks and multipliers, without and with a loan."""

from functools import partial

import numpy as np
from dash import html

from economics.case.inputs import Input
from economics.case.parts.acquisition import BUYER_TAX, LOAN, PURCHASE
from economics.case.parts.schema import Settings
from economics.engine.evaluation import TOTAL
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS
from economics.reports.periods import years_of
from economics.reports.table import show_amount
from economics.studies.applications.acquisition import (
    LOAN_LINES,
    YEARLY_LINES,
    Grid,
    Outcome,
    bridge_table,
    yearly_table,
)
from economics.studies.applications.purchase import PURCHASE_NOTE
from layouts.evaluation.explain import explain
from layouts.evaluation.scores import headline
from layouts.kit.charts import BLUE, GREY, ORANGE, Figure, figure, graph, line
from layouts.kit.controls import Node, attributes, choose, go, hint, link_button, select, send
from layouts.kit.grids import Entry, table_grid
from layouts.page import Page
from layouts.portfolio.applications.guide import (
    cautions,
    fields,
    guide,
    results,
    rows_grid,
    side_by_side,
    step,
)
from layouts.portfolio.case_cautions import purchase_cautions
from layouts.portfolio.figures import amount_axis, bars, years_axis
from layouts.portfolio.report_frame import plain_table

STUDY = "acquisition"

_INDICATORS = {key: INDICATORS[key].label for key in HEADLINE_INDICATORS}


def body(page: Page) -> Node:
    shown = select("Show", _INDICATORS, page.view.one_of("figure", _INDICATORS), choose("figure"))
    return guide(
        page,
        STUDY,
        "What does buying the whole case return?",
        purchase_cautions(page),
        side_by_side(
            step(
                1,
                "Set the price, the tax and the loan",
                fields(page, STUDY, [*PURCHASE.values(), *LOAN.values()]),
                fields(page, STUDY, BUYER_TAX.values()),
            )
        ),
        side_by_side(
            step(
                2,
                "List the price decks",
                rows_grid(page, STUDY, "price_decks", "Deck", _entry),
                hint("Type a name and flat prices. Clear a name to remove its row."),
                tools=[_library_decks(page)],
            ),
            step(
                3,
                "List the multipliers",
                rows_grid(page, STUDY, "multipliers", "Set", _entry),
                hint("Each set runs the whole model again, so limits and payouts move."),
            ),
        ),
        step(4, "Compare the returns", results(page, STUDY, partial(_returns, page)), tools=[shown]),
    )


def _entry(row: Settings, declared: Input) -> Entry:
    value = row[declared.key]
    return Entry(value if isinstance(value, float) else declared.describe(value), value is not None)


def _library_decks(page: Page) -> Node:
    decks = {item.name: item.name for item in page.workspace.items("price_deck")}
    return select("Copy from the library", {"": "Choose…", **decks}, "", send("copy-deck")) if decks else None


def _returns(page: Page, grid: Grid) -> Node:
    decks, sets = ([each["name"] for each in rows] for rows in (grid.decks, grid.sets))
    chosen = (page.view.one_of("deck", decks), page.view.one_of("factors", sets))
    outcome, rate = grid.outcomes[chosen], grid.timeline.discount_rate_pct
    views = {"Without the loan": "without_loan", "With the loan, on your own money": "with_loan"}
    views = views if grid.has_loan else {"Without a loan": "without_loan"}
    key = page.view.one_of("figure", _INDICATORS)
    table = yearly_table(grid, outcome)
    used = [key for key, amounts in outcome.yearly.items() if amounts.any() or key == "cash_flow"]
    unborrowed = [
        "year",
        *(key for key in YEARLY_LINES if key in used and key not in (*LOAN_LINES, "depreciation")),
    ]
    traced = link_button("Explain the NPV of the case", explain(TOTAL, indicator="npv"))
    return [
        cautions(grid.warnings),
        side_by_side(*(_outcomes(grid, title, view, key, chosen) for title, view in views.items())),
        hint(f"Click a figure for its cash flow. {PURCHASE_NOTE}"),
        *(
            html.Div(
                [html.H3(f"{' × '.join(chosen)}: {title.lower()}"), headline(getattr(outcome, view), rate)],
                id=f"returns-{view}",
            )
            for title, view in views.items()
        ),
        side_by_side(
            html.Div([plain_table("bridge", bridge_table(grid, outcome)), hint(traced)], className="stack"),
            html.Div(
                graph("acquisition-chart", _yearly_figure(grid, outcome, len(table.rows) - 1), height=260),
                className="wide",
            ),
        ),
        table_grid("acquisition-yearly", table.only(unborrowed), height=280, footer=1),
        table_grid("acquisition-loan", table.only(["year", "cash_flow", *LOAN_LINES]), height=280, footer=1)
        if grid.has_loan
        else None,
    ]


def _outcomes(grid: Grid, title: str, view: str, key: str, chosen: tuple[str, str]) -> Node:
    def cell(deck: str, factors: str) -> Node:
        score, unit = getattr(grid.outcomes[deck, factors], view), INDICATORS[key].unit
        value, pressed = score.values[key], str((deck, factors) == chosen).lower()
        return html.Button(
            show_amount(value, unit, compact=True)
            + ("*" if value is not None and key in score.notes else ""),
            className="negative" if value and value < 0 else "",
            title=f"{show_amount(value, unit)} {score.notes.get(key, '')}".strip(),
            type="button",
            **attributes(data_click=go(deck=deck, factors=factors), aria_pressed=pressed),
        )

    sets = [each["name"] for each in grid.sets]
    head = html.Tr([html.Td(), *(html.Th(name, scope="col") for name in sets)])
    rows = [
        html.Tr([html.Th(deck["name"], scope="row"), *(html.Td(cell(deck["name"], name)) for name in sets)])
        for deck in grid.decks
    ]
    table = html.Table([html.Thead(head), html.Tbody(rows)], className="plain-table")
    heading = html.H3(f"{INDICATORS[key].label} {title.lower()}")
    return html.Div([heading, table], className="outcomes", id=f"grid-{view}")


def _yearly_figure(grid: Grid, outcome: Outcome, count: int) -> Figure:
    years = years_of(grid.timeline)[:count]
    flows = [
        ("Cash flow without the loan", "cash_flow", GREY),
        ("With the loan", "cash_flow_with_loan", BLUE),
    ]
    traces = [
        bars(name, years, outcome.yearly[key][:count], colour)
        for name, key, colour in (flows if grid.has_loan else [("Cash flow", "cash_flow", BLUE)])
    ]
    if grid.has_loan:
        balance = outcome.yearly["loan_balance"][:count]
        balance = balance[: np.count_nonzero(balance) + 1]
        traces.append(line("Loan at year end", years, balance, ORANGE, unit="$", mode="lines+markers"))
    return figure(traces, xaxis=years_axis(count), yaxis=amount_axis("$", traces), showlegend=True)
