"""Robust regression of Arps curves on log rates, a row per history, all rows at once.

Each row is solved by Gauss-Newton steps on (log qi, log Di, b), reweighted at every step. No sum crosses
rows and each row stops on its own, so a fit does not depend on its neighbours.
"""

from typing import NamedTuple

import numpy as np

from economics.forecast.points import SD_PER_MAD, Indices, Mask, Points, pick, roughness, row_median
from economics.volumes import Array

MAX_B = 2.0
_B_PRIOR, _B_PRIOR_SD = 0.7, 0.35
_LOG_DI_PRIOR_SD = 1.0
_MONTHS_PER_OBSERVATION = 2.0
"""A well's departures from its curve last a while, so months are not independent evidence."""
_HALF_LIFE_SHARE, _LEAST_HALF_LIFE_YEARS = 0.33, 0.5
_OUTLIER_SDS, _LEAST_OUTLIER = 4.685, 0.1
_ANCHOR_HALF_LIFE_YEARS, _ANCHOR = 0.25, 1.0

_LOWER = np.array([-np.inf, np.log(1e-4), 0.0])
_UPPER = np.array([np.inf, np.log(200.0), MAX_B])
_LONGEST_STEP = np.array([np.inf, 1.0, 0.5])
_MOST_STEPS = 40


class Regression(NamedTuple):
    """A value for each row. Time 0 is the start of the row's first fitted month."""

    qi: Array
    di: Array
    b: Array
    misfit: Array
    """The median absolute log residual."""
    recent_misfit: Array
    """Their mean, weighted as in the fit and with outliers capped."""
    r_squared: Array
    """Of log rates, without outliers; NaN for a constant rate."""
    used: Mask


class _Problem(NamedTuple):
    begin: Array
    end: Array
    log_rate: Array
    inside: Mask
    recency: Array
    terminal: Array
    log_di_prior: Array
    least_scatter: Array

    def rows(self, chosen: Mask) -> "_Problem":
        return _Problem(*(field[chosen] for field in self))


def regress(points: Points, starts: Indices, terminal: Array) -> Regression:
    """Fit each row from its column in `starts`, with its own nominal terminal decline (0 for none)."""
    problem = _pose(points, starts, terminal)
    parameters = _first_guess(problem)
    solving, active = problem, np.arange(len(starts))
    for _ in range(_MOST_STEPS):
        parameters[active], moving = _step(solving, parameters[active])
        if not moving.any():
            break
        if not moving.all():
            solving, active = solving.rows(moving), active[moving]
    return _summarise(problem, parameters)


def _pose(points: Points, starts: Indices, terminal: Array) -> _Problem:
    inside = points.present & (np.arange(points.month.shape[1]) >= starts[:, None])
    origin = pick(points.begin, starts)[:, None]
    begin = np.maximum(points.begin - origin, 0)
    end = begin + (points.end - points.begin)
    span = end[:, -1:]
    half_life = np.maximum(span * _HALF_LIFE_SHARE, _LEAST_HALF_LIFE_YEARS)
    recency = np.exp2((end - span) / half_life) * inside
    recency *= inside.sum(axis=1, keepdims=True) / recency.sum(axis=1, keepdims=True)
    # The older the well, the slower it is expected to fall: a harmonic that starts at 100% a year.
    age = origin[:, 0] - points.begin[:, 0]
    log_di_prior = np.log(np.maximum(1 / (1 + age), 0.15))
    # Three parameters can pass through three points, which says nothing about their scatter.
    least_scatter = np.where(inside.sum(axis=1) > 3, 1e-7, roughness(points) + 1e-3)
    return _Problem(begin, end, points.log_rate, inside, recency, terminal, log_di_prior, least_scatter)


def _first_guess(problem: _Problem) -> Array:
    """The curve with the prior's b that falls as the medians of the window's two halves do."""
    middle = (problem.begin + problem.end) / 2
    early = problem.inside & (2 * np.cumsum(problem.inside, axis=1) <= problem.inside.sum(axis=1)[:, None])
    late = problem.inside & ~early
    t1, t2 = row_median(middle, early), row_median(middle, late)
    y1, y2 = row_median(problem.log_rate, early), row_median(problem.log_rate, late)
    ratio = np.exp(_B_PRIOR * np.clip(y1 - y2, 0, 10))
    di = (ratio - 1) / (_B_PRIOR * np.maximum(t2 - ratio * t1, 0.1 * t2))
    di = np.clip(di, np.maximum(1.5 * problem.terminal, 0.02), 20)
    log_qi = y2 + np.log1p(_B_PRIOR * di * t2) / _B_PRIOR
    return np.stack([log_qi, np.log(di), np.full_like(di, _B_PRIOR)], axis=1)


def _model(problem: _Problem, parameters: Array) -> tuple[Array, Array, Array]:
    """Log residuals of the months' mean rates, and the model's slopes in log Di and b.

    A month's volume is taken from the rate at its start, not as a difference of cumulatives, which loses
    its digits late in a steep decline. The slopes are those of the mid-month rate: they only steer.
    """
    di, b = np.exp(parameters[:, 1:2]), np.maximum(parameters[:, 2:], 1e-6)
    terminal = problem.terminal[:, None]
    length = problem.end - problem.begin
    middle = problem.begin + length / 2
    switch = np.where(terminal > 0, np.maximum(1 / np.maximum(terminal, 1e-9) - 1 / di, 0) / b, np.inf)
    begin = np.minimum(problem.begin, switch)
    stretch = 1 + b * di * begin
    log_begin = -np.log(stretch) / b - terminal * (problem.begin - begin)
    fall = np.maximum(di / stretch, terminal) * length
    power = np.where(np.abs(b - 1) < 1e-9, 1e-9, b - 1)
    mean_share = np.expm1(np.log1p(b * fall) * (power / b)) / (power * fall)
    residual = problem.log_rate - parameters[:, :1] - log_begin - np.log(mean_share)

    # The two segments meet at the same slope, so moving the switch changes nothing to first order.
    x = di * np.minimum(middle, switch)
    by_log_di = -x / (1 + b * x)
    by_b = (np.log1p(b * x) / b + by_log_di) / b
    return residual, by_log_di, by_b


def _scatter(problem: _Problem, residual: Array) -> Array:
    """A robust standard deviation, taken above the median to allow for the three fitted parameters."""
    counts = problem.inside.sum(axis=1)
    ordered = np.sort(np.where(problem.inside, np.abs(residual), np.inf))
    typical = pick(ordered, np.minimum(counts // 2 + 1, counts - 1))
    return np.maximum(SD_PER_MAD * typical, problem.least_scatter)


def _trust(residual: Array, scatter: Array) -> Array:
    """Tukey's biweight: 1 on the curve, 0 for an outlier."""
    reach = np.maximum(_OUTLIER_SDS * scatter, _LEAST_OUTLIER)[:, None]
    return np.square(np.maximum(1 - np.square(residual / reach), 0))


def _dot(left: Array, right: Array) -> Array:
    return (left * right).sum(axis=1)


def _step(problem: _Problem, parameters: Array) -> tuple[Array, Mask]:
    """Better parameters, and which rows have yet to settle."""
    residual, by_log_di, by_b = _model(problem, parameters)
    scatter = _scatter(problem, residual)
    weight = problem.recency * _trust(residual, scatter)
    total = weight.sum(axis=1)

    # Centring the slopes takes log qi out of the normal equations and leaves two, solved in closed form.
    mean_residual, mean_di, mean_b = (_dot(weight, part) / total for part in (residual, by_log_di, by_b))
    by_log_di -= mean_di[:, None]
    by_b -= mean_b[:, None]
    weighted_di, weighted_b = weight * by_log_di, weight * by_b
    # The priors weigh in proportion to the scatter, so an exact curve overrules them entirely.
    variance = _MONTHS_PER_OBSERVATION * scatter**2
    hold_di, hold_b = variance / _LOG_DI_PRIOR_SD**2, variance / _B_PRIOR_SD**2
    log_di, b = parameters[:, 1], parameters[:, 2]
    di_di = _dot(weighted_di, by_log_di) * (1 + 1e-9) + hold_di
    b_b = _dot(weighted_b, by_b) * (1 + 1e-9) + hold_b
    di_b = _dot(weighted_di, by_b)
    pull_di = _dot(weighted_di, residual) + hold_di * (problem.log_di_prior - log_di)
    pull_b = _dot(weighted_b, residual) + hold_b * (_B_PRIOR - b)

    move_b = (di_di * pull_b - di_b * pull_di) / (di_di * b_b - di_b**2)
    move_b = _limit(move_b, parameters, 2)
    move_di = _limit((pull_di - di_b * move_b) / di_di, parameters, 1)
    move_b = _limit((pull_b - di_b * move_di) / b_b, parameters, 2)
    move = np.stack([mean_residual - mean_di * move_di - mean_b * move_b, move_di, move_b], axis=1)
    # Settled means that the step is small beside what the scatter lets the data tell.
    tolerance = np.clip(0.02 * scatter, 1e-6, 0.01)
    return parameters + move, np.abs(move).max(axis=1) > tolerance


def _limit(move: Array, parameters: Array, column: int) -> Array:
    longest, value = _LONGEST_STEP[column], parameters[:, column]
    return np.clip(np.clip(move, -longest, longest), _LOWER[column] - value, _UPPER[column] - value)


def _summarise(problem: _Problem, parameters: Array) -> Regression:
    residual = _model(problem, parameters)[0]
    scatter = _scatter(problem, residual)
    trust = _trust(residual, scatter) * problem.inside
    used = trust > 0

    latest = trust * np.exp2((problem.end - problem.end[:, -1:]) / _ANCHOR_HALF_LIFE_YEARS)
    shift = _ANCHOR * _dot(latest, residual) / (latest.sum(axis=1) + 1)
    residual -= shift[:, None]

    mean_log_rate = _dot(problem.log_rate, used) / used.sum(axis=1)
    spread = _dot(np.square(problem.log_rate - mean_log_rate[:, None]), used)
    r_squared = 1 - _dot(np.square(residual), used) / np.where(spread > 1e-12, spread, np.nan)
    size = np.abs(residual)
    recent_misfit = _dot(problem.recency, np.minimum(size, 0.5)) / problem.recency.sum(axis=1)
    qi, di, b = np.exp(parameters[:, 0] + shift), np.exp(parameters[:, 1]), parameters[:, 2]
    return Regression(
        qi, di, np.clip(b, 0, MAX_B), row_median(size, problem.inside), recent_misfit, r_squared, used
    )
