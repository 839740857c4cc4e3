"""An uploaded EVEREST config: its NPV and break-even price, what they are made of, and their spread."""

from dash import html

from economics.everest import tables
from economics.everest.ensemble import JOBS, NO_REFERENCE, Ensemble, held
from economics.everest.valuation import Valuation
from economics.problems import count_of, name_some
from economics.reports.table import MISSING, show_number
from layouts.kit.charts import graph
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    choose,
    empty_state,
    go,
    hint,
    row,
    select,
    send,
    spacer,
    switcher,
    upload_button,
)
from layouts.kit.grids import table_grid
from layouts.page import Page
from layouts.portfolio.everest_figures import distribution_figure, gains_figure
from layouts.portfolio.report_frame import export_as, notes, plain_table, tile

_TABS = {"chart": "Chart", "gains": "Gains", "volumes": "Volumes", "costs": "Costs"}
_PERIODS = {"": "Yearly", "month": "Monthly"}
_MOST_MESSAGES = 20


def body(page: Page) -> Node:
    ensemble = held(page.view["everest"])
    if ensemble is None:
        return empty_state(
            "These files are no longer held"
            if page.view["everest"]
            else "Value simulator runs as EVEREST does",
            "Choose the config of an npv or compute_economics job, its wells file, and each summary's .SMSPEC and "
            ".UNSMRY; or a zip archive of the folders. Several summaries give a distribution. "
            "To use a summary's volumes as wells of a case, use Import instead.",
            upload_button("Choose files", send("add-everest-files"), style="primary"),
        )
    if ensemble.problems:
        problems = callout([html.P(str(each)) for each in ensemble.problems[:_MOST_MESSAGES]], "danger")
        files = hint(f"Uploaded so far: {name_some(ensemble.files.contents, 12)}.")
        return [
            _controls(ensemble),
            card("These files cannot be valued yet", problems, files, look="scrolling"),
        ]
    name = page.view.one_of("realisation", ensemble.valuations)
    warnings = [html.P(each) for each in tables.ensemble_warnings(ensemble)[:_MOST_MESSAGES]]
    return [
        _controls(ensemble),
        *_results(page, ensemble, name),
        html.Div(callout(warnings), className="notices") if warnings else None,
    ]


def _controls(ensemble: Ensemble) -> Node:
    references = {"": "As in the config", NO_REFERENCE: "None"}
    references |= {run: run.rpartition(".")[0] for run in ensemble.files.runs}
    return row(
        select("Job", JOBS, ensemble.job, send("set-everest", key="job")) if ensemble.job else None,
        select("Reference", references, ensemble.reference, send("set-everest", key="reference")),
        spacer(),
        upload_button("Add files", send("add-everest-files")),
        button("Start again", go(everest="", realisation="", detail="")),
        export_as("export-everest") if ensemble.valuations else None,
    )


def _results(page: Page, ensemble: Ensemble, name: str) -> list[Node]:
    several = len(ensemble.valuations) > 1
    tabs = {"spread": "Distribution", **_TABS} if several else _TABS
    tab, valuation = page.view.one_of("detail", tabs), ensemble.valuations[name]
    if tab == "spread":
        tiles, content = _ensemble_tiles(ensemble), _distribution(ensemble)
    else:
        tiles, content = _tiles(valuation), _dated(page, ensemble, name, tab)
    return [
        html.Div(tiles, className="tiles"),
        html.Div([switcher("detail", tabs, tab, "tabs"), content], className="pane fill"),
    ]


def _dated(page: Page, ensemble: Ensemble, name: str, tab: str) -> Node:
    valuation, period = ensemble.valuations[name], page.view.one_of("by", _PERIODS)
    against = ensemble.subtracted[name].rpartition(".")[0]
    heading = row(
        select("Realisation", {each: each for each in ensemble.valuations}, name, choose("realisation")),
        hint(f"{f'Less {against}. ' if against else ''}Discounted to {valuation.ref_date}."),
        spacer(),
        switcher("by", _PERIODS, period) if tab != "costs" else None,
    )
    if tab == "costs":
        return [heading, table_grid("everest-costs", tables.costs_table(valuation), footer=1)]
    gains = tables.gains_table(valuation, period or "year")
    if tab != "chart":
        is_wanted = tab == "volumes"
        keys = [each.key for each in gains.columns[1:] if (each.key in valuation.volumes) == is_wanted]
        return [heading, table_grid("everest-gains", gains.only(["period", *keys]))]
    return [heading, graph("everest-chart", gains_figure(gains, valuation, yearly=not period))]


def _distribution(ensemble: Ensemble) -> Node:
    spread = tables.distribution_table(ensemble)
    figure = distribution_figure(ensemble.valuations, ensemble.config.output_currency)
    return [
        html.Div(
            [
                html.Div([plain_table("spread", spread), notes(spread)], className="narrow"),
                graph("everest-spread", figure, height=235, on_point=send("show-realisation")),
            ],
            className="columns",
        ),
        table_grid("everest-results", tables.results_table(ensemble), on_row=send("show-realisation")),
    ]


def _tiles(valuation: Valuation) -> list[Node]:
    config, bep = valuation.config, valuation.bep
    money = config.output_currency or "Base currency"
    unscaled = f", before × {config.multiplier:g}" if config.multiplier != 1 else ""
    reason = "There are no barrels." if config.remap else "The config has no oil_equivalent."
    price = MISSING if bep is None else show_number(bep, 2)
    return [
        _amount("npv", "NPV", valuation.npv, money + unscaled),
        tile("bep", "Break-even price", price, reason if bep is None else f"{money} per bbl{unscaled}"),
        _amount("gains", "Discounted gains", valuation.discounted_gains(), money),
        _amount("costs", "Discounted costs", valuation.discounted_costs, money),
        _amount("barrels", "Discounted oil equivalent", valuation.discounted_barrels, "bbl")
        if config.remap
        else None,
    ]


def _ensemble_tiles(ensemble: Ensemble) -> list[Node]:
    npvs = {str(label): npv for label, npv, *_ in tables.distribution_table(ensemble).rows}
    money, count = ensemble.config.output_currency or "Base currency", len(ensemble.valuations)
    losses = sum(each.npv < 0 for each in ensemble.valuations.values())
    return [
        *(
            _amount(label.split()[0].lower(), f"NPV, {label.replace('Mean', 'mean')}", npv, money)
            for label, npv in npvs.items()
            if isinstance(npv, float) and label[0] in "MP"
        ),
        tile(
            "loss",
            "Chance of a loss",
            f"{losses / count:.0%}",
            f"{losses} of {count_of(count, 'realisation')}",
        ),
    ]


def _amount(key: str, label: str, amount: float, unit: str) -> Node:
    figure = f"{show_number(amount / 1e6, 2)} MM" if abs(amount) >= 1e6 else show_number(amount)
    return tile(key, label, figure.replace("-", "−"), unit, show_number(amount, 2))
