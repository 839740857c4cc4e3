"""What is typed or pasted in the browser is read as strictly as a file."""

import pytest

from callbacks.typed import AmbiguousCommaError, decimal_mark, typed_value
from economics.case.catalogue import ASSUMPTIONS
from economics.problems import InputError


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("capital_cost", "$8.5MM", 8_500_000),
        ("capital_cost", "8 MM", 8_000_000),
        ("fixed_opex", "9,5k", 9_500),
        ("fixed_opex", "9,500", 9_500),
        ("oil_price", "70,5", 70.5),
        ("royalty_pct", "12.5 %", 12.5),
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
        ("oil_price", "nan", "not a finite number"),
        ("spud_date", "01/02/2027", "day first or the month first.*Name the month"),
    ],
)
def test_what_cannot(key, text, words):
    with pytest.raises(InputError, match=words):
        typed_value(ASSUMPTIONS[key], text)


def test_a_pasted_block_settles_its_decimal_mark_or_asks():
    assert decimal_mark(["1,250", "3,5"], None) == ","
    with pytest.raises(AmbiguousCommaError):
        decimal_mark(["1,250", "900"], None)
