"""A large file. `ROWS=1000000 pytest -s tests/files/test_production_size.py` prints the time to read it."""

import os
import time

import pytest

from economics.files.production import read_production


def test_a_large_file_adds_up():
    count = int(os.environ.get("ROWS", 50_000))
    rows = (
        f"W-{row // 100},{2000 + row % 100 // 12}-{row % 100 % 12 + 1:02d}-01,{row}.25,{row}.5,{row}.75\n"
        for row in range(count)
    )
    content = ("Well,Date,Oil (bbl),Gas (Mcf),Water (bbl)\n" + "".join(rows)).encode()
    start = time.perf_counter()
    production = read_production(content, "large.csv")
    print(f"{count:,} rows, {len(content) / 1e6:.0f} MB: {time.perf_counter() - start:.1f} s")
    assert len(production.wells) == count // 100
    assert production.total("gas") == pytest.approx(count * count / 2)
