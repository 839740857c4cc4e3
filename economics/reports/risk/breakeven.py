"""Break-even prices as a supply curve and JSON."""

from typing import Any

from economics.case.catalogue import ASSUMPTIONS, CURRENCY_KEYS
from economics.case.hierarchy import Scope
from economics.engine.evaluation import TOTAL, Evaluation
from economics.problems import name_some
from economics.progress import Progress
from economics.reports.presentation import shown
from economics.reports.risk.options import checked, scope_note
from economics.reports.table import Cell, Column, Table, show_amount, show_number, text
from economics.studies.breakeven import ESTIMATED, TARGET, BreakEven, break_even


def study(
    evaluation: Evaluation,
    progress: Progress | None = None,
    scope: Scope = TOTAL,
    product: object = None,
    irr: object = None,
) -> BreakEven:
    return break_even(
        evaluation, checked(TARGET["product"], product), checked(TARGET["irr"], irr), progress, scope
    )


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
    names = [name for name, solved in found.wells.items() if solved.note == ESTIMATED]
    caution = f"The break-even of {name_some(names)} rests on an estimate of a large consolidation's limit."
    return [caution] if names else []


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
    whole = "Increment" if found.scope.kind == "incremental" else "Total"
    rows.append([whole, found.total.price, sum(found.wi_boe.values()) or None, None, found.total.note])
    note = (
        f"The lowest flat hub price above which NPV at {found.rate_pct:g}% stays positive. Differentials still "
        "apply."
    )
    notes = (
        scope_note(found.scope)
        or ["Only the total bears a consolidation's own costs."] * found.has_consolidation
    )
    return [Table("Break-even", columns, rows, [note, *notes, *cautions(found)], [len(rows) - 1])]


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
