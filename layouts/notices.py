"""Warnings under the results, and the problems that stop a run. Each leads to its field."""

import re
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError

from dash import html

from economics.case.catalogue import ASSUMPTIONS
from economics.case.settings import SETTINGS
from economics.engine.notices import Notice
from economics.files.cases.reader import describe_path
from economics.problems import InputError, Problem, count_of, name_some
from layouts.kit.controls import Node, button, callout, card, empty_state, go, link_button, open_dialog, send
from layouts.page import Page

_INPUTS = SETTINGS | ASSUMPTIONS
_SHOWN_FOLDED = 2
_MOST_PROBLEMS = 100


def notices_strip(page: Page) -> Node:
    found = page.saved.notices()
    if not found:
        return None
    unfolded = bool(page.view["warnings"])
    # What is usual, or has no input to mend, must not hide a missing price.
    ranked = sorted(enumerate(found), key=lambda each: each[1].key in ("", "evaluation_end"))
    lines = [notice_line(notice, place) for place, notice in ranked[: None if unfolded else _SHOWN_FOLDED]]
    if len(found) > _SHOWN_FOLDED:
        label = "Show fewer" if unfolded else f"Show all {len(found)} warnings"
        lines[-1].children.append(link_button(label, go(warnings="" if unfolded else "all")))
    return html.Div(callout(lines), className="notices")


def notice_line(notice: Notice, place: int) -> Node:
    links = []
    if len(notice.wells) > 1:
        links.append(link_button("Show them", open_dialog("notice-wells", place=place)))
    if notice.key == "forecast" and notice.wells:
        links.append(link_button("Open under Forecast", go(screen="forecast", well=notice.wells[0])))
    else:
        links.append(input_link(notice))
    return html.P([worded(notice), *links])


def input_link(notice: Notice) -> Node:
    declared = _INPUTS.get(notice.key)
    return link_button(f"Go to {declared.label}", send("show-input", key=notice.key)) if declared else None


def worded(notice: Notice) -> str:
    """A notice names inputs and choices as a case file does, and the screen knows them by their labels."""
    choices = _INPUTS[notice.key].choices if notice.key in _INPUTS else {}
    labels = {key: each.label for key, each in _INPUTS.items()} | {
        key: each.lower() for key, each in choices.items()
    }
    names = f"({name_some(notice.wells)})"
    keys_outside_names = rf"{re.escape(names)}|'[^']*'|\w+_\w+"
    return re.sub(keys_outside_names, lambda found: labels.get(found[0], found[0]), notice.text)


def results_or_reason(page: Page, draw: Callable[[Page], Node]) -> Node:
    """What `draw` gives, or why there is nothing: the case has problems, or its run was cancelled."""
    try:
        return draw(page)
    except InputError as error:
        return problems_card(page, error.problems)
    except CancelledError:
        again = button("Run again", go(cancelled=""), symbol="play-fill", style="primary")
        return empty_state(
            "The run was cancelled", "Your inputs are saved, and there are no results yet.", again
        )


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
