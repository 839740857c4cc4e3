"""What to expect of a decline before fitting it. Only a noisy or short history leans on these."""

from typing import NamedTuple

import numpy as np

from economics.forecast.points import Indices, Mask, Points, pick, roughness, row_median
from economics.volumes import Array

LEAST_DI = 1e-6
B_SD, LOG_DI_SD = 0.2, 1.0

_TYPICAL_B = 0.7
# Steep declines mark tight rock in transient flow, with b near 1; slow ones mark boundary-dominated flow.
_DI_RANGE, _B_RANGE = (0.3, 1.5), (0.5, 1.0)
_NEW_WELL_DI, _OLD_WELL_DI = 1.0, 0.1
_STEEPEST_FLUSH = 2.0


class Priors(NamedTuple):
    """A value for each row. Declines are nominal, at the start of the fitted window."""

    di: Array
    b: Array
    rough_qi: Array
    rough_di: Array
    """With `rough_qi`, a curve through the medians of the window's two halves, as a first guess."""


def priors_for(points: Points, starts: Indices, depletes: Mask) -> Priors:
    inside = points.since(starts)
    counts = inside.sum(axis=1)
    years = (points.begin + points.end) / 2 - pick(points.begin, starts)[:, None]
    early = inside & (2 * np.cumsum(inside, axis=1) <= counts[:, None])
    late = inside & ~early
    early_years, late_years = row_median(years, early), row_median(years, late)
    late_level = row_median(points.log_rate, late)
    fall = row_median(points.log_rate, early) - late_level

    ratio = np.exp(_TYPICAL_B * np.clip(fall, 0, 10))
    rough_di = (ratio - 1) / (_TYPICAL_B * np.maximum(late_years - ratio * early_years, 0.1 * late_years))
    # Water and injection need not fall at all, so they are level unless they fall by two standard errors.
    level = ~depletes & (fall <= 5 * roughness(points) / np.sqrt(counts) + 1e-9)
    rough_di = np.where(level, LEAST_DI, np.clip(rough_di, 0.02, 20))
    rough_qi = np.exp(late_level + np.log1p(_TYPICAL_B * rough_di * late_years) / _TYPICAL_B)
    di = np.where(depletes, _expected_di(points, starts), rough_di)
    return Priors(di, np.interp(rough_di, _DI_RANGE, _B_RANGE), rough_qi, rough_di)


def _expected_di(points: Points, starts: Indices) -> Array:
    """A harmonic's decline at the well's age, but flow added by a refrac falls as the well did when new."""
    age = pick(points.begin, starts) - points.begin[:, 0]
    aged = np.maximum(_NEW_WELL_DI / (1 + _NEW_WELL_DI * age), _OLD_WELL_DI)

    columns = np.arange(points.log_rate.shape[1])
    earlier = columns <= np.maximum(starts - 1, 0)[:, None]
    before = row_median(points.log_rate, earlier & (columns >= starts[:, None] - 5))
    when_new = row_median(points.log_rate, earlier & (columns < 6))
    first_di = np.clip(np.expm1(when_new - before) / np.maximum(age, 0.5), 0, _STEEPEST_FLUSH)
    added_share = -np.expm1(np.minimum(before - pick(points.log_rate, starts), 0))
    return aged + added_share * first_di
