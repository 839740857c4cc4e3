from datetime import date

import economics
from economics.case.model import Plan
from economics.forecast.rigs import schedule_plan


def days(plan, count):
    """Each well's rig, and the days on which drilling starts and its crew comes free."""
    return [
        (
            slot.rig,
            (slot.drilling_start.date() - plan.start).days,
            (slot.completion_end.date() - plan.start).days,
        )
        for slot in schedule_plan(plan, "ABCD"[:count])
    ]


def test_drilled_wells_queue_for_the_crew():
    plan = Plan(date(2027, 1, 1), drilling_days=20, completion_days=15, rigs=2)
    assert days(plan, 4) == [(1, 0, 35), (2, 0, 50), (1, 20, 65), (2, 20, 80)]


def test_a_move_keeps_the_rig_busy_but_not_the_well():
    plan = Plan(date(2027, 1, 1), drilling_days=20, completion_days=10, move_days=5)
    assert days(plan, 2) == [(1, 0, 30), (1, 25, 55)]


def test_a_plan_gives_the_same_money_as_its_wells_dated_by_hand():
    # The crew comes free on 31 January, 20 February and 12 March.
    dates = {"A": ("2027-01", "2027-02"), "B": ("2027-01", "2027-03"), "C": ("2027-02", "2027-04")}
    schedule = {name: {"spud_date": spud, "production_start": start} for name, (spud, start) in dates.items()}

    def evaluate(own, plan):
        case = {
            "evaluation_start": "2027-01",
            "assumptions": {
                "oil_price": 60,
                "drilling_cost": 2e6,
                "completion_cost": 3e6,
                "inflation_pct": 3,
            },
            "type_wells": [{"name": "T", "decline": {"oil": {"qi": 500, "di_pct": 60, "b": 1}}}],
            "wells": [{"name": name, "type_well": "T", "assumptions": own.get(name)} for name in dates],
            "consolidations": [{"name": "Pad", "wells": [*dates], "plan": plan}],
        }
        return economics.evaluate(economics.load_case(case)).to_dict(monthly=True)

    planned = evaluate({}, {"start": "2027-01-01", "drilling_days": 20, "completion_days": 10})
    assert planned["schedule"] == schedule
    assert planned["monthly"] == evaluate(schedule, None)["monthly"]
