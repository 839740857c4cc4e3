"""Screening and the acquisition's cash flow, on cases that can be worked by hand."""

import numpy as np
import numpy_financial
import pytest

import economics
from economics.case.hierarchy import Scope
from economics.engine.evaluation import run
from economics.studies.applications import acquisition, candidates, screening

MONTHLY = {"compounding": "monthly", "timing": "start"}


def well(name, *oil, **keys):
    months = {f"2027-{month:02d}": volume for month, volume in enumerate(oil, 1)}
    return {"name": name, "volumes": {"oil": months}, **keys}


def evaluated(*wells, assumptions=None, **keys):
    case = {"evaluation_start": "2027-01", "months": 4, "discount_rate_pct": 12, "discounting": MONTHLY}
    assumptions = {"oil_price": 10, "income_tax_pct": 25, **(assumptions or {})}
    return run(economics.load_case(case | {"assumptions": assumptions, "wells": [*wells], **keys}))


def only_outcome(evaluation):
    [outcome] = acquisition.study(evaluation).outcomes.values()
    return outcome


def rows_of(table):
    return {row[0]: dict(zip((each.key for each in table.columns), row, strict=True)) for row in table.rows}


def test_an_acquisition_worked_by_hand():
    """A price of 6,000, of which 2,010 is borrowed at 1% a month and repaid in two payments of 1,020.10.

    month                      0          1          2
    EBITDA                 5,000      3,000      2,000
    overhead                 100        100        100
    depreciation           3,000      1,800      1,200
    tax at 25%               475        275        175
    without the loan      -1,575      2,625      1,725
    interest                          20.10      10.10
    tax saved                         5.025      2.525
    with the loan            435  1,609.925    707.425
    """
    deal = {"purchase_price": 6000, "overhead": 100, "loan_pct": 33.5, "loan_rate_pct": 12, "loan_months": 2}
    outcome = only_outcome(evaluated(well("A", 500, 300, 200), acquisition=deal))
    without, with_loan = outcome.without_loan.values, outcome.with_loan.values
    assert without["npv"] == pytest.approx(-1575 + 2625 / 1.01 + 1725 / 1.01**2)
    assert without["irr_pct"] == pytest.approx(1200 * numpy_financial.irr([-1575, 2625, 1725]))
    assert with_loan["npv"] == pytest.approx(435 + 1609.925 / 1.01 + 707.425 / 1.01**2)
    assert with_loan["irr_pct"] is None
    assert {key: amounts[0] for key, amounts in outcome.yearly.items()} == pytest.approx(
        {
            **{"ebitda": 10_000, "overhead": -300, "purchase": -6000, "capex": 0, "abandonment": 0},
            **{"interest": 0, "income_tax": -925, "cash_flow": 2775, "depreciation": -6000},
            **{"loan_drawn": 2010, "loan_interest": -30.2, "loan_repaid": -2010, "tax_saved": 7.55},
            **{"cash_flow_with_loan": 2752.35, "loan_balance": 0},
        }
    )
    assert outcome.bridge == pytest.approx(
        {
            **{"case": 3750 + 2250 / 1.01 + 1500 / 1.01**2, "scenario": 0, "purchase": -6000},
            "overhead": -100 - 100 / 1.01 - 100 / 1.01**2,
            "buyer_tax": 775 + 475 / 1.01 + 325 / 1.01**2,
            "without_loan": -1575 + 2625 / 1.01 + 1725 / 1.01**2,
            "loan": 0,  # it costs the discount rate
            "tax_saved": 5.025 / 1.01 + 2.525 / 1.01**2,
            "with_loan": 435 + 1609.925 / 1.01 + 707.425 / 1.01**2,
        },
        abs=1e-6,
    )


@pytest.mark.parametrize("discounting", [{}, {"capex_at_start": True}, {"timing": "mid", "period": "year"}])
def test_the_bridge_leads_from_the_case_to_the_buyer(discounting):
    deal = {"purchase_price": 6000, "overhead": 100, "loan_pct": 50, "loan_rate_pct": 7, "loan_months": 2}
    deal |= {"price_decks": [{"name": "High", "oil_price": 20}], "income_tax_pct": 40}
    evaluation = evaluated(
        well("A", 500, 300, 200, capex={"2027-02": 900}), acquisition=deal, discounting=discounting
    )
    outcome = only_outcome(evaluation)
    steps = [outcome.bridge[key] for key in acquisition.BRIDGE_STEPS]
    assert steps[0] == pytest.approx(evaluation.score().values["npv"])
    assert sum(steps[:5]) == pytest.approx(outcome.without_loan.values["npv"])
    assert sum(steps[5:8]) == pytest.approx(outcome.with_loan.values["npv"])


def test_candidates_are_summed_where_all_have_the_figure_and_none_share_a_well():
    asking = [{"name": "A", "price": 900}]
    wells, groups = [well("A", 310, group="G"), well("B", 620, group="H")], [{"name": "G"}, {"name": "H"}]

    def summed(**settings):
        screened = candidates.study(evaluated(*wells, groups=groups, screening=settings))
        row = screening.sum_row(screened)
        return row and dict(
            zip((each.key for each in screening.ranking_table(screened).columns), row, strict=True)
        )

    sums = summed(asking_prices=asking)
    assert (sums["flowing_boe"], sums["npv"], sums["asking_price"], sums["irr_at_bid_pct"]) == (
        30,
        6975,
        None,
        None,
    )
    sums = summed(asking_prices=[*asking, {"name": "B", "price": 2100}])
    assert (sums["asking_price"], sums["asking_per_flowing_boe"]) == (3000, 100)
    assert summed(candidates="group") is None


def test_the_grid_moves_limits_but_overhead_does_not():
    deal = {
        "purchase_price": 1000,
        "overhead": 5000,
        "price_decks": [{"name": "Own"}, {"name": "High", "oil_price": 20}],
        "multipliers": [{"name": "Base"}, {"name": "Lean", "volume": 2, "opex": 0.5, "capex": 3}],
    }
    costs = {"fixed_opex": 1500, "income_tax_pct": 0, "capital_cost": 10}
    grid = acquisition.study(evaluated(well("A", 500, 100), assumptions=costs, acquisition=deal))
    assert {cell: each.yearly["cash_flow"][0] for cell, each in grid.outcomes.items()} == {
        ("Own", "Base"): 3500 - 5000 - 1010,
        ("Own", "Lean"): 12_000 - 1500 - 10_000 - 1030,
        ("High", "Base"): 12_000 - 3000 - 10_000 - 1010,
        ("High", "Lean"): 24_000 - 1500 - 10_000 - 1030,
    }


@pytest.mark.parametrize("discounting", [MONTHLY, {"compounding": "monthly", "capex_at_start": True}])
@pytest.mark.parametrize("loan", [{}, {"loan_repayment": "bullet"}, {"loan_months": 400}, {"loan_months": 1}])
@pytest.mark.parametrize(("rate", "months"), [(12, 80), (0, 80), (12, 1)])
def test_an_untaxed_loan_at_the_discount_rate_is_worth_nothing(discounting, loan, rate, months):
    deal = {"purchase_price": 6000, "loan_pct": 50, "loan_rate_pct": rate, "income_tax_pct": 0, **loan}
    keys = {"months": months, "discounting": discounting, "discount_rate_pct": rate}
    outcome = only_outcome(evaluated(well("A", 500, 300), acquisition=deal, **keys))
    assert outcome.with_loan.values["npv"] == pytest.approx(outcome.without_loan.values["npv"])
    assert outcome.yearly["loan_repaid"].sum() == pytest.approx(-3000)


def test_the_loan_matches_a_published_payment():
    """Microsoft's example for PMT: 10,000 at 8% over ten months costs 1,037.03 a month."""
    deal = {"purchase_price": 10_000, "loan_pct": 100, "loan_rate_pct": 8, "loan_months": 10}
    yearly = only_outcome(evaluated(well("A", 1), acquisition=deal, months=12)).yearly
    assert -(yearly["loan_interest"] + yearly["loan_repaid"])[0] / 10 == pytest.approx(1037.03, abs=0.005)


def test_the_buyer_is_taxed_as_one():
    losing = well("B", 100, assumptions={"fixed_opex": 3000, "economic_limit": "none"})
    assert only_outcome(evaluated(well("A", 500), losing)).yearly["income_tax"][0] == -(5000 - 2000) / 4


def test_wells_that_differ_in_tax_need_the_buyer_s_rate():
    wells = (well("A", 500), well("B", 500, assumptions={"income_tax_pct": 40}))
    with pytest.raises(economics.InputError, match="differ in income tax"):
        only_outcome(evaluated(*wells))
    assert (
        only_outcome(evaluated(*wells, acquisition={"income_tax_pct": 10})).yearly["income_tax"][0] == -1000
    )


def test_a_late_deck_is_named():
    deal = {"price_decks": [{"name": "Strip", "oil_price": {"table": {"2027-03": 70}}}]}
    with pytest.raises(economics.InputError, match="'Strip' starts in 2027-03"):
        only_outcome(evaluated(well("A", 1), acquisition=deal))


@pytest.mark.parametrize(("basis", "share"), [("net", 0.4), ("working_interest", 0.5)])
def test_a_candidate_worked_by_hand(basis, share):
    """EBITDA of 1,240 and 2,480. With the price deducted at once and losses offset, tax takes a quarter of both."""
    terms = {"basis": basis, "hurdle_pct": 24, "asking_prices": [{"name": "A", "price": 3000}]}
    evaluation = evaluated(
        well("A", 310, 620),
        assumptions={"working_interest_pct": 50, "royalty_pct": 20},
        screening=terms,
        acquisition={"depreciation": "immediate", "tax_losses": "offset"},
    )
    row = rows_of(screening.tables(evaluation)[0])["A"]
    expected = {
        "flowing_boe": 10 * share,
        "reserves_boe": 930 * share,
        "npv": 0.75 * (1240 + 2480 / 1.01),
        "npv_at_asking": 0.75 * (1240 - 3000 + 2480 / 1.01),
        "irr_at_asking_pct": 1200 * (2480 / 1760 - 1),
        "asking_per_flowing_boe": 300 / share,
        "asking_per_boe": 3000 / 930 / share,
        "bid": 1240 + 2480 / 1.02,
    }
    assert {key: row[key] for key in expected} == pytest.approx(expected)


@pytest.mark.parametrize("depreciation", ["units_of_production", "straight_line", "immediate", "none"])
@pytest.mark.parametrize("tax_losses", ["lost", "carried_forward", "offset"])
@pytest.mark.parametrize("discounting", [{}, {"period": "year", "capex_at_start": True}])
def test_paying_the_highest_bid_earns_the_hurdle(depreciation, tax_losses, discounting):
    declining = {"name": "A", "decline": {"oil": {"qi": 100, "di_pct": 40, "b": 0.8}}}
    keys = {
        "assumptions": {"fixed_opex": 2000, "abandonment_cost": 9000},
        "months": 240,
        "discounting": discounting,
    }
    tax = {"depreciation": depreciation, "tax_losses": tax_losses}
    [bid] = candidates.study(evaluated(declining, acquisition=tax, **keys)).figures["bid"]
    outcome = only_outcome(evaluated(declining, acquisition={**tax, "purchase_price": bid}, **keys))
    assert outcome.without_loan.values["irr_pct"] == pytest.approx(15)


def test_ranking_and_filters():
    prices = [{"name": name, "price": price} for name, price in (("A", 500), ("B", 4000), ("Gone", 1))]
    wells = (
        well("A", 100),
        well("B", 400),
        well("C", 200),
        well("D", 1, assumptions={"abandonment_cost": 99}),
    )

    def table(**terms):
        return screening.tables(evaluated(*wells, screening={"asking_prices": prices, **terms}))[0]

    assert [*rows_of(table())] == ["B", "C", "A", "D"]
    assert [row[:2] for row in table(rank_by="asking_per_boe").rows[:3]] == [["A", 1], ["B", 2], ["C", None]]
    assert [*rows_of(table(min_npv=1000))] == ["B", "C"]
    assert [*rows_of(table(max_asking_price=500))] == ["A"]
    assert [rows_of(table())["D"][key] for key in ("bid", "remark")] == [None, "No price meets the hurdle."]
    assert "Gone: no longer in the case" in table().notes[1]


def test_a_package_pays_for_the_facilities_of_a_consolidation_that_it_holds_whole():
    evaluation = evaluated(
        well("A", 100, group=["Whole", "Part"]),
        well("B", 200, group="Whole"),
        assumptions={"income_tax_pct": 0},
        groups=[{"name": name} for name in ("Whole", "Part", "Empty")],
        consolidations=[{"name": "Pad", "wells": ["A", "B"], "facilities": {"2027-01": 700}}],
        screening={"candidates": "group"},
    )
    screened = candidates.study(evaluation)
    np.testing.assert_allclose(screened.figures["npv"], [2300, 1000, 0])
    assert screened.warnings[0].startswith("Part: only part of a consolidation")
    assert "Whole" not in rows_of(screening.tables(evaluation, Scope("group", "Part"))[0])


def test_well_sets_are_packages():
    keys = {"well_sets": [{"name": "Both", "wells": ["A", "B"]}], "screening": {"candidates": "set"}}
    screened = candidates.study(evaluated(well("A", 100), well("B", 200), well("C", 400), **keys))
    assert screened.figures["npv"].tolist() == [2250]
