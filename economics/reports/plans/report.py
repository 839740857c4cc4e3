"""Every table of a plan that is evaluated on its own."""

from collections.abc import Sequence
from dataclasses import replace

from economics.engine.evaluation import Evaluation
from economics.reports.evaluation.case_report import case_tables
from economics.reports.plans.comparison import compared_months_table, comparison_table
from economics.reports.plans.costs import well_costs_table
from economics.reports.plans.schedule import schedule_table, wedge_table
from economics.reports.table import Table


def plan_tables(evaluation: Evaluation, case_name: str, compared: Sequence[Evaluation] = ()) -> list[Table]:
    """`case_name` is the case that lent its prices. With none there are only dates, volumes and capital."""
    costs = well_costs_table([*evaluation.wells.values()], evaluation.timeline)
    others = [each.case for each in compared if each.case.name != evaluation.case.name]
    schedules = [replace(schedule_table(case), title="Compared schedule") for case in others]
    if not case_name:
        return [schedule_table(evaluation.case), wedge_table(evaluation, yearly=False), costs, *schedules]
    comparison = [comparison_table(*compared), compared_months_table(*compared)] if compared else []
    *results, _provenance = case_tables(evaluation)  # every export adds its own
    first, *rest = [*comparison, *schedules, *results, costs]
    note = f"The plan alone, under the prices, costs and discounting of {case_name}."
    return [replace(first, notes=[*first.notes, note]), *rest]
