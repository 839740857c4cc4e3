"""The ribbon's four views of an evaluated case."""

from dash import html

from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL, Evaluation
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS, Score
from economics.engine.ledger import period_starts, tabulate
from economics.reports.evaluation.inputs import inputs_table
from economics.reports.evaluation.ledgers import ledger_table, main_lines, scope_label
from economics.reports.evaluation.profiles import history_end, profile_of
from economics.reports.evaluation.wells import production_table, well_summary_table
from economics.reports.portfolio.reserves import reserves_table
from economics.reports.presentation import shown
from economics.reports.table import show_amount
from layouts.evaluation.compare import compare
from layouts.evaluation.explain import explain
from layouts.evaluation.figures import cash_flow_figure, production_figure
from layouts.evaluation.incremental import incremental_tab
from layouts.evaluation.royalties import royalty_tab
from layouts.kit.charts import graph
from layouts.kit.controls import (
    Node,
    attributes,
    button,
    card,
    empty_state,
    hint,
    icon,
    link_button,
    row,
    send,
    spacer,
    switcher,
)
from layouts.kit.grids import table_grid
from layouts.notices import notices_strip
from layouts.page import Page

_TABS = {
    "": "Cash flow",
    "oil": "Oil",
    "gas": "Gas",
    "royalty": "Royalty",
    "compare": "Compare",
    "reference": "Reference",
    "table": "Table",
}
_DETAIL = {"": "Main lines", "all": "Every line"}
_MOST_WELLS_LISTED_BY_MONTH = 25


def results(page: Page, evaluation: Evaluation) -> Node:
    tab = page.view.one_of("tab", _TABS)
    scope = INCREMENTAL if tab == "reference" and evaluation.reference else page.scope
    return [
        headline(evaluation.score(scope), evaluation.case.discount_rate_pct, scope),
        html.Div([switcher("tab", _TABS, tab, "tabs"), _tab(page, evaluation, tab)], className="pane fill"),
        notices_strip(page),
    ]


def headline(score: Score, discount_rate_pct: float, scope: Scope | None = None) -> Node:
    """Given the scope of the open case that the score is of, each tile opens its explanation."""
    tiles = []
    for key in HEADLINE_INDICATORS:
        indicator, value, note = INDICATORS[key], score.values[key], score.notes.get(key)
        label = f"NPV at {discount_rate_pct:g}%" if key == "npv" else indicator.label
        label = f"Incremental {label}" if scope == INCREMENTAL and key == "npv" else label
        opens = attributes(type="button", data_click=explain(scope, indicator=key)) if scope else {}
        tiles.append(
            (html.Button if scope else html.Div)(
                [
                    html.Span(
                        [label, " ", icon("info-circle")], className="tile-label", title=indicator.definition
                    ),
                    html.Strong(
                        show_amount(value, indicator.unit, compact=True),
                        className="negative" if value and value < 0 else "",
                        title=show_amount(value, indicator.unit),
                    ),
                    html.Span(note, className="tile-note", title=note) if note else None,
                ],
                className="tile",
                **opens,
                **attributes(data_indicator=key),
            )
        )
    return html.Div(tiles, className="tiles")


def parameters(page: Page, evaluation: Evaluation) -> Node:
    title = f"Inputs in force: {scope_label(evaluation, page.scope)}"
    scope = page.input_scope._replace(well_type="")
    return card(title, table_grid("parameters", inputs_table(evaluation.case, scope)), look="fill")


def indicators(page: Page, evaluation: Evaluation) -> Node:
    score = evaluation.score(page.scope)
    rows = [
        html.Tr(
            [
                html.Th(shown().label(indicator.label), scope="row"),
                html.Td(
                    link_button(
                        show_amount(score.values[key], indicator.unit), explain(page.scope, indicator=key)
                    ),
                    className="figure",
                ),
                html.Td([indicator.definition, " ", html.Em(score.notes.get(key))], className="definition"),
            ],
            **attributes(data_indicator=key),
        )
        for key, indicator in INDICATORS.items()
    ]
    return html.Div(
        [
            card(
                f"Indicators: {scope_label(evaluation, page.scope)}",
                html.Table(html.Tbody(rows), className="plain-table"),
                tools=[hint("Click a number to see how it comes about.")],
            ),
            card(
                "Reserves", table_grid("reserves", reserves_table(evaluation.ledger(page.scope)), height=260)
            ),
        ],
        className="scrolling stack",
    )


def well_data(page: Page, evaluation: Evaluation) -> Node:
    names = evaluation.wells_in(page.scope)
    listed = names[:_MOST_WELLS_LISTED_BY_MONTH]
    more = f"The first {len(listed)} of {len(names):,} wells. Click a well above to see it alone."
    summary = table_grid(
        "well-summary", well_summary_table(evaluation, names), height=270, on_row=send("pick-well")
    )
    production = table_grid("well-production", production_table(evaluation, listed, page.yearly))
    return [
        card("Wells", summary),
        card("Production", production, hint(more) if listed != names else None, look="fill"),
    ]


def _tab(page: Page, evaluation: Evaluation, tab: str) -> Node:
    if tab == "reference":
        return incremental_tab(page, evaluation)
    if tab == "compare":
        return compare(page, evaluation)
    if tab == "royalty":
        return royalty_tab(page, evaluation)
    ledger, timeline = evaluation.ledger(page.scope), evaluation.timeline
    if tab == "table":
        lines, detail = ledger_table(ledger, timeline, page.yearly), page.view.one_of("detail", _DETAIL)
        return [
            row(
                switcher("detail", _DETAIL, detail),
                hint("Click a number to see how it comes about."),
                spacer(),
                button("Excel", send("export-excel"), symbol="download"),
            ),
            table_grid(
                "ledger",
                lines if detail else main_lines(lines),
                on_cell=send("explain-ledger-cell", scope=[page.scope.kind, page.scope.name]),
                in_sight="" if detail else "cash_flow",
            ),
        ]
    if tab:
        profile = profile_of(ledger, tab, timeline, page.yearly)
        if not profile.volumes.any():
            return empty_state(
                f"No {tab} is counted here", "Check the evaluation's dates and the warnings below."
            )
        return graph(f"{tab}-chart", production_figure(profile, tab, page.yearly))
    table = tabulate(ledger, timeline, page.yearly)
    if not table["cash_flow"].any():
        return empty_state(
            "There is no cash flow yet", "Set prices and costs in the Deterministic menus, then Apply."
        )
    reported = history_end(evaluation, evaluation.wells_in(page.scope))
    return graph(
        "cash-flow-chart",
        cash_flow_figure(table, period_starts(timeline, page.yearly), page.yearly, reported),
    )
