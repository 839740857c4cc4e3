"""What a well produced before the evaluation, which uses up its opening period."""

from typing import TYPE_CHECKING

import numpy as np

from economics.months import Month, days_in
from economics.volumes import HYDROCARBONS

if TYPE_CHECKING:
    from economics.case.resolve import ResolvedWell


def producing_months_before(well: "ResolvedWell", start: Month) -> list[Month]:
    months: list[Month] = []
    if (volumes := well.well.volumes) and volumes.first_month < start:
        produced = np.zeros(min(start - volumes.first_month, volumes.month_count), dtype=bool)
        for stream in HYDROCARBONS:
            if stream in volumes.streams:
                produced |= volumes.streams[stream][: produced.size] > 0
        months = (volumes.first_month + np.flatnonzero(produced)).tolist()
    return [*months, *range(well.decline_start, start)] if _declines(well) else months


def producing_days_before(well: "ResolvedWell", start: Month, month_length: str) -> float:
    months = producing_months_before(well, start)
    if not months:
        return 0.0
    return float(days_in(months[0], start - months[0], month_length)[np.array(months) - months[0]].sum())


def _declines(well: "ResolvedWell") -> bool:
    """A case is checked before its declines are attached, so a type well is then taken on trust."""
    declines = well.decline or well.well.decline
    if not declines:
        return well.well.type_well is not None
    return any(declines[stream].qi for stream in HYDROCARBONS if stream in declines)
