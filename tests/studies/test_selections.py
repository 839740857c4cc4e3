"""Studies of one well, a group, a set, a consolidation or an increment, by hand."""

import json

import pytest

from economics import InputError, evaluate, load_case
from economics.cli import main


def well(name, barrels, **more):
    return {"name": name, "volumes": {"oil": {"2027-07": barrels}}, **more}


A, B, C = well("A", 1000, group="East"), well("B", 2000), well("C", 4000, group="East")
BASE = {
    "evaluation_start": "2027-01",
    "months": 12,
    "discount_rate_pct": 0,
    "assumptions": {"oil_price": 70, "oil_opex": 10, "capital_cost": 40_000},
    "groups": [{"name": "East"}, {"name": "Empty"}],
    "wells": [A, B],
    "consolidations": [{"name": "Pad", "wells": ["A", "B"], "assumptions": {"shared_opex": 10_000}}],
}
EVEN = {"distribution": "uniform", "low": 0.5, "high": 1.5, "per_well": True}
CASE = BASE | {
    "wells": [A, B, C],
    "well_sets": [{"name": "Large", "wells": ["B", "C"]}],
    "uncertainty": {"oil_volume": EVEN},
    "reference": BASE,
}


@pytest.mark.parametrize(
    ("flags", "barrels", "fixed"),
    [
        ([], 7000, 130_000),
        (["--well", "A"], 1000, 40_000),
        (["--group", "East"], 5000, 80_000),
        (["--set", "Large"], 6000, 80_000),
        (["--consolidation", "Pad"], 3000, 90_000),
        (["--incremental"], 4000, 40_000),
    ],
)
def test_each_command_covers_the_selection(tmp_path, capsys, flags, barrels, fixed):
    (path := tmp_path / "case.yaml").write_text(json.dumps(CASE))

    def printed(command, *words):
        assert main([command, str(path), "--json", *flags, *words]) == 0
        return json.loads(capsys.readouterr().out)

    npv = 60 * barrels - fixed
    assert printed("breakeven")["total"] == {"oil_price": pytest.approx(10 + fixed / barrels)}
    assert printed("simulate", "--trials", "200")["npv"]["mean"] == pytest.approx(npv, rel=0.005)
    assert printed("sensitivity")["inputs"]["oil_price"]["high"] == pytest.approx(npv + 14 * barrels)
    assert printed("sensitivity", "--heat-map", "oil_price", "opex")["npv"][4][0] == pytest.approx(
        npv - 14 * barrels
    )
    moved = printed("sensitivity", "--what-if", "oil_price=2")
    assert (moved["base"]["npv"], moved["what_if"]["npv"]) == pytest.approx((npv, npv + 70 * barrels))


def test_only_the_selections_own_draws_drive_it():
    result = evaluate(load_case(CASE))
    assert result.report("simulate", well="A")["Drivers"]["rank_correlation"].tolist() == pytest.approx([1])
    # A and B draw alike in the case and its reference, so C alone spreads the increment.
    npv = result.report("simulate", incremental=True)["Trials"]["npv"]
    assert (npv.min(), npv.max()) == pytest.approx((80_000, 320_000), abs=300)


def test_a_well_still_ends_with_its_consolidation():
    """At 5% of the price, A would still earn its opex of $0, but the pad no longer earns its $20,000."""
    pad = {"name": "Pad", "wells": ["A", "B"], "assumptions": {"shared_opex": 20_000, "oil_opex": 0}}
    result = evaluate(load_case(BASE | {"consolidations": [pad]}))
    npv = [result.report("what-if", well="A", oil_price=by)["What if"]["npv"].iloc[1] for by in (0.1, 0.05)]
    assert npv == pytest.approx([7000 - 40_000, -40_000])


def test_a_bridge_of_one_well_and_what_cannot_be_studied():
    result = evaluate(load_case(CASE))
    cheaper = load_case(BASE | {"assumptions": BASE["assumptions"] | {"oil_price": 60}})
    steps = result.report("bridge", well="A", against=cheaper)["Bridge"]
    assert steps["npv"].tolist() == pytest.approx([10_000, 10_000, 0, 0, 0, 0, 0, 20_000])
    assert "the well 'A'" in steps.attrs["notes"][0]
    with pytest.raises(InputError, match="has no well 'C'"):
        result.report("bridge", well="C")
    with pytest.raises(InputError, match="The group 'Empty' has no wells"):
        result.report("breakeven", group="Empty")
