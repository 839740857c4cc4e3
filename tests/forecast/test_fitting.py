import math
from dataclasses import astuple

import numpy as np
import pytest

from economics.files.production.reader import read_production
from economics.forecast.arps import Curve, cumulative, rate
from economics.forecast.fitting import DEFAULT_TERMINAL_PCT, FitSettings, History, fit_declines
from economics.months import days_in, month_of
from economics.problems import InputError

FIRST = month_of(2020, 1)
SHALE = Curve(800, 2.0, 1.2, 0)


def edges(count, month_length="calendar", first=FIRST):
    return np.append(0, days_in(first, count, month_length).cumsum()) / 365.25


def volumes_of(curve, count, month_length="calendar", first=FIRST):
    return np.diff(cumulative(curve, edges(count, month_length, first)))


def fit(volumes, depletes=True, **settings):
    return fit_declines([History(FIRST, np.array(volumes, dtype=float), FitSettings(**settings), depletes)])[
        0
    ]


def assert_continues(result, curve, years, rel=1e-3):
    """The forecast has the rates that `curve` has from `years` on."""
    ahead = np.array([0.0, 1, 3])
    assert rate(result.decline.curve, ahead) == pytest.approx(rate(curve, years + ahead), rel=rel)


@pytest.mark.parametrize("month_length", ["calendar", "average"])
@pytest.mark.parametrize("months", [6, 18, 120])
def test_exact_curves_are_recovered(months, month_length):
    curves = [Curve(500, di, b, 0) for di in (0.15, 0.6, 1.5) for b in (0, 0.4, 1, 1.5, 2)]
    histories = [History(FIRST, volumes_of(curve, months, month_length)) for curve in curves]
    fits = fit_declines(histories, month_length=month_length, terminal_pct=0)
    for curve, result in zip(curves, fits, strict=True):
        assert result.curve == pytest.approx(curve, rel=1e-3, abs=1e-3)
        assert (result.status, result.start, result.end) == ("fitted", FIRST, FIRST + months - 1)
        assert result.used.all() and result.note == ""
        assert result.error_pct < 0.01 and result.r_squared == pytest.approx(1)
        assert_continues(result, curve, edges(months, month_length)[-1])


def test_history_that_has_reached_the_terminal_decline():
    curve = Curve(500, 1.0, 1.5, -math.log(1 - DEFAULT_TERMINAL_PCT / 100))
    assert_continues(fit(volumes_of(curve, 240)), curve, edges(240)[-1])


def test_clear_decline_slower_than_the_terminal_one_is_kept():
    decline = fit(volumes_of(Curve(100, -math.log(0.97), 0, 0), 60)).decline
    assert (decline.di_pct, decline.terminal_pct) == pytest.approx((3, 3), abs=0.01)


@pytest.mark.parametrize(
    "factors",
    [
        pytest.param({0: 0.3}, id="partial first month"),
        pytest.param({0: 0.05, 1: 0.3, 2: 0.6}, id="ramp-up"),
        pytest.param({8: 0.4, 9: 0, 10: 0, 11: 0.3}, id="shut-in"),
        pytest.param({14: 0.3, 15: 0.3, 16: 0.3, 17: 0.3}, id="curtailment"),
        pytest.param({10: 8, 11: 8}, id="spikes above the peak"),
        pytest.param({18: 4, 20: 4}, id="spikes that look like a refrac"),
        pytest.param({23: 0.2}, id="partial last month"),
        pytest.param({22: 0, 23: 0}, id="shut in now"),
        pytest.param({5: -1, 7: math.nan}, id="correction and blank"),
    ],
)
def test_bad_months_are_left_out(factors):
    volumes = volumes_of(SHALE, 24)
    volumes[list(factors)] *= list(factors.values())
    result = fit(volumes)
    assert_continues(result, SHALE, edges(24)[-1])
    assert list(np.flatnonzero(~result.used)) == list(factors)


def test_refrac_starts_a_new_decline():
    after = Curve(600, 1.5, 0.8, 0)
    result = fit([*volumes_of(SHALE, 24), *volumes_of(after, 10, first=FIRST + 24)])
    assert result.start == FIRST + 24 and "2022-01" in result.note
    assert_continues(result, after, edges(10, first=FIRST + 24)[-1])


@pytest.mark.parametrize("factor", [0.5, 1.5])
def test_new_choke_starts_a_new_decline(factor):
    volumes = volumes_of(SHALE, 30)
    volumes[24:] *= factor
    result = fit(volumes)
    assert result.start == FIRST + 24
    assert_continues(result, SHALE._replace(qi=800 * factor), edges(30)[-1])


def test_decline_after_a_plateau():
    curve = Curve(500, 0.8, 0.3, 0)
    result = fit([*500 * days_in(FIRST, 24), *volumes_of(curve, 12, first=FIRST + 24)])
    assert_continues(result, curve, edges(12, first=FIRST + 24)[-1], rel=0.01)


def test_stopped_well_has_no_forecast_unless_the_window_ends_before():
    volumes = [*volumes_of(SHALE, 18), *[0] * 6]
    stopped = fit(volumes)
    assert (stopped.status, stopped.decline) == ("stopped", None) and "2021-06" in stopped.note
    assert_continues(fit(volumes, end=FIRST + 17), SHALE, edges(24)[-1])
    assert "idle for 5 months" in fit(volumes[:-1]).note


def test_habitual_downtime_is_forecast_too():
    result = fit(10 * days_in(FIRST, 48) * (np.arange(48) % 2), depletes=False)
    assert result.decline.qi == pytest.approx(5, rel=1e-5) and "50%" in result.note


@pytest.mark.parametrize(
    ("volumes", "settings", "status", "words"),
    [
        ([], {}, "no_volumes", "no volumes"),
        ([0, 0, -3], {}, "no_volumes", "no volumes"),
        ([900, 0, 800, 700], {}, "too_few_points", "has 3. Use a type well"),
        ([9, 8, 7, 6, 5], {"start": FIRST + 3}, "too_few_points", "has 2. Widen"),
        ([9, 8, 7, 6, 5], {"start": FIRST + 4, "end": FIRST - 9}, "too_few_points", "has 0. Widen"),
    ],
)
def test_histories_that_cannot_be_fitted_say_why(volumes, settings, status, words):
    result = fit(volumes, **settings)
    assert (result.status, result.decline, result.curve, result.error_pct) == (status, None, None, None)
    assert words in result.note and list(result.used) == [False] * len(volumes)


def test_window_and_exclusions_are_obeyed():
    volumes = volumes_of(SHALE, 30)
    volumes[[*range(6), 10, *range(20, 30)]] *= 1.05  # too near the curve to be taken for outliers
    result = fit(volumes, start=FIRST + 6, end=FIRST + 19, exclude=frozenset({FIRST + 10, FIRST - 1}))
    assert (result.start, result.end) == (FIRST + 6, FIRST + 19)
    assert list(np.flatnonzero(result.used)) == [6, 7, 8, 9, *range(11, 20)]
    assert result.curve.qi == pytest.approx(rate(SHALE, edges(6)[-1]), rel=1e-3)
    assert_continues(result, SHALE, edges(30)[-1])


def test_flat_injection_stays_flat_but_flat_oil_takes_the_terminal_decline():
    volumes = 1000 * days_in(FIRST, 24)
    injection, oil = fit(volumes, depletes=False), fit(volumes)
    assert rate(injection.decline.curve, 20) == pytest.approx(1000, rel=1e-5)
    assert rate(oil.decline.curve, np.array([0, 1])) == pytest.approx(
        [1000, 1000 - 10 * DEFAULT_TERMINAL_PCT], rel=1e-5
    )
    assert oil.r_squared is None and "not declining" in oil.note


def test_rising_water_is_held_near_its_latest_rate():
    decline = fit(np.linspace(100, 400, 36) * days_in(FIRST, 36), depletes=False).decline
    assert decline.di_pct == 0 and 360 < decline.qi <= 400


def test_noise_is_averaged_out_and_reported():
    random = np.random.default_rng(1)
    clean = volumes_of(SHALE._replace(b=1), 48)
    fits = fit_declines([History(FIRST, clean[:24] * random.lognormal(0, 0.1, 24)) for _ in range(200)])
    errors = np.array([cumulative(result.decline.curve, 2) for result in fits]) / clean[24:].sum() - 1
    assert abs(errors.mean()) < 0.05 and np.median(abs(errors)) < 0.08
    # Half of a normal distribution lies within 0.674 standard deviations.
    assert np.median([result.error_pct for result in fits]) == pytest.approx(6.74, rel=0.15)


@pytest.fixture(scope="module")
def wild_histories():
    random = np.random.default_rng(2)
    shapes = [
        lambda n: random.lognormal(0, random.choice([0, 0.1, 3, 12]), n),
        lambda n: random.integers(-1, 3, n).astype(float),
        lambda n: np.exp(random.normal(0, 2, n).cumsum()),
        lambda n: np.exp(random.uniform(-8, 3) * np.arange(n)),
    ]
    return [
        History(int(random.integers(-500, 900)), shapes[i % 4](random.integers(1, 70)), depletes=i % 5 > 0)
        for i in range(600)
    ]


def test_any_history_gives_a_decline_that_a_case_file_accepts(wild_histories):
    declines = [result.decline for result in fit_declines(wild_histories) if result.decline]
    assert len(declines) > 500
    for decline in declines:
        assert {type(value) for value in astuple(decline)} == {float, str}
        assert 0 <= decline.qi < math.inf and 0 <= decline.di_pct < 100 and 0 <= decline.b <= 2


def test_a_fit_does_not_depend_on_the_rest_of_the_batch(wild_histories):
    for history, together in list(zip(wild_histories, fit_declines(wild_histories), strict=True))[::17]:
        assert fit_declines([history])[0].decline == together.decline


def test_progress_rises_to_the_total():
    calls = []
    histories = [History(FIRST, volumes_of(SHALE, months)) for months in (2, 8, 30)]
    fit_declines(histories, progress=lambda *call: calls.append(call))
    assert calls == [(2, 3), (3, 3)]
    assert fit_declines([]) == []


def test_impossible_terminal_decline_is_refused():
    with pytest.raises(InputError, match="below 100"):
        fit_declines([], terminal_pct=100)


def test_vaca_muerta_hindcast(shared_data):
    """Plain least squares from the peak month has a median error of 31.6% here; 15% less is 26.8%."""
    path = shared_data / "argentina_vaca_muerta_field_units.csv"
    wells = read_production(path.read_bytes(), path.name).wells.values()
    fits = fit_declines([History(well.first_month, well.streams["oil"][:18]) for well in wells])
    forecast = np.array([cumulative(result.decline.curve, 1.5) if result.decline else 0 for result in fits])
    actual = np.array([well.streams["oil"][18:36].sum() for well in wells])
    assert np.median(abs(forecast / actual - 1)) < 0.268
    assert forecast.sum() == pytest.approx(actual.sum(), rel=0.1)
