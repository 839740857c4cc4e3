import numpy as np
import pytest

from economics.forecast.arps import Decline, cumulative, rate
from economics.forecast.type_curves import Analog, build_type_curves
from economics.months import days_in, month_of
from economics.problems import InputError
from economics.volumes import Volumes

FIRST = month_of(2020, 1)
MONTH_DAYS = 30.4375
SHALE = Decline(900, 70, 1.1)
SHALE_RATES = np.diff(cumulative(SHALE.curve, np.arange(37) / 12)) / MONTH_DAYS


def well(name, oil, *, delay=0, length=0.0, **other_rates):
    days = days_in(FIRST + delay, len(oil))
    streams = {stream: days * rates for stream, rates in {"oil": oil, **other_rates}.items()}
    return Analog(name, Volumes(FIRST + delay, streams), length)


def test_statistics_with_p90_low():
    curves = build_type_curves([well(str(n), [10 * n, n]) for n in [*range(1, 11), 22]])
    first_month = {statistic: rates[0] for statistic, rates in curves.rates["oil"].items()}
    assert first_month == pytest.approx({"mean": 70, "p90": 20, "p50": 60, "p10": 100})


def test_wells_align_on_their_first_month_with_volume():
    curves = build_type_curves([well("A", [0, 0, 100, 80]), well("B", [200, 100], delay=2), well("Dry", [0])])
    assert curves.rates["oil"]["mean"] == pytest.approx([150, 90])
    assert list(curves.wells["oil"]) == ["A", "B"] and "Dry" in curves.notes[-1]


def test_all_streams_align_on_the_peak_of_the_main_one():
    oily = well("Oil", [10, 100, 80], gas=[300, 200, 100])
    gassy = well("Gas", [9, 5, 1], gas=[100, 600, 300])
    curves = build_type_curves([oily, gassy], align="peak")
    assert curves.rates["oil"]["mean"] == pytest.approx([52.5, 40.5])
    assert curves.rates["gas"]["mean"] == pytest.approx([400, 200])


def test_scaling_to_a_lateral_length():
    wells = [well("A", [100], length=5000), well("B", [300], length=20000)]
    assert build_type_curves(wells, lateral_length_ft=10000).rates["oil"]["mean"] == pytest.approx([175])


@pytest.mark.parametrize("zeros", [0, 3, 10])
def test_dead_well_counts_as_zero_whether_or_not_it_goes_on_reporting(zeros):
    curves = build_type_curves([well("Alive", [100] * 12), well("Dead", [50, 50] + [0] * zeros)])
    assert curves.rates["oil"]["mean"] == pytest.approx([75] * 2 + [50] * 10)
    assert list(curves.well_count) == [2] * 12 and "Dead" in curves.notes[0]


def test_young_well_is_not_counted_beyond_its_age():
    curves = build_type_curves([well("Old", [100] * 12), well("Young", [50, 50], delay=10)])
    assert curves.rates["oil"]["mean"] == pytest.approx([75] * 2 + [100] * 10)
    assert list(curves.well_count) == [2] * 2 + [1] * 10 and "not counted" in curves.notes[0]


def test_dead_well_leaves_the_count_with_the_living_ones_of_its_age():
    wells = [well("Old", [100] * 12), well("Young", [100] * 8, delay=4), well("Dead", [100], delay=4)]
    assert list(build_type_curves(wells).well_count) == [3] * 8 + [1] * 4


def test_exact_wells_give_their_decline_back():
    curves = build_type_curves([well("A", SHALE_RATES * 0.5), well("B", SHALE_RATES * 1.5)])
    decline = curves.declines("mean")["oil"]
    assert (decline.qi, decline.di_pct, decline.b) == pytest.approx((900, 70, 1.1), rel=1e-3)


@pytest.mark.parametrize(
    "rates",
    [[50, 300, 600, *SHALE_RATES], [100, 60, 30, 20, 10, *[0] * 12], [5, 0, 0, 0, 0], [*range(1, 13)]],
    ids=["ramp-up", "died", "one month", "rising"],
)
def test_decline_honours_the_cumulative(rates):
    declines = build_type_curves([well("A", rates, gas=np.zeros(len(rates)))]).declines("p50")
    assert list(declines) == ["oil"] and 0 <= declines["oil"].di_pct < 100
    assert cumulative(declines["oil"].curve, len(rates) / 12) == pytest.approx(sum(rates) * MONTH_DAYS)


def test_ramp_up_does_not_distort_the_last_rate():
    decline = build_type_curves([well("A", [50, 300, 600, *SHALE_RATES])]).declines("mean")["oil"]
    assert rate(decline.curve, 39 / 12) == pytest.approx(rate(SHALE.curve, 3), rel=1e-3)


def test_tail_that_few_wells_reach_does_not_shape_the_decline():
    old = well("Old", [*SHALE_RATES[:12], *[900] * 12])
    curves = build_type_curves([old, *(well(name, SHALE_RATES[:12], delay=12) for name in "AB")])
    assert curves.reliable_months == 12
    assert curves.declines("mean")["oil"].di_pct == pytest.approx(70, rel=1e-3)


@pytest.mark.parametrize(
    ("wells", "options", "cure"),
    [
        ([], {}, "Choose at least one"),
        ([well("A", [0])], {}, "Choose at least one"),
        ([well("A", [1])], {"lateral_length_ft": 9000}, "for A. Give each well"),
        ([well("A", [1], length=1)], {"lateral_length_ft": 0}, "above 0"),
        ([well("A", [1])], {"align": "peek"}, "Did you mean 'peak'"),
        ([well("A", [1])] * 2, {}, "Choose each well once"),
    ],
)
def test_bad_input_names_the_cure(wells, options, cure):
    with pytest.raises(InputError, match=cure):
        build_type_curves(wells, **options)


@pytest.mark.parametrize(("statistic", "cure"), [("mean", "Choose older wells"), ("avg", "Use one of: mean")])
def test_declines_that_cannot_be_had_name_the_cure(statistic, cure):
    with pytest.raises(InputError, match=cure):
        build_type_curves([well("A", [3, 2, 1])]).declines(statistic)


def test_percentiles_stay_in_order_as_the_wells_get_fewer():
    harmonic = np.diff(np.log1p(2 * np.arange(61) / 12)) * 1e5
    sizes_and_ages = [(1.0, 60), (1.02, 55), (0.98, 46), (0.75, 38), (1.25, 32), (0.8, 24)]
    wells = [
        Analog(str(age), Volumes(660 - age, {"oil": size * harmonic[:age]})) for size, age in sizes_and_ages
    ]
    curves = build_type_curves(wells, month_length="average")
    eurs = [cumulative(curves.declines(statistic)["oil"].curve, 40) for statistic in ("p90", "p50", "p10")]
    assert eurs == sorted(eurs)
