"""Wellhead volumes: dated months first, then the decline."""

from collections.abc import Mapping, Sequence

import numpy as np

from economics.case.resolve import ResolvedWell
from economics.engine.amounts import Amount, between, plus, times
from economics.engine.ledger import Ledger
from economics.engine.timeline import Timeline
from economics.forecast.arps import Curve, cumulative, curves_of, rate
from economics.months import DAYS_PER_YEAR, days_before
from economics.volumes import STREAMS, Array, Volumes

# Below this share of the cumulative, the difference of two cumulatives has lost half its digits.
_FAR_TAIL = 1e-9


def wellhead_volumes(wells: Sequence[ResolvedWell], timeline: Timeline, cut_at_start: bool = True) -> Ledger:
    """The six streams, and the parts of oil and gas that are history."""
    volumes = Ledger()
    recorded = {row: well.well.volumes for row, well in enumerate(wells) if well.well.volumes}
    declining = set().union(*[well.decline for well in wells])
    years = _years_on_decline(wells, timeline)
    for stream in STREAMS:
        dated = _dated(recorded, stream, len(wells), timeline)
        volumes[stream] = _with_declines(dated, wells, stream, years) if stream in declining else dated
        if stream in ("oil", "gas") and isinstance(dated, np.ndarray):
            ends = [timeline.start - 1 if well.history_end is None else well.history_end for well in wells]
            volumes[f"{stream}_history"] = dated * (np.array(timeline.months) <= np.array(ends)[:, None])

    first = (
        np.array([well.assumptions.get("production_start", timeline.start) for well in wells])
        - timeline.start
    )
    if cut_at_start and first.max() > 0:
        counted = between(first, np.full_like(first, timeline.count), timeline.count)
        return Ledger({key: times(amount, counted) for key, amount in volumes.items()})
    return volumes


def _dated(recorded: Mapping[int, Volumes], stream: str, well_count: int, timeline: Timeline) -> Amount:
    placed = None
    for row, volumes in recorded.items():
        offset = volumes.first_month - timeline.start
        first, end = max(offset, 0), min(offset + volumes.month_count, timeline.count)
        if first < end and stream in volumes.streams:
            placed = np.zeros((well_count, timeline.count)) if placed is None else placed
            placed[row, first:end] = volumes.streams[stream][first - offset : end - offset]
    return 0.0 if placed is None else placed


def _years_on_decline(wells: Sequence[ResolvedWell], timeline: Timeline) -> Array:
    """At each edge of a month. A single row where that serves every well."""
    months = np.array([[well.decline_origin for well in wells], [well.decline_start for well in wells]])
    if (months == months[:, :1]).all():
        months = months[:, :1]
    origin, start = days_before(months, timeline.month_length)[:, :, None]
    edges = days_before(np.arange(timeline.start, timeline.start + timeline.count + 1), timeline.month_length)
    return (np.maximum(edges, start) - origin) / DAYS_PER_YEAR


def _with_declines(dated: Amount, wells: Sequence[ResolvedWell], stream: str, years: Array) -> Amount:
    rows = [row for row, well in enumerate(wells) if stream in well.decline]
    curve = curves_of([wells[row].decline[stream] for row in rows])
    if len(rows) == len(wells):
        return plus(dated, _volumes_between(curve, years))
    volumes = np.zeros((len(wells), years.shape[1] - 1)) + dated
    volumes[rows] += _volumes_between(curve, years[rows] if len(years) > 1 else years)
    return volumes


def _volumes_between(curve: Curve, years: Array) -> Array:
    produced = cumulative(curve, years)
    volumes = np.diff(produced, axis=1)
    if np.any(volumes[:, -1] < _FAR_TAIL * produced[:, -1]):
        midpoint = rate(curve, (years[:, 1:] + years[:, :-1]) / 2) * np.diff(years, axis=1) * DAYS_PER_YEAR
        return np.where(volumes < _FAR_TAIL * produced[:, 1:], midpoint, volumes)
    return volumes
