"""The Reference tab: choosing a case to subtract, and both cases with their difference."""

from dash import html

from economics.engine.evaluation import Evaluation
from economics.engine.indicators import INDICATORS
from economics.engine.ledger import by_period
from economics.engine.lines import LINES
from economics.reports.evaluation.incremental import SIDES, Comparison, compare_lines, compare_scores
from economics.reports.table import show_amount
from layouts.evaluation.scores import indicator_text
from layouts.kit import charts
from layouts.kit.controls import (
    Node,
    attributes,
    button,
    choose,
    empty_state,
    hint,
    row,
    select,
    send,
    spacer,
)
from layouts.page import Page

_MAIN_INDICATORS = (
    "npv",
    "irr_pct",
    "payback_months",
    "max_exposure",
    "total_revenue",
    "cumulative_cash_flow",
)


def incremental_tab(page: Page, evaluation: Evaluation) -> Node:
    if evaluation.reference is None:
        return empty_state(
            "What does this case add over another?",
            "Choose a case to subtract, such as the field without the infill well. "
            "Or keep a copy of this case as it is now, and then change this one.",
            _picker(page),
            button("Keep a copy as the reference", send("copy-as-reference"), symbol="copy"),
            button("Open an example", send("open-example", name="infill-well"), symbol="lightbulb"),
        )
    comparison = compare_lines(evaluation, page.yearly)
    measures = {key: LINES[key].label for key in comparison.lines}
    measure = page.view.one_of("measure", ["cumulative_discounted_cash_flow", *measures])
    names = {
        **SIDES,
        "case": evaluation.case.name,
        "reference": f"{evaluation.reference.case.name} (reference)",
    }
    return [
        row(
            _picker(page),
            select("Chart", measures, measure, choose("measure")),
            spacer(),
            hint("This tab covers the whole case.") if page.scope.name else None,
            button("Excel", send("export-incremental"), symbol="download"),
        ),
        charts.graph("incremental-chart", _figure(evaluation, comparison, measure, names, page.yearly)),
        _totals(evaluation, comparison),
    ]


def _picker(page: Page) -> Node:
    saved = page.saved
    others = {str(item.id): item.name for item in page.workspace.items("case") if item.id != saved.item.id}
    chosen = str(saved.reference.id) if saved.reference else ""
    return select("Reference case", {"": "None", **others}, chosen, send("pick-reference"))


def _figure(
    evaluation: Evaluation, comparison: Comparison, measure: str, names: dict[str, str], yearly: bool
) -> charts.Figure:
    line, sides, x = LINES[measure], comparison.lines[measure], charts.periods(comparison.starts, yearly)
    unit, title = line.unit, line.label
    if unit != "$":
        days = by_period(evaluation.timeline.days, evaluation.timeline, yearly)[: len(x)]
        sides, unit, title = (
            {side: values / days for side, values in sides.items()},
            f"{unit}/d",
            f"{title} at 100%",
        )
    elif line.kind == "flow":
        title += " per year" if yearly else " per month"
    case = charts.line(names["case"], x, sides["case"], charts.BLUE, unit=unit)
    area = {"fill": "tozeroy", "fillcolor": charts.tinted(charts.GREEN, 0.25)}
    difference = charts.line(names["incremental"], x, sides["incremental"], charts.GREEN, unit=unit) | area
    reference = charts.line(names["reference"], x, sides["reference"], charts.INK, dash="dash", unit=unit)
    low, high = min(0, *map(min, sides.values())), max(0, *map(max, sides.values()))
    return charts.figure(
        [trace | charts.spanning(yearly) for trace in (case, reference, difference)],
        xaxis=charts.period_axis(yearly),
        yaxis=charts.axis(f"{title} ({unit})", **charts.in_millions(low, high)),
    )


def _totals(evaluation: Evaluation, comparison: Comparison) -> Node:
    volumes = [key for key in ("oil", "gas") if key in comparison.lines]
    labels = [*(INDICATORS[key].label for key in _MAIN_INDICATORS), *(LINES[key].label for key in volumes)]
    rows, scores = [], compare_scores(evaluation)
    for side, score in scores.items():
        figures = [
            *(indicator_text(score, key) for key in _MAIN_INDICATORS),
            *((show_amount(comparison.lines[key][side].sum(), LINES[key].unit), None) for key in volumes),
        ]
        cells = [html.Td(text, className="figure", title=note) for text, note in figures]
        look = "total" if side == "incremental" else ""
        rows.append(html.Tr([html.Td(SIDES[side]), *cells], className=look, **attributes(data_side=side)))
    head = html.Tr([html.Th(), *(html.Th(label, className="figure", scope="col") for label in labels)])
    table = html.Table([html.Thead(head), html.Tbody(rows)])
    reasons = dict.fromkeys(
        f"{INDICATORS[key].label}: {score.notes[key]}"
        for key in _MAIN_INDICATORS
        for score in scores.values()
        if score.values[key] is None
    )
    return [
        html.Div(table, className="report-table", style={"flex": "none"}),
        hint(" ".join(reasons)) if reasons else None,
    ]
