"""The charts of an EVEREST run. Its money is in the config's currency, so they show no dollar sign."""

from collections.abc import Mapping

import numpy as np

from economics.everest.valuation import Valuation
from economics.reports.table import Table
from layouts.kit import charts
from layouts.kit.charts import Figure
from layouts.portfolio.figures import amount_axis, bars

_GAIN_COLOURS = (charts.GREEN, charts.BLUE, charts.VIOLET, "#12a5b0", "#a0682b", "#d45fa8", charts.GREY)


def gains_figure(table: Table, valuation: Valuation, yearly: bool) -> Figure:
    """From `gains_table`. Gains and costs stack, under their discounted running sum."""
    periods, *series = zip(*table.rows, strict=True)
    values = {column.key: np.array(each) for column, each in zip(table.columns[1:], series, strict=True)}
    x = [f"{period}-01" if yearly else str(period)[:7] for period in periods]
    layers = {
        f"Gain on {key}": (values[f"{key}_gain"], _GAIN_COLOURS[place % len(_GAIN_COLOURS)])
        for place, key in enumerate(valuation.gains)
    } | {"Costs": (-values["costs"], charts.RED)}
    traces = [
        bars(name, x, amounts, colour, unit="") for name, (amounts, colour) in layers.items() if amounts.any()
    ]
    traces.append(charts.line("Cumulative discounted", x, values["cumulative"], charts.ORANGE))
    money = valuation.config.output_currency or "base currency"
    return charts.figure(
        [trace | charts.spanning(yearly) for trace in traces],
        barmode="relative",
        xaxis=charts.period_axis(yearly, **({"dtick": "M12"} if yearly and len(x) < 12 else {})),
        yaxis=amount_axis(f"Gains and costs ({money})", traces, stacked=True),
    )


def distribution_figure(valuations: Mapping[str, Valuation], money: str) -> Figure:
    """Each realisation's NPV against its rank, on the scale on which the percentiles are taken."""
    ranked = sorted((each.npv, name) for name, each in valuations.items())
    npvs = [npv for npv, _ in ranked]
    trace = charts.line(
        "NPV",
        charts.points(npvs),
        np.linspace(100, 0, len(ranked)),
        charts.BLUE,
        mode="lines+markers",
        marker={"size": 8},
        customdata=[name for _, name in ranked],
        text=[charts.as_text(name) for _, name in ranked],
        hovertemplate="%{text}<br>%{x:,.0f}<extra></extra>",
    )
    return charts.figure(
        [trace],
        hovermode="closest",
        xaxis=charts.axis(
            f"NPV ({money or 'base currency'})", **charts.in_millions(npvs[0], npvs[-1], most_steps=6)
        ),
        yaxis=charts.axis("Chance of more", ticksuffix="%"),
    )
