"""Initial capital, dated capital and abandonment, at 100%."""

from collections.abc import Sequence

import numpy as np

from economics.case.currencies import CAPEX
from economics.case.resolve import ResolvedWell
from economics.engine.amounts import Amount, Indices, between, is_nil, plus, times
from economics.engine.block import Block
from economics.engine.ledger import Ledger
from economics.engine.limits import Life
from economics.engine.timeline import Timeline

NEVER = np.iinfo(np.int32).max


def initial_capital(wells: Sequence[ResolvedWell], block: Block) -> Ledger:
    start, count = block.timeline.start, block.timeline.count
    spud = np.array([well.spud_date for well in wells]) - start
    completion = np.array([well.completion_month for well in wells]) - start
    drilling = plus(block["drilling_cost"], times(block["drilling_cost_per_ft"], block["measured_depth_ft"]))
    fracking = plus(block["completion_cost"], times(block["completion_cost_per_stage"], block["frac_stages"]))
    spent = {
        "drilling_capex": (drilling, between(spud, spud, count)),
        "completion_capex": (fracking, between(completion, completion, count)),
        "other_initial_capex": (block["capital_cost"], _capital_shares(spud, block)),
    }
    return Ledger({key: times(*factors, block["capex_factor"], -1) for key, factors in spent.items()})


def closing_months(wells: Sequence[ResolvedWell], life: Life, timeline: Timeline) -> Indices:
    """NEVER for a well with no volumes in the evaluation, unless it is idle."""
    closing = np.where(life.has_volumes, life.last + 1, NEVER)
    for row in np.flatnonzero(~life.has_volumes).tolist():
        if is_idle(wells[row], timeline):
            closing[row] = 0
    return closing


def is_idle(well: ResolvedWell, timeline: Timeline) -> bool:
    """It has volumes, and all of them lie before the evaluation."""
    span = well.well.volumes.active_span() if well.well.volumes else None
    has_forecast = any(decline.qi for decline in well.decline.values())
    return span is not None and span[1] < timeline.start and not has_forecast


def dated_capex(wells: Sequence[ResolvedWell], closing: Indices, block: Block) -> Amount:
    dated = block.exchanged(block.dated(well.well.capex for well in wells), CAPEX.key)
    return times(
        dated, block["capex_factor"], between(np.zeros_like(closing), closing, block.timeline.count), -1
    )


def abandonment(closing: Indices, block: Block) -> Amount:
    count = block.timeline.count
    due = np.where(closing == NEVER, NEVER, np.minimum(closing, count - 1))
    return times(block["abandonment_cost"], between(due, due, count), -1)


def _capital_shares(spud: Indices, block: Block) -> Amount:
    if is_nil(block["capital_cost"]):
        return 0.0
    shares = np.zeros(block.shape)
    for schedule, wells in block.choices("capital_schedule"):
        months = spud[:, None] + np.arange(len(schedule))
        rows, steps = np.nonzero(wells[:, None] & (months >= 0) & (months < block.timeline.count))
        shares[rows, months[rows, steps]] = np.array(schedule)[steps]
    return shares
