import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from economics.forecast.arps import (
    DI_TYPES,
    Curve,
    Decline,
    advance,
    cumulative,
    nominal_from,
    percent_from_nominal,
    rate,
)

exponents = st.sampled_from([0.0, 1.0, 1e-9, 1 - 1e-9]) | st.floats(0, 2)
curves = st.builds(Curve, st.floats(1, 1e5), st.floats(0, 5), exponents, st.floats(0, 0.3))


@pytest.mark.parametrize(
    ("b", "rate_after_two_years", "years_of_qi"),
    [
        (0, 100 / math.e, 2 * (1 - 1 / math.e)),
        (0.5, 100 / 1.5**2, 4 * (1 - 1 / 1.5)),
        (1, 50, 2 * math.log(2)),
        (2, 100 / math.sqrt(3), 2 * (math.sqrt(3) - 1)),
    ],
)
def test_textbook_values(b, rate_after_two_years, years_of_qi):
    curve = Curve(100, 0.5, b, 0)
    assert rate(curve, 2) == pytest.approx(rate_after_two_years, rel=1e-12)
    assert cumulative(curve, 2) == pytest.approx(36525 * years_of_qi, rel=1e-12)


def test_hyperbola_turns_exponential_at_the_terminal_decline():
    """This harmonic's decline, 1 / (1 + t), is 0.1 after 9 years, at a tenth of qi."""
    curve = Curve(100, 1, 1, 0.1)
    assert rate(curve, np.array([4, 9, 19])) == pytest.approx([20, 10, 10 / math.e])
    assert cumulative(curve, 19) == pytest.approx(36525 * (math.log(10) + 1 - 1 / math.e))


def test_hyperbola_below_its_terminal_decline_is_exponential_at_it():
    assert rate(Decline(100, 3, b=1, terminal_pct=10).curve, 2) == pytest.approx(81)


def test_exponential_keeps_its_own_decline_despite_a_terminal_one():
    assert rate(Decline(100, 3, terminal_pct=10).curve, 2) == pytest.approx(94.09)


def test_flat_rate_stays_flat_despite_a_terminal_decline():
    curve = Decline(100, 0, b=1, terminal_pct=10).curve
    assert rate(curve, 30) == pytest.approx(100)
    assert cumulative(curve, 30) == pytest.approx(36525 * 30)
    assert rate(advance(curve, 5), 30) == pytest.approx(100)


@pytest.mark.parametrize(
    ("di_type", "b", "nominal"),
    [("nominal", 1, 0.5), ("tangent", 1, math.log(2)), ("secant", 0, math.log(2)), ("secant", 2, 1.5)],
)
def test_fifty_percent_as_nominal(di_type, b, nominal):
    assert nominal_from(50, di_type, b) == pytest.approx(nominal)
    assert percent_from_nominal(nominal, di_type, b) == pytest.approx(50)


@given(st.floats(0, 99.9), st.sampled_from(DI_TYPES), exponents)
def test_conversions_round_trip(di_pct, di_type, b):
    assert percent_from_nominal(nominal_from(di_pct, di_type, b), di_type, b) == pytest.approx(
        di_pct, abs=1e-9
    )


@given(st.floats(0, 99), exponents)
def test_secant_decline_is_the_fall_in_the_first_year(di_pct, b):
    assert rate(Decline(100, di_pct, b).curve, 1) == pytest.approx(100 - di_pct)


@given(curves)
def test_cumulative_is_the_integral_of_a_rate_that_never_rises(curve):
    years = 30 * np.linspace(0, 1, 8001) ** 2
    rates = rate(curve, years)
    assert rates[0] == pytest.approx(curve.qi)
    assert np.all(np.diff(rates) <= 1e-12 * curve.qi)
    assert cumulative(curve, 0) == 0
    assert cumulative(curve, 30) == pytest.approx(np.trapezoid(rates, years) * 365.25, rel=1e-5)


@given(curves, st.floats(0, 20), st.floats(0, 20))
def test_advancing_keeps_the_same_curve(curve, shift, years):
    later = advance(curve, shift)
    assert rate(later, years) == pytest.approx(rate(curve, shift + years))
    assert cumulative(curve, shift) + cumulative(later, years) == pytest.approx(
        cumulative(curve, shift + years), abs=1e-6
    )


def test_arrays_of_curves_agree_with_single_ones():
    singles = [Curve(100, 0.5, 0, 0), Curve(200, 1, 1, 0.1), Curve(50, 0, 1, 0.1), Curve(80, 3, 1.4, 0)]
    together = Curve(*np.array(singles).T[..., None])
    years = np.arange(40.0)
    for function in (rate, cumulative):
        assert function(together, years) == pytest.approx(np.array([function(c, years) for c in singles]))
