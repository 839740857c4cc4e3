"""Grids with a row for each period: the inputs over time, and the dated amounts of Setup CAPEX."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from dash import html

from economics.case.catalogue import ASSUMPTIONS, SECTIONS
from economics.case.editing.schedules import effective_by_month
from economics.case.hierarchy import merge
from economics.case.inputs import Input
from economics.case.model import Dated
from economics.case.resolve import resolve_wells
from economics.case.schedule import Table, by_month
from economics.engine.ledger import period_starts
from economics.engine.timeline import Timeline
from economics.months import Month, first_day, format_month
from economics.reports.presentation import shown
from economics.reports.table import Column
from layouts.kit.controls import Node, button, hint, open_dialog, row, send, spacer, switcher
from layouts.kit.grids import Entry, edit_grid
from layouts.page import Page
from layouts.plans.costs import well_costs_grid

DatedOwner: TypeAlias = tuple[str, str, Dated]
"""A column's key, its heading, and its amounts."""

DATED_TABLES = {
    "facilities": "Facilities",
    "capex": "Wells by period",
    "custom": "Custom per well",
    "interest": "Financing interest",
}
_PERIOD_COLUMNS = (Column("date", "Date", kind="text"), Column("period", "Period"))
MOST_COLUMNS = 100


def time_grid(page: Page) -> Node:
    """The main prices and costs, and any other input that is a table here."""
    timeline, starts = _periods(page)
    main = next(section for section in SECTIONS if section.menu == "time").inputs
    resolved = {
        scope: merge(page.hierarchy.levels(scope)) for scope in {page.scope_for(key) for key in ASSUMPTIONS}
    }
    values = {key: resolved[page.scope_for(key)] for key in ASSUMPTIONS}
    inputs = [
        *main,
        *(
            each
            for key, each in ASSUMPTIONS.items()
            if each not in main and isinstance(values[key][key], Table)
        ),
    ]

    columns, cells = [], []
    for declared in inputs:
        value = values[declared.key][declared.key]
        monthly = effective_by_month(declared.key, values[declared.key], timeline.start, timeline.count)
        typed = {timeline.start, *value.months} if isinstance(value, Table) else set()
        places = 0 if declared.unit in ("$", "$/month") else 4 if declared.unit in ("bbl/Mcf", "$/kWh") else 2
        unit = shown().input_unit(declared.key, declared.unit, values[declared.key])
        columns.append(Column(declared.key, declared.label, unit, help=declared.help, places=places))
        cells.append([Entry(_rounded(monthly[month - timeline.start]), month in typed) for month in starts])
    advice = "Type, or paste from Excel. A value holds until the next; grey ones follow from above."
    return html.Div(
        [
            _step_row(page, hint(advice)),
            _grid(page, "time-grid", starts, columns, cells, send("set-schedules")),
        ]
    )


def rates_grid(page: Page, rates: Sequence[Input]) -> Node:
    """Each of `rates` has its currency as its key."""
    timeline, starts = _periods(page)
    columns, cells = [Column(each.key, each.label, each.unit, places=-1) for each in rates], []
    for each in rates:
        rate = page.saved.case.exchange_rates.get(each.key, float("nan"))
        monthly = by_month(rate, timeline.start, timeline.count)
        typed = rate.months if isinstance(rate, Table) else ()
        cells.append([Entry(_rounded(monthly[month - timeline.start]), month in typed) for month in starts])
    advice = "For dated rates, type or paste below. A rate holds until the next one."
    return [
        _step_row(page, hint(advice)),
        _grid(page, "rates-grid", starts, columns, cells, send("set-exchange-rates"), 200),
    ]


def dated_tables(page: Page) -> Node:
    table = page.view["setup"] if page.view["setup"] in DATED_TABLES else ""
    toggle = button(
        "Setup CAPEX",
        send("panel", setup="" if table else "facilities"),
        symbol="table",
        aria_expanded=str(bool(table)).lower(),
    )
    if not table:
        return row(
            toggle, hint("Facilities and well costs by period, or custom costs for each well."), look="padded"
        )
    content = _custom_costs(page) if table == "custom" else _dated_table(page, table)
    return html.Div(
        [row(toggle, switcher("setup", DATED_TABLES, table, action="panel"), look="padded"), content]
    )


def dated_grid(
    page: Page,
    name: str,
    timeline: Timeline,
    owners: Sequence[DatedOwner],
    action: dict[str, Any],
    height: int | None = 270,
) -> Node:
    starts = period_starts(timeline, by_year(page))
    ends = [*starts[1:], timeline.start + timeline.count]
    cells = [
        [
            Entry(sum(amounts.get(month, 0) for month in range(start, end)) or None if amounts else None)
            for start, end in zip(starts, ends, strict=True)
        ]
        for _, _, amounts in owners
    ]
    unit = shown().input_unit(action["parameters"].get("table", "capex"), "$")
    return _grid(
        page, name, starts, [Column(key, label, unit) for key, label, _ in owners], cells, action, height
    )


def _custom_costs(page: Page) -> Node:
    listed = set(page.hierarchy.wells_in(page.input_scope))
    wells = {
        str(place): well for place, well in enumerate(resolve_wells(page.hierarchy)) if well.name in listed
    }
    timeline = Timeline.of(page.saved.case)
    return well_costs_grid(
        page, "capex-grid", wells, timeline, send("set-well-costs"), height=280, spending=["initial_capex"]
    )


def _dated_table(page: Page, table: str) -> Node:
    case, scope = page.saved.case, page.input_scope
    owners: list[DatedOwner] = []
    if table != "capex":
        owners += [
            (f"consolidations:{index}", each.name, getattr(each, table))
            for index, each in enumerate(case.consolidations)
        ]
    if table != "facilities":
        names = set(page.hierarchy.wells_in(scope))
        owners += [
            (f"wells:{index}", well.name, getattr(well, table))
            for index, well in enumerate(case.wells)
            if well.name in names
        ]
    if not owners:
        create = button("New consolidation", open_dialog("consolidation"))
        return (
            row(hint("Facilities belong to a consolidation or a plan, and this case has none."), create)
            if table == "facilities"
            else hint("Add wells first.")
        )

    advice = (
        "Type or paste amounts at 100%, as positive numbers."
        + " An amount typed for a year falls in its first month." * by_year(page)
    )
    if table == "interest":
        advice = advice.replace("at 100%", "that you pay")
    if len(owners) > MOST_COLUMNS:
        advice += f" These are the first {MOST_COLUMNS}; select a well or a group for others."
    return [
        _step_row(page, hint(advice)),
        dated_grid(
            page, "dated-grid", Timeline.of(case), owners[:MOST_COLUMNS], send("set-dated", table=table)
        ),
    ]


def by_year(page: Page) -> bool:
    return page.view["step"] == "year"


def _periods(page: Page) -> tuple[Timeline, list[Month]]:
    timeline = Timeline.of(page.saved.case)
    return timeline, period_starts(timeline, by_year(page))


def step_switcher(page: Page, action: str) -> Node:
    return switcher("step", {"": "Months", "year": "Years"}, "year" if by_year(page) else "", action=action)


def _step_row(page: Page, advice: Node) -> Node:
    return row(advice, spacer(), step_switcher(page, "panel"), look="padded nowrap")


def _grid(
    page: Page,
    name: str,
    starts: Sequence[Month],
    columns: Sequence[Column],
    cells: Sequence[Sequence[Entry]],
    action: dict[str, Any],
    height: int | None = 270,
) -> Node:
    yearly = by_year(page)
    rows = {
        format_month(month): [
            Entry(str(first_day(month).year) if yearly else format_month(month)),
            Entry(period + 1),
            *entries,
        ]
        for period, (month, *entries) in enumerate(zip(starts, *cells, strict=True))
    }
    return edit_grid(page, name, [*_PERIOD_COLUMNS, *columns], rows, action, fixed=2, height=height)


def _rounded(value: float) -> float | None:
    return None if value != value else float(f"{value:.10g}")
