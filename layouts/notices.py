"""Warnings under the results, and the problems that stop a run. Each leads to its field."""

import re
from collections.abc import Sequence

from dash import html

from economics.case.catalogue import ASSUMPTIONS
from economics.case.settings import SETTINGS
from economics.engine.notices import Notice
from economics.files.cases.reader import describe_path
from economics.problems import Problem, count_of
from layouts.kit.controls import Node, callout, card, go, link_button, open_dialog, send
from layouts.page import Page

_SHOWN_FOLDED = 2
_MOST_PROBLEMS = 100


def notices_strip(page: Page) -> Node:
    found = page.saved.notices()
    if not found:
        return None
    unfolded = bool(page.view["warnings"])
    lines = [
        notice_line(notice, place)
        for place, notice in enumerate(found if unfolded else found[:_SHOWN_FOLDED])
    ]
    if len(found) > _SHOWN_FOLDED:
        label = "Show fewer" if unfolded else f"Show all {len(found)} warnings"
        lines.append(link_button(label, go(warnings="" if unfolded else "all")))
    return html.Div(callout(lines), className="notices")


def notice_line(notice: Notice, place: int) -> Node:
    declared = ASSUMPTIONS.get(notice.key) or SETTINGS.get(notice.key)
    return html.P(
        [
            worded(notice),
            link_button("Show them", open_dialog("notice-wells", place=place))
            if len(notice.wells) > 1
            else None,
            link_button(f"Go to {declared.label}", send("show-input", key=notice.key)) if declared else None,
        ]
    )


def worded(notice: Notice) -> str:
    """A cure names inputs by their keys in a case file, and the screen knows them by their labels."""
    what, verb, cure = notice.text.rpartition(" Set ")
    labelled = re.sub(
        r"\w+_\w+", lambda key: ASSUMPTIONS[key[0]].label if key[0] in ASSUMPTIONS else key[0], cure
    )
    return what + verb + labelled if verb else notice.text


def problems_card(page: Page, problems: Sequence[Problem]) -> Node:
    lines = [
        html.P(
            [
                html.Strong(f"{describe_path(page.saved.document, problem.path)}: " if problem.path else ""),
                problem.message,
                link_button("Go to the field", send("show-problem", path=problem.path))
                if problem.path
                else None,
            ]
        )
        for problem in problems[:_MOST_PROBLEMS]
    ]
    return card(
        f"{count_of(len(problems), 'problem')} to mend before this case can run",
        callout(lines, "danger"),
        tools=[link_button("Open the validation report", go(screen="portfolio", part="validation"))],
        look="scrolling",
    )
