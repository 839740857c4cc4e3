"""The ribbon's four views of an evaluated case."""

from dash import html

from economics.engine.evaluation import INCREMENTAL, Evaluation
from economics.engine.indicators import INDICATORS
from economics.engine.ledger import period_starts, tabulate
from economics.months import Month, format_month
from economics.reports.evaluation.inputs import inputs_table
from economics.reports.evaluation.ledgers import ledger_table, main_lines, scope_label
from economics.reports.evaluation.profiles import history_end, profile_of
from economics.reports.evaluation.wells import production_table, well_summary_table
from economics.reports.portfolio.reserves import reserves_table
from economics.reports.presentation import shown
from layouts.evaluation.compare import compare
from layouts.evaluation.explain import explain
from layouts.evaluation.figures import cash_flow_figure, production_figure
from layouts.evaluation.incremental import incremental_tab
from layouts.evaluation.royalties import royalty_tab
from layouts.evaluation.scores import discounted_to, headline, indicator_text
from layouts.kit.charts import graph
from layouts.kit.controls import (
    Node,
    attributes,
    button,
    card,
    empty_state,
    go,
    hint,
    link_button,
    row,
    send,
    spacer,
    switcher,
)
from layouts.kit.grids import table_grid, without_empty_columns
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
        headline(
            evaluation.score(scope), evaluation.case.discount_rate_pct, scope, discounted_to(evaluation.case)
        ),
        html.Div([switcher("tab", _TABS, tab, "tabs"), _tab(page, evaluation, tab)], className="pane fill"),
        notices_strip(page),
    ]


def parameters(page: Page, evaluation: Evaluation) -> Node:
    title = f"Inputs in force: {scope_label(evaluation, page.scope)}"
    scope = page.input_scope._replace(well_type="")
    return card(title, table_grid("parameters", inputs_table(evaluation.case, scope)), look="fill")


def indicators(page: Page, evaluation: Evaluation) -> Node:
    score, reported = evaluation.score(page.scope), history_end(evaluation, evaluation.wells_in(page.scope))
    rows = [
        html.Tr(
            [
                html.Th(shown().label(indicator.label), scope="row"),
                html.Td(link_button(figure, explain(page.scope, indicator=key)), className="figure"),
                html.Td([indicator.definition, " ", html.Em(note)], className="definition"),
            ],
            **attributes(data_indicator=key),
        )
        for key, indicator in INDICATORS.items()
        for figure, note in [indicator_text(score, key)]
    ]
    return html.Div(
        [
            card(
                f"Indicators: {scope_label(evaluation, page.scope)}",
                html.Table(html.Tbody(rows), className="plain-table"),
                tools=[hint("Click a number to see how it comes about.")],
            ),
            card(
                "Reserves",
                table_grid("reserves", reserves_table(evaluation.ledger(page.scope)), height=260),
                _about_history(evaluation, reported),
            ),
        ],
        className="scrolling stack",
    )


def well_data(page: Page, evaluation: Evaluation) -> Node:
    names = evaluation.wells_in(page.scope)
    listed = names[:_MOST_WELLS_LISTED_BY_MONTH]
    more = f"The first {len(listed)} of {len(names):,} wells. Click a well above to see it alone."
    wells = without_empty_columns(well_summary_table(evaluation, names))
    summary = table_grid("well-summary", wells, height=270, on_row=send("pick-well"))
    production = table_grid("well-production", production_table(evaluation, listed, page.yearly))
    return [
        card("Wells", summary),
        card("Production", production, hint(more) if listed != names else None, look="fill"),
    ]


def _tab(page: Page, evaluation: Evaluation, tab: str) -> Node:
    if tab in ("oil", "gas"):
        return _production(page, evaluation, tab)
    drawers = {
        "": _cash_flow,
        "royalty": royalty_tab,
        "compare": compare,
        "reference": incremental_tab,
        "table": _ledger,
    }
    return drawers[tab](page, evaluation)


def _cash_flow(page: Page, evaluation: Evaluation) -> Node:
    table = tabulate(evaluation.ledger(page.scope), evaluation.timeline, page.yearly)
    if not table["cash_flow"].any():
        return empty_state(
            "There is no cash flow yet", "Set prices and costs in the Deterministic menus, then Apply."
        )
    names = evaluation.wells_in(page.scope)
    starts, reported = period_starts(evaluation.timeline, page.yearly), history_end(evaluation, names)
    return [
        graph("cash-flow-chart", cash_flow_figure(table, starts, page.yearly, reported)),
        _about_history(evaluation, reported),
    ]


def _about_history(evaluation: Evaluation, reported: Month | None) -> Node:
    """A first import values the past, which is seldom what is wanted in the end."""
    if reported is None:
        return None
    producers = [well for well in evaluation.wells.values() if well.history_end is not None]
    if any(well.decline or well.has_imported_forecast for well in producers):
        step = link_button("Start after the history", send("start-after-history"))
    elif all(well.assumptions["forecast"] == "auto" for well in producers):
        step = " No well has a forecast to follow it."
    else:
        step = link_button("Forecast the wells", go(screen="forecast"))
    return hint([f"These figures count history, up to {format_month(reported)}.", step])


def _production(page: Page, evaluation: Evaluation, stream: str) -> Node:
    profile = profile_of(evaluation.ledger(page.scope), stream, evaluation.timeline, page.yearly)
    if not profile.volumes.any():
        return empty_state(
            f"No {stream} is counted here", "Check the evaluation's dates and the warnings below."
        )
    return graph(f"{stream}-chart", production_figure(profile, stream, page.yearly))


def _ledger(page: Page, evaluation: Evaluation) -> Node:
    lines = ledger_table(evaluation.ledger(page.scope), evaluation.timeline, page.yearly)
    detail = page.view.one_of("detail", _DETAIL)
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
