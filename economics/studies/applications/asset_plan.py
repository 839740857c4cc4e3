"""Asset planning: existing wells and the chosen locations, with their capital and cash by year."""

import numpy as np

from economics.case.parts.asset_plan import ASSET_PLAN
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger, by_period
from economics.months import first_day
from economics.reports.evaluation.ledgers import INDICATOR_COLUMNS
from economics.reports.periods import years_of
from economics.reports.table import Cell, Column, Table, cells, text
from economics.studies.applications.columns import settings_table
from economics.studies.applications.locations import Planned, cash_generated, study, yearly_capital

_CASH = "The cash flow before CAPEX, after tax."


def by_source(planned: Planned) -> list[tuple[str, Ledger]]:
    """The existing wells, and what each plan's chosen locations add. Together they are the chosen case."""
    existing, chosen = planned.existing, planned.chosen
    added = [well for name, well in chosen.wells.items() if name not in existing.wells]
    sources = [("Existing wells", existing.total)]
    for name in dict.fromkeys(well.consolidation for well in added if well.consolidation):
        before = existing.consolidations[name].ledger if name in existing.consolidations else Ledger()
        sources.append((name, chosen.consolidations[name].ledger.less(before)))
    if others := [well.name for well in added if not well.consolidation]:
        sources.append(("Other locations", chosen.sum_of(others)))
    return sources


def summary_table(planned: Planned) -> Table:
    """Returns are those of the drilling alone: the existing wells' cash would flatter them."""
    existing = planned.existing
    cases = {"Chosen": planned.chosen, "Every location": planned.everything, "No location": existing}
    rows: list[list[Cell]] = []
    for label, each in cases.items():
        whole, added = each.score().values, each.score_of(each.total.less(existing.total), 0).values
        capital = float(yearly_capital(each.total, each.timeline).sum())
        returns = [added[key] for key in ("npv", "irr_pct", "npv_over_investment")]
        count = len(each.wells) - len(existing.wells)
        rows.append([label, count, capital, whole["npv"], whole["max_exposure"], *returns])
    alone = "Of what the locations add to the existing wells."
    columns = [
        text("drilling", "Drilling"),
        Column("locations", "Locations"),
        Column("capex", "CAPEX", "$"),
        *(INDICATOR_COLUMNS[key] for key in ("npv", "max_exposure")),
        Column("added_npv", "NPV of the drilling", "$", help=alone),
        Column("added_irr_pct", "IRR of the drilling", "%", help=alone),
        Column("added_npv_over_investment", "NPV/I of the drilling", "×", help=alone),
    ]
    notes = ["CAPEX, NPV and exposure include the existing wells.", *planned.warnings]
    return Table("Asset plan", columns, rows, notes)


def years_table(planned: Planned) -> Table:
    total, timeline = planned.chosen.total, planned.chosen.timeline
    capital, cash = yearly_capital(total, timeline), cash_generated(total, timeline)
    budgets = np.where(np.isfinite(planned.budgets), planned.budgets, np.nan)
    existing = cash_generated(planned.existing.total, timeline)
    amounts = {
        Column("budget", "Budget", "$"): budgets,
        Column("capex", "CAPEX", "$"): capital,
        Column("unspent", "Unspent", "$"): budgets - capital,
        Column("existing_cash", "Cash from existing wells", "$", help=_CASH): existing,
        Column("added_cash", "Cash from locations", "$", help=_CASH): cash - existing,
        Column("cash_flow", "Cash less CAPEX", "$"): cash - capital,
        Column("cumulative_cash_flow", "Cumulative", "$"): np.cumsum(cash - capital),
    }
    count = 1 + int(np.flatnonzero((capital != 0) | (cash != 0) | (budgets >= 0)).max(initial=0))
    rows = zip(
        map(str, years_of(timeline)), *(cells(each.tolist()) for each in amounts.values()), strict=True
    )
    return Table("By year", [text("year", "Year"), *amounts], [*rows][:count])


def sources_table(planned: Planned) -> Table:
    timeline = planned.chosen.timeline
    rows: list[list[Cell]] = []
    for label, ledger in by_source(planned):
        boe = by_period(ledger["wi_boe"], timeline, yearly=True)
        amounts = np.array([yearly_capital(ledger, timeline), cash_generated(ledger, timeline), boe]).T
        years = zip(years_of(timeline), amounts, strict=True)
        rows += [[label, str(year), *cells(each.tolist())] for year, each in years if each.any()]
    columns = [
        text("source", "Source"),
        text("year", "Year"),
        Column("capex", "CAPEX", "$"),
        Column("cash_generated", "Cash generated", "$", help=_CASH),
        Column("wi_boe", "Working-interest BOE", "BOE"),
    ]
    return Table("By plan and year", columns, rows)


def locations_table(planned: Planned) -> Table:
    keys = ("npv", "irr_pct", "npv_over_investment")
    rows: list[list[Cell]] = []
    for name in planned.locations:
        is_chosen = name in planned.chosen.wells
        evaluation = planned.chosen if is_chosen else planned.everything
        well, table = evaluation.wells[name], evaluation.table
        row = table.row_of[name]
        figures = cells([-table.totals["capex"][row], *(table.scores.values[key][row] for key in keys)])
        dates = map(first_day, (well.spud_date, well.production_start))
        rows.append([name, "Drill" if is_chosen else "Leave out", well.consolidation, *dates, *figures])
    columns = [
        text("location", "Location"),
        text("choice", "Choice"),
        text("plan", "Plan"),
        Column("spud_date", "Spud", kind="month"),
        Column("production_start", "Production start", kind="month"),
        Column("capex", "CAPEX", "$"),
        *(INDICATOR_COLUMNS[key] for key in keys),
    ]
    note = "Each location's own figures, without the facilities and opex that it shares. No date has moved."
    return Table("Locations", columns, rows, [note])


def tables_of(planned: Planned) -> list[Table]:
    settings = settings_table(ASSET_PLAN.inputs, ASSET_PLAN.of(planned.everything.case))
    return [
        summary_table(planned),
        locations_table(planned),
        years_table(planned),
        sources_table(planned),
        settings,
    ]


def tables(evaluation: Evaluation) -> list[Table]:
    return tables_of(study(evaluation))
