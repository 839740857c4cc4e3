"""An uploaded config. Oil sells at 2, undiscounted, and the well costs 50."""

import io
import json
import zipfile
from pathlib import Path

import pytest
from pytest import approx

from economics.everest import tables
from economics.everest.ensemble import DRAFT, NO_REFERENCE, value_ensemble
from economics.everest.uploads import RunFiles

CASES = Path(__file__).parents[1] / "cases" / "everest"
CONFIG = {
    "prices": {"FOPT": [{"date": "2030-01-01", "value": 2}]},
    "default_discount_rate": 0,
    "well_costs": [{"well": "P1", "value": 50}],
}
WELLS = b'[{"name": "P1", "readydate": "2030-01-02"}]'


@pytest.fixture
def upload(write_summary, tmp_path):
    """Zips runs, each given as its last oil total or as its paths, with the config and a wells file."""

    def valued(runs, changes=(), more=(), **choices):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as zipped:
            for name, oil in runs.items():
                for path in (
                    oil if isinstance(oil, list) else write_summary(name, [0, 10], {"FOPT": [0, oil]})
                ):
                    zipped.write(path, path.relative_to(tmp_path))
        config = json.dumps(CONFIG | dict(changes)).encode()
        files = {"runs.zip": archive.getvalue(), "config.yml": config, "wells.json": WELLS, **dict(more)}
        return value_ensemble(RunFiles(files), **choices)

    return valued


def npvs(ensemble):
    assert not ensemble.problems
    return {name: each.npv for name, each in ensemble.valuations.items()}


def test_each_realisation_takes_the_reference_and_wells_file_nearest_to_it(upload):
    runs = {"r0/new/CASE": 100, "r0/old/CASE": 10, "r1/new/CASE": 200, "r1/old/CASE": 40}
    summary = {"summary": {"main": "new/CASE", "reference": "old/CASE.UNSMRY"}}
    ensemble = upload(runs, summary, {"r0/wells.json": WELLS, "r1/wells.json": b"[]"})
    assert npvs(ensemble) == approx({"r0/new/CASE": 130, "r1/new/CASE": 320})


def test_several_summaries_give_a_distribution(upload):
    ensemble = upload({"A": 25, "B": 75, "C": 275})
    spread = dict(tables.distribution_table(ensemble).rows)
    assert spread == approx(
        {"Mean": 200, "Lowest": 0, "P90 (low)": 20, "P50": 100, "P10 (high)": 420, "Highest": 500}
    )


def test_the_choices_stand_for_flags(upload):
    runs, summary = {"A": 100, "B": 10}, {"summary": {"main": "A", "reference": "B"}}
    assert npvs(upload(runs, reference="B.SMSPEC")) == approx({"A": 130})
    assert npvs(upload(runs, summary, reference=NO_REFERENCE)) == approx({"A": 150, "B": -30})
    assert npvs(upload(runs, summary | {"default_discount_rate": None}, job=DRAFT)) == approx({"A": 130})


def test_a_run_that_is_restarted_from_is_no_realisation(upload, write_summary):
    forecast = write_summary("new/FORECAST", [20], {"FOPT": [300]}, restart="/elsewhere/HISTORY")
    assert npvs(upload({"HISTORY": 100, "": forecast})) == approx({"new/FORECAST": 550})


def test_a_realisation_that_stops_early_is_pointed_out(upload, write_summary):
    ensemble = upload({"A": 100, "": write_summary("B", [0, 5], {"FOPT": [0, 50]})})
    assert tables.ensemble_warnings(ensemble)[0].startswith("B: The run ends before 2030-01-11")


def test_an_upload_cannot_name_a_file_on_the_server(upload, write_summary, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    on_disk = write_summary("DISK", [0, 10], {"FOPT": [0, 1]})[0]
    (tmp_path / "disk.json").write_bytes(WELLS)
    for changes in (
        {"summary": {"reference": str(on_disk)}},
        {"summary": {"reference": "DISK"}},
        {"wells_input": str(tmp_path / "disk.json")},
    ):
        assert "was not uploaded" in str(upload({"A": 100}, changes).problems[0])
    assert "Add the summary" in str(upload({}, {"summary": {"main": str(on_disk)}}).problems[0])
    child = write_summary("CHILD", [15, 20], {"FOPT": [5, 9]}, restart="DISK")
    ensemble = upload({"": child}, {"output": {"file": "result"}})
    assert "DISK, which was not found" in tables.ensemble_warnings(ensemble)[0]
    assert not (tmp_path / "result").exists()


def test_what_is_missing_or_wrong_is_said(upload):
    assert "B.SMSPEC is missing" in str(upload({"A": 1}, more={"B.UNSMRY": b""}).problems[0])
    assert "config.yml: line 1" in str(upload({"A": 1}, more={"config.yml": b"prices: ]"}).problems[0])
    assert "not valid JSON" in str(upload({"A": 1}, more={"wells.json": b"[{"}).problems[0])


def test_the_dated_gains_and_costs_add_up_to_the_recorded_npv():
    paths = [
        *(CASES / "ce-npv-reference").iterdir(),
        *CASES.glob("summaries/BASE.*"),
        *CASES.glob("summaries/REF.*"),
    ]
    ensemble = value_ensemble(RunFiles({path.name: path.read_bytes() for path in paths}))
    recorded = json.loads((CASES / "ce-npv-reference" / "case.json").read_text())["expected"]
    ends = {table.title: table.rows[-1][-1] for table in tables.ensemble_tables(ensemble, "BASE")}
    assert [ends["By day"], ends["By month"], ends["By year"]] == approx([recorded] * 3, abs=0.005)
