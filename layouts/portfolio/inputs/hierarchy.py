"""The hierarchy editor: the tree of groups, and the inputs in force at the selected one."""

from dash import html

from economics.case.editing.groups import direct_members
from economics.case.hierarchy import DEFAULT_COUNTRY, Scope
from economics.case.settings import WELL_TYPE
from economics.problems import count_of
from economics.reports.portfolio.groups import Branch, InForce, branches, inputs_in_force
from economics.reports.presentation import shown
from layouts.kit.controls import (
    Node,
    attributes,
    button,
    callout,
    card,
    choose,
    go,
    hint,
    icon_button,
    link_button,
    open_dialog,
    row,
    search_box,
    select,
    send,
    spacer,
    text_input,
    upload_button,
)
from layouts.kit.dialog_frame import dialog
from layouts.kit.grids import picker_grid
from layouts.page import Page, scope_key
from layouts.portfolio.report_frame import listing

_MOST_GROUPS = 200
_DEEPEST_INDENT = 8


def body(page: Page) -> Node:
    tree, scope = branches(page.hierarchy), selected_group(page)
    return [
        html.Div([_tree(page, tree, scope), _inputs(page, scope)], className="columns halves fill"),
        _countryless(page),
    ]


def selected_group(page: Page) -> Scope:
    scope = Scope("group", page.view["group"])
    return scope if page.hierarchy.has(scope) else Scope()


def group_dialog(page: Page) -> Node:
    hierarchy, state = page.hierarchy, page.dialog
    editing = state.get("editing")
    held = {"title": editing or "", "type": "" if editing else "Area", "parent": ""}
    parents = {"": "None: at the top"}
    for each in hierarchy.case.groups:
        if each.name == editing:
            held |= {"type": each.type, "parent": each.parent or ""}
        elif all(above.name != editing for above in hierarchy.groups_above([each.name])):
            parents[each.name] = each.name
    held |= state
    return dialog(
        page,
        f"Edit {editing}" if editing else "New group",
        text_input("Name", held["title"], look="stacked", name="title"),
        text_input("Type", held["type"], look="stacked", name="type"),
        hint("Such as Basin, Area, Country, State or Province. Reports can sort wells by any type."),
        select("Parent", parents, held["parent"], name="parent", look="stacked"),
        submit=("Save", send("save-group", replacing=editing)),
    )


def members_dialog(page: Page) -> Node:
    hierarchy, name = page.hierarchy, page.dialog["group"]
    others = {scope_key(Scope("set", each)): f"Set: {each}" for each in hierarchy.well_sets} | {
        scope_key(Scope("group", each.name)): f"{each.type or 'Group'}: {each.name}"
        for each in hierarchy.case.groups
        if each.name != name
    }
    members = page.dialog.get("wells", direct_members(page.saved.document, name))
    return dialog(
        page,
        f"Wells directly in {name}",
        hint("A well that joins leaves its other group in this hierarchy, and keeps its place in any other."),
        picker_grid("wells", [well.name for well in hierarchy.case.wells], members),
        select(
            "Also every well of", {"": "Nothing else", **others}, page.dialog.get("also", ""), name="also"
        ),
        submit=("Save", send("save-group-wells", name=name)),
    )


def _tree(page: Page, tree: list[Branch], scope: Scope) -> Node:
    query = page.view["find_group"].strip().casefold()
    found = [each for each in tree if query in f"{each.group.name} {each.group.type}".casefold()]

    def line(name: str, depth: int, kind: str, parent: str | None, wells: int) -> Node:
        indent = {"paddingLeft": 4 + 14 * min(depth, _DEEPEST_INDENT)}
        cells = [
            html.Td(link_button(name or "Whole case", go(group=name)), style=indent),
            html.Td(kind, className="quiet"),
            html.Td(parent, className="quiet"),
            html.Td(f"{wells:,}", className="figure"),
        ]
        is_selected = name == scope.name
        return html.Tr(
            cells,
            className="selected" * is_selected,
            **attributes(aria_current="true" if is_selected else None),
        )

    rows = [line("", 0, "", None, len(page.saved.case.wells))] + [
        line(group.name, depth + 1, group.type, group.parent, wells)
        for group, depth, wells in found[:_MOST_GROUPS]
    ]
    return card(
        "Hierarchy",
        search_box("Find a group", page.view["find_group"], choose("find_group"))
        if len(tree) > 20 or query
        else None,
        listing(["Group", "Type", "Parent", html.Th("Wells", className="figure")], rows, "tree"),
        hint(f"The first {_MOST_GROUPS} of {len(found):,} groups. Search for the rest.")
        if len(found) > _MOST_GROUPS
        else None,
        None
        if tree
        else hint("Add areas, and countries with their states. Wells inherit their groups' inputs."),
        row(
            upload_button("Import a table", send("import-table")),
            button("Export", send("export-hierarchy"), symbol="download"),
        ),
        tools=[
            button("New group", open_dialog("group", parent=scope.name), symbol="plus"),
        ],
    )


def _inputs(page: Page, scope: Scope) -> Node:
    found = sorted(inputs_in_force(page.hierarchy, scope), key=lambda each: not each.is_own)
    tools = [
        button("Choose wells", open_dialog("group-wells", group=scope.name), symbol="check2-square"),
        button("Rename or move", open_dialog("group", editing=scope.name), symbol="pencil"),
        icon_button("trash", f"Delete {scope.name}", send("delete-group", name=scope.name)),
    ]
    types = {"": "Any well", **{key: f"{label} wells" for key, label in WELL_TYPE.choices.items()}}
    well_type = page.view.one_of("for_type", types)
    edit = send("show-input", key="oil_opex", scope=scope_key(scope), well_type=well_type)
    headers = ["Input", html.Th("Value", className="figure"), "Unit", "Source", ""]
    return card(
        scope.name or "Whole case",
        listing(headers, [_input_row(scope, each) for each in found], "in-force"),
        hint(
            "Any other input has its default."
            if found
            else "No input is set yet, so all have their defaults."
        ),
        row(
            select("Set inputs for", types, well_type, choose("for_type")),
            button("Edit inputs", edit, symbol="sliders"),
            spacer(),
            link_button("Its wells", go(part="well-inputs", scope=scope_key(scope))),
        ),
        tools=tools if scope.name else [],
    )


def _input_row(scope: Scope, found: InForce) -> Node:
    declared = found.declared
    edit = send("show-input", key=declared.key, scope=scope_key(scope), well_type=found.well_type)
    wells = f"{WELL_TYPE.choices.get(found.well_type, 'All')} wells"
    label = f"{'Edit' if found.is_own else 'Override'} {declared.label} for {wells.lower()}"
    cells = [
        html.Td([declared.label, html.Div(wells, className="hint") if found.well_type else None]),
        html.Td(declared.describe(found.value), className="figure"),
        html.Td(shown().input_unit(declared.key, declared.unit), className="quiet"),
        html.Td("Set here", className="own")
        if found.is_own
        else html.Td(f"From {found.level.label.removeprefix('group ')}", className="quiet"),
        html.Td(icon_button("pencil", label, edit)),
    ]
    return html.Tr(cells, **attributes(data_input_key=declared.key))


def _countryless(page: Page) -> Node:
    if not (wells := page.hierarchy.wells_without_country()):
        return None
    text = (
        f"Under no country: {count_of(len(wells), 'well')}. Reports count such a well in the {DEFAULT_COUNTRY}, "
        "but it inherits from that group only once it is in it."
    )
    return callout(
        html.P([text, link_button(f"Put them in {DEFAULT_COUNTRY}", send("assume-country"))]), "info"
    )
