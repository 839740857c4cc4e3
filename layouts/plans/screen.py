"""The Dev Plan screen: a library plan's schedule, locations and costs, and its worth under the open case."""

from collections.abc import Sequence

from dash import html

from economics.case.model import Case
from economics.case.settings import PLAN
from economics.engine.notices import notices
from economics.forecast.rigs import Slot, schedule_case
from economics.months import format_month
from economics.problems import count_of, name_some
from economics.workspace.plans import Preview, newer_type_wells, placement, plan_case, plan_span, preview
from economics.workspace.store import Item
from layouts.evaluation.scores import discounted_to, headline
from layouts.kit.charts import graph
from layouts.kit.controls import (
    Node,
    button,
    callout,
    empty_state,
    go,
    hint,
    icon,
    icon_button,
    link_button,
    open_dialog,
    row,
    select,
    send,
    spacer,
    switcher,
)
from layouts.kit.fields import compact_field
from layouts.notices import input_link, worded
from layouts.page import Page
from layouts.plans import grids as plan_grids
from layouts.plans.compare import compared, comparison
from layouts.plans.figures import gantt_figure, gantt_height, wedge_figure, work_span

COMPARE = "versus"

_TABS = {
    "": "Schedule",
    "locations": "Locations",
    "costs": "Well costs",
    "setup": "Setup CAPEX",
    COMPARE: "Compare",
}
_LONG_WAIT_MONTHS = 24
_STREAMS = {"": ("BOE", "BOE/d"), "oil": ("Oil", "bbl/d"), "gas": ("Gas", "Mcf/d")}


def toolbar(page: Page) -> Node:
    item, new = page.item("plan"), button("New plan", open_dialog("name-plan"), symbol="plus")
    if item is None:
        return row(html.H1("Dev Plan"), new)
    plans = {str(each.id): each.name for each in page.workspace.items("plan")}
    has_locations = bool(plan_case(page.workspace, item).wells)
    return row(
        html.H1("Dev Plan"),
        select("Plan", plans, str(item.id), send("open-plan"), look="unlabelled"),
        icon_button("pencil", "Rename the plan", open_dialog("name-plan", renaming=item.id, title=item.name)),
        icon_button("copy", "Duplicate the plan", send("duplicate-plan")),
        icon_button("trash", "Delete the plan", send("delete-plan")),
        new,
        spacer(),
        _case_buttons(page, item) if has_locations and page.has_case else None,
        button("Excel", send("export-plan"), symbol="download") if has_locations else None,
    )


def body(page: Page) -> Node:
    item = page.item("plan")
    if item is None:
        return empty_state(
            "There is no plan yet",
            "A plan drills locations from your type wells, with the rigs and frac crews that you give it.",
            button("New plan", open_dialog("name-plan"), style="primary"),
            button("Open an example", send("open-example", name="development-plan")),
        )
    plan = plan_case(page.workspace, item)
    if not plan.wells:
        add = button("Add locations", open_dialog("add-locations"), style="primary")
        advice = "Add locations from a type well. They are drilled in the order of the list."
        return [_resources(page, plan), empty_state("This plan has no locations", advice, add)]
    shown, tab = (
        preview(page.workspace, item, page.saved if page.has_case else None),
        page.view.one_of("tab", _TABS),
    )
    pair = compared(page, item) if tab == COMPARE else None
    tabs = row(
        switcher("tab", _TABS, tab, "tabs"), hint(_basis(pair[0] if pair else shown)), look="nowrap plan-tabs"
    )
    case, has_tiles = shown.evaluation.case, shown.case_name and tab != COMPARE
    return [
        _resources(page, plan),
        headline(shown.evaluation.score(), case.discount_rate_pct, as_of=discounted_to(case))
        if has_tiles
        else None,
        html.Div([tabs, _tab(page, item, shown, tab)], className="pane fill"),
        _advice(page, item, shown),
    ]


def _case_buttons(page: Page, item: Item) -> Node:
    placed = placement(page.workspace, item, page.saved)
    if placed.is_rival:
        return button(f"Replace {placed.copy} in the case", send("put-plan-in-case", replacing=True))
    if placed.copy is None:
        return button(
            "Put in the case", send("put-plan-in-case"), symbol="box-arrow-in-right", style="primary"
        )
    show = button(
        "Evaluate in the case", go(screen="evaluation", scope=f"consolidation:{placed.copy}", tab="")
    )
    if placed.changes:
        return [
            button("Update the case", send("put-plan-in-case"), symbol="arrow-repeat", style="primary"),
            show,
        ]
    return [hint([icon("check2"), " The case has this plan"]), show]


def _resources(page: Page, plan: Case) -> Node:
    schedule = plan.consolidations[0].plan
    fields = [
        compact_field(page, f"plan-{key}", declared, getattr(schedule, key), send("set-plan", key=key))
        for key, declared in PLAN.items()
    ]
    add = html.Div(
        [
            html.Span(count_of(len(plan.wells), "location"), className="control-label"),
            button("Add locations", open_dialog("add-locations"), symbol="plus"),
        ],
        className="compact-field",
    )
    return html.Div(row(*fields, spacer(), add, look="top nowrap"), className="pane")


def _basis(shown: Preview) -> str:
    case = shown.evaluation.case
    dates = f"{format_month(case.evaluation_start)} to {format_month(case.evaluation_end)}"
    return f"Prices, costs and discounting of {shown.case_name}, {dates}" if shown.case_name else ""


def _tab(page: Page, item: Item, shown: Preview, tab: str) -> Node:
    plan = plan_case(page.workspace, item)
    if tab == COMPARE:
        return comparison(page, item)
    if tab == "costs":
        return plan_grids.capex(page, plan, shown.evaluation)
    if tab == "setup":
        return plan_grids.setup_capex(page, plan, shown.evaluation)
    slots = [*schedule_case(plan).values()]
    return plan_grids.locations(page, plan, slots) if tab else _schedule(page, shown, slots)


def _schedule(page: Page, shown: Preview, slots: Sequence[Slot]) -> Node:
    stream = page.view.one_of("phase", _STREAMS)
    wedge = wedge_figure(shown.wedge(stream or "boe"), shown.evaluation.timeline, _STREAMS[stream][1], slots)
    summary = (
        f"First production in {format_month(min(slot.production_start for slot in slots))}; "
        f"the last frac ends on {max(slot.completion_end for slot in slots):%Y-%m-%d}. "
        "Colours are years of drilling. Point at a bar for its well, or drag to zoom."
    )
    content = [
        row(html.H3("Rigs and frac crews"), hint(summary), look="nowrap plan-heading"),
        graph("plan-gantt", gantt_figure(slots, work_span(slots)), height=gantt_height(slots)),
        row(
            html.H3("Production by year of drilling"),
            hint(
                "At 100%, within the economic limit."
                if shown.case_name
                else "At 100%, with no economic limit."
            ),
            spacer(),
            switcher("phase", {key: label for key, (label, _) in _STREAMS.items()}, stream),
        ),
        graph("plan-wedge", wedge),
    ]
    return html.Div(content, className="scrolling plan-charts")


def _advice(page: Page, item: Item, shown: Preview) -> Node:
    lines = [*_case_advice(page, item, shown)]
    if newer := [each["name"] for each in newer_type_wells(page.workspace, item)]:
        update = link_button("Update the plan's type wells", send("update-plan-type-wells"))
        lines.insert(
            0, html.P([f"{name_some(newer)} has changed in the library since this plan took it.", update])
        )
    return html.Div(callout(lines), className="notices plan-advice") if lines else None


def _case_advice(page: Page, item: Item, shown: Preview) -> list[Node]:
    if not page.has_case:
        create = link_button("New case", open_dialog("name-case"))
        return [html.P(["There is no case, so there are no prices and no indicators.", create])]
    name, placed, lines = page.saved.item.name, placement(page.workspace, item, page.saved), []
    if placed.problem:
        lines.append(html.P(f"This plan cannot go into {name}. {placed.problem}"))
    if placed.changes and not placed.is_rival:
        changes = "; ".join(placed.changes)
        lines.append(html.P(f"The copy in {name} differs from this plan. Updating it changes: {changes}."))
    if shown.problem:
        mend = link_button("Go to the case", go(screen="evaluation"))
        return [*lines, html.P([f"There are no indicators until {name} is mended. {shown.problem}", mend])]
    case, span = shown.evaluation.case, plan_span(shown.evaluation.case)
    if span and not shown.is_within_dates:
        text = (
            f"The plan runs from {format_month(span[0])} to {format_month(span[1])}, and {name} from "
            f"{format_month(case.evaluation_start)} to {format_month(case.evaluation_end)}. What lies outside, "
            "capital included, is left out of these figures. Move the plan's start, or "
        )
        widen = link_button("widen the case's dates", send("widen-case-dates"))
        return [html.P([html.Strong(text), widen]), *lines]
    if span and (wait := span[0] - discounted_to(case)) >= _LONG_WAIT_MONTHS:
        text = (
            f"NPV is as of {format_month(discounted_to(case))}, {wait / 12:.0f} years before the plan starts."
        )
        key = "evaluation_start" if case.discounting.discount_date is None else "discount_date"
        lines.append(html.P([text, link_button("Change that date", send("show-input", key=key))]))
    loose = [well.name for well in case.wells if not well.groups]
    if loose and any(group.assumptions.values for group in case.groups):
        text = f"In none of the case's groups, so without their taxes or prices: {count_of(len(loose), 'location')}."
        lines.append(html.P(f"{text} Put the plan in the case and give its wells their groups there."))
    # Wells that outlive the evaluation are usual, and the case says so itself.
    found = [each for each in notices(shown.evaluation) if each.key != "evaluation_end"]
    if not shown.evaluation.table.totals["capex"].any():
        lines.append(html.P(["The wells cost nothing yet.", link_button("Set their costs", go(tab="costs"))]))
    return [*lines, *(html.P([worded(each), input_link(each)]) for each in found)]
