import copy
import math
import pickle
from datetime import date

import numpy as np
import pytest

import economics

CASE = {
    "evaluation_start": date(2027, 12, 15),
    "months": np.int64(2),
    "discount_rate_pct": 0,
    "assumptions": {"oil_price": np.float32(10)},
    "wells": [{"name": "A", "volumes": {"oil": {"2027-12": 1, date(2028, 1, 1): 2}}}, {"name": 7}],
    "consolidations": [{"name": "Pad", "wells": ["A"], "facilities": {"2027-12": 4}}],
}


@pytest.fixture(scope="module")
def result():
    return economics.evaluate(economics.load_case(CASE))


def test_the_public_names_exist():
    assert all(getattr(economics, name) for name in economics.__all__)
    assert not hasattr(economics, "evalute")


def test_frames_are_indexed_by_well_month_and_year(result):
    assert result.wells.npv.to_dict() == {"A": 30, "7": 0}
    assert result.consolidations.npv.to_dict() == {"Pad": 26}
    assert result.monthly.loc["2028-01", "cash_flow"] == 20
    assert result.yearly.cash_flow.to_dict() == {2027: 6, 2028: 20}
    assert [*result.wells.columns] == [*result.total]


def test_what_does_not_exist_is_none_or_nan(result):
    assert result.incremental is None
    assert result.total["npv_per_acre"] is None
    assert math.isnan(result.wells.loc["7", "netback"])


def test_the_ledger_of_a_part(result):
    assert [*result.ledger(well="A").cash_flow] == [10, 20]
    assert [*result.ledger(consolidation="Pad").cash_flow] == [6, 20]
    with pytest.raises(KeyError, match="Did you mean 'A'"):
        result.ledger(well="a")
    with pytest.raises(TypeError, match="not both"):
        result.ledger(well="A", consolidation="Pad")


def test_changing_a_frame_changes_no_other_result():
    result = economics.evaluate(economics.load_case(CASE))
    result.wells.loc["A", "npv"] = 0.0
    assert result.to_dict()["wells"]["A"]["npv"] == 30


def test_the_callers_dictionary_is_left_alone():
    document = copy.deepcopy(CASE)
    economics.load_case(document)
    assert document == CASE


def test_a_case_and_an_error_can_go_to_another_process():
    case = pickle.loads(pickle.dumps(economics.load_case(CASE)))
    assert economics.evaluate(case).total["npv"] == 26
    with pytest.raises(economics.InputError) as refusal:
        economics.load_case({"months": 0})
    assert pickle.loads(pickle.dumps(refusal.value)).problems[0].path == ("months",)


def test_evaluate_says_that_it_needs_a_case():
    with pytest.raises(TypeError, match="load_case"):
        economics.evaluate("case.yaml")


def test_a_report_covers_one_selection(result):
    with pytest.raises(economics.InputError, match="only one of: well, consolidation"):
        result.report("reserves", well="A", consolidation="Pad")
