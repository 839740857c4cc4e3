"""How the work is cut up, and who runs it, changes no number."""

import sys
from concurrent.futures import CancelledError
from pathlib import Path

import numpy as np
import pytest

from economics import load_case
from economics.cli import main, progress
from economics.engine import batches, evaluation, parallel

EXAMPLES = Path(__file__).parents[2] / "examples"


def flat_wells(count, **keys):
    """Well n makes n barrels a day for the 31 days of January, at $10."""
    listed = [{"name": f"W{n}", "decline": {"oil": {"qi": n, "di_pct": 0}}} for n in range(1, count + 1)]
    case = {"evaluation_start": "2027-01", "months": 1, "discount_rate_pct": 0}
    return case | {"assumptions": {"oil_price": 10}, "wells": listed} | keys


def test_each_well_lands_in_its_own_row():
    names = [f"W{n}" for n in range(1500, 0, -2)]
    pad = {"name": "Pad", "wells": names, "assumptions": {"shared_opex": 1000}}
    done = evaluation.run(load_case(flat_wells(1500, consolidations=[pad, {"name": "Empty"}])))
    assert done.table.scores.values["npv"] == pytest.approx(310 * np.arange(1, 1501))
    assert done.score().values["npv"] == pytest.approx(310 * 1500 * 1501 / 2 - 1000)


@pytest.mark.parametrize(("shared_opex", "npv"), [(55_892_999, 1), (55_893_001, 0)])
def test_a_large_consolidations_limit_counts_every_batch(shared_opex, npv):
    """600 wells earn 310 x 600 x 601 / 2 = 55,893,000."""
    pad = {
        "name": "Pad",
        "wells": [f"W{n}" for n in range(1, 601)],
        "assumptions": {"shared_opex": shared_opex},
    }
    done = evaluation.run(load_case(flat_wells(600, consolidations=[pad])))
    assert done.score().values["npv"] == pytest.approx(npv, abs=1e-4)


def test_small_consolidations_run_together_and_keep_their_own_rules():
    """Wells 1 to 6 earn 310 each per barrel a day, so the pads earn 310, 1,550 and 4,650."""
    pads = [
        {"name": "Shut", "wells": ["W1"], "assumptions": {"shared_opex": 400}},
        {"name": "Empty", "facilities": {"2027-01": 7}},
        {
            "name": "Losing",
            "wells": ["W3", "W2"],
            "assumptions": {"shared_opex": 2000, "economic_limit": "none"},
        },
        {
            "name": "Taxed",
            "wells": ["W4", "W5", "W6"],
            "assumptions": {"income_tax_pct": 20, "depreciation": "immediate"},
            "facilities": {"2027-01": 650},
        },
    ]
    done = evaluation.run(load_case(flat_wells(7, consolidations=pads)))
    npvs = {name: each.score.values["npv"] for name, each in done.consolidations.items()}
    assert [*npvs.items()] == [
        ("Shut", 0),
        ("Empty", -7),
        ("Losing", pytest.approx(-450)),
        ("Taxed", pytest.approx(3200)),
    ]
    assert done.score().values["npv"] == pytest.approx(-7 - 450 + 3200 + 2170)
    assert done.table.is_live.tolist() == [False, *[True] * 6]


@pytest.mark.parametrize("name", ["texas-and-canada", "development-plan", "synthetic-field"])
@pytest.mark.parametrize("size", [1, 3])
def test_any_split_gives_the_same_numbers(name, size, monkeypatch):
    case = load_case(EXAMPLES / f"{name}.yaml")
    whole = evaluation.run(case)
    monkeypatch.setattr(parallel, "THREADS", 3)
    monkeypatch.setattr(evaluation, "_WELLS_WORTH_A_THREAD", 0)
    monkeypatch.setattr(batches, "BATCH_SIZE", size)
    split = evaluation.run(case)
    for key, values in whole.table.scores.values.items():
        np.testing.assert_allclose(split.table.scores.values[key], values, rtol=1e-10, err_msg=key)
    for key, line in whole.total.items():
        np.testing.assert_allclose(split.total[key], line, rtol=1e-10, atol=1e-6, err_msg=key)
    assert split.table.scores.irr_reasons == whole.table.scores.irr_reasons
    np.testing.assert_array_equal(split.table.last, whole.table.last)
    rests_on = [
        {fact: [*rows] for fact, rows in each.table.royalty.rests_on.items()} for each in (split, whole)
    ]
    assert rests_on[0] == rests_on[1]


def test_progress_rises_to_the_end_through_the_reference():
    shares = []
    case = load_case(flat_wells(1100, reference=flat_wells(1100)))
    evaluation.run(case, lambda done, total: shares.append(done / total))
    assert shares == sorted(shares)
    assert shares == pytest.approx([each / 2200 for each in (512, 1024, 1100, 1612, 2124, 2200)], abs=1e-4)


def test_progress_can_cancel_before_the_rest_is_run(monkeypatch):
    def cancel(done, total):
        raise CancelledError

    started = []
    monkeypatch.setattr(batches, "BATCH_SIZE", 1)
    monkeypatch.setattr(evaluation, "_WELLS_WORTH_A_THREAD", 0)
    monkeypatch.setattr(evaluation, "run_batch", lambda batch: started.append(1) or batches.run_batch(batch))
    with pytest.raises(CancelledError):
        evaluation.run(load_case(flat_wells(100)), cancel)
    assert len(started) < 10


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_in_a_terminal(is_terminal, monkeypatch, capsys):
    monkeypatch.setattr(progress, "SECONDS_BEFORE_SHOWING", -1)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    assert main(["evaluate", str(EXAMPLES / "infill-well.yaml")]) == 0
    printed = capsys.readouterr()
    assert "100% done" in printed.err if is_terminal else printed.err == ""
    assert "% done" not in printed.out
