"""A&D corporate cash flow: the whole case as one purchase, under each price deck and set of multipliers."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np

from economics.case.hierarchy import Resolved
from economics.case.model import Case
from economics.case.parts.acquisition import ACQUISITION, DECK, MULTIPLIERS
from economics.case.parts.schema import Settings
from economics.case.schedule import Table as PriceTable
from economics.engine.amounts import Amount, times
from economics.engine.block import Block
from economics.engine.evaluation import Evaluation, run
from economics.engine.indicators import HEADLINE_INDICATORS, Score
from economics.engine.ledger import by_period, period_starts
from economics.engine.tax import income_tax_on
from economics.engine.timeline import Timeline
from economics.forecast.forecasts import Progress
from economics.months import format_month
from economics.problems import InputError, Problem
from economics.reports.evaluation.ledgers import INDICATOR_COLUMNS
from economics.reports.periods import period_column, years_of
from economics.reports.table import Cell, Column, Table, cells, show_amount, text
from economics.studies.applications.columns import input_column, settings_table
from economics.studies.applications.loan import Loan, loan_schedule
from economics.studies.applications.purchase import PURCHASE_NOTE, bought, buyer_terms, financed
from economics.studies.variations import overridden, scaled
from economics.volumes import Array

CASE_PRICES: Settings = {"name": "Case prices", **dict.fromkeys(DECK)}
UNCHANGED: Settings = {"name": "Base", **dict.fromkeys(MULTIPLIERS, 1.0)}

LOAN_LINES = {
    "loan_drawn": "Loan drawn",
    "loan_interest": "Loan interest",
    "loan_repaid": "Loan repaid",
    "tax_saved": "Tax saved by interest",
    "cash_flow_with_loan": "Cash flow with loan",
    "loan_balance": "Loan at year end",
}
YEARLY_LINES = {
    "ebitda": "Field EBITDA",
    "overhead": "Overhead",
    "purchase": "Purchase price",
    "capex": "CAPEX",
    "abandonment": "Abandonment",
    "interest": "Wells' own interest",
    "income_tax": "Tax without loan",
    "cash_flow": "Cash flow without loan",
    **LOAN_LINES,
    "depreciation": "Depreciation, not cash",
}
BRIDGE_STEPS = {
    "case": "NPV of the case",
    "scenario": "Price deck and multipliers",
    "purchase": "Purchase price",
    "overhead": "Overhead",
    "buyer_tax": "The buyer's tax in place of the wells'",
    "without_loan": "NPV without the loan",
    "loan": "Loan drawn, less interest and repayments",
    "tax_saved": "Tax saved by interest",
    "with_loan": "NPV with the loan",
}


@dataclass(frozen=True)
class Outcome:
    """One cell of the grid."""

    without_loan: Score
    with_loan: Score
    yearly: dict[str, Array]
    """By the keys of YEARLY_LINES."""
    bridge: dict[str, float]
    """Present values, by the keys of BRIDGE_STEPS."""
    lost_tax_losses: float


@dataclass(frozen=True)
class Grid:
    settings: Settings
    timeline: Timeline
    decks: tuple[Settings, ...]
    sets: tuple[Settings, ...]
    outcomes: dict[tuple[str, str], Outcome]
    """By the names of the deck and the set."""
    warnings: list[str]

    @property
    def has_loan(self) -> bool:
        return bool(self.settings["purchase_price"] * self.settings["loan_pct"])


def axes(settings: Settings) -> tuple[tuple[Settings, ...], tuple[Settings, ...]]:
    return settings["price_decks"] or (CASE_PRICES,), settings["multipliers"] or (UNCHANGED,)


def effort(case: Case) -> int:
    decks, sets = axes(ACQUISITION.of(case))
    runs = sum(bool(_prices(deck) or _factors(factors)) for deck, factors in product(decks, sets))
    return runs * (len(case.wells) + 40 * (len(case.consolidations) + 1))


def study(evaluation: Evaluation, progress: Progress | None = None) -> Grid:
    case, timeline = evaluation.case, evaluation.timeline
    settings = ACQUISITION.of(case)
    decks, sets = axes(settings)
    _check(decks, timeline)
    terms = buyer_terms(evaluation, [*evaluation.wells])
    # As a consolidation's fixed cost would, overhead follows the cost inflation.
    buyer = Block([Resolved(terms, shared_opex=settings["overhead"])], timeline)
    loan = loan_schedule(settings, timeline)
    outcomes: dict[tuple[str, str], Outcome] = {}
    for deck, factors in product(decks, sets):
        if progress:
            progress(len(outcomes), len(decks) * len(sets))
        assets = _scenario(evaluation, deck, factors)
        outcomes[deck["name"], factors["name"]] = _outcome(
            evaluation, assets, buyer, settings["purchase_price"], loan
        )
    return Grid(settings, timeline, decks, sets, outcomes, _warnings(settings, loan, outcomes))


def _check(decks: tuple[Settings, ...], timeline: Timeline) -> None:
    for deck, key in product(decks, DECK):
        if isinstance(deck[key], PriceTable) and deck[key].months[0] > timeline.start:
            first, start = format_month(deck[key].months[0]), format_month(timeline.start)
            late = f"The {DECK[key].label.lower()} of the deck '{deck['name']}' starts in {first}"
            raise InputError(Problem(f"{late}, after the evaluation does. Use a deck that covers {start}."))


def _prices(deck: Settings) -> Settings:
    return {key: deck[key] for key in DECK if deck[key] is not None}


def _factors(factors: Settings) -> Settings:
    return {key: factors[key] for key in MULTIPLIERS if factors[key] != 1}


def _scenario(evaluation: Evaluation, deck: Settings, factors: Settings) -> Evaluation:
    prices, changed = _prices(deck), _factors(factors)
    return run(scaled(overridden(evaluation.case, prices), **changed)) if prices or changed else evaluation


def _outcome(base: Evaluation, assets: Evaluation, buyer: Block, price: float, loan: Loan) -> Outcome:
    timeline, field, table = assets.timeline, assets.total, assets.table
    operating = np.arange(timeline.count) <= table.last.max(initial=-1, where=table.is_live)
    overhead = times(operating, buyer["shared_opex"], -1)
    without = bought(field, buyer, np.array([price]), overhead)
    indebted = bought(field, buyer, np.array([price]), overhead, -loan.interest)
    equity = financed(indebted, buyer, loan.drawn, loan.repaid)
    monthly: dict[str, Amount] = {
        **{key: field[key] for key in ("ebitda", "capex", "abandonment", "interest")},
        **{key: without[key] for key in ("income_tax", "cash_flow", "depreciation")},
        "overhead": overhead,
        "purchase": without["capex"] - field["capex"],
        "loan_drawn": loan.drawn,
        "loan_interest": -loan.interest,
        "loan_repaid": -loan.repaid,
        "tax_saved": equity["income_tax"] - without["income_tax"],
        "cash_flow_with_loan": equity["cash_flow"],
    }
    yearly = {key: by_period(amount, timeline, yearly=True).ravel() for key, amount in monthly.items()}
    year_ends = (
        np.array([*period_starts(timeline, yearly=True)[1:], timeline.months.stop]) - timeline.start - 1
    )
    yearly["loan_balance"] = loan.balance[year_ends]
    npv = {
        key: float(np.sum(ledger["discounted_cash_flow"]))
        for key, ledger in {
            "case": base.total,
            "scenario": field,
            "without_loan": without,
            "with_loan": equity,
        }.items()
    }
    discounted = {
        "purchase": monthly["purchase"] * timeline.capex_factor,
        "overhead": overhead * timeline.factor,
        "buyer_tax": (without["income_tax"] - field["income_tax"]) * timeline.factor,
        "loan": loan.drawn * timeline.capex_factor - (loan.interest + loan.repaid) * timeline.factor,
        "tax_saved": monthly["tax_saved"] * timeline.factor,
    }
    bridge = (
        npv
        | {"scenario": npv["scenario"] - npv["case"]}
        | {key: float(np.sum(amount)) + 0.0 for key, amount in discounted.items()}
    )
    scores = [assets.score_of(ledger, float(table.acres.sum())) for ledger in (without, equity)]
    _, lost = income_tax_on(equity, buyer)
    return Outcome(scores[0], scores[1], yearly, bridge, float(lost[0]))


def _warnings(settings: Settings, loan: Loan, outcomes: dict[tuple[str, str], Outcome]) -> list[str]:
    found = []
    if not settings["purchase_price"]:
        found.append("There is no purchase price, so these are the returns of wells that you own already.")
    if loan.drawn.any() and not settings["loan_rate_pct"]:
        found.append("The loan bears no interest. Give its rate.")
    if loan.outlasts_evaluation:
        found.append("The loan outlasts the evaluation, so what is left of it is repaid in the last month.")
    if lost := round(max(outcome.lost_tax_losses for outcome in outcomes.values())):
        found.append(
            f"Up to {show_amount(lost, '$')} of tax losses are lost. The buyer may be able to carry them forward."
        )
    return found


def returns_table(grid: Grid, with_loan: bool) -> Table:
    rows: list[list[Cell]] = []
    for (deck, factors), outcome in grid.outcomes.items():
        score = outcome.with_loan if with_loan else outcome.without_loan
        remark = " ".join(score.notes[key] for key in HEADLINE_INDICATORS if key in score.notes)
        rows.append([deck, factors, *(score.values[key] for key in HEADLINE_INDICATORS), remark])
    columns = [
        *_cell_columns(),
        *(INDICATOR_COLUMNS[key] for key in HEADLINE_INDICATORS),
        text("remark", "Remark"),
    ]
    note = "The buyer's own money, after the loan." if with_loan else "As if all were paid in cash."
    title = "Returns with the loan" if with_loan else "Returns without the loan"
    return Table(title, columns, rows, [note, *grid.warnings, PURCHASE_NOTE])


def yearly_table(grid: Grid, outcome: Outcome) -> Table:
    """Up to the last year in which anything happens, and then the total."""
    keys = [key for key in YEARLY_LINES if grid.has_loan or key not in LOAN_LINES]
    keys = [key for key in keys if key != "interest" or outcome.yearly[key].any()]
    count = 1 + int(np.flatnonzero(np.any([*outcome.yearly.values()], axis=0)).max(initial=0))
    years = years_of(grid.timeline)
    amounts = [cells(outcome.yearly[key].tolist()) for key in keys]
    rows: list[list[Cell]] = [[*row] for row in zip(years, *amounts, strict=True)][:count]
    rows.append(
        ["Total", *(None if key == "loan_balance" else float(outcome.yearly[key].sum()) for key in keys)]
    )
    columns = [period_column(yearly=True), *(Column(key, YEARLY_LINES[key], "$") for key in keys)]
    return Table("Yearly cash flow", columns, rows, bold_rows=[count])


def bridge_table(grid: Grid, outcome: Outcome) -> Table:
    """From the case's own NPV to the buyer's."""
    keys = [*BRIDGE_STEPS][: None if grid.has_loan else -3]
    rows: list[list[Cell]] = [[BRIDGE_STEPS[key], outcome.bridge[key]] for key in keys]
    totals = [place for place, key in enumerate(keys) if key in ("case", "without_loan", "with_loan")]
    return Table(
        "NPV bridge", [text("step", "Step"), Column("npv", "Present value", "$")], rows, bold_rows=totals
    )


def tables_of(grid: Grid) -> list[Table]:
    decks = [[deck["name"], *(each.describe(deck[key]) for key, each in DECK.items())] for deck in grid.decks]
    prices = [Column(key, each.label, each.unit, "text") for key, each in DECK.items()]
    sets = [[factors[key] for key in ("name", *MULTIPLIERS)] for factors in grid.sets]
    return [
        returns_table(grid, with_loan=False),
        *([returns_table(grid, with_loan=True)] if grid.has_loan else []),
        _stacked(grid, yearly_table, with_last_row=False),
        _stacked(grid, bridge_table, with_last_row=True),
        Table("Price decks", [_cell_columns()[0], *prices], decks),
        Table("Multipliers", [_cell_columns()[1], *map(input_column, MULTIPLIERS.values())], sets),
        settings_table(ACQUISITION.inputs, grid.settings),
    ]


def _stacked(grid: Grid, table_of: Callable[[Grid, Outcome], Table], with_last_row: bool) -> Table:
    """Every outcome's table, one beneath the other."""
    found = {cell: table_of(grid, outcome) for cell, outcome in grid.outcomes.items()}
    rows = [
        [*cell, *row] for cell, table in found.items() for row in table.rows[: None if with_last_row else -1]
    ]
    first = next(iter(found.values()))
    return Table(first.title, [*_cell_columns(), *first.columns], rows)


def _cell_columns() -> list[Column]:
    return [text("price_deck", "Price deck"), text("multipliers", "Multipliers")]


def tables(evaluation: Evaluation) -> list[Table]:
    return tables_of(study(evaluation))
