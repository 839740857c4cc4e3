"""Each numbered behaviour of docs/everest.md on the smallest input that shows it, and then flags and files.

Ten days give 100 of oil at a price of 1, undiscounted. For a break-even price, they bear a cost of 6289.814.
"""

import json
from pathlib import Path

import pytest
import resfo
import yaml

from economics.cli import main
from economics.everest.config import read_config
from economics.problems import InputError

NPV, ECONOMICS, BEP = (
    "npv -s MAIN",
    "compute-economics --calculation npv",
    "compute-economics --calculation bep",
)
DRAFT = " -cn MAIN"
START = "2030-01-01"


def table(*entries, **more):
    return [{"date": day, "value": value, **more} for day, value in entries]


def oil(*entries, **more):
    return {"prices": {"FOPT": table(*entries, **more)}}


def equivalent(remap, **factors):
    return {"oil_equivalent": {"remap": remap, "oil": factors}}


FREE, IN_USD = oil((START, 0)), oil((START, 1), currency="USD")
USD, LATE_USD = ({"exchange_rates": {"USD": table((day, 10))}} for day in (START, "2030-01-07"))
UNRATED = {"default_discount_rate": None}
WELLS = {"wells_input": "wells.json"}


@pytest.fixture
def job(tmp_path, monkeypatch, capsys, write_summary):
    """Runs a command with some keys changed. Returns the result, None if it was refused, and standard error."""
    monkeypatch.chdir(tmp_path)
    write_summary("MAIN", [0, 10], {"FOPT": [0, 100], "FGPT": [0, 10_000]})
    write_summary("LATE", [2, 10], {"FOPT": [20, 100]})
    write_summary("PART", [0, 10.5], {"FOPT": [0, 105]})
    write_summary("SHORT", [0, 5], {"FOPT": [0, 20]})
    write_summary("MORE", [0, 10], {"FOPT": [0, 140]})
    write_summary("FIELD", [0, 10], {"FOPT": [0, 100]}, unit="STB")
    write_summary("SLOW", [2, 10], {"FOPT": [8, 40]})
    write_summary("ORPHAN", [2, 10], {"FOPT": [8, 40]}, restart="GONE")
    write_summary("GAS", [0, 5], {"FGPT": [0, 1]})
    write_summary("CHILD", [6, 10], {"FOPT": [60, 100]}, restart="GAS")
    write_summary("TEXT", [0, 10], {"FOPT": [0, 100]}, formatted=True)
    wells = [{"name": "P1", "readydate": START, "length": 2.5, "ops": []}, {"name": "UNDATED"}]
    Path("wells.json").write_text(json.dumps(wells))

    def run(command, changes=(), output="-o result"):
        config = {**oil((START, 1)), "default_discount_rate": 0}
        if command.startswith("compute"):
            config["summary"] = {"main": "MAIN.UNSMRY"}
        if "bep" in command:
            config |= {"costs": table((START, 6289.814)), **equivalent({"FOPT": {"oil": 1}}, oil=1)}
        Path("config.yml").write_text(yaml.safe_dump(config | dict(changes), sort_keys=False))
        try:
            status = main(["everest", *f"{command} -c config.yml {output}".split()])
        except SystemExit as exit:
            status = exit.code
        result = Path("result").read_text() if Path("result").exists() else None
        assert status == (0 if result or "--lint" in command or output != "-o result" else 2)
        return result, capsys.readouterr().err

    return run


# fmt: off
QUIRKS = [
    (0, NPV, {}, "100.00", ""),
    (0, BEP, {}, "10.00", ""),
    (1, NPV, oil((START, 1), ("2030-01-11", 2)), "110.00", ""),
    (2, "npv -s LATE", {}, "80.00", "up to the first row"),
    (3, "npv -s PART", {}, "100.00", ""),
    (3, "npv -s PART -ed 2031-01-01", {}, "105.00", ""),
    (4, NPV, UNRATED, "99.88", "8% is used"),
    (4, ECONOMICS + DRAFT, UNRATED, "100.00", "0% is used"),
    (5, NPV + " -ed 2033-01-01", FREE | {"costs": table(("2032-01-01", 100)),
                     "discount_rates": table((START, 0), ("2032-01-01", 0.1))}, "-82.66", "outside"),
    (6, NPV + " -sd 2030-01-06 -ddr 0.08", {}, "49.97", ""),
    (7, NPV + " -ed 2030-01-06", {"costs": table(("2040-01-01", 30))}, "20.00", "outside 2030-01-01 to 2030-01-06"),
    (8, NPV + " -ddr 0.08", FREE | {"costs": table(("2029-01-01", 100))}, "-107.99", "outside"),
    (9, NPV, oil(("2030-01-07", 1)), "50.00", "no price before 2030-01-07"),
    (10, NPV, oil((START, 1), (START, 2)), "100.00", "the first counts"),
    (11, NPV, IN_USD | LATE_USD, "550.00", "USD starts on 2030-01-07"),
    (11, NPV, oil((START, 1), currency="EUR"), "100.00", ""),
    (12, ECONOMICS + " -der 2", {}, "400.00", "applied again"),
    (12, NPV + " -der 2", {}, "200.00", ""),
    (13, ECONOMICS, LATE_USD | {"output": {"currency": "USD"}}, "55.00", "output currency starts on 2030-01-07"),
    (14, ECONOMICS + " -sr SHORT", {}, "80.00", "ends on 2030-01-06"),
    (15, NPV + " -i wells.json", {"well_costs": [{"well": "DROPPED", "value": 30}]}, "100.00", ""),
    (16, BEP + " -sr MORE", {}, "-25.00", "negative"),
    (16, BEP + DRAFT + " -sr MORE --multiplier 2", {}, "198.00", "99 stands in"),
    (17, BEP, {"summary": {"main": "FIELD"}}, "10.00", "it is in STB"),
    (18, NPV, {"multiplier": "1e-6"}, "0.00", ""),
    (18, NPV + " --multiplier -1e-6", {}, "-0.00", ""),
    (19, BEP, equivalent({"FOPT": {"oil": 1}, "FGPT": {"oil": 0.001}}, oil=1), "9.09", "are added"),
    (20, BEP, equivalent({"FGPT": {"gas": 1}}, gas=0.001), "100.00", ""),
    (21, BEP, {"oil_equivalent": None}, None, "oil_equivalent: A break-even price needs it"),
    (21, BEP, equivalent(None, oil=1), None, "needs it"),
    (21, BEP, equivalent({"FOPT": {"oil": 1, "ngl": 1}}, oil=1), None, "'ngl' has no factor"),
    (21, BEP, equivalent({"FOPT": {"oil": 1}}, oil=1, ngl=1), None, "yields 'ngl'"),
    (22, BEP + " -sr MAIN", {}, None, "no barrels"),
    (23, NPV, {"summary_keys": ["FOPT", "FOPT"]}, None, "summary_keys > entry 2: FOPT is listed twice"),
    (24, ECONOMICS + " --output-currency USD", IN_USD | USD, "100.00", ""),
    (25, ECONOMICS + " --output-currency NOK", IN_USD | USD, "1000.00", "taken to be the base"),
    (25, ECONOMICS, IN_USD | USD | {"output": {"currency": "NOK"}}, "1000.00", "taken to be the base"),
    (26, ECONOMICS + " --output-currency zzz", IN_USD | USD, None, "three capital letters"),
    (27, ECONOMICS, WELLS | {"well_costs": [{"well": "P1", "value_per_km": 4}]}, "90.00", ""),
    (28, ECONOMICS + " --multiplier 0.5", {}, "50.00", ""),
    (29, ECONOMICS, {"output": {"file": "wells.json"}}, "100.00", ""),
    (30, ECONOMICS, {}, "100.00", ""),
    (30, BEP + DRAFT, {"summary": None}, "10.00", ""),
    (31, ECONOMICS, {"summary": {"main": "MAIN", "reference": "MORE"}}, "-40.00", ""),
    (32, ECONOMICS + " -sr SLOW", {}, "60.00", ""),
    (32, ECONOMICS + " -sr ORPHAN", {}, None, "GONE, which it restarts from"),
    (33, "npv -s CHILD", {}, None, "GAS.SMSPEC, which has no FOPT"),
    (34, NPV + " -sd 2030-01-06 -ed 2030-01-06", {}, None, "nothing to value"),
    (34, NPV + " -sd 2030-01-11", {}, None, "nothing to value"),
    (34, NPV + " -ddr -1", {}, None, "not a discount rate"),
    (35, "npv -s TEXT", {}, "100.00", ""),
]
OTHERS = [
    ("npv --summ MAIN.DATA --mult 3", {}, "300.00", ""),
    ("npv -s ORPHAN", {}, "32.00", "GONE, which was not found"),
    (ECONOMICS + " -sr MAIN", {}, "0.00", ""),
    (ECONOMICS + " --output-currency USD", USD | {"output": {"currency_rate": table((START, 7))}}, "10.00", ""),
    (ECONOMICS + " -sr FIELD", {}, None, "in STB, but that of MAIN.SMSPEC is in SM3"),
    (ECONOMICS, {"summary": None}, None, "No summary is named"),
    (ECONOMICS, {"well_costs": [{"well": "P1", "value": 1}]}, None, "need a wells file"),
    (ECONOMICS, WELLS, None, "none for the wells of wells.json"),
    (ECONOMICS, WELLS | {"well_costs": [{"well": "UNDATED", "value": 1}]}, None, "UNDATED: This well has a cost"),
    (ECONOMICS, WELLS | {"well_costs": [{"well": "P1", "value": 1, "value_per_km": 1}]}, None, "exactly one"),
    ("npv -s GONE", {}, None, "GONE: There is no summary"),
    (NPV, {"price": 1}, None, "Did you mean 'prices'"),
    (NPV, {"summary": {"main": "MAIN"}}, None, "no key 'summary'"),
    (NPV, {"prices": {"FOPR": table((START, 1))}}, None, "line 2, prices > FOPR: 'FOPR' is not a running total"),
    (NPV, {"prices": {"FWPT": table((START, 1))}}, None, "It has no FWPT"),
    (NPV, {"summary_keys": ["FGPT"]}, None, "FGPT has no price"),
    (NPV, oil(("2030-02-30", 1)), None, "not a date"),
    (NPV + " --multiplier 1e300", oil((START, 1e300)), None, "too large"),
]
# fmt: on


@pytest.mark.parametrize(
    ("command", "changes", "expected", "remark"),
    [*(pytest.param(*case, id=f"quirk {number}") for number, *case in QUIRKS), *OTHERS],
)
def test_result_and_remark(job, command, changes, expected, remark):
    result, said = job(command, changes)
    assert result == expected
    assert said.count(remark) == 1 if remark else said == ""


def test_a_second_run_replaces_the_result(job):
    job(ECONOMICS + " --multiplier 1000", {"output": {"file": "result"}}, output="")
    assert job(ECONOMICS, {"output": {"file": "result"}}, output="")[0] == "100.00"


@pytest.mark.parametrize(
    ("command", "written"),
    [
        (BEP, {"value": "10.00"}),
        (BEP + DRAFT, {"value": "10.00", "bep": "10.00"}),
        (BEP + " npv", {"bep": "10.00", "npv": "-6189.81"}),
    ],
)
def test_where_results_go(job, command, written):
    job(command, output="-o out/value")
    assert {path.name: path.read_text() for path in Path("out").iterdir()} == written


def test_a_lint_writes_nothing_and_needs_no_simulation_yet(job):
    assert job(BEP + " --lint", {"summary": {"main": "GONE"}}) == (None, "")
    assert job(NPV + " --lint") == (None, "")


@pytest.mark.parametrize(
    ("name", "flags"), [("npv", "-s MAIN -i wells.json"), ("compute-economics", "--calc bep")]
)
def test_the_outline_is_a_valid_config(job, capsys, name, flags):
    with pytest.raises(SystemExit, match="0"):
        main(["everest", name, "--schema"])
    Path("outline.yml").write_text(capsys.readouterr().out)
    assert main(["everest", name, "-c", "outline.yml", "--lint", *flags.split()]) == 0


def test_hours_regions_and_a_file_for_each_step(job, write_summary):
    _, unified = write_summary("run.1/A.B", [0, 240], {"ROPT:2": [0, 70]}, time=("TIME", "HOURS"))
    records = resfo.read(unified)
    unified.unlink()
    for step in (0, 1):
        resfo.write(unified.with_suffix(f".S{step + 9:04}"), records[2 * step : 2 * step + 2])
    assert job("npv -s run.1/A.B", {"prices": {"ROPT:2": table((START, 1))}}) == ("70.00", "")


def test_dates_without_a_time_vector(job, write_summary):
    write_summary("DMY", [1, 11], {"MONTH": [1, 1], "YEAR": [2030, 2030], "FOPT": [0, 100]}, time=("DAY", ""))
    assert job("npv -s DMY -ed 2030-01-04") == ("30.00", "")


def test_a_key_given_twice_in_json_is_refused():
    with pytest.raises(InputError, match="'FOPT' is given twice"):
        read_config(b'{"prices": {"FOPT": [], "FOPT": []}}', "prices.json", "npv")
