"""The Case Explorer: the cases, what the open one holds, and the library to add from."""

from typing import Any

from dash import html

from economics.case.hierarchy import Scope
from economics.workspace.library import library_wells
from economics.workspace.store import Item, Kind
from layouts.kit.controls import (
    Node,
    attributes,
    go,
    hint,
    icon,
    icon_button,
    link_button,
    open_dialog,
    row,
    search_box,
    send,
    spacer,
)
from layouts.page import Page

_MOST_LISTED = 15
_ALWAYS_FITS, _KEPT_ENDING = 14, 6
_SHELVES: dict[Kind, tuple[str, str]] = {
    "type_well": ("Type wells", "graph-down"),
    "plan": ("Plans", "calendar-range"),
}


def explorer(page: Page) -> Node:
    query, current = page.view["search"].casefold().strip(), page.item("case")
    cases = [
        _case(page, item, query) if item == current else _closed_case(item)
        for item in page.workspace.items("case")
        if item == current or query in item.name.casefold()
    ]
    return [
        row(
            html.H2("Case Explorer"),
            spacer(),
            icon_button("plus-lg", "New case", open_dialog("name-case")),
            look="explorer-title",
        ),
        search_box("Search cases and wells", page.view["search"], send("panel-choose", key="search")),
        html.Div(cases or hint("No cases yet."), className="explorer-list"),
        row(html.H2("Library"), spacer(), hint("drag into a case"), look="explorer-title"),
        html.Div(_library(page, query, current), className="explorer-list"),
    ]


def _entry(symbol: str, name: str, action: dict[str, Any], *tools: Node, look: str = "", **more: Any) -> Node:
    label = html.Button(
        [icon(symbol), _name(name)],
        className="entry-name",
        type="button",
        title=name,
        **attributes(data_click=action, aria_label=name),
    )
    return html.Div([label, *tools], className=f"entry {look}", **attributes(**more))


def _name(name: str) -> Node:
    """Where it does not fit, its middle gives way: names tend to differ at their ends."""
    if len(name) <= _ALWAYS_FITS:
        return html.Span(name)
    return html.Span([html.Span(name[:-_KEPT_ENDING]), name[-_KEPT_ENDING:]], className="long-name")


def _closed_case(item: Item) -> Node:
    return _entry(
        "chevron-right",
        item.name,
        send("open-case", case=item.id),
        look="case",
        data_drop=send("add-to-case", case=item.id),
    )


def _case(page: Page, item: Item, query: str) -> Node:
    case, selected = page.saved.case, page.scope
    tools = row(
        icon_button("plus-circle", "Add wells to the case", open_dialog("add-wells")),
        icon_button("collection", "New consolidation", open_dialog("consolidation")),
        icon_button("pencil", "Rename the case", open_dialog("name-case", renaming=item.id, title=item.name)),
        icon_button("copy", "Duplicate the case", send("duplicate-case")),
        icon_button("clock-history", "History of the case", send("show-history")),
        icon_button("download", "Export the case file", send("export-case")),
        icon_button("trash", "Delete the case", send("delete-case")),
        look="case-tools",
    )
    members = [
        (Scope("consolidation", each.name), "calendar-range" if each.plan else "collection")
        for each in case.consolidations
    ]
    members += [(Scope("well", well.name), "droplet") for well in case.wells]
    found = [member for member in members if query in member[0].name.casefold()]
    listed = [member for place, member in enumerate(found) if place < _MOST_LISTED or member[0] == selected]
    entries = [
        _entry(
            symbol,
            scope.name,
            send("show-member", kind=scope.kind, name=scope.name),
            icon_button(
                "x",
                f"Remove {scope.name} from the case",
                send("remove-from-case", kind=scope.kind, name=scope.name),
            ),
            look="member selected" if scope == selected else "member",
        )
        for scope, symbol in listed
    ]
    head = _entry(
        "chevron-down",
        item.name,
        send("open-case", case=item.id),
        look="case selected" if selected.kind == "case" else "case",
    )
    return html.Div(
        [head, tools, *entries, _rest(len(found) - len(listed))],
        className="open-case",
        **attributes(data_drop=send("add-to-case", case=item.id)),
    )


def _library(page: Page, query: str, case: Item | None) -> Node:
    def stocked(kind: str, symbol: str, name: str, show: dict[str, Any]) -> Node:
        item = {"kind": kind, "name": name}
        add = (
            icon_button("plus", f"Add {name} to the case", send("add-to-case", case=case.id, item=item))
            if case
            else None
        )
        return _entry(symbol, name, show, add, draggable="true", data_item=item)

    wells = [name for name in library_wells(page.workspace) if query in name.casefold()]
    add_all = (
        link_button("Add all", send("add-to-case", case=case.id, item={"kind": "wells", "name": query}))
        if case and wells
        else None
    )
    shelves = []
    for kind, (title, symbol) in _SHELVES.items():
        items = [item for item in page.workspace.items(kind) if query in item.name.casefold()]
        if items:
            shelves += [
                html.H3(title),
                *(
                    stocked(kind, symbol, item.name, send("show-item", kind=kind, item=item.id))
                    for item in items
                ),
            ]
    return [
        *shelves,
        row(html.H3(f"Wells ({len(wells):,})"), spacer(), add_all),
        *(stocked("well", "droplet", name, go(screen="wells", well=name)) for name in wells[:_MOST_LISTED]),
        _rest(len(wells) - _MOST_LISTED),
    ]


def _rest(count: int) -> Node:
    return hint(f"Search for the other {count:,}") if count > 0 else None
