"""Sold volumes by product and reserves category: gross, working interest and net."""

import numpy as np

from economics.case.hierarchy import Scope
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.ledger import Ledger
from economics.engine.lines import PRODUCTS, RESERVES_BASES
from economics.reports.portfolio.breakdown import ADJUSTMENTS, CATEGORY, by_category
from economics.reports.remembered import ledger_of
from economics.reports.table import Cell, Column, Table, text

_BASE_KEYS = ("gross", "working_interest", "net")
_NOTE = "Sold volumes within the evaluation and its limits. Net is after royalty, with any royalty interest."
_PROVED = [CATEGORY.choices[key] for key in ("pdp", "pdnp", "pud")]


def tables(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Table]:
    return [reserves_table(ledger_of(evaluation, scope)), categories_table(evaluation, scope)]


def reserves_table(ledger: Ledger) -> Table:
    rows: list[list[Cell]] = [
        [product.title(), unit, *(float(np.sum(ledger[f"{basis}_{product}"])) for basis in RESERVES_BASES)]
        for product, unit in PRODUCTS.items()
        if product in ("oil", "gas") or np.any(ledger[f"sold_{product}"])
    ]
    bases = [Column(key, label) for key, label in zip(_BASE_KEYS, RESERVES_BASES.values(), strict=True)]
    return Table(
        "Reserves",
        [text("product", "Product"), text("unit", "Unit"), *bases],
        rows,
        [_NOTE],
        in_row_unit=_BASE_KEYS,
    )


def categories_table(evaluation: Evaluation, scope: Scope = TOTAL) -> Table:
    """A row for each category in use, with the proved ones summed where there are several."""
    sums = {label: each for label, each in by_category(evaluation, scope).items() if label not in ADJUSTMENTS}
    bases = dict(zip(RESERVES_BASES, ("Gross", "WI", "Net"), strict=True))
    volumes = [
        Column(f"{basis}_{product}", f"{label} {product}", unit)
        for product, unit in PRODUCTS.items()
        if product in ("oil", "gas") or any(each[f"sold_{product}"] for each in sums.values())
        for basis, label in bases.items()
    ]
    figures = [(label, [each.wells, *(each[line.key] for line in volumes)]) for label, each in sums.items()]
    proved = [row for label, row in figures if label in _PROVED]
    totals = [len(figures) - 1]
    if len(proved) > 1:
        figures.insert(len(proved), ("Total proved", [*map(sum, zip(*proved, strict=True))]))
        totals = [len(proved), len(figures) - 1]
    columns = [text(CATEGORY.key, "Category"), Column("wells", "Wells"), *volumes]
    return Table("Reserves by category", columns, [[label, *row] for label, row in figures], [_NOTE], totals)
