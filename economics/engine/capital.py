"""Initial capital, dated capital and abandonment, at 100%."""

from collections.abc import Sequence

import numpy as np

from economics.case.currencies import CAPEX
from economics.case.resolve import ResolvedWell
from economics.engine.amounts import Amount, Indices, is_nil, plus, times
from economics.engine.block import Block
from economics.engine.ledger import Ledger
from economics.engine.limits import Life
from economics.engine.timeline import Timeline

NEVER = np.iinfo(np.int32).max


def initial_capital(wells: Sequence[ResolvedWell], block: Block) -> Ledger:
    months = np.array(block.timeline.months)
    spud = np.array([well.spud_date for well in wells])[:, None]
    completion = np.array([well.completion_month for well in wells])[:, None]
    drilling = plus(block["drilling_cost"], times(block["drilling_cost_per_ft"], block["measured_depth_ft"]))
    fracking = plus(block["completion_cost"], times(block["completion_cost_per_stage"], block["frac_stages"]))
    spent = {
        "drilling_capex": times(drilling, months == spud),
        "completion_capex": times(fracking, months == completion),
        "other_initial_capex": times(block["capital_cost"], _capital_shares(months - spud, block)),
    }
    return Ledger({key: times(amount, block["capex_factor"], -1) for key, amount in spent.items()})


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
    return times(dated, block["capex_factor"], np.arange(block.timeline.count) <= closing[:, None], -1)


def abandonment(closing: Indices, block: Block) -> Amount:
    count = block.timeline.count
    due = np.where(closing == NEVER, NEVER, np.minimum(closing, count - 1))
    return times(block["abandonment_cost"], np.arange(count) == due[:, None], -1)


def _capital_shares(months_from_spud: Indices, block: Block) -> Amount:
    if is_nil(block["capital_cost"]):
        return 0.0
    shares = np.zeros(block.shape)
    for schedule, wells in block.choices("capital_schedule"):
        padded = np.array((0.0, *schedule, 0.0))
        shares[wells] = padded[np.clip(months_from_spud[wells] + 1, 0, len(schedule) + 1)]
    return shares
