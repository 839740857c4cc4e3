"""An assumption's field: its value, where that comes from, and how it moves over time."""

from collections import Counter
from dataclasses import replace
from typing import Any

from dash import html

from economics.case.hierarchy import Scope, merge, origin
from economics.case.inputs import Input
from economics.case.schedule import Inflating, Table
from economics.case.settings import INFLATION
from economics.engine.evaluation import TOTAL
from economics.problems import count_of
from economics.reports.presentation import shown
from economics.royalties.registry import CONSTANTS
from layouts.kit.controls import Node, checkbox, link_button, select, send
from layouts.kit.fields import entry, field_row
from layouts.page import Page, scope_key

MODES = {"constant": "Constant", "inflation": "Inflation", "variable": "Variable"}


class AssumptionFields:
    """Draws the fields of one page, having looked up its levels once."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._levels = {scope: page.hierarchy.levels(scope) for scope in (TOTAL, page.input_scope)}
        self._values = {scope: merge(levels) for scope, levels in self._levels.items()}
        own = self._levels[TOTAL][0].path
        self._set_below_case = Counter(
            key for level in page.hierarchy.all_levels() if level.path != own for key in level.values
        )

    def is_set_here(self, key: str) -> bool:
        scope = self.page.scope_for(key)
        level = origin(self._levels[scope], key)
        return level is not None and level.path == self.page.hierarchy.assumptions_path(scope)

    def value(self, declared: Input) -> Any:
        level = origin(self._levels[self.page.scope_for(declared.key)], declared.key)
        return level.values[declared.key] if level else declared.default

    def draw(self, declared: Input, with_checkbox: bool = False) -> Node:
        page, key = self.page, declared.key
        value, own = self.value(declared), self.is_set_here(key)
        name, action = field_name(page.scope_for(key), key), send("set-assumption", key=key)
        controls = (
            [
                select(
                    f"{declared.label} mode",
                    MODES,
                    _mode(value),
                    send("set-mode", key=key),
                    look="unlabelled",
                )
            ]
            if declared.varies
            else []
        )
        if isinstance(value, Table):
            controls.append(
                link_button(
                    f"{count_of(len(value.months), 'value')} in the grid", send("open-menu", menu="time")
                )
            )
        else:
            number = value.value if isinstance(value, Inflating) else value
            controls.append(
                entry(
                    page,
                    name,
                    declared,
                    number if own else None,
                    action,
                    self._inherited(declared) if own else number,
                )
            )
        if isinstance(value, Inflating):
            inflating = send("set-inflation", key=key)
            controls += [
                entry(
                    page,
                    f"{name}/inflation",
                    INFLATION,
                    value.inflation_pct,
                    inflating,
                    label=f"{declared.label} inflation",
                ),
                html.Span("%/yr", className="field-unit"),
            ]
        if declared.columns:
            controls = [html.Div(controls, className="wide")]
        after = self._all_wells_box(declared) if with_checkbox else None
        declared = replace(
            declared, unit=shown().input_unit(key, declared.unit, self._values[page.scope_for(key)])
        )
        return field_row(page, [name, f"{name}/inflation"], declared, controls, self._origin(key, own), after)

    def _inherited(self, declared: Input) -> Any:
        levels = [
            level for level in self._levels[self.page.scope_for(declared.key)] if declared.key in level.values
        ]
        value = levels[1].values[declared.key] if len(levels) > 1 else None
        return None if isinstance(value, Inflating | Table) else value

    def _origin(self, key: str, own: bool) -> Node:
        scope = self.page.scope_for(key)
        level = origin(self._levels[scope], key)
        elsewhere = self._set_below_case[key] if scope == TOTAL else 0
        overridden = (
            f" · {elsewhere:,} set their own" if elsewhere > 1 else " · 1 sets its own" if elsewhere else ""
        )
        if own:
            return [html.B("Set here"), overridden, link_button("Clear", send("clear-assumption", key=key))]
        default = f"Default, {CONSTANTS[key].status}" if key in CONSTANTS else "Default"
        return (f"From {level.label}" if level else default) + overridden

    def _all_wells_box(self, declared: Input) -> Node:
        for_all = self.page.scope_for(declared.key) == TOTAL and not self._set_below_case[declared.key]
        label = ["All wells", html.Span(f": {declared.label}", className="visually-hidden")]
        # With every well selected there is nothing to narrow to, so the box only reports.
        locked = for_all and self.page.input_scope == TOTAL
        return checkbox(label, for_all, send("set-for-all-wells", key=declared.key), disabled=locked)


def field_name(scope: Scope, key: str) -> str:
    return f"input/{key}/{scope.well_type}/{scope_key(scope)}"


def _mode(value: object) -> str:
    return (
        "variable"
        if isinstance(value, Table)
        else "inflation"
        if isinstance(value, Inflating)
        else "constant"
    )
