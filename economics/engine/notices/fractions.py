"""Warnings about percentages that look like fractions, as 0.125 for 12.5%."""

from collections.abc import Iterator

from economics.case.hierarchy import NRI
from economics.engine.evaluation import Evaluation
from economics.engine.notices.notice import Notice, about
from economics.volumes import HYDROCARBONS

_RATES_SELDOM_BELOW_ONE = ("royalty_pct", "income_tax_pct")
_HIGHEST_RATE_AS_A_FRACTION = 0.6


def of_rates(evaluation: Evaluation) -> Iterator[Notice]:
    def is_fraction(value: object) -> bool:
        return isinstance(value, float) and 0 < value < _HIGHEST_RATE_AS_A_FRACTION

    levels = evaluation.hierarchy.all_levels(
        lambda values: any(map(is_fraction, map(values.get, _RATES_SELDOM_BELOW_ONE)))
    )
    stated = [(key, level.values.get(key)) for level in levels for key in _RATES_SELDOM_BELOW_ONE]
    stated.append(("discount_rate_pct", evaluation.case.discount_rate_pct))
    found = {key: value for key, value in stated if value and is_fraction(value)}
    for key, value in found.items():
        yield Notice(f"{key} is {value:g}%. If you meant {value * 100:g}%, write {value * 100:g}.", key=key)


def of_working_interests(evaluation: Evaluation) -> Iterator[Notice]:
    """Some small interests are common, but seldom are all of them small."""
    key = "working_interest_pct"
    if 0 < max((well.assumptions[key] for well in evaluation.wells.values()), default=0) <= 1:
        yield Notice(f"No working interest is above 1%. {key} is in percent: for 75%, write 75.", key=key)


def of_net_revenue_interests(evaluation: Evaluation) -> Iterator[Notice]:
    """A small interest is common, but not one that is so small beside the working interest."""
    wells = evaluation.wells if NRI in evaluation.hierarchy.keys_in_use else {}
    names = [
        name
        for name, well in wells.items()
        if 0 < well.assumptions.get(NRI, 0) <= well.assumptions["working_interest_pct"] / 50
    ]
    what = "The net revenue interest leaves a royalty of 98% or more"
    yield from about(names, what, f"{NRI} is in percent: for 80%, write 80.", NRI)


def of_declines(evaluation: Evaluation) -> Iterator[Notice]:
    names = [
        name
        for name, well in evaluation.wells.items()
        if well.decline_source != "fitted"
        and any(0 < each.di_pct < 1 for stream, each in well.decline.items() if stream in HYDROCARBONS)
    ]
    yield from about(names, "A decline is under 1% a year", "di_pct is in percent: for 70%, write 70.")
