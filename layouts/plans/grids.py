"""The grids of the Dev Plan screen: its locations, what each costs, and its CAPEX by period."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from dash import html

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Scope, merge
from economics.case.model import Case
from economics.engine.evaluation import Evaluation
from economics.engine.timeline import Timeline
from economics.forecast.rigs import Slot
from economics.months import format_month, month_of
from economics.reports.table import Column, text
from economics.workspace.plans import plan_span
from layouts.evaluation.period_grids import MOST_COLUMNS, DatedOwner, by_year, dated_grid, step_switcher
from layouts.kit.charts import graph
from layouts.kit.controls import Node, button, empty_state, hint, open_dialog, row, send, spacer, switcher
from layouts.kit.fields import compact_field
from layouts.kit.grids import Entry, edit_grid
from layouts.page import Page
from layouts.plans.costs import well_costs_grid
from layouts.plans.figures import capex_figure

PLAN_COSTS = {
    "drilling_cost_per_ft": "Drilling cost",
    "measured_depth_ft": "Measured depth",
    "drilling_cost": "Drilling, fixed part",
    "completion_cost_per_stage": "Frac cost",
    "frac_stages": "Frac stages",
    "completion_cost": "Frac, fixed part",
    "shared_opex": "Shared opex",
}

_LOCATION_COLUMNS = (
    Column("position", "Position"),
    text("name", "Location"),
    text("type_well", "Type well"),
    Column("rig", "Rig"),
    text("drilling_start", "Drilling starts"),
    Column("crew", "Frac crew"),
    text("completion_end", "Completion ends"),
    text("production_start", "Production start"),
)
_SETUP_TABLES = {"": "Facilities", "capex": "Wells by period"}
_MONTHS_LISTED_BEFORE, _MONTHS_LISTED_AFTER = 24, 120


def locations(page: Page, plan: Case, slots: Sequence[Slot]) -> Node:
    type_wells = {well.name: well.type_well for well in plan.wells}
    rows = {
        slot.well: [
            Entry(position),
            Entry(slot.well),
            Entry(type_wells[slot.well]),
            Entry(slot.rig),
            Entry(f"{slot.drilling_start:%Y-%m-%d}"),
            Entry(slot.crew),
            Entry(f"{slot.completion_end:%Y-%m-%d}"),
            Entry(format_month(slot.production_start)),
        ]
        for position, slot in enumerate(slots, 1)
    }
    return [
        row(
            hint(
                "Drag a row or type its position to change the order. Type or paste over names and type wells."
            ),
            spacer(),
            button("Remove locations", open_dialog("remove-locations"), symbol="x-lg"),
            look="nowrap",
        ),
        edit_grid(
            page,
            "plan-locations",
            _LOCATION_COLUMNS,
            rows,
            send("set-locations"),
            fixed=0,
            height=None,
            computed=[column.key for column in _LOCATION_COLUMNS[3:]],
            ordered_by="position",
        ),
    ]


def capex(page: Page, plan: Case, evaluation: Evaluation) -> Node:
    own = plan.consolidations[0]
    inherited = merge(evaluation.hierarchy.levels(Scope(well_type="development")))
    fields = [_cost_field(page, key, own.assumptions.values.get(key), inherited[key]) for key in PLAN_COSTS]
    wells = {str(place): evaluation.wells[well.name] for place, well in enumerate(plan.wells)}
    return [
        row(*fields, look="top nowrap"),
        well_costs_grid(
            page, "plan-costs", wells, evaluation.timeline, send("set-plan-well-costs"), height=None
        ),
    ]


def setup_capex(page: Page, plan: Case, evaluation: Evaluation) -> Node:
    table, yearly = page.view.one_of("setup", _SETUP_TABLES), by_year(page)
    owners: list[DatedOwner] = (
        [(f"wells:{place}", well.name, well.capex) for place, well in enumerate(plan.wells)]
        if table
        else [("consolidations:0", "Facilities", plan.consolidations[0].facilities)]
    )
    advice = "Type or paste amounts at 100%."
    advice += " They are added to each well's drilling and completion." if table else ""
    advice += " An amount typed for a year falls in its first month." if yearly else ""
    advice += f" These are the first {MOST_COLUMNS} wells." if len(owners) > MOST_COLUMNS else ""
    timeline = _listed_months(plan, evaluation)
    action = send("set-plan-dated", table=table or "facilities", first=timeline.start)
    grid = dated_grid(page, "plan-dated", timeline, owners[:MOST_COLUMNS], action, height=None)
    chart = None if table else _capex_chart(evaluation, yearly)
    return [
        row(
            switcher("setup", _SETUP_TABLES, table),
            hint(advice),
            spacer(),
            step_switcher(page, "go"),
            look="nowrap",
        ),
        html.Div(
            [html.Div(grid, className="stack" if table else "stack narrow"), chart], className="columns fill"
        ),
    ]


def _capex_chart(evaluation: Evaluation, yearly: bool) -> Node:
    if not np.any(evaluation.total["capex"]):
        return empty_state(
            "There is no CAPEX yet", "Type facilities here, or set the costs under Well costs."
        )
    return graph("plan-capex", capex_figure(evaluation, yearly))


def _listed_months(plan: Case, evaluation: Evaluation) -> Timeline:
    """Facilities often come before the first well, so the rows reach back to the evaluation's start."""
    schedule, timeline = plan.consolidations[0].plan, evaluation.timeline
    start = month_of(schedule.start.year, schedule.start.month) if schedule else timeline.start
    first, last = plan_span(plan) or (start, start)
    first = min(first, max(timeline.start, start - _MONTHS_LISTED_BEFORE))
    return replace(timeline, start=first, count=last + _MONTHS_LISTED_AFTER - first)


def _cost_field(page: Page, key: str, value: Any, inherited: Any) -> Node:
    """While it is empty it shows what holds: the case's value, or the plan's own if that varies over time."""
    declared, is_plain = ASSUMPTIONS[key], isinstance(value, float | int)
    shown = replace(
        declared,
        label=PLAN_COSTS[key],
        unit="" if key == "frac_stages" else declared.unit,
        default=None,
        unset=declared.describe(inherited if value is None else value),
    )
    return compact_field(page, f"plan-{key}", shown, value if is_plain else None, send("set-plan", key=key))
