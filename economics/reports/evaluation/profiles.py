"""Production curves to draw: history and forecast by month."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from economics.case.document import Document
from economics.case.model import Case
from economics.case.resolve import ResolvedWell
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger, by_period, period_starts
from economics.engine.timeline import Timeline
from economics.engine.wellhead import wellhead_volumes
from economics.engine.wells import in_blocks
from economics.months import Month, days_in
from economics.reports.evaluation.library import history_months
from economics.volumes import Array, Volumes


@dataclass(frozen=True)
class Profile:
    """One stream's volumes by period. `history` is the part of `volumes` that was reported."""

    starts: list[Month]
    days: Array
    volumes: Array
    history: Array

    @property
    def rates(self) -> Array:
        return self.volumes / self.days

    @property
    def history_rates(self) -> Array:
        return self.history / self.days

    @property
    def cumulative(self) -> Array:
        return np.cumsum(self.volumes)


def profile_of(ledger: Ledger, stream: str, timeline: Timeline, yearly: bool = False) -> Profile:
    monthly = (timeline.days, ledger[stream], ledger[f"{stream}_history"])
    return Profile(
        period_starts(timeline, yearly), *(by_period(amount, timeline, yearly) for amount in monthly)
    )


def whole_life_profile(case: Case, wells: Sequence[ResolvedWell], stream: str) -> Profile:
    """Before any limit, and reaching past the evaluation to every dated volume."""
    dated = [well.well.volumes for well in wells if well.well.volumes]
    first = min([case.evaluation_start, *(volumes.first_month for volumes in dated)])
    last = max([case.evaluation_end, *(volumes.last_month for volumes in dated)])
    timeline = replace(Timeline.of(case), start=first, count=last - first + 1)
    total = Ledger()
    for block in in_blocks(wells):
        total.add(wellhead_volumes(block, timeline, cut_at_start=False).summed((len(block), timeline.count)))
    return profile_of(total, stream, timeline)


def dated_profile(well: Document, stream: str) -> Profile:
    """A library well's volumes as they were imported."""
    volumes: Volumes = well["volumes"]
    values = volumes.streams.get(stream, np.zeros(volumes.month_count))
    history = values * (np.arange(volumes.month_count) < history_months(well))
    starts = [*range(volumes.first_month, volumes.last_month + 1)]
    return Profile(starts, days_in(volumes.first_month, volumes.month_count), values, history)


def history_end(evaluation: Evaluation, names: Sequence[str]) -> Month | None:
    """The last month of the evaluation that is history for any of these wells."""
    ends = [end for name in names if (end := evaluation.wells[name].history_end) is not None]
    return max(
        (min(end, evaluation.case.evaluation_end) for end in ends if end >= evaluation.timeline.start),
        default=None,
    )


WELL_CURVES = {
    "oil_rate": ("Oil rate", "bbl/d"),
    "gas_rate": ("Gas rate", "Mcf/d"),
    "oil": ("Cumulative oil", "bbl"),
    "gas": ("Cumulative gas", "Mcf"),
    "cash_flow": ("Cumulative cash flow", "$"),
    "discounted_cash_flow": ("Cumulative discounted cash flow", "$"),
}


def well_curves(evaluation: Evaluation, names: Sequence[str], curve: str) -> dict[str, Array]:
    """One of WELL_CURVES for each well by month; NaN before the well's first month and after its last."""
    curves: dict[str, Array] = {}
    for owned in evaluation.rerun(names):
        flows = owned.leases.block.full(owned.ledger[curve.removesuffix("_rate")])
        values = flows / evaluation.timeline.days if curve.endswith("_rate") else np.cumsum(flows, axis=1)
        active = flows != 0
        within = (
            np.maximum.accumulate(active, axis=1) & np.maximum.accumulate(active[:, ::-1], axis=1)[:, ::-1]
        )
        curves |= {
            well.name: row
            for well, row in zip(owned.leases.wells, np.where(within, values, np.nan), strict=True)
        }
    return curves
