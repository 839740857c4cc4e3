"""The one-page report of reserves and economics by year."""

import numpy as np

from economics.case.catalogue import NGLS
from economics.case.hierarchy import Scope
from economics.case.settings import WELL_TYPE
from economics.engine.amounts import ratio
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.indicators import INDICATORS
from economics.engine.ledger import by_period
from economics.engine.lines import FLOWS, LINES
from economics.months import format_month
from economics.problems import count_of
from economics.reports.evaluation.ledgers import scope_label
from economics.reports.periods import years_of
from economics.reports.portfolio.breakdown import CATEGORY, consolidations_in
from economics.reports.portfolio.pv_profile import DEFAULT_RATES, Rates, pv_table
from economics.reports.provenance import describe_discounting, provenance_line
from economics.reports.remembered import ledger_of, score_of
from economics.reports.table import Cell, Column, Table, cells, text
from economics.volumes import Array

MOST_YEARS = 15
"""Later years fold into one row, so that any life fits on the page."""

_INDICATORS = (
    *("npv", "npv_before_tax", "irr_pct", "payback_months", "npv_over_investment", "profitability_index"),
    *("max_exposure", "netback", "life_months"),
)
_VOLUMES = {
    Column(f"{basis}_{key}", f"{name} {label}", unit): tuple(f"{basis}_{product}" for product in products)
    for basis, name in (("sold", "Gross"), ("net_sold", "Net"))
    for key, label, unit, products in (
        ("oil", "oil", "bbl", ["oil"]),
        ("gas", "gas", "Mcf", ["gas"]),
        ("condensate", "condensate", "bbl", ["condensate"]),
        ("ngl", "NGL", "bbl", NGLS),
    )
}
_PRICES = {
    Column("oil_price", "Oil price", "$/bbl"): ("oil_revenue", "wi_sold_oil"),
    Column("gas_price", "Gas price", "$/Mcf"): ("gas_revenue", "wi_sold_gas"),
}
_BEFORE_TAX = ("ebitda", "capex", "abandonment", "interest")
_MONEY = {
    Column("net_revenue", "Net revenue", "$"): ("revenue", "royalty", "royalty_income"),
    Column("production_tax", "Production tax", "$"): ("production_tax",),
    Column("operating_cost", "Opex and T&T", "$"): ("opex", "transport"),
    Column("capital", "CAPEX and abandonment", "$"): ("capex", "abandonment"),
    Column("interest", "Interest", "$"): ("interest",),
    Column("cash_flow_before_tax", "Cash flow before tax", "$"): _BEFORE_TAX,
    **{
        Column(key, LINES[key].label, "$"): (key,)
        for key in ("income_tax", "cash_flow", "discounted_cash_flow")
    },
}
_SHOWN_IF_USED = ("condensate", "ngl", "interest")


def tables(evaluation: Evaluation, scope: Scope = TOTAL, rates: Rates = DEFAULT_RATES) -> list[Table]:
    periods, lines = _folded(evaluation, scope)

    def summed(columns: dict[Column, tuple[str, ...]]) -> dict[Column, Array]:
        sums = {column: np.sum([lines[key] for key in keys], axis=0) for column, keys in columns.items()}
        return {
            each: sums[each] for each in sums if sums[each].any() or not each.key.endswith(_SHOWN_IF_USED)
        }

    def table(title: str, columns: dict[Column, Array], note: str) -> Table:
        rows = [*zip(periods, *(cells(values.tolist()) for values in columns.values()), strict=True)]
        return Table(title, [text("year", "Year"), *columns], rows, [note], [len(rows) - 1])

    prices = {column: ratio(lines[revenue], lines[sold]) for column, (revenue, sold) in _PRICES.items()}
    return [
        _heading_table(evaluation, scope),
        table(
            "Reserves by year",
            summed(_VOLUMES) | prices,
            "Sold volumes: gross is 100%, and net is after royalty.",
        ),
        table(
            "Cash flow by year", summed(_MONEY), "Net revenue is after royalty. Outgoing money is negative."
        ),
        _indicators_table(evaluation, scope),
        pv_table(evaluation, scope, rates),
    ]


def _folded(evaluation: Evaluation, scope: Scope) -> tuple[list[Cell], dict[str, Array]]:
    """From the first year with anything in it to the last, then the total."""
    ledger, timeline = ledger_of(evaluation, scope), evaluation.timeline
    yearly = np.array([by_period(ledger[key], timeline, yearly=True) for key in FLOWS])
    active = np.flatnonzero(yearly.any(axis=0)).tolist() or [0]
    starts = [*range(active[0], active[-1] + 1)]
    years = years_of(timeline)
    periods: list[Cell] = [years[place] for place in starts]
    if len(starts) > MOST_YEARS + 1:
        starts, periods = starts[: MOST_YEARS + 1], [*periods[:MOST_YEARS], "Remainder"]
    folded = np.column_stack([np.add.reduceat(yearly, starts, axis=1), yearly.sum(axis=1)])
    return [*periods, "Total"], dict(zip(FLOWS, folded, strict=True))


def _heading_table(evaluation: Evaluation, scope: Scope) -> Table:
    case, names = evaluation.case, evaluation.wells_in(scope)
    wells = [evaluation.wells[name] for name in names]
    selection = scope_label(evaluation, scope)
    if scope.kind != "well":
        selection += f" ({count_of(len(names), 'well')})"
    if any(well.consolidation for well in wells) and not consolidations_in(evaluation, scope):
        selection += "; taxed singly, without any consolidation's own costs"
    categories = {well.assumptions[CATEGORY.key] for well in wells}
    types = {well.well.well_type for well in wells}
    rows = [
        ["Case", case.name],
        ["Selection", selection],
        ["Evaluation", f"{format_month(case.evaluation_start)} to {format_month(case.evaluation_end)}"],
        ["Discounting", describe_discounting(case)],
        ["Category", ", ".join(label for key, label in CATEGORY.choices.items() if key in categories)],
        ["Well type", ", ".join(label for key, label in WELL_TYPE.choices.items() if key in types)],
    ]
    return Table(
        "Reserves and economics",
        [text("subject", "Subject"), text("value", "Value")],
        rows,
        [provenance_line(case)],
    )


def _indicators_table(evaluation: Evaluation, scope: Scope) -> Table:
    score = score_of(evaluation, scope)
    rows: list[list[Cell]] = [
        [INDICATORS[key].label, score.values[key], INDICATORS[key].unit] for key in _INDICATORS
    ]
    notes = [f"{INDICATORS[key].label}: {score.notes[key]}" for key in _INDICATORS if key in score.notes]
    columns = [text("indicator", "Indicator"), Column("value", "Value", places=2), text("unit", "Unit")]
    return Table("Indicators", columns, rows, notes, in_row_unit=["value"])
