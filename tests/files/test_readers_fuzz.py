"""A damaged file is read or refused with a message. `ROUNDS=3000 pytest` on this file looks further."""

import io
import os
import random
import zipfile
from contextlib import suppress
from pathlib import Path

import pytest

from economics.files.cases.sources import Uploaded
from economics.files.cases.upload import read_uploaded_case
from economics.files.production.reader import read_production
from economics.problems import InputError

ROUNDS = int(os.environ.get("ROUNDS", 60))
FILES = {
    "case.yaml": b"""evaluation_start: 2027-01
assumptions: &all {oil_price: {file: prices.csv}, fixed_opex: {value: 9, inflation_pct: 2}}
wells: wells.csv
groups: groups.csv
production: [{file: production.bin, repeats: once}, page.xls]
capital_schedules: schedule.csv
dated_inputs: [dated.csv]
consolidations:
  - {name: Pad, wells: [A], facilities: {2027-01: 2e6}, plan: {start: 2027-01-01, drilling_days: 9}}
uncertainty: {capex: {distribution: uniform, low: 1, high: 2}}
reference: {assumptions: *all, wells: old.xls}
""",
    "wells.csv": b"name,api,group,spud_date,royalty_pct,oil_qi,oil_di_pct\nA,0512345678,G,2027-03-15,12.5%,900,70\n",
    "groups.csv": b"name;type;parent;oil_opex ($/bbl)\nG;Area;H;7,5\nH;State;;\n",
    "schedule.csv": b"group,well_type,month,fraction\nG,2,1,0.25\nG,2,2,0.75\n",
    "dated.csv": b"name,date,capex,oil_price\nA,2027-01,100,70\nG,2027-01,,60\n",
    "prices.csv": b"Prices\nDate,WTI ($/bbl)\n2027-01-15,70.25\n2027-02-15,71.5\n",
    "page.xls": b"<table><tr><td colspan=2>Well: A<tr><th>Date<th>Oil<tr><td>2026-01<td>5"
    b"<tr><td>Well: B<tr><td rowspan=1>2026-01<td>6</table>",
    "old.xls": (Path(__file__).parent / "samples" / "synthetic.xls").read_bytes(),
}
PIECES = [
    *(bytes([byte]) for byte in b",;:\"'\n\t[]{}<>&*#%-.0\0\xff"),
    *(b"nan", b"1e999", b"9" * 30, b"2027-13", b"null", b"<<: ", b"<![", b"\xc2\xb2", b"Total", b"1/2/27"),
]


def damaged(content, chance):
    for _ in range(chance.randint(1, 3)):
        at, piece = chance.randrange(len(content) + 1), chance.choice(PIECES)
        content = content[:at] + piece + content[at + chance.choice((0, len(piece), len(piece), 7, 9999)) :]
    return content


def clean_files():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr(zipfile.ZipInfo("p.csv"), "Well,Date,Oil\nA,2025-01,5\n", zipfile.ZIP_DEFLATED)
    return FILES | {"production.bin": content.getvalue()}


@pytest.mark.parametrize("name", clean_files())
def test_a_case_with_one_damaged_file(name):
    files, chance = clean_files(), random.Random(name)
    assert read_uploaded_case(files).wells[0].volumes.total("oil") == 10
    for _ in range(ROUNDS // 6):
        with suppress(InputError):
            read_uploaded_case(files | {name: damaged(files[name], chance)})


@pytest.mark.parametrize("ending", ["xlsb", "ods", "xml"])
def test_a_workbook_damaged_within(ending):
    content, chance = (
        (Path(__file__).parent / "samples" / f"synthetic.{ending}").read_bytes(),
        random.Random(2),
    )
    for _ in range(ROUNDS):
        changed = io.BytesIO(damaged(content, chance) if ending == "xml" else b"")
        if ending != "xml":
            with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(changed, "w") as target:
                for name in source.namelist():
                    part = source.read(name)
                    target.writestr(name, damaged(part, chance) if chance.random() < 0.2 else part)
        with suppress(InputError):
            read_uploaded_case({"case.yaml": b"wells: wells", "wells": changed.getvalue()})


@pytest.mark.parametrize("formatted", [False, True])
def test_a_damaged_summary(write_summary, formatted):
    paths = write_summary("RUN", [31, 59], {"WOPT:A": [5, 9], "WGPT:A": [50, 90]}, formatted=formatted)
    files, chance = {path.name: path.read_bytes() for path in paths}, random.Random(1)
    for _ in range(ROUNDS):
        name = chance.choice([*files])
        changed = files | {name: damaged(files[name], chance)}
        with suppress(InputError):
            read_production(changed[paths[0].name], paths[0].name, beside=Uploaded(changed))
