"""The dialog in which a number explains itself. It holds a question and the trail of parts opened since."""

from typing import Any

from dash import html

from economics.case.hierarchy import Scope
from economics.explain import wording
from economics.explain.figure import Figure, Source
from economics.explain.questions import WHYS, Question
from layouts.kit.controls import Node, attributes, button, hint, icon, link_button, row, send
from layouts.kit.dialog_frame import dialog
from layouts.page import Page, scope_key


def explain(scope: Scope, **asked: str) -> dict[str, Any]:
    """The action that opens an explanation. `asked` are fields of a `Question`."""
    return send("explain", scope=[scope.kind, scope.name], **asked)


def explanation(page: Page, question: Question, figures: list[Figure]) -> Node:
    figure, trail = figures[-1], page.dialog["trail"]
    working = figure.working
    parts = [
        _branch(each, figure, [*trail, number], each.operator) for number, each in enumerate(working.parts, 1)
    ]
    facts = [
        _branch(each, figure, [*trail, number], "")
        for number, each in enumerate(working.facts, len(parts) + 1)
    ]
    return dialog(
        page,
        "Explain",
        _breadcrumbs(figures, trail),
        html.Div(
            [
                html.Div([html.H3(figure.label), hint(wording.context(figure))]),
                html.Div([html.Strong(wording.shown(figure)), hint(wording.in_metric(figure))]),
            ],
            className="explained",
            role="status",
        ),
        _formula(figure),
        html.Div([html.P(note) for note in working.notes]) if working.notes else None,
        _origin(figure.source) if figure.source else None,
        _table("parts", "Its parts", parts),
        _table("facts", "See also" if parts else "What it rests on", facts),
        row(button("Excel", send("export-explanation"), symbol="download"), *_whys(question), look="tools"),
        size="explain",
    )


def _follow(trail: list[int]) -> dict[str, Any]:
    return send("explain-part", trail=trail)


def _breadcrumbs(figures: list[Figure], trail: list[int]) -> Node:
    if not trail:
        return None
    crumbs: Node = [
        [link_button(wording.name(figure), _follow(trail[:depth])), icon("chevron-right")]
        for depth, figure in enumerate(figures[:-1])
    ]
    return html.Nav(
        [
            button("Back", _follow(trail[:-1]), symbol="arrow-left"),
            crumbs,
            html.Span(wording.name(figures[-1])),
        ],
        className="crumbs",
        **attributes(aria_label="The way here"),
    )


def _formula(figure: Figure) -> Node:
    if not figure.working.parts:
        return None
    lines = (wording.in_words(figure), wording.in_numbers(figure))
    return html.Div([html.P(f"= {line}") for line in lines], className="formula")


def _origin(source: Source) -> Node:
    place = {"key": source.key, "scope": scope_key(source.scope), "well_type": source.scope.well_type}
    action = send("show-reference-input" if source.in_reference else "show-input", **place)
    level = source.level + ", in the reference case" * source.in_reference
    return row(html.Span(f"{level}."), button("Go to this input", action, symbol="pencil", style="primary"))


def _table(name: str, caption: str, rows: list[Node]) -> Node:
    if not rows:
        return None
    return html.Table([html.Caption(caption), html.Tbody(rows)], className=f"plain-table branches {name}")


def _branch(figure: Figure, parent: Figure, trail: list[int], operator: str) -> Node:
    opens = not figure.is_plain or figure.source is not None
    name, is_list = wording.name(figure), all(part.operator == "+" for part in parent.working.parts)
    details = [wording.context(figure, parent), figure.source.level if figure.source else ""]
    return html.Tr(
        [
            html.Td(
                "" if is_list or (trail[-1] == 1 and operator == "+") else operator, className="operator"
            ),
            html.Th(
                html.Button(name, className="link-button", type="button") if opens else name, scope="row"
            ),
            html.Td(" · ".join(filter(None, details)), className="detail"),
            html.Td(wording.shown(figure), className="figure"),
        ],
        key=str(trail),  # or the focus would stay on whatever takes this row's place
        **attributes(data_click=_follow(trail) if opens else None),
    )


def _whys(question: Question) -> list[Node]:
    if question.scope.kind != "well":
        return []
    return [
        button(words, explain(question.scope, why=why)) for why, words in WHYS.items() if why != question.why
    ]
