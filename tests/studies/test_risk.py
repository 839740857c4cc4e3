"""The risk studies against a well that can be worked by hand, and against plain evaluations."""

import json
import pickle
import threading
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from scipy import stats

from economics import InputError, evaluate, load_case
from economics.case.document import write_case
from economics.case.parts.uncertainty import Distribution, uncertainty_of
from economics.cli import main
from economics.engine.evaluation import run
from economics.engine.parallel import running_on
from economics.progress import watched_by
from economics.reports.risk.simulation import cautions
from economics.studies import spread
from economics.studies.bridge import bridge
from economics.studies.monte_carlo import simulate
from economics.studies.sampling import Sampler, quantiles

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples/uncertain-pad.yaml"
NORMAL = {"distribution": "normal", "mean": 1, "sd": 0.2}


def document(uncertainty=None, wells=1, **assumptions):
    """Undiscounted, a well's NPV is 1,000 bbl x ($70 - $10) - $40,000 = $20,000."""
    return {
        "evaluation_start": "2027-01",
        "months": 12,
        "discount_rate_pct": 0,
        "assumptions": {"oil_price": 70, "oil_opex": 10, "capital_cost": 40_000, **assumptions},
        "wells": [{"name": f"W{n}", "volumes": {"oil": {"2027-07": 1000}}} for n in range(wells)],
        "uncertainty": uncertainty,
    }


def simulated(uncertainty, trials=4000, **more):
    return simulate(run(load_case(document(uncertainty, **more))), trials)


def test_a_case_that_is_linear_in_price_gives_the_analytic_statistics():
    simulation = simulated({"oil_price": NORMAL})
    found = spread.summary(simulation.outcomes.indicators["npv"])
    expected = {
        "mean": 20_000,
        "p90": 20_000 - 17_941.7,
        "p50": 20_000,
        "p10": 20_000 + 17_941.7,
        "sd": 14_000,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected, abs=40)
    assert spread.probability_of_loss(simulation) == pytest.approx(stats.norm.cdf(-20 / 14), abs=1 / 4000)
    assert np.isnan(simulation.outcomes.indicators["payback_months"]).mean() == pytest.approx(
        0.0766, abs=1e-3
    )
    assert spread.drivers(simulation)[0][1:] == pytest.approx((1, 100))


def test_draws_per_well_partly_cancel():
    shared, apart = (
        simulated({"oil_volume": NORMAL | {"per_well": each}}, 1000, wells=16)
        .outcomes.indicators["npv"]
        .std()
        for each in (False, True)
    )
    assert shared == pytest.approx(16 * 12_000, rel=0.01)
    assert apart == pytest.approx(4 * 12_000, rel=0.08)


@pytest.mark.parametrize(
    ("shape", "parameters", "known"),
    [
        ("uniform", (0.5, 2), stats.uniform(0.5, 1.5)),
        ("triangular", (0.5, 0.8, 2), stats.triang(0.2, 0.5, 1.5)),
        ("pert", (0.5, 0.8, 2), stats.beta(1.8, 4.2, 0.5, 1.5)),
        ("lognormal", (0.5, 2), stats.lognorm(np.log(2) / stats.norm.ppf(0.9))),
    ],
)
def test_distributions(shape, parameters, known):
    shares = np.linspace(0.01, 0.99, 15)
    assert quantiles(Distribution(shape, parameters), shares) == pytest.approx(known.ppf(shares))


@pytest.mark.parametrize("per_well", [False, True])
def test_draws_are_stratified_and_correlated(per_well):
    even = {"distribution": "uniform", "low": 0, "high": 1, "per_well": per_well}
    pairs = [{"inputs": ["capex", "opex"], "rank": -0.6}]
    case = load_case(document({"capex": even, "opex": even, "oil_price": even, "correlations": pairs}))
    drawn = Sampler(uncertainty_of(case), 5000, 7, 3).trials(slice(None)).multipliers
    for key in ("oil_price",) if per_well else drawn:
        assert sorted((drawn[key][:, -1] * 5000).astype(int)) == [*range(5000)]
    assert stats.spearmanr(drawn["capex"][:, 0], drawn["opex"][:, 0])[0] == pytest.approx(-0.6, abs=0.025)
    assert load_case(write_case(case)).parts == case.parts


class Elsewhere(Executor):
    def submit(self, work, *arguments):
        work, arguments = pickle.loads(pickle.dumps((work, arguments)))
        future = Future()
        future.set_result(work(*arguments))
        return future


def test_the_seed_decides_the_numbers_however_the_work_is_split(monkeypatch):
    evaluation = run(load_case(EXAMPLE))
    whole, other = (simulate(evaluation, 50, seed).outcomes.indicators["npv"] for seed in (3, 4))
    monkeypatch.setattr("economics.studies.chunks.chunks_of", lambda *_: [slice(0, 7), slice(7, 50)])
    split = simulate(evaluation, 50, 3, executor=Elsewhere()).outcomes.indicators["npv"]
    assert split == pytest.approx(whole, rel=1e-12)
    assert not np.allclose(whole, other)


def test_progress_can_cancel():
    def cancel(done, total):
        raise CancelledError

    with pytest.raises(CancelledError):
        simulate(run(load_case(EXAMPLE)), 100_000, progress=cancel)


def test_cancel_reaches_the_threads_that_run_the_trials():
    caller = threading.current_thread()

    def cancel(done, total):
        if threading.current_thread() is not caller:
            raise CancelledError

    evaluation = run(load_case(EXAMPLE))
    with running_on(ThreadPoolExecutor(1)), watched_by(cancel), pytest.raises(CancelledError):
        simulate(evaluation, 100)


def test_senseless_draws_are_bounded_and_counted():
    wide = {"distribution": "uniform", "low": -1, "high": 3}
    cost = simulated({"oil_opex": wide}, 100).outcomes
    assert (cost.bounded["oil_opex"].sum(), cost.indicators["npv"].max()) == (25, 30_000)
    share = simulated({"working_interest_pct": wide | {"low": 1}}, 100, working_interest_pct=50).outcomes
    assert (share.bounded["working_interest_pct"].sum(), share.indicators["npv"].max()) == (50, 20_000)


def test_a_simulations_cautions_have_a_sheet_of_their_own():
    result = evaluate(load_case(document({"gas_price": NORMAL})))
    notes = result.report("simulate", trials=5, seed=7)["Notes"]["note"].tolist()
    assert notes[0].startswith("5 trials, seed 7. NPV is below 0 in")
    assert "Uncertain, but with no effect here: Gas price." in notes


def test_an_uncertain_input_with_no_effect_is_named():
    ranges = dict.fromkeys(("oil_price", "gas_price", "drilling_cost", "working_interest_pct"), NORMAL)
    result = evaluate(load_case(document(ranges)))
    notes = result.report("simulate", trials=5)["Summary"].attrs["notes"]
    assert "Uncertain, but with no effect here: Gas price, Drilling cost." in notes
    notes = result.report("heat-map", across="gas_price", down="capex")["Heat map"].attrs["notes"]
    assert "No effect here: Gas price." in notes


@pytest.mark.parametrize(("mean", "is_doubted"), [(70, True), (0, True), (1.3, False)])
def test_a_price_or_a_change_in_place_of_a_multiplier_is_doubted(mean, is_doubted):
    said = " ".join(cautions(simulated({"oil_price": NORMAL | {"mean": mean}}, 5)))
    assert (f"Oil price is multiplied by about {mean}." in said) == is_doubted


@pytest.mark.parametrize(
    ("uncertainty", "words"),
    [
        ({"oil_prize": NORMAL}, "Did you mean 'oil_price'"),
        ({"spud_date": NORMAL}, "cannot take a multiplier"),
        ({"discount_rate_pct": NORMAL}, "cannot take a multiplier"),
        ({"capex": {"distribution": "normal", "mean": 1}}, "'sd' is missing"),
        ({"capex": NORMAL | {"low": 1}}, "Remove 'low'"),
        ({"capex": {"distribution": "lognormal", "p90": 2, "p10": 1}}, "P90 is the low value"),
        ({"capex": NORMAL, "correlations": [{"inputs": ["capex", "opex"], "rank": 1}]}, "no uncertain input"),
        (
            dict.fromkeys(("capex", "opex", "oil_price"), NORMAL)
            | {"correlations": [{"inputs": ["capex", key], "rank": 0.9} for key in ("opex", "oil_price")]},
            "cannot all hold",
        ),
    ],
)
def test_refusals(uncertainty, words):
    with pytest.raises(InputError, match=words):
        load_case(document(uncertainty))


def test_tornado_heat_map_and_sliders():
    result = evaluate(load_case(document()))
    tornado = result.report("sensitivity", swing=10)["Tornado"]
    assert [*tornado.index] == ["Oil price", "Oil volume", "CAPEX", "Opex"]
    assert [*tornado["low"]] == pytest.approx([13_000, 14_000, 24_000, 21_000])
    grid = result.report("heat-map", across="oil_price", down="oil_volume", swing=50)["Heat map"]
    assert grid.loc[-50, "50"] == pytest.approx(500 * (105 - 10) - 40_000)
    assert result.report("what-if", volume=2, opex=0)["What if"].loc["What if", "npv"] == pytest.approx(
        100_000
    )


def test_the_bridge_by_hand():
    case = document(oil_price=80, capital_cost=45_000, income_tax_pct=10) | {"reference": document()}
    case["wells"][0]["volumes"]["oil"]["2027-07"] = 1200
    tables = evaluate(load_case(case)).report("bridge")
    steps = [20_000, 12_000, 14_000, 0, -2000, -5000, -3900, 35_100]
    assert [*tables["Bridge"]["npv"]] == pytest.approx(steps)
    differences = tables["Inputs that differ"]
    assert [*differences.loc["Oil price ($/bbl)"]] == ["The case", "70", "80"]
    assert len(differences) == 4


def test_side_by_side_names_exchange_rates_and_wells_that_differ():
    reference = document() | {"exchange_rates": {"EUR": 1.1}}
    case = document() | {"exchange_rates": {"EUR": 1.2}, "reference": reference}
    case["wells"] = [*case["wells"], {"name": "New"}]
    differences = evaluate(load_case(case)).report("bridge")["Inputs that differ"]
    assert [*differences.loc["Exchange rates > EUR"]] == ["The case", "1.1", "1.2"]
    assert [*differences.loc["Wells"]] == ["The case", "", "added New"]


def test_the_bridge_adds_up_between_unrelated_cases():
    first, second = (load_case(ROOT / f"tests/cases/model/mixed_{n}.yaml") for n in (1, 2))
    found = bridge(run(first), run(replace(second, discount_rate_pct=13)))
    assert found.start + sum(found.steps.values()) == pytest.approx(found.end, rel=1e-11)


@pytest.mark.parametrize("words", [["breakeven"], ["report", "screening"]])
def test_a_workbook_carries_the_warnings_of_its_case(words, tmp_path):
    path, book = tmp_path / "case.yaml", tmp_path / "out.xlsx"
    path.write_text(json.dumps(document(oil_price=None)))
    assert main([words[0], str(path), *words[1:], "--excel", str(book)]) == 0
    assert "No price is set for the oil" in str([*openpyxl.load_workbook(book)["Warnings"].values])


def test_the_commands(tmp_path, capsys):
    path, book = tmp_path / "case.yaml", tmp_path / "out.xlsx"
    path.write_text(json.dumps(document({"oil_price": NORMAL})))

    def printed(*words):
        assert main([words[0], str(path), "--json", "--excel", str(book), *words[1:]]) == 0
        return json.loads(capsys.readouterr().out)

    assert printed("breakeven")["wells"] == {"W0": {"oil_price": pytest.approx(50)}}
    assert printed("sensitivity", "--swing", "10")["inputs"]["capex"]["high"] == pytest.approx(16_000)
    assert printed("sensitivity", "--heat-map", "opex", "capex")["npv"][0][0] == pytest.approx(30_000)
    assert printed("simulate", "--trials", "1")["npv"]["sd"] is None
    assert printed("simulate", "--trials", "500", "--seed", "0")["npv"]["p50"] == pytest.approx(
        20_000, abs=80
    )
    assert openpyxl.load_workbook(book)["Trials"].max_row == 501
    assert printed("sensitivity", "--what-if", "volume=2", "opex=0")["what_if"]["npv"] == pytest.approx(
        100_000
    )
    (other := tmp_path / "other.yaml").write_text(json.dumps(document(oil_price=60)))
    assert main(["report", str(path), "bridge", "--against", str(other), "--excel", str(book)]) == 0
    assert [cell.value for cell in openpyxl.load_workbook(book)["Bridge"]["B"][1:3]] == [10_000, 10_000]
    assert main(["simulate", str(path), "--trials", "100001"]) == 2
    assert "--trials: 100,001 is out of range" in capsys.readouterr().err
