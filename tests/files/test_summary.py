import contextlib
import random

import pytest
from pytest import approx

import economics
from economics.files.cases.sources import Uploaded
from economics.files.production.reader import ReadOptions, read_production
from economics.months import format_month
from economics.problems import InputError

# 10 a day for 40 days, then 2 a day until the first of April.
DAYS, OIL = [40, 90], [400, 500]
MONTHLY = [310, 90 + 38, 62]
FIELD = {"FOPT": [800, 1000], "WOPT:P1": OIL, "WOPT:P2": OIL, "WWIT:I1": [0, 50], "WOPT::+:+:+:+": [9, 9]}


def read(paths, changed=(), **options):
    contents = {path.name: path.read_bytes() for path in paths} | dict(changed)
    return read_production(b"", paths[0].name, ReadOptions(**options), Uploaded(contents))


@pytest.mark.parametrize("formatted", [False, True])
@pytest.mark.parametrize(("unit", "bbl", "mcf"), [("STB", 1, 1), ("SM3", 6.289814, 0.0353147)])
def test_totals_are_interpolated_to_month_ends(write_summary, formatted, unit, bbl, mcf):
    paths = write_summary("RUN", DAYS, {"FOPT": OIL, "FGIT": OIL}, unit=unit, formatted=formatted)
    [(name, well)] = read(paths).wells.items()
    assert (name, format_month(well.first_month)) == ("FIELD", "2030-01")
    assert well.streams["oil"] / bbl == approx(MONTHLY)
    assert well.streams["gas_injection"] / mcf == approx(MONTHLY)


def test_the_field_and_its_wells_are_never_added(write_summary):
    paths = write_summary("RUN", DAYS, FIELD, unit="STB")
    wells, field = read(paths), read(paths, vectors="field")
    assert ([*wells.wells], [*field.wells], wells.warnings) == (["P1", "P2", "I1"], ["FIELD"], [])
    assert (wells.total("oil"), field.total("oil"), wells.total("water_injection")) == approx(
        (1000, 1000, 50)
    )


def test_wells_that_fall_short_of_the_field_give_way_to_it(write_summary):
    paths = write_summary("RUN", DAYS, {"FOPT": [800, 1000], "WOPT:P1": OIL}, unit="STB")
    for vectors, total in ((None, 1000), ("wells", 500)):
        production = read(paths, vectors=vectors)
        assert production.total("oil") == approx(total)
        assert "50.0% of FOPT" in production.warnings[0]


def test_a_restart_takes_its_history_from_the_earlier_run(write_summary):
    history = write_summary("HISTORY", [40, 95], {"WOPT:P1": [400, 999]}, unit="STB")
    infill = write_summary("INFILL", [90], {"WOPT:P1": [500], "WOPT:P2": [50]}, unit="STB", restart="HISTORY")
    wells = read([*infill, *history]).wells
    assert (wells["P1"].streams["oil"], wells["P2"].streams["oil"]) == (approx(MONTHLY), approx([0, 19, 31]))
    assert "HISTORY, which was not found" in read(infill).warnings[0]


def test_a_case_file_names_a_summary(write_summary, tmp_path):
    write_summary("runs/RUN", DAYS, FIELD, unit="STB")
    (tmp_path / "case.yaml").write_text(
        "{evaluation_start: 2030-01, months: 3, assumptions: {oil_price: 50},"
        " production: {file: runs/RUN.SMSPEC, vectors: field}}"
    )
    case = economics.load_case(tmp_path / "case.yaml")
    assert [well.name for well in case.wells] == ["FIELD"]
    assert economics.evaluate(case).total["oil_revenue"] == approx(50_000)


@pytest.mark.parametrize("formatted", [False, True])
def test_a_summary_that_is_cut_within_a_time_step_is_refused(write_summary, formatted):
    paths = write_summary("RUN", DAYS, FIELD, formatted=formatted)
    data = paths[1].read_bytes().rstrip(b" \n" if formatted else b"")
    for length in range(len(data) // 2 + 4, len(data)):
        with pytest.raises(InputError, match=r"UNSMRY: The file is cut short"):
            read(paths, {paths[1].name: data[:length]})


def test_files_that_do_not_belong_together_are_refused(write_summary):
    specification, data = write_summary("RUN", DAYS, FIELD)
    other = write_summary("OTHER", DAYS, {"FOPT": OIL})[1]
    text = write_summary("RUN", DAYS, FIELD, formatted=True)[1]
    for paths, changed, words in [
        ([specification], {data.name: other.read_bytes()}, "hold 2 values, but RUN.SMSPEC lists 6"),
        ([specification, text], {}, "RUN.UNSMRY is missing"),
        ([data], {}, "RUN.SMSPEC is missing"),
        ([specification], {data.name: b"well,oil"}, "not a simulator's summary"),
        (write_summary("BACK", [9, 5], {"FOPT": OIL}), {}, "run backwards"),
        (write_summary("RATES", DAYS, {"FOPR": OIL}), {}, "no running totals"),
        (write_summary("ODD", DAYS, {"FOPT": OIL}, unit="RB"), {}, "FOPT is in 'RB'"),
    ]:
        with pytest.raises(InputError, match=words):
            read(paths, changed)


@pytest.mark.parametrize("formatted", [False, True])
def test_damage_never_gives_a_traceback(write_summary, formatted):
    paths, chance = write_summary("RUN", DAYS, FIELD, formatted=formatted), random.Random(1)
    for path in paths * 300:
        content = bytearray(path.read_bytes())
        content[chance.randrange(len(content))] = chance.randrange(256)
        with contextlib.suppress(InputError):
            read(paths, {path.name: bytes(content[: chance.choice([None, chance.randrange(len(content))])])})
