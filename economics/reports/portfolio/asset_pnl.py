"""The asset's yearly statement of profit and loss, on the case's conventions or on a simple preset."""

from dataclasses import dataclass, replace

import numpy as np

from economics.case.hierarchy import Resolved, Scope
from economics.engine.amounts import Amount, plus
from economics.engine.block import Block
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.ledger import Ledger, by_period
from economics.engine.tax import add_tax_and_cash_flow
from economics.months import format_month
from economics.problems import InputError, Problem, suggest
from economics.reports.periods import years_of
from economics.reports.portfolio.breakdown import consolidations_in
from economics.reports.remembered import ledger_of, remembered
from economics.reports.table import Cell, Column, Table, text
from economics.volumes import Array

CONVENTIONS = {"case": "The case's own", "simple": "Simple yearly model"}

_SIMPLE_TAX = {"depreciation": "none", "tax_losses": "offset"}
_PER_UNIT = ("oil_opex", "gas_opex", "condensate_opex", "water_opex", "plant_opex", "compression_opex")


@dataclass(frozen=True)
class Item:
    label: str
    lines: tuple[str, ...] = ()
    """The ledger's lines that it sums."""
    items: tuple[str, ...] = ()
    """For a subtotal, the items above it that it sums."""
    optional: bool = False
    """The statement leaves it out when it is 0 throughout."""


ITEMS = {
    "revenue": Item("Revenue at market prices", ("revenue",)),
    "mining_tax": Item("Mining tax", ("mining_tax",)),
    "sales": Item("Sales", items=("revenue", "mining_tax")),
    "royalty": Item("Royalty", ("royalty",), optional=True),
    "royalty_income": Item("Royalty income", ("royalty_income",), optional=True),
    "other_taxes": Item(
        "Other production taxes", ("severance_tax", "ad_valorem_tax", "sales_tax"), optional=True
    ),
    "net_sales": Item("Net sales", items=("sales", "royalty", "royalty_income", "other_taxes")),
    "processing": Item("Processing and transport", (*_PER_UNIT, "transport")),
    "lifting": Item("Lifting power", ("lifting",)),
    "injection": Item("Injection", ("injection_opex",)),
    "cogs": Item("COGS", items=("processing", "lifting", "injection")),
    "fixed_costs": Item("OPEX (fixed)", ("fixed_opex", "shared_opex")),
    "abandonment": Item("Abandonment", ("abandonment",), optional=True),
    "depreciation": Item("Depreciation", ("depreciation",), optional=True),
    "ebit": Item("EBIT", items=("net_sales", "cogs", "fixed_costs", "abandonment", "depreciation")),
    "interest": Item("Interest", ("interest",)),
    "ebt": Item("EBT", items=("ebit", "interest")),
    "income_tax": Item("Income tax", ("income_tax",)),
    "net_income": Item("Net income", items=("ebt", "income_tax")),
    "added_back": Item("Depreciation added back", ("added_back",), optional=True),
    "operating_cash_flow": Item("Operating cash flow", items=("net_income", "added_back")),
    "capex": Item("CAPEX", ("capex",)),
    "free_cash_flow": Item("Free cash flow", items=("operating_cash_flow", "capex")),
    "discounted_cash_flow": Item("Discounted free cash flow", ("discounted_cash_flow",)),
}


@dataclass(frozen=True)
class Statement:
    years: list[int]
    """Calendar years, or years from the evaluation start with the initial investment in year 0."""
    amounts: dict[str, Array]
    investment: float
    """What PI is over."""
    investment_label: str
    note: str

    @property
    def npv(self) -> float:
        return float(self.amounts["discounted_cash_flow"].sum())

    @property
    def profitability_index(self) -> float | None:
        return (self.npv + self.investment) / self.investment if self.investment > 0 else None


def tables(evaluation: Evaluation, scope: Scope = TOTAL, conventions: str = "case") -> list[Table]:
    if conventions not in CONVENTIONS:
        raise InputError(
            Problem(f"There are no conventions '{conventions}'. {suggest(conventions, CONVENTIONS)}")
        )
    found = statement(evaluation, scope, conventions)
    return [statement_table(found), years_table(found), value_table(found)]


@remembered
def statement(evaluation: Evaluation, scope: Scope, conventions: str) -> Statement:
    whole = (_simple if conventions == "simple" else _own)(evaluation, scope)
    count = int(np.flatnonzero(np.any([*whole.amounts.values()], axis=0)).max(initial=0)) + 1
    amounts = {key: values[:count] + 0.0 for key, values in whole.amounts.items()}
    return replace(whole, years=whole.years[:count], amounts=amounts)


def years_table(found: Statement) -> Table:
    """A row for each year, and a column for every item."""
    columns = [text("year", "Year"), *(Column(key, item.label, "$") for key, item in ITEMS.items())]
    figures = np.column_stack([*found.amounts.values()])
    rows = [[year, *row] for year, row in zip(found.years, figures.tolist(), strict=True)]
    return Table(
        "By year", columns, [*rows, ["Total", *figures.sum(axis=0).tolist()]], [found.note], [len(rows)]
    )


def statement_table(found: Statement) -> Table:
    """As an accountant lays it out: the items down, and the years across."""
    keys = [key for key, item in ITEMS.items() if not item.optional or found.amounts[key].any()]
    if keys.index("net_sales") == keys.index("sales") + 1:
        keys.remove("net_sales")
    years = [Column(str(year), str(year) if found.years[0] else f"Year {year}", "$") for year in found.years]
    rows: list[list[Cell]] = [
        [ITEMS[key].label, float(found.amounts[key].sum()), *found.amounts[key].tolist()] for key in keys
    ]
    subtotals = [place for place, key in enumerate(keys) if ITEMS[key].items]
    columns = [text("item", "Item"), Column("total", "Total", "$"), *years]
    return Table("Statement", columns, rows, [found.note], subtotals)


def value_table(found: Statement) -> Table:
    rows: list[list[Cell]] = [
        ["NPV", found.npv, "$"],
        ["PI", found.profitability_index, "×"],
        [found.investment_label, found.investment, "$"],
    ]
    columns = [text("indicator", "Indicator"), Column("value", "Value", places=2), text("unit", "Unit")]
    note = "PI is NPV plus the investment in the last row, over that investment. With none, there is no PI."
    return Table("NPV and PI", columns, rows, [note])


def _items(lines: Ledger, zeros: Array) -> dict[str, Array]:
    lines = Ledger(lines, added_back=-lines["depreciation"])
    amounts: dict[str, Array] = {}
    for key, item in ITEMS.items():
        amounts[key] = zeros + plus(
            *(lines[line] for line in item.lines), *(amounts[each] for each in item.items)
        )
    return amounts


def _own(evaluation: Evaluation, scope: Scope) -> Statement:
    ledger, timeline = ledger_of(evaluation, scope), evaluation.timeline
    years = years_of(timeline)
    yearly = Ledger({key: by_period(amount, timeline, yearly=True) for key, amount in ledger.items()})
    note = (
        "Calendar years, with the case's depreciation, tax and discounting: "
        "free cash flow is the ledger's cash flow. Outgoing money is negative."
    )
    investment = 0.0 - float(np.sum(ledger["capex"] * timeline.capex_factor))
    return Statement(years, _items(yearly, np.zeros(len(years))), investment, "Discounted CAPEX", note)


def _simple(evaluation: Evaluation, scope: Scope) -> Statement:
    timeline = evaluation.timeline
    years = np.arange((timeline.count + 11) // 12 + 1)

    def by_year(amount: Amount) -> Array:
        sums = np.add.reduceat(np.zeros(timeline.count) + amount, np.arange(0, timeline.count, 12))
        return np.append(0.0, sums)

    ledger = _simply_taxed(evaluation, scope)
    capex = by_year(ledger["capex"])
    capex[:2] = capex[1], 0.0
    yearly = Ledger({key: by_year(amount) for key, amount in ledger.items()}, capex=capex)
    amounts = _items(yearly, np.zeros(len(years)))
    amounts["discounted_cash_flow"] = (
        amounts["free_cash_flow"] / (1 + timeline.discount_rate_pct / 100) ** years
    )
    note = (
        f"Year 1 is the twelve months from {format_month(timeline.start)}. Its capital is the initial investment, "
        "undiscounted in year 0; all else is discounted from its year's end. "
        "There is no depreciation, and a negative EBT gives a negative tax."
    )
    return Statement(years.tolist(), amounts, 0.0 - float(capex[0]), "Initial investment", note)


def _simply_taxed(evaluation: Evaluation, scope: Scope) -> Ledger:
    """The ledger taxed again, each well and consolidation at its own rate. Tax moves no limit and no payout."""
    consolidations = set(consolidations_in(evaluation, scope))
    wells = [evaluation.wells[name] for name in evaluation.wells_in(scope)]
    singles = {
        well.name: replace(well, assumptions=Resolved(well.assumptions | _SIMPLE_TAX))
        for well in wells
        if well.consolidation not in consolidations
    }
    total = replace(evaluation, wells=singles).sum_of([*singles])
    for each in evaluation.case.consolidations:
        if each.name in consolidations:
            values = Resolved(evaluation.hierarchy.resolve_consolidation(each)[0] | _SIMPLE_TAX)
            ledger, block = (
                Ledger(evaluation.consolidations[each.name].ledger),
                Block([values], evaluation.timeline),
            )
            add_tax_and_cash_flow(ledger, block)
            total.add(ledger.summed(block.shape))
    if scope.kind == "incremental" and evaluation.reference:
        return total.less(_simply_taxed(evaluation.reference, TOTAL))
    return total
