"""Library plans, and a case's copies of them."""

import pytest

import economics
from economics.case.document import with_value, write_case
from economics.case.editing import plans as plan_edits
from economics.case.editing.edits import (
    entries,
    with_consolidation,
    with_entries,
    without_consolidation,
    without_wells,
)
from economics.case.editing.plans import OWN
from economics.case.hierarchy import Scope
from economics.months import format_month, parse_month
from economics.problems import InputError
from economics.reports.plans.comparison import comparison_table
from economics.reports.plans.costs import well_costs_table
from economics.reports.plans.report import plan_tables
from economics.workspace import plans
from economics.workspace.cases import add_case, blank_case, open_case, save_case
from economics.workspace.library import stock_from_case
from economics.workspace.starter import add_example
from economics.workspace.store import Workspace


def flat(rate):
    return {"name": "Flat", "decline": {"oil": {"qi": rate, "di_pct": 0}}}


def three_wells(name="Pad"):
    """Spuds on 1 and 21 January and 10 February; the crew comes free on 31 January, 20 February and 12 March."""
    plan = plan_edits.with_locations(plan_edits.new_plan(name, parse_month("2027-01")), flat(10), 3, "P")
    return with_value(plan, (*OWN, "assumptions"), {"drilling_cost_per_ft": 2, "measured_depth_ft": 500})


class Desk:
    """A workspace with one case, and plans by name."""

    def __init__(self, workspace):
        self.workspace = workspace

    def start(self, **case):
        dated = {"name": "Case", "evaluation_start": "2027-01", "months": 4, "discount_rate_pct": 0}
        loaded = economics.load_case(dated | {"assumptions": {"oil_price": 50}} | case)
        with self.workspace.edit("Import") as edit:
            stock_from_case(self.workspace, edit, write_case(loaded))
            add_case(self.workspace, edit, loaded)

    @property
    def saved(self):
        return open_case(self.workspace, self.workspace.items("case")[0])

    def item(self, name="Pad"):
        return self.workspace.named("plan", name)

    def stock(self, plan, over=None):
        with self.workspace.edit("Plan") as edit:
            item, plan = self.item(over or plan["name"]), plans.checked_plan(plan)
            edit.put(item, plan) if item else edit.create("plan", plan)

    def save(self, document):
        with self.workspace.edit("Case") as edit:
            save_case(edit, self.saved.item, document)

    def put(self, name="Pad", replacing=False):
        placed = plans.put_in_case(self.workspace, self.item(name), self.saved, replacing)
        self.save(placed.document)
        return placed.changes

    def preview(self, name="Pad", beside=None):
        return plans.preview(self.workspace, self.item(name), self.saved, beside and self.item(beside))


@pytest.fixture
def desk(tmp_path):
    workspace = Workspace(tmp_path / "workspace.db")
    yield Desk(workspace)
    workspace.close()


# The wells produce 10 bbl/d for 89, 61 and 30 days to the end of April, and cost 1,000 each.
NPV = 180 * 10 * 50 - 3000


def test_locations_are_numbered_and_ordered():
    plan = plan_edits.with_locations(without_wells(three_wells(), ["P 02"]), flat(99), 2, "P")
    assert plan_edits.order_of(plan) == ["P 01", "P 03", "P 02", "P 04"]
    assert plan["type_wells"] == [flat(10)]
    moved = plan_edits.with_positions(plan, {"P 04": 1, "P 01": 3})
    assert plan_edits.order_of(moved) == ["P 04", "P 03", "P 01", "P 02"]
    with pytest.raises(InputError, match="same position"):
        plan_edits.with_positions(plan, {"P 04": 1, "P 01": 1})


def test_a_custom_cost_replaces_the_cost_per_foot_until_it_is_cleared(desk):
    plan = three_wells()
    custom = plan_edits.with_costs(plan["wells"][1], {"drilling_cost": 700})
    assert plan_edits.with_costs(custom, {"drilling_cost": None}) == plan["wells"][1]
    desk.start()
    desk.stock(with_entries(plan, "wells", [custom]))
    evaluation = desk.preview().evaluation
    costs = well_costs_table([*evaluation.wells.values()], evaluation.timeline)
    assert [row[-1] for row in costs.rows] == [1000, 700, 1000]


def test_the_schedule_overrides_the_cases_dates_for_wells(desk):
    desk.start(assumptions={"oil_price": 50, "spud_date": "2020-01", "production_start": "2027-01"})
    desk.stock(three_wells())
    assert desk.preview().evaluation.score().values["npv"] == pytest.approx(NPV)
    desk.put()
    assert desk.saved.evaluate().score().values["npv"] == pytest.approx(NPV)


def test_a_new_case_takes_the_plans_dates_and_a_dated_one_keeps_its_own(desk):
    desk.start(evaluation_start="2027-02")
    desk.stock(with_value(three_wells(), (*OWN, "facilities"), {"2026-10": 5}))
    assert not desk.preview().is_within_dates
    desk.put()
    assert (format_month(desk.saved.case.evaluation_start), desk.saved.case.months) == ("2027-02", 4)
    widened = plans.dates_covering(desk.saved.case, plans.plan_case(desk.workspace, desk.item()))
    assert [*map(format_month, widened)] == ["2026-10", "2027-05"]
    desk.save(blank_case("Case"))
    desk.put()
    assert (desk.saved.document["evaluation_start"], desk.saved.document["evaluation_end"]) == (
        "2026-10",
        "2067-03",
    )


def test_an_update_drops_what_the_plan_dropped_and_keeps_the_cases_own(desk):
    plan = with_value(three_wells(), (*OWN, "facilities"), {"2027-01": 5})
    plan = with_value(plan, ("wells", 0, "assumptions", "completion_cost"), 9)
    desk.start(groups=[{"name": "Texas"}], wells=[{"name": "Old", "volumes": {"oil": {"2027-01": 5}}}])
    desk.stock(plan)
    desk.put()
    document = with_value(desk.saved.document, (*OWN, "assumptions", "royalty_pct"), 20)
    document = with_entries(document, "wells", [{**entries(document, "wells")["P 02"], "group": ["Texas"]}])
    desk.save(with_consolidation(document, "Pad", ["P 01", "P 02", "P 03", "Old"]))
    assert not plans.placement(desk.workspace, desk.item(), desk.saved).changes

    plan = with_value(without_wells(three_wells("Big pad"), ["P 03"]), (*OWN, "facilities"), {"2027-02": 5})
    plan = with_value(plan, (*OWN, "assumptions", "measured_depth_ft"), None)
    desk.stock(plan_edits.with_locations_renamed(plan, {"P 02": "Star"}), over="Pad")
    assert "Measured depth: 500 → not set" in desk.put("Big pad")
    (copy,), wells = desk.saved.document["consolidations"], entries(desk.saved.document, "wells")
    assert (copy["name"], copy["wells"], copy["facilities"]) == (
        "Big pad",
        ["P 01", "Star", "Old"],
        {"2027-02": 5},
    )
    assert copy["assumptions"] == {"drilling_cost_per_ft": 2, "royalty_pct": 20}
    assert (set(wells), wells["Star"]["group"]) == ({"Old", "P 01", "Star"}, ["Texas"])
    assert "assumptions" not in wells["P 01"]
    assert not desk.put("Big pad")
    assert [*entries(without_consolidation(desk.saved.document, "Big pad"), "wells")] == ["Old"]


def test_other_wells_keep_their_type_well(desk):
    desk.start(type_wells=[flat(1)], wells=[{"name": "Other", "type_well": "Flat"}])
    for rate in (10, 20):
        desk.stock(with_entries(three_wells(), "type_wells", [flat(rate)]))
        desk.put()
        assert desk.saved.document["type_wells"] == [flat(1), {**flat(rate), "name": "Flat (Pad)"}]
        assert desk.saved.evaluate().total["oil"].sum() == pytest.approx(120 + 180 * rate)
    assert not desk.put()
    assert plans.newer_type_wells(desk.workspace, desk.item()) == [flat(1)]


def test_a_plan_replaces_another_only_when_asked(desk):
    desk.start()
    desk.stock(three_wells())
    desk.put()
    desk.stock(with_value(three_wells("Two rigs"), (*OWN, "plan", "rigs"), 2))
    with pytest.raises(InputError, match="Pad has locations of the same names"):
        desk.put("Two rigs")
    first, second = desk.preview("Pad", "Two rigs").evaluation, desk.preview("Two rigs", "Pad").evaluation
    # With two rigs the crew comes free on 31 January, 10 February and 20 February: 31 more days of one well.
    rows = {row[0]: row[2:5] for row in comparison_table(first, second).rows}
    assert rows["NPV"] == pytest.approx([NPV, NPV + 15_500, 15_500])
    assert rows["Time to last frac"] == [70, 50, -20]
    assert desk.put("Two rigs", replacing=True) == ("the name Pad → Two rigs", "Rigs: 1 → 2")
    assert desk.saved.evaluate().score().values["npv"] == pytest.approx(NPV + 15_500)


def test_a_well_of_the_same_name_keeps_the_plan_out_but_not_its_preview(desk):
    desk.start(wells=[{"name": "P 01"}])
    desk.stock(three_wells())
    with pytest.raises(InputError, match="already has P 01"):
        desk.put()
    assert desk.preview().evaluation.score().values["npv"] == pytest.approx(NPV)


def test_without_a_case_that_runs_there_are_volumes_but_no_money(desk):
    desk.start()
    desk.save(with_value(desk.saved.document, ("assumptions", "oil_price"), {"table": {"2030-01": 50}}))
    desk.stock(with_value(three_wells(), (*OWN, "assumptions", "shared_opex"), 100))
    assert "The table starts in 2030-01" in desk.preview().problem
    alone = plans.preview(desk.workspace, desk.item(), None)
    assert alone.wedge("oil")["2027"][:4] == pytest.approx([0, 280, 620, 900])
    titles = [table.title for table in plan_tables(alone.evaluation, alone.case_name)]
    assert titles == ["Plan schedule", "Production wedge", "Well costs"]


def test_an_imported_plan_brings_the_curve_that_its_case_builds_from_wells(desk):
    history = {
        "oil": {format_month(parse_month("2024-01") + month): 9000 * 0.95**month for month in range(24)}
    }
    desk.start(
        type_wells=[{"name": "Built", "analogs": {"wells": ["A", "B"]}}],
        wells=[*({"name": name, "volumes": history} for name in "AB"), {"name": "New", "type_well": "Built"}],
        consolidations=[
            {"name": "Pad", "wells": ["New"], "plan": {"start": "2027-01-01", "drilling_days": 9}}
        ],
    )
    assert not desk.put()
    in_case = desk.saved.evaluate().score(Scope("consolidation", "Pad")).values["npv"]
    assert desk.preview().evaluation.score().values["npv"] == pytest.approx(in_case)


@pytest.mark.parametrize("example", ["synthetic-field", "development-plan"])
def test_an_examples_plan_is_worth_the_same_alone_as_in_its_case(desk, example):
    with desk.workspace.edit("Example") as edit:
        add_example(desk.workspace, edit, example)
    (item,) = desk.workspace.items("plan")
    assert not plans.placement(desk.workspace, item, desk.saved).changes
    in_case = desk.saved.evaluate().score(Scope("consolidation", item.name))
    assert desk.preview(item.name).evaluation.score().values == pytest.approx(in_case.values)


def test_a_copy_that_is_renamed_in_the_case_is_still_its_plans(desk):
    desk.start()
    desk.stock(three_wells())
    desk.put()
    document = with_value(desk.saved.document, (*OWN, "assumptions", "royalty_pct"), 20)
    desk.save(with_consolidation(document, "Mine", ["P 01", "P 02", "P 03"], renaming="Pad"))
    assert desk.put() == ("the name Mine → Pad",)
