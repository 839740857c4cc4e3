"""The Deterministic panel: the input menus, and Apply."""

from dataclasses import replace

from dash import html

from economics.case import currencies
from economics.case.catalogue import ASSUMPTIONS, MENUS, SECTIONS, Section
from economics.case.inputs import Input
from economics.case.settings import CONVENTION, CONVENTIONS, DISCOUNTING, SETTINGS, WELL_TYPE
from economics.problems import count_of
from economics.royalties.registry import ROYALTY_SECTIONS
from layouts.evaluation.assumption_fields import AssumptionFields
from layouts.evaluation.currencies import currency_field, rate_fields
from layouts.evaluation.period_grids import dated_tables, time_grid
from layouts.evaluation.preview import eye_preview
from layouts.evaluation.royalty_fields import FLAT_RATE, royalty_inputs, suggestion
from layouts.evaluation.wells_grid import wells_menu
from layouts.kit.controls import (
    Node,
    attributes,
    button,
    hint,
    icon,
    icon_button,
    link_button,
    row,
    search_box,
    select,
    send,
    spacer,
    switcher,
)
from layouts.kit.fields import field
from layouts.page import Page

PANEL_MENUS = {**MENUS, "wells": "Wells"}
DISCOUNTING_SECTION = "Discounting and reference case"
_CASE_INPUTS = {key: declared for key, declared in (SETTINGS | DISCOUNTING).items() if key != "months"}
_MOST_FOUND = 30


def panel(page: Page) -> Node:
    if not (page.view["menu"] and page.has_case):
        return None
    current, query = page.view.one_of("menu", PANEL_MENUS), page.view["find"].strip()
    fields = AssumptionFields(page)
    content = _found(page, fields, query) if query else _menu(page, fields, current)
    return [
        row(
            switcher("menu", PANEL_MENUS, "" if query else current, "tabs", "open-menu"),
            spacer(),
            icon_button("x-lg", "Close the menus", send("panel", menu="")),
        ),
        row(
            _scope_line(page),
            spacer(),
            search_box("Find an input", page.view["find"], send("panel-choose", key="find")),
            look="panel-scope",
        ),
        html.Div(content, className="panel-body", id=f"menu-{'found' if query else current}"),
        _footer(page, current),
    ]


def _scope_line(page: Page) -> Node:
    scope = page.input_scope
    target = html.Span(["Inputs for ", html.B(scope.name or "all wells")])
    if page.scope.kind == "set":
        target = html.Span(["Inputs for ", html.B("all wells"), ", not only the set,"])
    if scope.kind == "well":
        return target
    types = {
        "": "of any type",
        **{key: f"of type {label.lower()}" for key, label in WELL_TYPE.choices.items()},
    }
    return row(
        target,
        select("Well type", types, scope.well_type, send("panel-choose", key="well_type"), look="unlabelled"),
    )


def _menu(page: Page, fields: AssumptionFields, menu: str) -> Node:
    if menu == "wells":
        return wells_menu(page)
    main, *folded = (each for each in SECTIONS if each.menu == menu and each.title not in ROYALTY_SECTIONS)
    shown = [fields.draw(each, with_checkbox=menu == "time") for each in main.inputs if each != FLAT_RATE]
    if menu == "dates":
        shown += [_case_field(page, SETTINGS[key]) for key in ("evaluation_start", "evaluation_end")]
        shown.append(eye_preview(page))
    elif menu == "time":
        shown.append(time_grid(page))
    elif menu == "capex":
        shown.append(dated_tables(page))
    else:
        shown = [*_royalty(page, fields), _case_field(page, SETTINGS["discount_rate_pct"]), *shown]
    sections = [_section(page, fields, section) for section in folded]
    return [*shown, *sections, _discounting(page) if menu == "parameters" else None]


def _royalty(page: Page, fields: AssumptionFields) -> list[Node]:
    inputs, sections = royalty_inputs(page, fields)
    return [suggestion(page), *map(fields.draw, inputs), *(_section(page, fields, each) for each in sections)]


def _section(page: Page, fields: AssumptionFields, section: Section) -> Node:
    set_count = sum(fields.is_set_here(declared.key) for declared in section.inputs)
    is_open = section.title in page.view.listed("open")
    if section.title == currencies.SECTION:
        case = page.saved.case
        set_count += len(case.exchange_rates) + (case.currency != currencies.DEFAULT_CURRENCY)
        drawn = (
            [currency_field(page), *map(fields.draw, section.inputs), *rate_fields(page)] if is_open else None
        )
        return _fold(section.title, set_count, drawn)
    content = (
        [fields.draw(declared, section.menu == "time") for declared in section.inputs] if is_open else None
    )
    return _fold(section.title, set_count, content)


def _discounting(page: Page) -> Node:
    saved = page.saved
    inputs = [*DISCOUNTING.values(), SETTINGS["month_length"]]
    set_count = sum(_case_value(page, declared) != declared.default for declared in inputs) + bool(
        saved.reference
    )
    if DISCOUNTING_SECTION not in page.view.listed("open"):
        return _fold(DISCOUNTING_SECTION, set_count, None)
    others = {str(item.id): item.name for item in page.workspace.items("case") if item.id != saved.item.id}
    help = (
        "A case to subtract, on this case's months and discounting. Choose Incremental in the well selector."
    )
    reference = Input(
        "reference", "Reference case", "", help, "none", kind="choice", choices={"none": "None", **others}
    )
    chosen = str(saved.reference.id) if saved.reference else "none"
    fields = [_convention(page), *(_case_field(page, declared) for declared in inputs)]
    return _fold(
        DISCOUNTING_SECTION,
        set_count,
        [*fields, field(page, "setting/reference", reference, chosen, send("set-reference"), "Whole case")],
    )


def _convention(page: Page) -> Node:
    rule = {
        key: value
        for key, value in page.saved.document.get("discounting", {}).items()
        if key != "discount_date"
    }
    name = next((name for name, named in CONVENTIONS.items() if named == rule), "custom")
    declared = replace(
        CONVENTION, choices={**CONVENTION.choices, name: CONVENTION.choices.get(name, "Custom")}
    )
    return field(page, "setting/discounting", declared, name, send("set-convention"), "Whole case")


def _fold(title: str, set_count: int, content: Node) -> Node:
    header = html.Button(
        [
            icon("chevron-down" if content else "chevron-right"),
            title,
            html.Span(f"{set_count} set", className="count") if set_count else None,
        ],
        className="fold",
        type="button",
        **attributes(
            data_click=send("toggle", key="open", word=title), aria_expanded=str(bool(content)).lower()
        ),
    )
    return html.Div([header, html.Div(content)], className="section")


def _case_value(page: Page, declared: Input) -> object:
    case = page.saved.case
    return getattr(case.discounting if declared.key in DISCOUNTING else case, declared.key)


def _case_field(page: Page, declared: Input) -> Node:
    if declared == currencies.CURRENCY:
        return currency_field(page)
    action = send("set-setting", key=declared.key)
    return field(page, f"setting/{declared.key}", declared, _case_value(page, declared), action, "Whole case")


def _found(page: Page, fields: AssumptionFields, query: str) -> Node:
    inputs = _CASE_INPUTS | ASSUMPTIONS
    words = query.casefold().split()
    named = [
        each
        for each in inputs.values()
        if all(word in f"{each.key} {each.label}".casefold() for word in words)
    ]
    described = [each for each in inputs.values() if all(word in each.help.casefold() for word in words)]
    found = (
        [inputs[query]]
        if query in inputs and "_" in query
        else [*named, *(each for each in described if each not in named)]
    )
    drawn = [
        fields.draw(each, True) if each.key in ASSUMPTIONS else _case_field(page, each)
        for each in found[:_MOST_FOUND]
    ]
    return drawn or hint("No input has that name. Try another word, such as tax, price or NGL.")


def _footer(page: Page, current: str) -> Node:
    order = [*MENUS]
    following = order[order.index(current) + 1] if current in order[:-1] else None
    unsaved = [
        icon("x-octagon"),
        f" {count_of(len(page.errors), 'value')} not saved ",
        link_button("Discard", send("discard-errors")),
    ]
    return row(
        html.Span(unsaved, className="field-error")
        if page.errors
        else hint("Each value is saved as you enter it."),
        spacer(),
        button(f"Next: {MENUS[following]}", send("open-menu", menu=following)) if following else None,
        button("Apply", send("apply"), style="primary"),
        look="panel-footer",
    )
