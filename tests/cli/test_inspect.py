import argparse
import json

import pytest

from economics.cli import inspect
from economics.problems import InputError

REAL_FILES = [
    "volve_production_data.xlsx",
    "sodir_field_production_monthly.csv",
    "argentina_capitulo_iv.csv",
    "argentina_vaca_muerta_field_units.csv",
    "colorado_cogcc_three_wells.csv",
    "colorado_cogcc_05-123-08053.csv",
    "brazil_anp_offshore_2026.csv",
    "brazil_anp_offshore_1980_01.csv",
]


@pytest.fixture
def run(capsys):
    def printed(*argv):
        parser = argparse.ArgumentParser()
        inspect.add_arguments(parser)
        assert inspect.run(parser.parse_args(list(map(str, argv)))) == 0
        return capsys.readouterr().out

    return printed


def truth_of(shared_data, name):
    truth = json.loads((shared_data / "truth.json").read_text())[name]
    return truth.pop("args"), truth


@pytest.mark.parametrize("name", REAL_FILES)
def test_real_files_give_their_totals(run, shared_data, name):
    options, truth = truth_of(shared_data, name)
    summary = json.loads(run(shared_data / name, "--json", *options))
    assert {key: summary[key] for key in truth} == pytest.approx(truth, abs=0.006)


@pytest.mark.parametrize("name", ["SPE1CASE1.SMSPEC", "SPE1CASE1.FSMSPEC", "MODEL1_IX.SMSPEC"])
def test_real_summaries_give_their_totals(run, shared_data, name):
    _, truth = truth_of(shared_data, name)
    for file in (name, name.replace("SMSPEC", "UNSMRY")):
        summary = json.loads(run(shared_data / file, "--json"))
        assert {key: summary[key] for key in truth} == pytest.approx(truth, abs=0.006)


def test_volves_daily_sheet_agrees_with_its_monthly_one(run, shared_data):
    _, truth = truth_of(shared_data, REAL_FILES[0])
    options = ["--column", "oil=BORE_OIL_VOL", "--unit", "oil=m3", "--unit", "gas=m3", "--unit", "water=m3"]
    summary = json.loads(run(shared_data / REAL_FILES[0], "--json", *options))
    assert summary["sheet"] == "Daily Production Data"
    assert {key: summary[key] for key in truth} == pytest.approx(truth, abs=0.006)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("argentina_capitulo_iv.csv", "--unit oil="),
        ("argentina_capitulo_iv.csv", "--unit gas="),
        ("brazil_anp_offshore_2026.csv", "--unit gas="),
        ("eia_wti_monthly.csv", "No column of oil"),
        ("eia_henry_hub_monthly.xls", "No column of oil"),
        ("sodir_field_investment_yearly.csv", "No column of oil"),
    ],
)
def test_real_files_that_cannot_be_read_unaided(run, shared_data, name, words):
    with pytest.raises(InputError, match=words):
        run(shared_data / name)


def test_text_output_and_options(run, tmp_path):
    path = tmp_path / "Ash 1.csv"
    path.write_text("Date;Oil\n01/02/2024;1.500\n")
    lines = run(path, "--date-order", "dmy", "--decimal", "comma").splitlines()
    assert lines[1] == "1 well, 2024-02 to 2024-02: Ash 1"
    assert lines[5].split() == ["Oil", "Oil", "bbl", "1,500", "bbl"]
    assert lines[-1].startswith("Warning: The file does not state every unit")


def test_a_missing_file_is_bad_input(run, tmp_path):
    with pytest.raises(InputError, match=r"absent\.csv: .* No such file"):
        run(tmp_path / "absent.csv")
