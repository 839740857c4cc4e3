"""Robust regression of Arps curves on log rates, a row per history, all rows at once.

Each row is solved by Gauss-Newton steps on (log qi, log Di, b), reweighted at every step. No sum crosses
rows and each row stops on its own, so a fit does not depend on its neighbours.
"""

from typing import NamedTuple

import numpy as np

from economics.forecast.points import SD_PER_MAD, Indices, Mask, Points, pick, roughness, row_median
from economics.forecast.priors import B_SD, LEAST_DI, LOG_DI_SD, priors_for
from economics.volumes import Array

MAX_B = 2.0

_HALF_LIFE_SHARE, _LEAST_HALF_LIFE_YEARS = 0.25, 0.75
_ANCHOR_HALF_LIFE_YEARS = 0.25
_OUTLIER_SDS = 4.685
"""The usual reach of Tukey's biweight, 95% as efficient as least squares on normal errors."""
_LEAST_OUTLIER = 0.1
_SMOOTH = 0.05
_MONTHS_PER_OBSERVATION = 2.0
"""A well's departures from its curve last a while, so months are not independent evidence."""
_PRIOR_FREEDOM = 4.0
"""The priors are Student's t, whose heavy tails give way to a history that plainly disagrees."""

_LOG_DI, _B = 1, 2
_BOUNDS = {_LOG_DI: (np.log(LEAST_DI), np.log(1000.0)), _B: (0.0, MAX_B)}
_LONGEST_STEP = {_LOG_DI: 1.0, _B: 0.5}


class Regression(NamedTuple):
    """A value for each row. Time 0 is the start of the row's first fitted month."""

    qi: Array
    di: Array
    b: Array
    misfit: Array
    """The median absolute log residual."""
    recent_misfit: Array
    """Their mean over the used months, favouring recent ones as the fit does."""
    r_squared: Array
    """Of log rates in the used months; NaN for a constant rate."""
    used: Mask


class _Rows(NamedTuple):
    """What the solver needs of each row. Times are years from the start of its window."""

    begin: Array
    length: Array
    log_rate: Array
    inside: Mask
    recency: Array
    terminal: Array
    log_di_prior: Array
    b_prior: Array
    least_scatter: Array

    def only(self, chosen: Mask) -> "_Rows":
        return _Rows._make(field[chosen] for field in self)


def regress(points: Points, starts: Indices, depletes: Mask, terminal: Array) -> Regression:
    """Fit each row from its column in `starts`, with its own nominal terminal decline (0 for none)."""
    priors = priors_for(points, starts, depletes)
    inside = points.since(starts)
    begin = np.maximum(points.begin - pick(points.begin, starts)[:, None], 0)
    counts = inside.sum(axis=1)
    # Three parameters can pass through three points, which says nothing about their scatter.
    least_scatter = np.where(counts > 3, 1e-7, roughness(points) + 1e-3)
    rows = _Rows(
        begin,
        points.end - points.begin,
        points.log_rate,
        inside,
        _recency(begin, inside),
        terminal,
        np.log(priors.di),
        priors.b,
        least_scatter,
    )
    # Below the terminal decline, Di has no effect on the curve and the solver could not find its way up.
    first_di = np.maximum(priors.rough_di, 1.5 * terminal)
    parameters = np.stack([np.log(priors.rough_qi), np.log(first_di), priors.b], axis=1)

    # A wrong prior causes scatter, and scatter strengthens the prior. To stay out of that trap, a smooth
    # history starts from the curve that it gives with next to no prior.
    unaided = _solve(rows, parameters, prior_strength=1e-3, most_steps=12)
    smooth = (_scatter(rows, _model(rows, unaided)[0]) < _SMOOTH) & (counts > 3)
    parameters[smooth] = unaided[smooth]
    return _summarise(rows, _solve(rows, parameters, _MONTHS_PER_OBSERVATION, most_steps=30))


def _solve(rows: _Rows, first_guess: Array, prior_strength: float, most_steps: int) -> Array:
    parameters, active = first_guess.copy(), np.arange(len(first_guess))
    for _ in range(most_steps):
        parameters[active], moving = _step(rows, parameters[active], prior_strength)
        if not moving.any():
            break
        if not moving.all():
            rows, active = rows.only(moving), active[moving]
    return parameters


def _recency(begin: Array, inside: Mask) -> Array:
    """Weights that halve with a month's age and average 1."""
    span = begin[:, -1:]
    weight = inside * np.exp2((begin - span) / np.maximum(span * _HALF_LIFE_SHARE, _LEAST_HALF_LIFE_YEARS))
    return weight * (inside.sum(axis=1) / weight.sum(axis=1))[:, None]


def _model(rows: _Rows, parameters: Array) -> tuple[Array, Array, Array]:
    """Log residuals of the months' mean rates, and the model's slopes in log Di and b.

    A month's volume is taken from the rate at its start, because a difference of cumulatives loses its
    digits late in a steep decline. The slopes are those of the mid-month rate: they only steer.
    """
    log_qi, di, b = parameters[:, :1], np.exp(parameters[:, 1:2]), np.maximum(parameters[:, 2:], 1e-6)
    terminal = rows.terminal[:, None]
    switch = np.where(terminal > 0, np.maximum(1 / np.maximum(terminal, 1e-9) - 1 / di, 0) / b, np.inf)
    hyperbolic = np.minimum(rows.begin, switch)
    stretch = 1 + b * di * hyperbolic
    log_first_rate = log_qi - np.log(stretch) / b - terminal * (rows.begin - hyperbolic)
    fall = np.maximum(di / stretch, terminal) * rows.length
    power = np.where(np.abs(b - 1) < 1e-9, 1e-9, b - 1)
    mean_over_first = np.expm1(np.log1p(b * fall) * (power / b)) / (power * fall)
    residual = rows.log_rate - log_first_rate - np.log(mean_over_first)

    # The two segments meet at the same slope, so moving the switch changes nothing to first order.
    x = di * np.minimum(rows.begin + rows.length / 2, switch)
    by_log_di = -x / (1 + b * x)
    return residual, by_log_di, (np.log1p(b * x) / b + by_log_di) / b


def _scatter(rows: _Rows, residual: Array) -> Array:
    """A robust standard deviation, taken above the median to allow for the three fitted parameters."""
    counts = rows.inside.sum(axis=1)
    ordered = np.sort(np.where(rows.inside, np.abs(residual), np.inf))
    typical = pick(ordered, np.minimum(counts // 2 + 1, counts - 1))
    return np.maximum(SD_PER_MAD * typical, rows.least_scatter)


def _trust(residual: Array, scatter: Array) -> Array:
    """Tukey's biweight: 1 on the curve, 0 for an outlier."""
    reach = np.maximum(_OUTLIER_SDS * scatter, _LEAST_OUTLIER)[:, None]
    return np.square(np.maximum(1 - np.square(residual / reach), 0))


def _dot(left: Array, right: Array | Mask) -> Array:
    return (left * right).sum(axis=1)


def _prior_weight(gap: Array, sd: float, variance: Array) -> Array:
    """In proportion to the variance of the data, so that an exact curve overrules its prior entirely."""
    return variance / (sd**2 + gap**2 / _PRIOR_FREEDOM)


def _step(rows: _Rows, parameters: Array, prior_strength: float) -> tuple[Array, Mask]:
    """Better parameters, and which rows have yet to settle."""
    residual, by_log_di, by_b = _model(rows, parameters)
    scatter = _scatter(rows, residual)
    weight = rows.recency * _trust(residual, scatter)
    total = weight.sum(axis=1)

    # Centring the slopes takes log qi out of the normal equations and leaves two, solved in closed form.
    mean_residual, mean_di, mean_b = (_dot(weight, part) / total for part in (residual, by_log_di, by_b))
    by_log_di -= mean_di[:, None]
    by_b -= mean_b[:, None]
    weighted_di, weighted_b = weight * by_log_di, weight * by_b
    gap_di, gap_b = rows.log_di_prior - parameters[:, _LOG_DI], rows.b_prior - parameters[:, _B]
    variance = prior_strength * scatter**2
    hold_di, hold_b = _prior_weight(gap_di, LOG_DI_SD, variance), _prior_weight(gap_b, B_SD, variance)
    di_di = _dot(weighted_di, by_log_di) * (1 + 1e-9) + hold_di
    b_b = _dot(weighted_b, by_b) * (1 + 1e-9) + hold_b
    di_b = _dot(weighted_di, by_b)
    pull_di = _dot(weighted_di, residual) + hold_di * gap_di
    pull_b = _dot(weighted_b, residual) + hold_b * gap_b

    # When a bound cuts one move short, the other is solved again to suit it.
    move_b = _limit((di_di * pull_b - di_b * pull_di) / (di_di * b_b - di_b**2), parameters, _B)
    move_di = _limit((pull_di - di_b * move_b) / di_di, parameters, _LOG_DI)
    move_b = _limit((pull_b - di_b * move_di) / b_b, parameters, _B)
    move = np.stack([mean_residual - mean_di * move_di - mean_b * move_b, move_di, move_b], axis=1)
    # Settled means that the step is small beside what the scatter lets the data tell.
    return parameters + move, np.abs(move).max(axis=1) > np.clip(0.02 * scatter, 1e-6, 0.01)


def _limit(move: Array, parameters: Array, column: int) -> Array:
    (low, high), longest, value = _BOUNDS[column], _LONGEST_STEP[column], parameters[:, column]
    return np.minimum(np.maximum(move, np.maximum(low - value, -longest)), np.minimum(high - value, longest))


def _summarise(rows: _Rows, parameters: Array) -> Regression:
    residual = _model(rows, parameters)[0]
    trust = _trust(residual, _scatter(rows, residual)) * rows.inside
    used = trust > 0

    # Departures last, so the curve is moved most of the way to the level of the latest months.
    latest = trust * np.exp2((rows.begin - rows.begin[:, -1:]) / _ANCHOR_HALF_LIFE_YEARS)
    shift = _dot(latest, residual) / (latest.sum(axis=1) + 1)
    size = np.abs(residual - shift[:, None])

    mean_log_rate = _dot(rows.log_rate, used) / used.sum(axis=1)
    spread = _dot(np.square(rows.log_rate - mean_log_rate[:, None]), used)
    return Regression(
        qi=np.exp(parameters[:, 0] + shift),
        di=np.exp(parameters[:, _LOG_DI]),
        b=np.clip(parameters[:, _B], 0, MAX_B),
        misfit=row_median(size, rows.inside),
        recent_misfit=_dot(rows.recency * size, used) / _dot(rows.recency, used),
        r_squared=1 - _dot(np.square(size), used) / np.where(spread > 1e-12, spread, np.nan),
        used=used,
    )
