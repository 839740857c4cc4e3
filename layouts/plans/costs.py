"""A grid of custom costs for each well, beside what each then costs. A plan and a case share it."""

from collections.abc import Mapping, Sequence
from typing import Any

from economics.case.catalogue import ASSUMPTIONS
from economics.case.resolve import ResolvedWell
from economics.engine.timeline import Timeline
from economics.reports.plans.costs import well_costs_table
from economics.reports.table import Column, text
from layouts.kit.controls import Node, hint
from layouts.kit.grids import Entry, edit_grid
from layouts.page import Page

CUSTOM_COSTS = (
    "drilling_cost",
    "completion_cost",
    "capital_cost",
    "measured_depth_ft",
    "frac_stages",
    "abandonment_cost",
)

_ADVICE = (
    "A drilling or completion cost typed or pasted below replaces that well's cost per foot or per stage; "
    "clear it to go back. Grey values are inherited."
)


def well_costs_grid(
    page: Page,
    name: str,
    wells: Mapping[str, ResolvedWell],
    timeline: Timeline,
    action: dict[str, Any],
    *,
    height: int | None,
    spending: Sequence[str] = ("drilling_capex", "completion_capex", "initial_capex"),
) -> Node:
    """`wells` are by their place in the document's list. `spending` is the columns of results that fit."""
    spent = well_costs_table([*wells.values()], timeline).only(spending)
    inputs = [ASSUMPTIONS[key] for key in CUSTOM_COSTS]
    columns = [
        text("name", "Well"),
        *(
            Column(each.key, each.label, each.unit.replace("stages", ""), help=each.help, places=-1)
            for each in inputs
        ),
        *spent.columns,
    ]
    rows = {
        place: [
            Entry(well.name),
            *(_input(well, key) for key in CUSTOM_COSTS),
            *(Entry(cost) for cost in costs if isinstance(cost, float)),
        ]
        for (place, well), costs in zip(wells.items(), spent.rows, strict=True)
    }
    computed = [column.key for column in spent.columns]
    return [hint(_ADVICE), edit_grid(page, name, columns, rows, action, height=height, computed=computed)]


def _input(well: ResolvedWell, key: str) -> Entry:
    value, is_own = well.assumptions[key], key in well.well.assumptions.values
    if not (value or is_own):
        return Entry(None)
    return Entry(value if isinstance(value, float | int) else ASSUMPTIONS[key].describe(value), is_own)
