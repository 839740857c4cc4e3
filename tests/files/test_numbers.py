import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from economics.files.tabular.numbers import (
    CellError,
    detect_decimal,
    parse_amount,
    parse_number,
    parse_numbers,
)


@pytest.mark.parametrize(
    ("value", "decimal", "number"),
    [
        ("1.234", None, 1.234),
        ("1,5", None, 1.5),
        ("0,123", None, 0.123),
        ("1234,567", None, 1234.567),
        ("1,234.5", None, 1234.5),
        ("1.234,5", None, 1234.5),
        ("1,000,000", None, 1e6),
        ("1.000.000", None, 1e6),
        ("1\u00a0234,5", None, 1234.5),
        ("1'234.5", None, 1234.5),
        ("12,34,567", None, 1234567),
        ("8e6", None, 8e6),
        ("$70", None, 70),
        ("-$70", None, -70),
        ("70 €", None, 70),
        (",629", None, 0.629),
        ("(5)", None, -5),
        ("$(5)", None, -5),
        ("5-", None, -5),
        ("−5", None, -5),
        (" +7 ", None, 7),
        (7, None, 7),
        ("1,234", ".", 1234),
        ("1,234", ",", 1.234),
        ("1.234", ",", 1234),
    ],
)
def test_spellings(value, decimal, number):
    assert parse_number(value, decimal) == number


@pytest.mark.parametrize(
    ("value", "decimal"),
    [
        ("1,234", None),
        ("1,5", "."),
        ("1.5", ","),
        ("1,23,4", None),
        ("1 2", None),
        ("1_000", None),
        ("10³", None),
        ("5%", None),
        ("(-5)", None),
        ("--5", None),
        ("", None),
        (None, None),
        (True, None),
        ("nan", None),
        ("-inf", None),
        ("1e999", None),
        (float("nan"), None),
        (10**400, None),
    ],
)
def test_refusals_say_what_to_write(value, decimal):
    with pytest.raises(ValueError, match="Write"):
        parse_number(value, decimal)


@pytest.mark.parametrize(
    ("values", "decimal"),
    [
        (["1,234", "2,5"], ","),
        (["1,234", "2.5"], "."),
        (["1.234.567"], ","),
        (["1,234", 2.5, "A.1", None], None),
    ],
)
def test_detect_decimal(values, decimal):
    assert detect_decimal(values) == decimal


@given(
    st.lists(st.text("0123456789.,-+e (", min_size=1, max_size=6), max_size=3),
    st.sampled_from([".", ",", None]),
)
def test_a_column_reads_as_its_cells_do(texts, decimal):
    cells = np.array(texts, dtype=object)
    try:
        expected = [parse_number(text, decimal) for text in texts]
    except ValueError:
        with pytest.raises(CellError):
            parse_numbers(cells, decimal)
    else:
        assert parse_numbers(cells, decimal).tolist() == expected


def test_forms_can_parse_numbers_without_loading_pandas():
    code = "import sys, economics.files.tabular.numbers; assert not {'pandas', 'python_calamine'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("text", "amount"),
    [
        ("8 MM", 8e6),
        ("$8.2MM", 8_200_000),
        ("8,5mm", 8.5e6),
        ("250k", 250_000),
        ("($1.5 million)", -1.5e6),
        ("12", 12),
    ],
)
def test_an_amount_may_end_in_its_multiple(text, amount):
    assert parse_amount(text) == amount


@pytest.mark.parametrize(
    ("text", "words"), [("$8M", "k or MM"), ("1,250k", "could be"), ("8 kk", "not a number")]
)
def test_a_doubtful_amount_is_refused(text, words):
    with pytest.raises(ValueError, match=words):
        parse_amount(text)
