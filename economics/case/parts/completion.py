"""Completion designs for one well, with what they cost and how its volumes respond."""

from economics.case.inputs import LARGEST, by_key, choice, number
from economics.case.parts.schema import Rows, Schema

# fmt: off
COSTS = by_key(
    number("fixed_cost", "Fixed", "$", "The part of the well's capital that no design changes, at 100%."),
    number("cost_per_ft", "Lateral", "$/ft", "Drilling, per foot of lateral."),
    number("cost_per_stage", "Stage", "$/stage", "Completion, per stage, without proppant."),
    number("cost_per_lb", "Proppant", "$/lb", "Bought and pumped."),
)

RESPONSE = by_key(
    number("lateral_elasticity", "Length elasticity", "",
           "At 1, volumes grow in proportion to the lateral; at 0.8, 10% more length gives about 8% more.",
           1.0, high=5),
    number("stage_elasticity", "Stage elasticity", "",
           "At 0.2, 10% more stages per foot gives about 2% more volume.", low=-5, high=5),
    number("proppant_elasticity", "Proppant elasticity", "",
           "At 0.2, 10% more proppant per foot gives about 2% more volume.", low=-5, high=5),
)

SIZES = by_key(
    number("lateral_length_ft", "Lateral", "ft", "The completed length.", None,
           unset="The base design's", low=1, high=1e6),
    number("frac_stages", "Stages", "", "The stages completed.", None, unset="The base design's", low=1, high=1e6),
    number("proppant_lb_per_ft", "Proppant", "lb/ft", "Per foot of lateral.", None,
           unset="The base design's", low=1, high=1e6),
)

DESIGN = SIZES | by_key(
    number("extra_cost", "Extra cost", "$", "Added to this design's completion cost. Negative for a saving.",
           low=-LARGEST),
    number("volume_factor", "Volume factor", "×", "Takes the place of the elasticities for this design.", None,
           unset="From the elasticities", high=1000),
)

RANK_BY = choice(
    "rank_by", "Rank by", "The indicator that picks the best design.",
    npv="NPV", irr_pct="IRR", npv_over_investment="NPV/I", npv_per_acre="NPV/acre", payback_months="Payback",
    development_cost_per_boe="Development cost/BOE",
)
# fmt: on

COMPLETION = Schema(
    "completion", COSTS | RESPONSE | by_key(RANK_BY), {"designs": Rows("design", DESIGN)}, names=("well",)
)
read, write = COMPLETION.read, COMPLETION.write
