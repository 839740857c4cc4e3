"""Tables of inputs, under signal names too, from the app's import and from a case file."""

import pytest

import economics
from economics.case import signals
from economics.case.parse import parse_case
from economics.files.export.excel import workbook
from economics.files.inputs.columns import KINDS, recognise
from economics.files.inputs.templates import own_inputs, template
from economics.files.production.reader import read_production
from economics.problems import InputError
from economics.volumes import Volumes
from economics.workspace.table_import import guess_kind, plan_import

CASE = parse_case({"evaluation_start": "2027-01", "groups": [{"name": "East"}], "wells": ["A"]})
OIL = Volumes.from_dated({"oil": {1: 100}})
PRODUCTION = (
    "Entity,Date,produced oil per time increment [bbl],produced oil per time increment forecast [bbl]\n"
)


def planned(content, case=CASE, library=None):
    content = content.encode() if isinstance(content, str) else content
    return plan_import(content, "t.csv", guess_kind(content, "t.csv", case), case, library or {})


def test_every_signal_is_a_header_with_its_own_unit():
    for name, signal in signals.SIGNALS.items():
        column, fault = recognise(f"{name} [{signal.unit or ' '}]", "wells")
        assert (column.path[-1], fault) == (signal.key, "")


def test_parent_signals_keep_their_conventions():
    headers = "Entity,gas plant fuel shrink [ ],basis for ngl yield [ ],"
    headers += "development well fixed monthly operating expense"
    assert planned(f"{headers}\nEast,0.07,,900").document["groups"][0]["assumptions"] == {
        "plant_fuel_pct": 7,
        "ngl_basis": "none",
        "by_well_type": {"development": {"fixed_opex": 900}},
    }


def test_other_cases_wells_are_not_missed_in_a_table():
    wells = {name: {"name": name, "volumes": OIL} for name in ("A", "B", "Elsewhere")}
    case = parse_case({"wells": [wells["A"], wells["B"]]})
    assert planned("Well,Area\nA,East", case, wells).not_in_table == ["B"]


def test_wells_find_their_production_by_api_number():
    case = parse_case({"wells": [{"name": "42001000010000", "volumes": OIL}]})
    names = ("420010000200", "42001000030000", "42001000030100")
    library = {name: {"name": name, "volumes": OIL} for name in names}
    plan = planned("Well,API\nOne,42-001-00001\nTwo,42-001-00002-00-00\nThree,4200100003\n", case, library)
    assert plan.production == {"One": "42001000010000", "Two": "420010000200"}
    assert (plan.without_production, plan.not_in_table) == (
        ["Three"],
        [*names[1:]],
    )  # two sidetracks: no guess
    assert [(well["name"], "volumes" in well) for well in plan.document["wells"]] == [
        ("One", True),
        ("Two", True),
        ("Three", False),
    ]


def test_the_templates_import_and_a_cases_own_inputs_come_back_the_same():
    case = parse_case({})
    for kind in ("groups", "wells", "capital_schedules", "dated_inputs"):
        content = workbook([template(kind)])
        plan = planned(content, case)
        assert (guess_kind(content, "t", case), plan.table.problems, plan.table.warnings) == (kind, [], [])
        case = parse_case(plan.document)
    assert len(KINDS) == 4
    again = parse_case({})
    for kind in ("groups", "wells"):
        again = parse_case(planned(workbook([own_inputs(plan.document, kind)]), again).document)
    assert again.groups == case.groups
    assert [(w.groups, w.api, w.assumptions) for w in again.wells] == [
        (w.groups, w.api, w.assumptions) for w in case.wells
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Well,royalty_pct\nA,120", "row 2, column royalty_pct (A): 120 is out of range"),
        ("Well,royalty_pct\nA,1\nA,2", "row 3: 'A' is also in row 2"),
        ("Well,oil_qi\nA,100", "'di_pct' is missing"),
        ("Well,gas plant process loss\nA,5", "Write 5% as 0.05"),
        ("Well,Area,State\nA,Ohio,Ohio", "another type or country"),
        ("Month,FractionToExpense\n1,0.5\n2,0.4", "the whole case: The fractions add up to 0.9"),
        ("Month,FractionToExpense\n1,0.5\n1,0.5", "given twice"),
        ("Month,FractionToExpense\n0,1", "row 2, column Month"),
        ("Area,Month,FractionToExpense\nEest,1,1", "Did you mean 'East'"),
        ("Entity,Date,capex\nEast,2027-01,5", "belongs to a well"),
        ("Entity,Date,capex\nA,,5", "This cell is empty"),
        ("Entity,Date,capex\nA,03/04/2027,5", "or write dates as 2027-01-15"),
        ("Entity,Date,oil_price\nA,2027-01,5\nA,2027-01,6", "two values for 2027-01"),
    ],
)
def test_problems(text, words):
    (problem,) = planned(text).table.problems
    assert words in str(problem)


def test_a_case_file_names_every_kind_of_table(tmp_path):
    files = {
        "case.yaml": "evaluation_start: 2027-01\nmonths: 4\nwells: wells.csv\nproduction: history.csv\n"
        "capital_schedules: {file: schedule.csv, group: East, well_type: development}\ndated_inputs: [dated.csv]\n"
        "assumptions: {history_through: 2027-01}",
        "wells.csv": "Well,API,Area,economics well type,capital cost [USD]\nA,4200100001,East,2,1000",
        "history.csv": PRODUCTION
        + "42001000010000,2027-01,10,12\n42001000010000,2027-02,,8\n42001000010000,2027-03,,6",
        "schedule.csv": "Month,FractionToExpense\n1,0.25\n3,0.75",
        "dated.csv": f"Entity,Date,{signals.CAPEX_SIGNAL} [USD],hub oil price [USD/bbl]\n"
        "4200100001,2027-02-01,30,\n4200100001,2027-02-20,10,\nEast,2027-01-01,,50\nEast,2027-03-01,,100",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    monthly = economics.evaluate(economics.load_case(tmp_path / "case.yaml")).monthly
    assert [*monthly.capex] == pytest.approx([-250, -40, -750, 0])
    assert [*monthly.revenue] == pytest.approx([500, 400, 600, 0])


def test_a_forecast_beside_a_history_of_zero_is_refused():
    with pytest.raises(InputError, match=r"row 3.*Empty the history"):
        read_production(f"{PRODUCTION}A,2027-01,10,\nA,2027-02,0,8".encode(), "p.csv")
