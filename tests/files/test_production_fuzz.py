"""However a table is written it gives its own totals; whatever the bytes, the reader refuses cleanly."""

import contextlib
import csv
import io
import json
import re
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from economics.files.inputs.price_columns import price_columns
from economics.files.inputs.prices import read_prices
from economics.files.inputs.wells_table import read_input_table
from economics.files.production.reader import (
    ROLES,
    ReadOptions,
    open_source,
    preview_production,
    read_production,
)
from economics.files.production.template import template_xlsx
from economics.files.tabular.records import read_records
from economics.problems import InputError

many = settings(max_examples=120)

HEADERS = re.split(
    ";",
    "Well;API;Well No;Lease;Date;Year;Month;Day;Oil;BOPD;Cum gas;Gas (Mm3);Water;Days on;Hours;Oil pd;A-1;B-2;"
    "A-1 Oil;B-2 Oil;Product;Volume;Unit;2024-01;2024-02;Jan;Feb;Total;Quarter;End date;*;",
)
CELLS = re.split(
    ";", 'A;b;Oil;m3;Total;2024-01;2024-01-02;1/2/24;Feb;2024;1;31;0;-3;1,5;1.234;1e14;nan;NULL;²;";;'
)


@many
@given(
    rows=st.lists(
        st.tuples(
            st.sampled_from(["A-1", "Poço 2", "0512"]),
            st.dates(date(1990, 1, 1), date(2040, 1, 1)),
            st.integers(-(10**8), 10**9),
        ),
        min_size=1,
        max_size=8,
    ),
    delimiter=st.sampled_from(",;\t|"),
    marks=st.sampled_from([("", "."), (",", "."), ("", ","), (".", ","), (" ", ",")]),
    spelling=st.sampled_from(["%Y-%m-%d", "%Y%m", "%b %Y", "%d-%b-%Y", "%m/%Y", "%Y/%m/%d 00:00"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    title=st.booleans(),
)
def test_any_spelling_gives_the_same_volumes(rows, delimiter, marks, spelling, encoding, title):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerows([["Monthly report"], []] * title + [["Well", "Date", "Oil (bbl)"]])
    expected = {}
    for well, day, hundredths in rows:
        number = f"{hundredths / 100:,.2f}".translate({ord(","): marks[0], ord("."): marks[1]})
        writer.writerow([well, day.strftime(spelling), number])
        key = well, (day.year - 1970) * 12 + day.month - 1
        expected[key] = expected.get(key, 0) + hundredths / 100
    wells = read_production(text.getvalue().encode(encoding), "a.csv").wells
    for (well, month), oil in expected.items():
        assert wells[well].streams["oil"][month - wells[well].first_month] == pytest.approx(oil, abs=1e-6)
    assert sum(well.total("oil") for well in wells.values()) == pytest.approx(
        sum(expected.values()), abs=1e-6
    )


@many
@given(
    headers=st.lists(st.sampled_from(HEADERS), min_size=1, max_size=5),
    rows=st.lists(st.lists(st.sampled_from(CELLS), min_size=5, max_size=5), max_size=6),
    dated=st.booleans(),
    columns=st.dictionaries(st.sampled_from(list(ROLES)), st.sampled_from(HEADERS), max_size=2),
)
def test_a_preview_never_raises(headers, rows, dated, columns):
    lines = [["Date"] * dated + headers] + [["2024-03"] * dated + row[: len(headers)] for row in rows]
    content = "\n".join(map(";".join, lines)).encode()
    with contextlib.suppress(InputError):
        for column in price_columns(content, "oil.csv"):
            read_prices(column, "oil_price", "$/bbl")
    with contextlib.suppress(InputError):
        read_input_table(content, "oil.csv")
    try:
        source = open_source(content, "oil.csv")
    except InputError:
        return
    for options in (ReadOptions(), ReadOptions(columns=columns)):
        preview = preview_production(source, options)
        assert bool(preview.problems) == (preview.production is None)
        if preview.production:
            json.dumps(preview.production.summary(), allow_nan=False)


@many
@given(
    start=st.sampled_from(
        [b"", b"Well,Date,Oil\nA,2024-01,1\n", b"\xff\xfe", b"\xd0\xcf\x11\xe0", template_xlsx()]
    ),
    noise=st.binary(max_size=40) | st.text(max_size=40).map(str.encode),
    at=st.floats(0, 1),
)
def test_damaged_files_are_refused_cleanly(start, noise, at):
    cut = round(at * len(start))
    content = start[:cut] + noise + start[cut + len(noise) :]
    with contextlib.suppress(InputError):
        read_production(content, "a")
    with contextlib.suppress(InputError):
        read_records(content, "a", known=["well"])
