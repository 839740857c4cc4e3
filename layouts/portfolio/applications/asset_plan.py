"""Asset planning: capital against cash generated, and the locations to drill within yearly budgets."""

from dataclasses import replace

import numpy as np
from dash import html

from economics.case.parts.asset_plan import BUDGET, SEARCH
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger
from economics.problems import count_of
from economics.reports.periods import years_of
from economics.reports.table import Column, show_amount, text
from economics.studies.applications import asset_plan
from economics.studies.applications.columns import input_column
from economics.studies.applications.locations import (
    Planned,
    cash_generated,
    locations_in,
    yearly_capital,
)
from layouts.kit.charts import GREEN, GREY, INK, SERIES, Figure, axis, figure, graph, line
from layouts.kit.controls import Node, button, callout, go, hint, link_button, row, send, spacer
from layouts.kit.grids import Entry, edit_grid, table_grid
from layouts.page import Page
from layouts.portfolio.applications.guide import (
    cautions,
    fields,
    guide,
    results,
    settings_of,
    side_by_side,
    step,
)
from layouts.portfolio.figures import amount_axis, bars

STUDY = "asset-plan"

_YEARS_AFTER_DRILLING = 3
_COLOURS = [colour for colour in SERIES if colour != GREEN]


def body(page: Page) -> Node:
    evaluation = page.saved.evaluate()
    count = len(locations_in(evaluation.hierarchy, evaluation.wells.values()))
    counts = {"existing well": len(evaluation.wells) - count, "location": count}
    wells = " and ".join(count_of(number, noun) for noun, number in counts.items() if number)
    none = [
        "There is nothing to choose among yet. Add a plan to the case.",
        link_button("Plans", go(screen="plans")),
    ]
    return guide(
        page,
        STUDY,
        "Which locations give the highest NPV within your budgets?",
        side_by_side(
            step(
                1,
                f"See the capital and cash of {wells}",
                graph("all-locations-chart", _figure(evaluation, [("CAPEX", evaluation.total)]), height=170),
            ),
            step(
                2,
                "Set yearly capital budgets",
                _budgets_grid(page, evaluation),
                hint(
                    "An empty year has no limit. Existing wells' capital comes first; nothing carries over."
                ),
            ),
        ),
        step(
            3,
            "Choose the locations",
            results(page, STUDY, _choice) if count else callout(none, "info"),
            fields(page, STUDY, SEARCH.values()) if count else None,
        ),
    )


def _budgets_grid(page: Page, evaluation: Evaluation) -> Node:
    budgets = {each["year"]: each["capital"] for each in settings_of(page, STUDY)["budgets"]}
    total, timeline = evaluation.total, evaluation.timeline
    years = years_of(timeline)
    capital = dict(zip(years, yearly_capital(total, timeline).tolist(), strict=True))
    cash = dict(zip(years, cash_generated(total, timeline).tolist(), strict=True))
    rows = {
        str(year): [*map(Entry, (str(year), capital.get(year), cash.get(year), budgets.get(year)))]
        for year in sorted({years[0], *budgets, *(year for year in years if capital[year])})
    }
    columns = [
        text("year", "Year"),
        Column("capex", "CAPEX if all are drilled", "$"),
        Column("cash", "Cash generated", "$", help="The cash flow before CAPEX, after tax."),
        input_column(BUDGET["capital"]),
    ]
    return edit_grid(
        page, "budgets", columns, rows, send("set-budgets"), height=180, computed=["capex", "cash"]
    )


def _choice(planned: Planned) -> Node:
    chosen = planned.chosen
    count = len(chosen.wells) - len(planned.existing.wells)
    npv = show_amount(chosen.score().values["npv"], "$")
    verdict = [
        "Drill ",
        html.B(f"{count:,} of {count_of(len(planned.locations), 'location')}"),
        f", for an NPV of {npv} with the existing wells.",
        " No other choice within the budgets is worth more." if planned.is_best else "",
    ]
    save = button("Save as a new case", send("save-asset-plan"), symbol="copy", style="primary")
    chart = _figure(
        chosen, [(f"CAPEX: {name}", ledger) for name, ledger in asset_plan.by_source(planned)], planned
    )
    return [
        row(html.P(verdict, id="chosen-locations"), spacer(), save, look="nowrap"),
        cautions(planned.warnings),
        table_grid("plan-summary", replace(asset_plan.summary_table(planned), notes=[]), height=135),
        graph("asset-plan-chart", chart, height=250),
        table_grid("plan-locations", asset_plan.locations_table(planned), height=400),
        table_grid("plan-years", asset_plan.years_table(planned), height=260),
    ]


def _figure(
    evaluation: Evaluation, sources: list[tuple[str, Ledger]], planned: Planned | None = None
) -> Figure:
    timeline = evaluation.timeline
    spending = yearly_capital((planned.everything if planned else evaluation).total, timeline)
    count = 1 + int(np.flatnonzero(spending).max(initial=0)) + _YEARS_AFTER_DRILLING
    years = [*map(str, years_of(timeline))][:count]
    layers = [(name, yearly_capital(ledger, timeline)[:count]) for name, ledger in sources]
    if len(layers) > len(_COLOURS) + 1:
        layers = [layers[0], ("CAPEX: locations", np.sum([capital for _, capital in layers[1:]], axis=0))]
    traces = [
        bars(name, years, capital, colour)
        for (name, capital), colour in zip(layers, [GREY, *_COLOURS], strict=False)
        if capital.any()
    ]
    cash = cash_generated(evaluation.total, timeline)[:count]
    traces.append(line("Cash generated", years, cash, GREEN, unit="$", mode="lines+markers"))
    if planned and np.isfinite(planned.budgets).any():
        budgets = np.where(np.isfinite(planned.budgets), planned.budgets, np.nan)[:count]
        mark = {"symbol": "line-ew", "size": 28, "line": {"color": INK, "width": 2}}
        traces.append(line("Budget", years, budgets, INK, unit="$", mode="markers", marker=mark))
    x = axis(type="category", showgrid=False)
    return figure(
        traces, barmode="relative", xaxis=x, yaxis=amount_axis("$", traces, stacked=True), showlegend=True
    )
