"""Reviewing and editing forecasts. Months have 30.4375 days, so twelve of them are a year."""

import math

import numpy as np
import pytest

from economics.case.document import write_case
from economics.case.editing import forecasts as forecast_edits
from economics.case.hierarchy import Hierarchy
from economics.case.parse import parse_case
from economics.case.resolve import resolve_wells
from economics.forecast.arps import Decline
from economics.forecast.decline_edits import are_alike, parameters_of, with_parameters
from economics.forecast.fitting import FitSettings
from economics.forecast.review import CaseReview
from economics.months import month_of
from economics.problems import InputError
from economics.reports.forecast.fits import months_table, ranked_table
from economics.volumes import Volumes

START = month_of(2024, 1)
HALVING = -np.diff(1000 * 0.5 ** (np.arange(25) / 12)) * 365.25 / math.log(2)
"""1,000 bbl/d that halves every year."""


def case(*wells, **keys):
    dates = {"evaluation_start": "2026-01", "month_length": "average"}
    return write_case(parse_case({**dates, "forecast": "auto", "wells": wells, **keys}))


def well(name, oil=HALVING, **keys):
    return {"name": name, "volumes": Volumes(START, {"oil": oil, "gas": 2 * oil}), **keys}


def review(document):
    parsed = parse_case(document)
    return CaseReview(parsed, resolve_wells(Hierarchy(parsed)))


def test_di_reads_in_all_three_conventions_and_survives_a_new_b_as_typed():
    declines = with_parameters({}, "oil", {"qi": 100, "di_nominal_pct": 100, "b": 1})
    shown = parameters_of(declines["oil"])
    assert (shown["di_secant_pct"], shown["di_tangent_pct"]) == pytest.approx((50, 63.212), abs=1e-3)
    shown = parameters_of(with_parameters(declines, "oil", {"b": 0.5})["oil"])
    assert (shown["di_nominal_pct"], shown["di_secant_pct"]) == pytest.approx((100, 100 - 100 / 1.5**2))
    assert with_parameters(declines, "oil", {"qi": None}) == {}


def test_a_curve_a_tenth_too_high_is_ten_percent_off():
    own = well("A", decline={"oil": {"qi": 275, "di_pct": 50}})
    assert review(case(own)).wells["A"].quality("oil").error_pct == pytest.approx(10)


def test_a_curve_that_cannot_reach_the_history_has_no_error_to_show():
    own = well("A", decline={"oil": {"qi": 250, "di_pct": 80, "b": 2}})
    assert review(case(own)).wells["A"].quality("oil") == (None, None)


def test_freezing_a_type_well_keeps_the_forecast():
    harmonic = {"name": "T", "decline": {"oil": {"qi": 900, "di_pct": 50, "b": 1, "terminal_pct": 8}}}
    document = case(well("A", type_well="T"), type_wells=[harmonic])
    before = review(document).wells["A"]
    assert before.declines_ahead()["oil"].qi == pytest.approx(900 / 3)
    after = review(forecast_edits.with_own_declines(document, before, before.declines_ahead())).wells["A"]
    assert after.status == "own"
    assert after.forecast_rates("oil", START + 400) == pytest.approx(
        before.forecast_rates("oil", START + 400)
    )


def test_a_mended_well_keeps_its_place():
    rough = HALVING * np.append(np.resize([1, 1.3, 0.7], 18), np.ones(6))
    document = case(well("Fair", HALVING * np.resize([1, 1.05, 0.95], 24)), well("Rough", rough))
    window = FitSettings(start=START + 18)
    mended = review(forecast_edits.with_window(document, review(document).wells["Rough"], "oil", window))
    name, error_pct, *_ = ranked_table(mended, "oil").rows[0]
    assert (name, error_pct) == ("Rough", pytest.approx(0, abs=0.1))


def test_a_window_refits_only_its_own_stream():
    document = case(well("A", decline={"oil": {"qi": 5, "di_pct": 5}, "gas": {"qi": 7, "di_pct": 7}}))
    own = review(document).wells["A"]
    refitted = review(forecast_edits.with_window(document, own, "oil", FitSettings(start=START + 6))).wells[
        "A"
    ]
    assert refitted.resolved.decline["oil"].qi == pytest.approx(250, rel=1e-3)
    assert refitted.resolved.decline["gas"] == Decline(7, 7)
    with pytest.raises(InputError, match="Widen the window"):
        forecast_edits.with_window(document, own, "oil", FitSettings(start=START + 22))


def test_an_imported_forecast_is_not_fitted_and_exports_as_such():
    reviewed = review(case(well("A", history_through="2024-12")))
    rows = months_table(reviewed, "A", "oil").rows
    assert reviewed.counts == {"imported": 1}
    assert [row[1] for row in rows] == ["History"] * 12 + ["Imported forecast"] * 12
    assert [row[2] for row in rows] == pytest.approx(HALVING)


def test_declines_that_differ_only_by_rounding_are_alike():
    stored = {"oil": Decline(500, 60, 1)}
    assert are_alike(stored, {"oil": Decline(500 + 1e-9, 60 - 1e-9, 1)})
    assert not are_alike(stored, {"oil": Decline(500.1, 60, 1)})
    assert not are_alike(stored, stored | {"gas": Decline(500, 60, 1)})
