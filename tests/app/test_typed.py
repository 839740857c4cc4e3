"""What is typed or pasted in the browser is read as strictly as a file."""

import pytest

from callbacks.typed import AmbiguousCommaError, decimal_mark, typed_value
from economics.case.catalogue import ASSUMPTIONS
from economics.problems import InputError
from economics.reports.presentation import Presentation, showing
from layouts.forecast.parts import stream_parameters


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("capital_cost", "$8.5MM", 8_500_000),
        ("capital_cost", "8 MM", 8_000_000),
        ("fixed_opex", "9,5k", 9_500),
        ("fixed_opex", "9,500", 9_500),
        ("oil_price", "70,5", 70.5),
        ("royalty_pct", "12.5 %", 12.5),
        ("oil_opex", "8 $/bbl", 8),
        ("oil_opex", "$8.25/BBL", 8.25),
        ("oil_price", "USD 70 per bbl", 70),
        ("fixed_opex", "9,500 $/month", 9_500),
        ("fixed_opex", "$12k/mo", 12_000),
        ("capital_cost", "8.500 MM USD", 8_500_000),
        ("measured_depth_ft", "10,000 ft", 10_000),
        ("gas_price", "3.125", 3.125),
        ("capital_cost", " $ -   ", 0),
        ("spud_date", "mars 2027", "2027-03"),
    ],
)
def test_what_can_mean_one_thing(key, text, value):
    assert typed_value(ASSUMPTIONS[key], text) == value


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("capital_cost", "$8M", "thousand or million.*k or MM"),
        ("gas_price", "3,125", "could be 3125 or 3.125"),
        ("oil_price", "70k", "not a number"),
        ("fixed_opex", "9.500", "could be 9500 or 9.5"),
        ("fixed_opex", "120k/year", r"not a number in \$/month"),
        ("gas_price", "3 $/Mcf", r"not a number in \$/MMBtu"),
        ("oil_price", "440 $/m3", r"not a number in \$/bbl"),
        ("measured_depth_ft", "3000 m", "not a number in ft"),
        ("oil_price", "€70", r"is in EUR, and this input in \$/bbl"),
        ("oil_price", "70 CAD", r"not a number in \$/bbl"),
        ("oil_price", "nan", "not a finite number"),
        ("spud_date", "01/02/2027", "day first or the month first.*Name the month"),
    ],
)
def test_what_cannot(key, text, words):
    with pytest.raises(InputError, match=words):
        typed_value(ASSUMPTIONS[key], text)


def test_a_currency_is_that_of_its_input():
    with showing(Presentation("EUR")):
        assert typed_value(ASSUMPTIONS["oil_price"], "70,5 €/bbl") == 70.5
        with pytest.raises(InputError, match="is in USD, and this input in EUR/bbl"):
            typed_value(ASSUMPTIONS["oil_price"], "US$70")


def test_a_rate_may_name_its_stream_s_unit_and_no_other():
    assert typed_value(stream_parameters("oil")["qi"], "900 bopd") == 900
    for text in ("12 MMcf/d", "900 bbl/d"):
        with pytest.raises(InputError, match="not a number in Mcf/d"):
            typed_value(stream_parameters("gas")["qi"], text)


def test_a_pasted_block_settles_its_decimal_mark_or_asks():
    assert decimal_mark(["1,250", "3,5"], None) == ","
    with pytest.raises(AmbiguousCommaError):
        decimal_mark(["1,250", "900"], None)
