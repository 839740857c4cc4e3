"""The way in: what can be asked, and the figures on the way down from there."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from economics.case.hierarchy import Scope
from economics.case.values import read_month
from economics.engine.evaluation import Evaluation
from economics.engine.indicators import INDICATORS
from economics.engine.lines import LINES
from economics.engine.timeline import Timeline
from economics.explain.figure import Figure
from economics.explain.indicators import indicator
from economics.explain.sums import subject_of
from economics.explain.well import OwnedWell
from economics.months import format_month, month_of
from economics.problems import InputError, Problem, suggest
from economics.reports.remembered import score_of

WHYS = {"end": "Why does it end when it does?", "reversion": "When does the interest revert?"}

_MOST_LEVELS = 5
"""Each level can have ten times the figures of the one above."""


@dataclass(frozen=True)
class Question:
    """An indicator; a line, in a month or a year or over the whole evaluation; or one of WHYS."""

    scope: Scope
    indicator: str = ""
    line: str = ""
    month: str = ""
    why: str = ""


def answer(evaluation: Evaluation, question: Question) -> Figure:
    _check(question)
    subject = subject_of(evaluation, question.scope)
    if question.indicator:
        return indicator(subject, score_of(evaluation, question.scope), question.indicator)
    if question.line:
        return subject.line(question.line, _months(question.month, evaluation.timeline))
    if not isinstance(subject, OwnedWell):
        raise InputError(Problem(f"The question '{question.why}' is about one well. Name the well."))
    return subject.end() if question.why == "end" else subject.reversion()


def follow(figure: Figure, trail: Sequence[int]) -> list[Figure]:
    """The figure, and each one that the trail leads to. Parts and then facts are numbered from 1."""
    figures = [figure]
    for number in trail:
        branches = figures[-1].branches
        if not 1 <= number <= len(branches):
            cure = f"Use 1 to {len(branches)}." if branches else "It has none, so stop there."
            raise InputError(Problem(f"{figures[-1].label} has no part {number}. {cure}"))
        figures.append(branches[number - 1])
    return figures


def check_depth(depth: int) -> None:
    if not 1 <= depth <= _MOST_LEVELS:
        raise InputError(Problem(f"The depth is 1 to {_MOST_LEVELS}. To go further down, name a part."))


def _check(question: Question) -> None:
    asked = [
        (noun, key, known)
        for noun, key, known in (
            ("indicator", question.indicator, INDICATORS),
            ("line", question.line, LINES),
            ("question", question.why, WHYS),
        )
        if key
    ]
    if len(asked) != 1:
        raise InputError(Problem("Ask about one thing: an indicator, a line, or why."))
    [(noun, key, known)] = asked
    if key not in known:
        if other := "a line" if key in LINES else "an indicator" if key in INDICATORS else "":
            raise InputError(Problem(f"'{key}' is {other}. Ask about it as {other}."))
        raise InputError(Problem(f"There is no {noun} '{key}'. {suggest(key, known)}"))
    if question.month and not question.line:
        raise InputError(Problem("A month goes with a line. Leave it out, or ask about a line."))


def _months(written: str, timeline: Timeline) -> range:
    if not written:
        return range(timeline.count)
    try:
        is_year = re.fullmatch(r"[0-9]{4}", written)
        first = (month_of(int(written), 1) if is_year else read_month(written)) - timeline.start
    except ValueError as error:
        raise InputError(Problem(str(error))) from None
    months = range(max(first, 0), min(first + (12 if is_year else 1), timeline.count))
    if not months:
        dates = f"{format_month(timeline.start)} to {format_month(timeline.months[-1])}"
        raise InputError(Problem(f"{written} is outside the evaluation. Choose from {dates}."))
    return months
