"""Break-even prices as a supply curve and JSON."""

from typing import Any

from economics.case.catalogue import ASSUMPTIONS, CURRENCY_KEYS
from economics.engine.evaluation import Evaluation
from economics.forecast.forecasts import Progress
from economics.problems import name_some
from economics.reports.presentation import shown
from economics.reports.risk.options import checked
from economics.reports.table import Cell, Column, Table, show_amount, show_number, text
from economics.studies.breakeven import TARGET, BreakEven, break_even


def study(
    evaluation: Evaluation, progress: Progress | None = None, product: object = None, irr: object = None
) -> BreakEven:
    return break_even(evaluation, checked(TARGET["product"], product), checked(TARGET["irr"], irr), progress)


def tables(evaluation: Evaluation, **options: Any) -> list[Table]:
    return tables_of(study(evaluation, **options))


def unit_of(found: BreakEven) -> str:
    """A price that is entered in another currency is solved for, and shown, as it would be entered."""
    key = f"{found.product}_price"
    unit, is_foreign = ASSUMPTIONS[key].unit, CURRENCY_KEYS[key] in shown().input_currencies
    return shown().input_unit(key, unit) if is_foreign else unit


def show_price(price: float | None, unit: str) -> str:
    return show_amount(price, unit) if price is None or "$" in unit else f"{show_number(price, 2)} {unit}"


def ranked(found: BreakEven) -> list[str]:
    """The cheapest first, and last those with no break-even."""
    return sorted(
        found.wells, key=lambda name: (found.wells[name].price is None, found.wells[name].price or 0)
    )


def cautions(found: BreakEven) -> list[str]:
    caution = (
        f"For the wells of {name_some(found.estimated)}, the shared limit is interpolated between prices."
    )
    return [caution] if found.estimated else []


def tables_of(found: BreakEven) -> list[Table]:
    columns = [
        text("well", "Well"),
        Column(f"{found.product}_price", f"Break-even {found.product} price", unit_of(found), places=2),
        Column("wi_boe", "Working interest volume", "BOE", help="At the case's own prices."),
        Column("cumulative_wi_boe", "Cumulative", "BOE"),
        text("note", "Note"),
    ]
    rows: list[list[Cell]] = []
    supplied = 0.0
    for name in ranked(found):
        (price, note), boe = found.wells[name], found.wi_boe[name]
        supplied += 0 if price is None else boe
        rows.append([name, price, boe, None if price is None else supplied, note])
    rows.append(["Whole case", found.total.price, sum(found.wi_boe.values()), None, found.total.note])
    note = (
        f"The lowest flat hub price above which NPV at {found.rate_pct:g}% stays positive. Differentials still "
        "apply. Only the whole case bears a consolidation's own costs."
    )
    return [Table("Break-even", columns, rows, [note, *cautions(found)], [len(rows) - 1])]


def to_json(found: BreakEven) -> dict[str, Any]:
    key = f"{found.product}_price"

    def entry(price: float | None, note: str) -> dict[str, Any]:
        return {key: price, **({"reason" if price is None else "note": note} if note else {})}

    wells = {name: entry(*solved) for name, solved in found.wells.items()}
    return {
        "total": entry(*found.total),
        "wells": wells,
        "rate_pct": found.rate_pct,
        "warnings": cautions(found),
    }
