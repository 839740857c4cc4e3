"""A screen of many parts, with their list at its left."""

from collections.abc import Mapping

from dash import html

from layouts.kit.controls import Node, attributes, go


def with_side_nav(
    screen: str, key: str, groups: Mapping[str, Mapping[str, str]], current: str, content: Node
) -> Node:
    """`groups` holds the parts' labels by heading. A click sets `key` of the view."""

    def link(part: str, label: str) -> Node:
        state = attributes(data_click=go(**{key: part}), aria_pressed=str(part == current).lower())
        return html.Button(label, className="active" if part == current else "", type="button", **state)

    links: Node = [[html.H3(title), *map(link, parts, parts.values())] for title, parts in groups.items()]
    navigation = html.Nav(links, className="side-nav", **attributes(aria_label=screen))
    return html.Div([navigation, html.Div(content, className="stack fill")], className="with-ribbon")
