"""Each well's interests and payout, and the lease at 100% beside the working interest and the net share."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from economics.case.hierarchy import AFTER_PAYOUT, Resolved, Scope
from economics.engine.amounts import Amount, is_nil, times
from economics.engine.block import Block
from economics.engine.capital import NEVER, abandonment, dated_capex, initial_capital
from economics.engine.consolidations import with_own_lines
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.ledger import Ledger
from economics.engine.lines import LINES, PRODUCTS
from economics.engine.wells import Owned
from economics.months import first_day
from economics.reports.portfolio.breakdown import consolidations_in
from economics.reports.remembered import remembered
from economics.reports.table import Cell, Column, Table, text
from economics.volumes import Array

_BASES = {"gross": "Gross", "working_interest": "Working interest", "net": "Net"}
_OPERATING = ("revenue", "royalty", "production_tax", "opex", "transport", "ebitda")
_MONEY = {key: LINES[key].label for key in (*_OPERATING, "capex", "abandonment", "cash_flow")}
_BY_WELL = {
    "oil": ("oil", "bbl"),
    "gas": ("gas", "Mcf"),
    "revenue": ("revenue", "$"),
    "opex": ("opex", "$"),
    "capex": ("CAPEX", "$"),
    "cash_flow": ("cash flow", "$"),
}

_INTEREST_COLUMNS = (
    text("well", "Well"),
    Column("working_interest_pct", "WI before payout", "%", places=-1),
    Column(AFTER_PAYOUT, "WI after payout", "%", places=-1),
    Column("net_revenue_interest_pct", "NRI before payout", "%", places=4),
    Column("net_revenue_interest_after_payout_pct", "NRI after payout", "%", places=4),
    Column("royalty_interest_pct", "Royalty interest", "%", places=-1),
    Column("payout_balance", "Payout balance", "$", help="What EBITDA at 100% has to repay."),
    Column("payout_month", "Month of payout", kind="month", help="The interest changes in the month after."),
    Column("unpaid_balance", "Left unpaid", "$", help="Of a balance that is not repaid in the evaluation."),
)
_INTEREST_NOTE = (
    "NRI is the working interest after the first month's royalty; a royalty interest comes on top."
)
_SHARES_NOTE = (
    "Gross is the lease at 100%. Net is after royalty and with any royalty interest, "
    "so its royalty is already out of its revenue. Cash flow is before interest and income tax."
)


@dataclass(frozen=True)
class Ownership:
    interests: Table
    shares: Table
    well_shares: Table


def tables(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Table]:
    found = ownership(evaluation, scope)
    return [found.interests, found.shares, found.well_shares]


@remembered
def ownership(evaluation: Evaluation, scope: Scope) -> Ownership:
    interests: list[list[Cell]] = []
    by_well: list[list[Cell]] = []
    totals = {key: np.zeros(len(_BASES)) for key in (*PRODUCTS, *_MONEY)}
    for owned in evaluation.rerun(evaluation.wells_in(scope)):
        shares = _shares(owned, evaluation)
        interests += _interest_rows(owned)
        figures = np.hstack([shares[key] for key in _BY_WELL]).tolist()
        by_well += [[well.name, *row] for well, row in zip(owned.leases.wells, figures, strict=True)]
        totals = {key: total + shares[key].sum(axis=0) for key, total in totals.items()}

    notes = [_SHARES_NOTE]
    for name in consolidations_in(evaluation, scope):
        notes = [_SHARES_NOTE, "Consolidations' facilities and shared opex are included."]
        totals |= {key: totals[key] + own for key, own in _own_costs(evaluation, name).items()}
    if scope.kind == "incremental" and evaluation.reference:
        before = {row[-1]: row[2:-1] for row in ownership(evaluation.reference, TOTAL).shares.rows}
        totals = {key: total - np.array(before.get(key, 0.0)) for key, total in totals.items()}
        notes.append("The reference is subtracted here, but not in the tables by well.")
    return Ownership(
        Table("Interests and payout", _INTEREST_COLUMNS, interests, [_INTEREST_NOTE]),
        _shares_table(totals, notes),
        _well_shares_table(by_well),
    )


def _shares(owned: Owned, evaluation: Evaluation) -> dict[str, Array]:
    """Each line's sum over the evaluation: a row for each well, and a column for each basis."""
    leases, block = owned.leases, owned.leases.block
    rows = [evaluation.table.row_of[well.name] for well in leases.wells]
    mine = {key: totals[rows] for key, totals in evaluation.table.totals.items()}
    live = leases.life.live(block.timeline.count)

    def total(amount: Amount) -> Array:
        return np.zeros(len(rows)) if is_nil(amount) else block.full(amount).sum(axis=1)

    gross = {key: total(times(leases.gross[key], live)) for key in _OPERATING}
    spent = [*initial_capital(leases.wells, block).values(), dated_capex(leases.wells, owned.closing, block)]
    gross["capex"] = np.sum([*map(total, spent)], axis=0)
    gross["abandonment"] = total(abandonment(owned.closing, block))

    # The ledger holds a royalty interest after its taxes; here its revenue and its taxes stand apart.
    received = total(times(leases.gross["revenue"], live, block["royalty_interest_pct"]))
    working = mine | {"ebitda": mine["ebitda"] - mine["royalty_income"]}
    net = mine | {
        "revenue": mine["revenue"] + mine["royalty"] + received,
        "royalty": np.zeros(len(rows)),
        "production_tax": mine["production_tax"] + mine["royalty_income"] - received,
    }
    for prefix, basis in (("sold", gross), ("wi_sold", working), ("net_sold", net)):
        basis |= {product: mine[f"{prefix}_{product}"] for product in PRODUCTS}
        basis["cash_flow"] = basis["ebitda"] + basis["capex"] + basis["abandonment"]
    return {key: np.column_stack([gross[key], working[key], net[key]]) + 0.0 for key in (*PRODUCTS, *_MONEY)}


def _own_costs(evaluation: Evaluation, name: str) -> dict[str, Array]:
    """A consolidation's own lines on each basis."""
    consolidation = evaluation.case.consolidations[
        int(evaluation.hierarchy.path(Scope("consolidation", name))[1])
    ]
    values = Resolved(
        evaluation.hierarchy.resolve_consolidation(consolidation)[0], working_interest_pct=100.0
    )
    mine = evaluation.consolidations[name]
    block = Block([values], evaluation.timeline)
    live = mine.span.live(block.timeline.count)
    gross = with_own_lines([consolidation], Ledger(), live, block)[0].summed(block.shape)
    opex, capex = (
        np.array([np.sum(ledger[key]) for ledger in (gross, mine.ledger, mine.ledger)])
        for key in ("shared_opex", "facilities_capex")
    )
    return {"opex": opex, "ebitda": opex, "capex": capex, "cash_flow": opex + capex}


def _interest_rows(owned: Owned) -> Iterator[list[Cell]]:
    block = owned.leases.block
    kept = (1 - owned.leases.royalty.first_rate(owned.leases.gross, block.shape)).tolist()
    for row, well in enumerate(owned.leases.wells):
        before, after = well.assumptions["working_interest_pct"], well.assumptions[AFTER_PAYOUT]
        yield [
            well.name,
            before,
            after,
            before * kept[row],
            None if after is None else after * kept[row],
            well.assumptions["royalty_interest_pct"],
            *([None, "No reversion", None] if after is None else _payout(owned, row)),
        ]


def _payout(owned: Owned, row: int) -> list[Cell]:
    leases, balance, month = owned.leases, float(owned.payout_balance[row]) + 0.0, int(owned.payout[row])
    if month != NEVER:
        return [
            balance,
            "From the start" if month < 0 else first_day(leases.block.timeline.start + month),
            0.0,
        ]
    live = slice(leases.life.first[row], leases.life.last[row] + 1)
    return [
        balance,
        "Not reached",
        balance - float(leases.block.full(leases.gross["ebitda"])[row, live].sum()),
    ]


def _shares_table(totals: dict[str, Array], notes: list[str]) -> Table:
    labels = {product: (f"{product.title()} sold", unit) for product, unit in PRODUCTS.items()}
    labels |= {key: (label, "$") for key, label in _MONEY.items()}
    keys = [key for key in labels if key in ("oil", "gas", *_MONEY) or totals[key].any()]
    columns = [
        text("line", "Line"),
        text("unit", "Unit"),
        *(Column(key, label) for key, label in _BASES.items()),
        text("key", "Key"),
    ]
    rows = [[*labels[key], *totals[key].tolist(), key] for key in keys]
    return Table(
        "Gross, WI and net", columns, rows, notes, [keys.index("ebitda"), keys.index("cash_flow")], [*_BASES]
    )


def _well_shares_table(rows: list[list[Cell]]) -> Table:
    columns = [
        Column(f"{basis}_{key}", f"{short} {label}", unit)
        for key, (label, unit) in _BY_WELL.items()
        for basis, short in zip(_BASES, ("Gross", "WI", "Net"), strict=True)
    ]
    table = Table(
        "Shares by well", [text("well", "Well"), *columns], rows, ["Cash flow is before interest and tax."]
    )
    # Costs are borne at the working interest, so their net figure would only repeat it.
    return table.only([column.key for column in table.columns if column.key not in ("net_opex", "net_capex")])
