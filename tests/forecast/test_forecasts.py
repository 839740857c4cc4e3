"""Which decline a well follows."""

import pytest
from pytest import approx

import economics


def history(scale=1.0, count=24):
    """Falls 3% a month from January 2025."""
    return {"oil": {f"{2025 + m // 12}-{m % 12 + 1:02d}": scale * 9000 * 0.97**m for m in range(count)}}


def evaluate(wells, **keys):
    case = {"evaluation_start": "2027-01", "months": 12, "month_length": "average", "wells": wells}
    return economics.evaluate(economics.load_case(case | {"assumptions": {"oil_price": 1}} | keys))


def test_a_fit_carries_on_from_history_that_lies_before_the_evaluation():
    oil = evaluate([{"name": "A", "volumes": history()}], forecast="auto").monthly.oil
    assert [*oil] == approx([9000 * 0.97**m for m in range(24, 36)], rel=0.02)


def test_nothing_is_fitted_unless_asked_for():
    assert evaluate([{"name": "A", "volumes": history()}]).total["life_months"] == 0


@pytest.mark.parametrize(("through", "life"), [("2026-12", 3), ("2027-03", 12)])
def test_an_imported_forecast_is_used_as_it_is(through, life):
    well = {"name": "A", "volumes": history(count=27), "history_through": through}
    result = evaluate([well], forecast="auto")
    assert result.total["life_months"] == life
    assert result.monthly.oil.iloc[2] == approx(9000 * 0.97**26)


def test_an_own_decline_wins_over_a_type_well_and_that_over_a_fit():
    typed = {"name": "Typed", "volumes": history(), "type_well": "T"}
    own = typed | {"name": "Own", "decline": {"oil": {"qi": 1, "di_pct": 0}}}
    type_wells = [{"name": "T", "decline": {"oil": {"qi": 2, "di_pct": 0}}}]
    result = evaluate([own, typed], type_wells=type_wells, forecast="auto")
    assert [*result.wells.oil_revenue] == approx([365.25, 730.5])


def test_too_short_a_history_gets_a_warning():
    result = evaluate([{"name": "A", "volumes": {"oil": {"2027-01": 9, "2027-02": 8}}}], forecast="auto")
    assert any("Too few points" in warning for warning in result.warnings)


def test_a_type_well_from_analogs_is_their_mean():
    wells = [{"name": "A", "volumes": history(0.5)}, {"name": "B", "volumes": history(1.5)}]
    type_wells = [{"name": "T", "analogs": {"wells": ["A", "B"]}}]
    oil = evaluate([*wells, {"name": "New", "type_well": "T"}], type_wells=type_wells).monthly.oil
    assert [*oil] == approx([9000 * 0.97**m for m in range(12)], rel=0.03)


def test_analogs_need_history():
    with pytest.raises(economics.InputError, match="no history for A"):
        evaluate([{"name": "A"}], type_wells=[{"name": "T", "analogs": {"wells": ["A"]}}])
