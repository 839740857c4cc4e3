"""A large file. benchmarks/importing.py times larger ones."""

import pytest

from economics.files.production.reader import read_production


def test_a_large_file_adds_up():
    count = 50_000
    rows = (
        f"W-{row // 100},{2000 + row % 100 // 12}-{row % 100 % 12 + 1:02d}-01,{row}.25,{row}.5,{row}.75\n"
        for row in range(count)
    )
    content = ("Well,Date,Oil (bbl),Gas (Mcf),Water (bbl)\n" + "".join(rows)).encode()
    production = read_production(content, "large.csv")
    assert len(production.wells) == count // 100
    assert production.total("gas") == pytest.approx(count * count / 2)
