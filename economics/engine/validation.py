"""Everything missing or contradictory in a case, whether or not it can run."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from economics.case.blanks import BLANKS, DOUBTS, WITHOUT_A_RUN, Rule, Subject
from economics.case.catalogue import ASSUMPTIONS
from economics.case.checks import Contradiction
from economics.case.hierarchy import Hierarchy, Scope, origin
from economics.case.model import Case
from economics.case.resolve import resolve_wells
from economics.case.settings import SETTINGS
from economics.case.values import KeyPath
from economics.engine.evaluation import Evaluation, run
from economics.engine.notices import notices
from economics.problems import InputError, Problem

Severity: TypeAlias = Literal["error", "warning", "blank"]

SEVERITIES: dict[Severity, str] = {"error": "Error", "warning": "Warning", "blank": "Blank"}
"""An error stops the run. A blank is an input that nobody set, and that counts as 0 where that matters."""


@dataclass(frozen=True)
class Finding:
    severity: Severity
    text: str
    wells: Sequence[str] = ()
    key: str = ""
    """The input to look at."""
    problem: Problem | None = None
    """An error's place."""


def validate(case: Case, evaluate: Callable[[], Evaluation] | None = None) -> list[Finding]:
    """Errors come first. `evaluate` lets a caller use an evaluation that it keeps."""
    try:
        evaluation = evaluate() if evaluate else run(case)
    except InputError as error:
        return validate_without_run(case, error.problems)
    subjects = _subjects(evaluation.hierarchy)
    return [
        *(Finding("warning", each.gist or each.text, each.wells, each.key) for each in notices(evaluation)),
        *_apply(DOUBTS, "warning", subjects),
        *_apply(BLANKS, "blank", subjects),
    ]


def validate_without_run(case: Case, problems: Sequence[Problem]) -> list[Finding]:
    """`case` may be only the part of a case file that could be read. What follows from that goes unsaid."""
    hierarchy = Hierarchy(case)
    errors = [*_errors(hierarchy, problems)]
    unread = [each for each in errors if not isinstance(each.problem, Contradiction)]
    if not all(each.key in ASSUMPTIONS or _is_local(each) for each in unread):
        return errors
    keys = {each.key for each in unread}
    broken = {name for each in unread if each.key not in ASSUMPTIONS for name in each.wells}
    subjects = [each for each in _subjects(hierarchy) if each.resolved.name not in broken]
    return [
        *errors,
        *_apply([rule for rule in (*WITHOUT_A_RUN, *DOUBTS) if rule.key not in keys], "warning", subjects),
        *(Finding("warning", text) for text in case.warnings),
        *_apply([rule for rule in BLANKS if rule.key not in keys], "blank", subjects),
    ]


def _is_local(error: Finding) -> bool:
    """It spoils one well, one assumption or nothing that the rules look at, unlike a missing file or date."""
    path = error.problem.path if error.problem else ()
    return bool(error.wells) or "assumptions" in path[:-1] or path[:1] == ("reference",)


def _subjects(hierarchy: Hierarchy) -> list[Subject]:
    return [Subject(well, hierarchy) for well in resolve_wells(hierarchy)]


def _apply(rules: Sequence[Rule], severity: Severity, subjects: Sequence[Subject]) -> Iterator[Finding]:
    for rule in rules:
        if names := [each.resolved.name for each in subjects if rule.applies(each)]:
            yield Finding(severity, rule.text, names, rule.key)


def _errors(hierarchy: Hierarchy, problems: Sequence[Problem]) -> Iterator[Finding]:
    wells, heirs = hierarchy.case.wells, dict[str, dict[KeyPath, list[str]]]()
    for problem in problems:
        path, text = problem.path, problem.message
        key = next((str(step) for step in reversed(path) if step in ASSUMPTIONS or step in SETTINGS), "")
        names: Sequence[str] = ()
        if path[:1] == ("reference",):
            key = ""
        elif isinstance(problem, Contradiction) and problem.wells:
            names, text = problem.wells, problem.gist
        elif path[:1] == ("wells",) and len(path) > 1 and isinstance(path[1], int) and path[1] < len(wells):
            names = [wells[path[1]].name]
        elif key in ASSUMPTIONS:
            if key not in heirs:
                heirs[key] = _heirs(hierarchy, key)
            names = heirs[key].get(path[:-1], ())
        yield Finding("error", text, names, key, problem)


def _heirs(hierarchy: Hierarchy, key: str) -> dict[KeyPath, list[str]]:
    """The wells that take this assumption from each level."""
    heirs: dict[KeyPath, list[str]] = {}
    for well in hierarchy.case.wells:
        if level := origin(hierarchy.levels(Scope("well", well.name)), key):
            heirs.setdefault(level.path, []).append(well.name)
    return heirs
