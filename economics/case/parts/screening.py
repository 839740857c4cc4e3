"""Which wells or packages are for sale, at what price, and what a buyer asks of them."""

from dataclasses import replace

from economics.case.inputs import LARGEST, by_key, choice, number, percent
from economics.case.parts.schema import Rows, Schema

# fmt: off
TERMS = by_key(
    choice("candidates", "Candidates", "What is valued as one purchase.",
           well="Wells", group="Groups", consolidation="Consolidations", set="Well sets"),
    percent("hurdle_pct", "Hurdle rate", "The IRR that the highest bid earns.", 15.0, high=1000),
    choice("basis", "BOE basis", "Sold volumes: net is after royalty, with any royalty interest.",
           net="Net", working_interest="Working interest"),
)

FILTERS = by_key(
    choice("rank_by", "Rank by", "The figure that orders the candidates.",
           npv="NPV", npv_at_asking="NPV after price", irr_at_asking_pct="IRR at asking", bid="Highest bid",
           headroom="Bid less asking", asking_per_flowing_boe="Asking per BOE/d", asking_per_boe="Asking per BOE"),
    number("min_npv", "Min NPV", "$", "Before any price.", None, unset="Any", low=-LARGEST),
    number("min_flowing_boe", "Min rate", "BOE/d", "In the first month, on the BOE basis.", None, unset="Any"),
    percent("min_irr_pct", "Min IRR", "At the asking price.", None, unset="Any", low=-90, high=10_000),
    number("max_asking_price", "Max asking", "$", "Leaves out candidates with no price too.", None, unset="Any"),
)

ASKING = by_key(
    replace(TERMS["candidates"], key="kind", label="Kind", help="What the name is the name of."),
    number("price", "Asking price", "$", "For the interest that the case holds.", None, unset="Required"),
)
# fmt: on

SCREENING = Schema(
    "screening", TERMS | FILTERS, {"asking_prices": Rows("candidate", ASKING, ("name", "kind"))}
)
read, write = SCREENING.read, SCREENING.write
