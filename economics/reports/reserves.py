"""Sold volumes by product: gross, working interest and net."""

import numpy as np

from economics.case.hierarchy import Scope
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.ledger import Ledger
from economics.engine.lines import PRODUCTS, RESERVES_BASES
from economics.reports.table import Cell, Column, Table, text

_BASE_KEYS = ("gross", "working_interest", "net")


def tables(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Table]:
    return [reserves_table(evaluation.ledger(scope))]


def reserves_table(ledger: Ledger) -> Table:
    rows: list[list[Cell]] = [
        [product.title(), unit, *(float(np.sum(ledger[f"{basis}_{product}"])) for basis in RESERVES_BASES)]
        for product, unit in PRODUCTS.items()
        if product in ("oil", "gas") or np.any(ledger[f"sold_{product}"])
    ]
    bases = [Column(key, label) for key, label in zip(_BASE_KEYS, RESERVES_BASES.values(), strict=True)]
    note = (
        "Sold volumes within the evaluation and its limits. Net is after royalty, with any royalty interest."
    )
    return Table("Reserves", [text("product", "Product"), text("unit", "Unit"), *bases], rows, [note])
