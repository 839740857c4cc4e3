import copy
import math
import pickle
from datetime import date
from decimal import Decimal

import numpy as np
import pandas as pd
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
    assert [*result.ledger(well=7).cash_flow] == [0, 0]
    with pytest.raises(economics.InputError, match="Did you mean 'A'"):
        result.ledger(well="a")
    with pytest.raises(economics.InputError, match="only one of: well, consolidation"):
        result.ledger(well="A", consolidation="Pad")


def test_the_ledger_of_a_group_and_of_the_increment():
    wells = [{**CASE["wells"][0], "group": "G"}]
    case = CASE | {"groups": [{"name": "G"}], "wells": wells, "reference": CASE | {"consolidations": []}}
    result = economics.evaluate(economics.load_case(case))
    assert [*result.ledger(group="G").cash_flow] == [10, 20]
    assert [*result.ledger(incremental=True).cash_flow] == [-4, 0]


def test_a_dictionary_may_hold_paths_arrays_and_decimals(tmp_path):
    (tmp_path / "history.csv").write_text("Well,Date,Oil (bbl)\nA,2027-12,3\n")
    assumptions = {"oil_price": Decimal("2.5"), "capital_cost": 8, "capital_schedule": np.array([0.25, 0.75])}
    case = CASE | {"production": tmp_path / "history.csv", "wells": ["A"], "assumptions": assumptions}
    assert [*economics.evaluate(economics.load_case(case)).ledger(well="A").cash_flow] == [7.5 - 2, -6]


def test_what_no_case_file_could_hold_is_refused_on_one_line():
    endless = {}
    endless["reference"] = endless
    for case in (endless, {"evaluation_start": pd.NaT}, {"wells": pd.DataFrame({"name": ["A"]})}):
        with pytest.raises(economics.InputError) as refusal:
            economics.load_case(case)
        assert "\n" not in str(refusal.value)
    with pytest.raises(TypeError, match="path of a case file"):
        economics.load_case(None)


def test_a_question_takes_any_spelling_of_a_month_and_tells_lines_from_indicators(result):
    assert result.explain(line="oil", month="Jan 2028")["value"] == 2
    with pytest.raises(economics.InputError, match="'npv' is an indicator"):
        result.explain(line="npv")
    with pytest.raises(economics.InputError, match="'oil' is a line"):
        result.explain("oil")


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
