"""The royalty of a selection: effective rates, the end of cost recovery, and the constants that it rests on."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from economics.case.hierarchy import Scope
from economics.engine.amounts import ratio, times
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.ledger import Ledger, by_period
from economics.engine.lines import PRODUCTS
from economics.months import first_day
from economics.reports.periods import period_cells, period_column
from economics.reports.remembered import remembered
from economics.reports.table import Cell, Column, Table, cells, text
from economics.royalties.constants import STATUSES, Constant
from economics.royalties.registry import FLAT, PROVINCES, REGIME, REGIMES

YOURS = "yours"

_DOUBTS_FIRST = (*reversed(STATUSES), YOURS)


def tables(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Table]:
    return [
        rates_table(evaluation, scope),
        recovery_table(evaluation, scope),
        constants_table(evaluation, scope),
    ]


def has_crown_wells(evaluation: Evaluation, scope: Scope) -> bool:
    return any(evaluation.wells[name].assumptions[REGIME.key] != FLAT for name in evaluation.wells_in(scope))


def rates_table(evaluation: Evaluation, scope: Scope, yearly: bool = False) -> Table:
    """From the first period with sales to the last."""
    timeline = evaluation.timeline
    revenue, paid = (
        {product: by_period(ledger[product], timeline, yearly) for product in PRODUCTS}
        for ledger in _by_product(evaluation, scope)
    )
    sold = [product for product in PRODUCTS if revenue[product].any() or paid[product].any()]
    all_revenue, all_paid = (np.sum([*amounts.values()], axis=0) for amounts in (revenue, paid))
    series = {
        Column("revenue", "Revenue", "$"): all_revenue,
        Column("royalty", "Royalty", "$"): all_paid,
        Column("rate_pct", "All products", "%", places=2): 100 * ratio(all_paid, all_revenue),
        **{
            Column(f"{each}_rate_pct", each.title(), "%", places=2): 100 * ratio(paid[each], revenue[each])
            for each in sold
        },
    }
    periods = period_cells(timeline, yearly)
    rows = [*zip(periods, *(cells(values.tolist()) for values in series.values()), strict=True)]
    active = np.flatnonzero((all_revenue != 0) | (all_paid != 0))
    note = "At 100%, in live months. A rate is the royalty, after every deduction, over the revenue."
    shown = rows[active[0] : active[-1] + 1] if active.size else []
    return Table("Royalty rates", [period_column(yearly), *series], shown, [note])


@remembered
def recovery_table(evaluation: Evaluation, scope: Scope) -> Table:
    columns = [
        text("well", "Well"),
        text("regime", "Regime"),
        Column("balance", "To recover", help="C*, capital or transition hours left at the evaluation start."),
        text("unit", "Unit"),
        Column("ends", "Recovery ends", kind="month"),
        text("note", "Note"),
    ]
    rows = [[name, *_recovery(evaluation, name)] for name in evaluation.wells_in(scope)]
    note = "A balance in CAD ends within its last month, which pays a blend of the opening and the full rate."
    return Table("Cost recovery", columns, rows, [note])


@remembered
def constants_table(evaluation: Evaluation, scope: Scope) -> Table:
    """A row for each value in use, the least certain first."""
    columns = [
        text("constant", "Constant"),
        text("status", "Status"),
        text("province", "Province"),
        text("value", "Value"),
        Column("wells", "Wells"),
        text("key", "Key"),
        text("as_of", "As of"),
        text("source", "Source"),
        text("reference", "Reference"),
        text("meaning", "Meaning"),
    ]
    rows = sorted(_constants(evaluation, scope), key=lambda row: _DOUBTS_FIRST.index(row[1]))
    meanings = {**STATUSES, YOURS: "set in this case"}
    note = " ".join(f"{status.title()}: {meaning}." for status, meaning in meanings.items())
    return Table("Royalty constants", columns, rows, [note])


@remembered
def _by_product(evaluation: Evaluation, scope: Scope) -> tuple[Ledger, Ledger]:
    """Revenue and royalty, by product and month."""
    revenue, paid = Ledger(), Ledger()
    for leases in evaluation.leases(evaluation.wells_in(scope)):
        gross, shape = leases.gross, leases.block.shape
        live = times(leases.life.live(evaluation.timeline.count))
        revenue.add(Ledger({each: times(gross[f"{each}_revenue"], live) for each in PRODUCTS}).summed(shape))
        paid.add(
            Ledger({each: times(leases.royalty.on(each, gross), live) for each in PRODUCTS}).summed(shape)
        )
    return revenue, paid


def _recovery(evaluation: Evaluation, name: str) -> list[Cell]:
    table, row = evaluation.table, evaluation.table.row_of[name]
    key = evaluation.wells[name].assumptions[REGIME.key]
    balance, month = float(table.royalty.balance[row]), int(table.royalty.recovered[row])
    if np.isnan(balance):
        return [REGIME.choices[key], None, None, None, "This regime has no cost recovery"]
    note = "Nothing left to recover" if not balance else "Not recovered" if month > table.last[row] else None
    ends = None if note else first_day(evaluation.timeline.start + month)
    return [REGIME.choices[key], balance, REGIMES[key].recovery_unit, ends, note]


def _constants(evaluation: Evaluation, scope: Scope) -> Iterator[list[Any]]:
    rests_on, chosen = evaluation.table.royalty.rests_on, set(evaluation.wells_in(scope))
    for province in PROVINCES.values():
        for key, constant in province.constants.items():
            names = evaluation.table.named(rests_on[key]) if key in rests_on else []
            stated = Counter(evaluation.wells[name].assumptions.get(key) for name in names if name in chosen)
            for value, count in stated.items():
                yield _constant_row(constant, province.name, value, count)


def _constant_row(constant: Constant, province: str, stated: Any, well_count: int) -> list[Cell]:
    declared = constant.declared
    status, origin = constant.status, [constant.as_of, constant.source, constant.reference]
    if stated is not None:
        status, origin = YOURS, ["", "", ""]
    value = f"{declared.describe(declared.default if stated is None else stated)} {declared.unit}"
    facts: list[Cell] = [status, province, value.strip().replace(" %", "%"), well_count, declared.key]
    return [declared.label, *facts, *(each or None for each in origin), declared.help]
