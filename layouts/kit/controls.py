"""Buttons and inputs that send an action to `callbacks`, by way of assets/actions.js."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import dash_bootstrap_components as dbc
from dash import html

Node: TypeAlias = Any
"""A component, text, None, or a list of them."""

_NO_VALUE = "∅"
"""dbc keeps "" for a hidden option of its own. assets/actions.js turns this back into ""."""


def send(action: str, /, **parameters: Any) -> dict[str, Any]:
    """An action and its keyword arguments. An input adds `value`, a form `form` and a grid `cells`."""
    return {"action": action, "parameters": parameters}


def go(**keys: object) -> dict[str, Any]:
    return send("go", **keys)


def choose(key: str) -> dict[str, Any]:
    """For an input whose value becomes a key of the view."""
    return send("choose", key=key)


def open_dialog(name: str, /, **parameters: Any) -> dict[str, Any]:
    return send("open-dialog", dialog={"name": name, **parameters})


def attributes(**values: Any) -> dict[str, Any]:
    """`aria_label=...` as `aria-label`, and `data_click=send(...)` as its JSON."""
    return {
        key.replace("_", "-"): json.dumps(value) if isinstance(value, dict) else value
        for key, value in values.items()
        if value is not None
    }


def flattened(node: Node) -> Node:
    """Dash takes no list within a list of children, which a part made of several nodes would be."""
    if isinstance(node, list):
        parts = [flattened(child) for child in node]
        return [child for part in parts for child in (part if isinstance(part, list) else [part])]
    if getattr(node, "children", None) is not None:
        node.children = flattened(node.children)
    return node


def shortened(name: str, most: int = 24) -> str:
    """Cut in the middle, since wells' names tend to differ at their ends."""
    return name if len(name) <= most else f"{name[: (most - 1) // 2]}…{name[-(most // 2) :]}"


def icon(name: str) -> Node:
    return html.I(className=f"bi bi-{name}", **attributes(aria_hidden="true"))


def button(
    label: Node,
    action: dict[str, Any] | None,
    *,
    symbol: str = "",
    style: str = "outline-secondary",
    **more: Any,
) -> Node:
    children = [icon(symbol), " ", label] if symbol else label
    return html.Button(
        children, className=f"btn btn-sm btn-{style}", type="button", **attributes(data_click=action, **more)
    )


def icon_button(symbol: str, label: str, action: dict[str, Any], **more: Any) -> Node:
    return html.Button(
        icon(symbol),
        className="icon-button",
        type="button",
        title=label,
        **attributes(data_click=action, aria_label=label, **more),
    )


def link_button(label: Node, action: dict[str, Any]) -> Node:
    return html.Button(label, className="link-button", type="button", **attributes(data_click=action))


def upload_button(label: str, action: dict[str, Any], *, style: str = "outline-secondary") -> Node:
    """The action gets `upload`, a token for `callbacks.uploads.uploaded`."""
    return button(label, None, symbol="upload", style=style, data_upload={**action, "field": "dialog"})


def switcher(
    key: str, choices: Mapping[str, str], current: str, look: str = "segmented", action: str = "go"
) -> Node:
    """Buttons, or `tabs`, that set one key of the view."""
    return html.Div(
        [
            html.Button(
                label,
                className="active" if value == current else "",
                type="button",
                **attributes(
                    data_click=send(action, **{key: value}), aria_pressed=str(value == current).lower()
                ),
            )
            for value, label in choices.items()
        ],
        className=look,
        role="group",
    )


def labelled(
    label: str, control: Node, action: dict[str, Any] | None = None, *, look: str = "inline", **more: Any
) -> Node:
    """`look` is inline, stacked, or unlabelled for a label that only a screen reader gets."""
    text = html.Span(label, className="visually-hidden" if look == "unlabelled" else "control-label")
    return html.Label([text, control], className=f"control {look}", **attributes(data_change=action, **more))


def select(
    label: str,
    choices: Mapping[str, str],
    value: str,
    action: dict[str, Any] | None = None,
    *,
    name: str | None = None,
    look: str = "inline",
) -> Node:
    options = [{"value": key or _NO_VALUE, "label": text} for key, text in choices.items()]
    return labelled(
        label, dbc.Select(options=options, value=value or _NO_VALUE, name=name, size="sm"), action, look=look
    )


def text_input(
    label: str, value: str, action: dict[str, Any] | None = None, *, look: str = "inline", **more: Any
) -> Node:
    # Always text: a number input drops a decimal comma without a word.
    control = dbc.Input(value=value, type="text", size="sm", debounce=True, autocomplete="off", **more)
    return labelled(label, control, action, look=look)


def search_box(label: str, value: str, action: dict[str, Any]) -> Node:
    """Sends while the user types."""
    control = dbc.Input(
        value=value, type="search", size="sm", debounce=True, autocomplete="off", placeholder=label
    )
    return labelled(label, control, look="unlabelled", data_input=action)


def checkbox(
    label: Node, checked: bool, action: dict[str, Any] | None = None, *, name: str | None = None, **more: Any
) -> Node:
    control = dbc.Checkbox(value=checked, name=name, **more)
    return html.Label(
        [control, html.Span(label)], className="control check", **attributes(data_change=action)
    )


def menu(label: str, symbol: str, entries: Mapping[str, dict[str, Any]]) -> Node:
    items = [
        html.Button(text, type="button", **attributes(data_click=action)) for text, action in entries.items()
    ]
    summary = html.Summary(
        [icon(symbol), " ", label], className="btn btn-sm btn-outline-secondary dropdown-toggle"
    )
    return html.Details([summary, html.Div(items)], className="menu")


def row(*children: Node, look: str = "") -> Node:
    return html.Div([*children], className=f"control-row {look}")


def spacer() -> Node:
    return html.Span(className="spacer")


def hint(text: Node) -> Node:
    return html.P(text, className="hint")


def callout(children: Node, kind: str = "warning") -> Node:
    symbol = {"warning": "exclamation-triangle", "danger": "x-octagon", "info": "info-circle"}[kind]
    return html.Div(
        [icon(symbol), html.Div(children)],
        className=f"callout {kind}",
        role="alert" if kind == "danger" else "note",
    )


def card(title: Node, *children: Node, tools: Sequence[Node] = (), look: str = "") -> Node:
    return html.Section([row(html.H2(title), spacer(), *tools), *children], className=f"pane {look}")


def empty_state(title: str, advice: str, *actions: Node) -> Node:
    return html.Div([html.H2(title), html.P(advice), row(*actions)], className="empty-state")
