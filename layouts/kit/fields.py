"""A form field, derived from an input's declaration."""

from collections.abc import Sequence
from typing import Any

from dash import html

from economics.case.inputs import Input
from economics.reports.presentation import shown
from layouts.kit.controls import Node, attributes, select, text_input
from layouts.page import Page


def as_typed(declared: Input, value: Any) -> str:
    """A value as the user would type it, to the last digit that matters."""
    if value is None:
        return ""
    if declared.kind in ("number", "integer"):
        return f"{value:,.12g}" if declared.is_in_whole_units else f"{value:.12g}"
    if declared.kind == "flag":
        return str(value).lower()
    return str(value) if declared.kind == "choice" else declared.describe(value)


def entry(
    page: Page,
    field: str,
    declared: Input,
    value: Any,
    action: dict[str, Any],
    fallback: Any = None,
    label: str = "",
) -> Node:
    """The input alone. `field` is its key in `page.errors`; `fallback` is what holds while it is empty."""
    action, error = {**action, "field": field}, page.errors.get(field)
    fallback = declared.default if fallback is None else fallback
    if declared.kind in ("choice", "flag"):
        choices = dict(declared.choices or {"false": "No", "true": "Yes"})
        if value is None or fallback != declared.default:
            choices = {"": f"({declared.describe(fallback)})", **choices}
        return select(label or declared.label, choices, as_typed(declared, value), action, look="unlabelled")
    example = {"month": "YYYY-MM", "day": "YYYY-MM-DD"}.get(declared.kind, declared.unset)
    return text_input(
        label or declared.label,
        error.typed if error else as_typed(declared, value),
        action,
        look="unlabelled",
        placeholder=example if fallback is None else as_typed(declared, fallback),
        invalid=bool(error),
        class_name="number",
    )


def field_row(
    page: Page,
    fields: Sequence[str],
    declared: Input,
    controls: Node,
    origin: Node = None,
    after: Node = None,
) -> Node:
    """Label, controls, unit and origin; under them the help, or the error of any of `fields`."""
    errors = [page.errors[field].message for field in fields if field in page.errors]
    return html.Div(
        [
            html.Span(declared.label, className="field-label", title=declared.key),
            html.Div(controls, className="field-controls"),
            html.Span(shown().input_unit(declared.key, declared.unit), className="field-unit"),
            html.Span(after, className="field-after"),
            html.Span(
                errors[0] if errors else declared.help,
                className="field-error" if errors else "field-help",
                role="alert" if errors else None,
            ),
            html.Span(origin, className="field-origin"),
        ],
        className="field",
        **attributes(data_key=declared.key),
    )


def field(
    page: Page, name: str, declared: Input, value: Any, action: dict[str, Any], origin: Node = None
) -> Node:
    return field_row(page, [name], declared, entry(page, name, declared, value, action), origin)


def compact_field(page: Page, name: str, declared: Input, value: Any, action: dict[str, Any]) -> Node:
    """For a row of a few inputs: the label and unit above, and the help on hover."""
    error = page.errors.get(name)
    return html.Div(
        [
            html.Span(
                f"{declared.label} ({shown().input_unit(declared.key, declared.unit)})"
                if declared.unit
                else declared.label,
                className="control-label",
            ),
            entry(page, name, declared, value, action),
            html.Span(error.message, className="field-error", role="alert") if error else None,
        ],
        className="compact-field",
        title=declared.help,
    )
