"""Two plans side by side, under one case."""

from collections.abc import Sequence

from dash import html

from economics.engine.evaluation import Evaluation
from economics.engine.indicators import INDICATORS
from economics.forecast.rigs import Slot, schedule_case
from economics.reports import presentation
from economics.reports.plans.comparison import compared_curves, comparison_table
from economics.reports.table import Cell, show_amount
from economics.workspace.plans import Preview, plan_case, preview
from economics.workspace.store import Item
from layouts.evaluation.scores import AT_ONCE
from layouts.kit.charts import BLUE, ORANGE, axis, figure, graph, line, period_axis, periods
from layouts.kit.controls import (
    Node,
    attributes,
    button,
    callout,
    choose,
    empty_state,
    hint,
    row,
    select,
    send,
    shortened,
)
from layouts.page import Page
from layouts.plans.figures import early_years, gantt_figure, gantt_height, work_span

_PAYBACKS = [each.label for key, each in INDICATORS.items() if key.endswith("payback_months")]


def rivals(page: Page, item: Item) -> dict[str, Item]:
    """The other plans that have locations, the newest first."""
    return {
        str(each.id): each
        for each in reversed(page.workspace.items("plan"))
        if each != item and plan_case(page.workspace, each).wells
    }


def compared(page: Page, item: Item) -> tuple[Preview, Preview] | None:
    """The older plan comes first, so a copy shows what it gains over its original."""
    others = rivals(page, item)
    if not others:
        return None
    first, second = sorted((item, others[page.view.one_of("versus", others)]), key=lambda each: each.id)
    saved = page.saved if page.has_case else None
    return preview(page.workspace, first, saved, second), preview(page.workspace, second, saved, first)


def comparison(page: Page, item: Item) -> Node:
    pair, others = compared(page, item), rivals(page, item)
    if pair is None:
        advice = "Duplicate this plan, change the copy's rigs or order, and come back here."
        return empty_state(
            "There is no other plan", advice, button("Duplicate the plan", send("duplicate-plan"))
        )
    first, second = (each.evaluation for each in pair)
    is_priced = all(each.case_name for each in pair)
    names = {key: each.name for key, each in others.items()}
    left = [
        row(select("Compare with", names, page.view.one_of("versus", names), choose("versus"))),
        *(
            callout(f"Part of {each.evaluation.case.name} lies outside the case's dates, and is left out.")
            for each in pair
            if not each.is_within_dates
        ),
        _indicators(first, second) if is_priced else hint("Indicators need the prices and costs of a case."),
    ]
    return html.Div(
        [
            html.Div(left, className="stack plan-figures"),
            html.Div(_charts((first, second), is_priced), className="stack"),
        ],
        className="columns fill",
    )


def _indicators(first: Evaluation, second: Evaluation) -> Node:
    table = comparison_table(first, second)
    head = html.Tr(
        [
            html.Td(),
            *(
                html.Th(shortened(column.label), scope="col", title=column.label)
                for column in table.columns[2:5]
            ),
        ]
    )
    rows = [
        html.Tr(
            [
                html.Th(presentation.shown().label(str(label)), scope="row"),
                *(
                    html.Td(
                        AT_ONCE if label in _PAYBACKS and value == 0 else _amount(value, str(unit)),
                        className="figure",
                    )
                    for value in (one, other)
                ),
                html.Td(_difference(difference, str(unit)), className="figure"),
            ],
            title=str(note or ""),
            **attributes(data_row_label=label),
        )
        for label, unit, one, other, difference, note in table.rows
    ]
    reasons = dict.fromkeys(f"{cells[0]}: {cells[5]}" for cells in table.rows if cells[5])
    content = html.Table([html.Thead(head), html.Tbody(rows)], className="plain-table")
    return html.Div([content, *map(hint, [*table.notes, *reasons])], className="scrolling", tabIndex=0)


def _amount(value: Cell, unit: str) -> str:
    number = value if isinstance(value, float | int) else None
    return show_amount(number, unit, compact=True).replace("-", "−")


def _difference(value: Cell, unit: str) -> str:
    shown = _amount(value, unit).replace("%", " points")
    is_gain = isinstance(value, float | int) and value > 0 and any(digit in shown for digit in "123456789")
    return "+" * is_gain + shown


def _charts(plans: Sequence[Evaluation], is_priced: bool) -> Node:
    schedules: list[list[Slot]] = [[*schedule_case(each.case).values()] for each in plans]
    every = [slot for slots in schedules for slot in slots]
    gantts = [
        html.Div(
            [
                html.H3(shortened(each.case.name, 60)),
                graph(
                    f"plan-gantt-{place}",
                    gantt_figure(slots, work_span(every), most_ticks=6),
                    height=gantt_height(slots),
                ),
            ]
        )
        for place, (each, slots) in enumerate(zip(plans, schedules, strict=True))
    ]
    rates, cash = zip(*map(compared_curves, plans), strict=True)
    overlays = [("plan-rates", "Rate (BOE/d)", "BOE/d", rates)]
    if is_priced:
        overlays.append(("plan-cash", "Cumulative cash ($ MM)", "$ MM", tuple(each / 1e6 for each in cash)))
    charts = []
    for name, title, unit, curves in overlays:
        traces = [
            line(
                shortened(each.case.name),
                periods(each.timeline.months),
                curve,
                colour,
                dash=dash,
                unit=unit,
                yhoverformat=",.1f",
            )
            for each, curve, colour, dash in zip(
                plans, curves, (BLUE, ORANGE), ("solid", "dash"), strict=True
            )
        ]
        months = period_axis(False, range=early_years(plans[0].timeline, every))
        charts.append(graph(name, figure(traces, xaxis=months, yaxis=axis(title))))
    return html.Div(
        [*gantts, html.Div(charts, className="columns plan-overlays")], className="scrolling plan-charts"
    )
