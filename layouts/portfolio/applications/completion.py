"""Completion optimization: designs, their cost and response, and the gain from each step."""

from dataclasses import replace
from functools import partial

from dash import html

from economics.case.inputs import Input
from economics.case.parts.completion import COSTS, RANK_BY, RESPONSE, SIZES
from economics.case.parts.schema import Settings
from economics.engine.indicators import INDICATORS
from economics.reports.table import decimals_for, show_amount
from economics.studies.applications import completion
from economics.studies.applications.completion import Comparison
from layouts.kit.charts import BLUE, GREEN, GREY, RED, Figure, as_text, figure, graph
from layouts.kit.controls import Node, button, callout, hint, row, select, send
from layouts.kit.grids import Entry, table_grid
from layouts.page import Page
from layouts.portfolio.applications.guide import (
    cautions,
    fields,
    guide,
    results,
    rows_grid,
    settings_of,
    side_by_side,
    step,
)
from layouts.portfolio.figures import amount_axis, names_axis

STUDY = "completion"

_PURPOSE = "Which design is worth its cost?"
_MOST_WELLS_OFFERED = 1000
_SHOWN = ("design", "rank", "volume_factor", "capex", "npv", "irr_pct", "npv_over_investment")
_STEP = ("next_cheaper", "extra_capex", "npv_gain")


def body(page: Page) -> Node:
    settings = settings_of(page, STUDY)
    wells = completion.undrilled_wells(page.saved.evaluate())
    if not wells:
        advice = (
            "Designs are tried on a well that is still to be drilled. Add a type well or a plan to the case."
        )
        return guide(page, STUDY, _PURPOSE, step(1, "Choose a well", callout(advice, "info")))
    chosen = settings["well"] or wells[0]
    choices = {name: name for name in (*wells[:_MOST_WELLS_OFFERED], chosen)}
    well = select("Well", choices, chosen, send("set-study", study=STUDY, key="well"))
    if not settings["designs"]:
        start = button("Start from this well", send("start-designs"), style="primary")
        advice = "Its forecast, size and cost become the base design, which you then vary."
        return guide(page, STUDY, _PURPOSE, step(1, "Choose a well", row(well, start), hint(advice)))

    designs = rows_grid(page, STUDY, "designs", "Design", partial(_entry, settings), height=250)
    how = "The first has the well's own forecast. Add a design in the last row; clear a name to remove one."
    rank = select(
        "Rank by", RANK_BY.choices, settings["rank_by"], send("set-study", study=STUDY, key="rank_by")
    )
    return guide(
        page,
        STUDY,
        _PURPOSE,
        side_by_side(
            step(1, "List the designs", designs, hint(how), tools=[well]),
            step(
                2,
                "Assume a cost and a response",
                fields(page, STUDY, COSTS.values()),
                fields(page, STUDY, RESPONSE.values()),
                hint(completion.RESPONSE_NOTE),
                hint(completion.COST_NOTE),
            ),
        ),
        step(3, "Compare", results(page, STUDY, _comparison), tools=[rank]),
    )


def _entry(settings: Settings, design: Settings, declared: Input) -> Entry:
    base, value = settings["designs"][0], design[declared.key]
    if value is not None:
        return Entry(value, value != declared.default)
    if declared.key in SIZES:
        return Entry(base[declared.key], own=False)
    if not all(base[key] for key in SIZES):
        return Entry(None)
    return Entry(
        round(completion.volume_factor(completion.sized(design, base), base, settings), 3), own=False
    )


def _comparison(comparison: Comparison) -> Node:
    key = comparison.settings["rank_by"]
    table = completion.ranking_table(comparison).only([*dict.fromkeys((*_SHOWN, key, *_STEP))])
    grid = table_grid("design-ranking", replace(table, notes=[]), height=320)
    if not comparison.steps:
        return [callout("Add a second design in step 1, to compare with the base.", "info"), grid]
    charts = [
        graph("design-chart", _designs_figure(comparison), height=250),
        graph("step-chart", _steps_figure(comparison), height=250),
    ]
    return [_verdict(comparison), cautions(comparison.warnings), side_by_side(*charts), grid]


def _verdict(comparison: Comparison) -> Node:
    indicator = INDICATORS[comparison.settings["rank_by"]]
    if not comparison.ranked:
        reason = comparison.tried[0].score.notes[indicator.key]
        return callout(f"No design can be ranked by {indicator.label}. {reason}")
    best = comparison.ranked[0]
    values = best.score.values
    value, capex = show_amount(values[indicator.key], indicator.unit), show_amount(best.capex, "$")
    loss = " Even so, its NPV is negative." if (values["npv"] or 0) < 0 else ""
    words: Node = [
        "The best design is ",
        html.B(best.name),
        f": {indicator.label} {value}, for {capex} of CAPEX.{loss}",
    ]
    return html.P(words, id="best-design")


def _designs_figure(comparison: Comparison) -> Figure:
    key, tried, best = comparison.settings["rank_by"], comparison.tried, comparison.ranked[:1]
    indicator = INDICATORS[key]
    values = [each.score.values[key] for each in tried]
    labels = [
        ("★ " if each in best else "") + show_amount(value, indicator.unit, compact=True)
        for each, value in zip(tried, values, strict=True)
    ]
    colours = [BLUE if each in best else GREY for each in tried]
    return _labelled_bars(
        f"{indicator.label}, cheapest design first",
        key,
        [each.name for each in tried],
        values,
        labels,
        colours,
    )


def _steps_figure(comparison: Comparison) -> Figure:
    key = comparison.settings["rank_by"]
    indicator, steps = INDICATORS[key], comparison.steps
    gains = [each.gain(key) for each in steps]
    unit = "points" if indicator.unit == "%" else indicator.unit
    labels = [
        "+" * ((gain or 0) > 0)
        + (f"{gain:.1f} points" if gain and unit == "points" else show_amount(gain, unit, True))
        for gain in gains
    ]
    sign = -1 if key in completion.LOWER_IS_BETTER else 1
    colours = [GREEN if sign * (gain or 0) > 0 else RED for gain in gains]
    title = f"Change in {indicator.label} from the next cheaper design"
    return _labelled_bars(title, key, [each.dearer.name for each in steps], gains, labels, colours)


def _labelled_bars(
    title: str, key: str, names: list[str], values: list[float | None], labels: list[str], colours: list[str]
) -> Figure:
    unit = INDICATORS[key].unit
    trace = {
        "type": "bar",
        "name": INDICATORS[key].label,
        "x": [*map(as_text, names)],
        "y": values,
        "text": labels,
        "textposition": "outside",
        "cliponaxis": False,
        "constraintext": "none",
        "textfont": {"size": 11},
        "marker": {"color": colours},
        "hovertemplate": f"%{{y:,.{decimals_for(unit)}f}}",
    }
    heading = {"text": title, "font": {"size": 12}, "x": 0, "xref": "paper"}
    return figure(
        [trace],
        title=heading,
        xaxis=names_axis(len(names)),
        yaxis=amount_axis(unit, [trace]),
        showlegend=False,
    )
