"""Slow sums, kept for as long as their evaluation lives. The app draws a report again after every action."""

import weakref
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from economics.case.hierarchy import Scope
from economics.engine.evaluation import Evaluation
from economics.engine.indicators import Score
from economics.engine.ledger import Ledger

Options = ParamSpec("Options")
Outcome = TypeVar("Outcome")

_MOST_KEPT = 8


def remembered(
    work: Callable[Concatenate[Evaluation, Options], Outcome],
) -> Callable[Concatenate[Evaluation, Options], Outcome]:
    """Callers share the outcome, so none may change it. It must not refer to the evaluation."""
    caches: dict[int, Callable[..., Outcome]] = {}

    @wraps(work)
    def recall(evaluation: Evaluation, /, *options: Options.args, **named: Options.kwargs) -> Outcome:
        if id(evaluation) not in caches:
            weak: Any = weakref.ref(evaluation)
            caches[id(evaluation)] = lru_cache(_MOST_KEPT)(lambda *some, **more: work(weak(), *some, **more))
            weakref.finalize(evaluation, caches.pop, id(evaluation), None)
        return caches[id(evaluation)](*options, **named)

    return recall


@remembered
def ledger_of(evaluation: Evaluation, scope: Scope) -> Ledger:
    return evaluation.ledger(scope)


@remembered
def score_of(evaluation: Evaluation, scope: Scope) -> Score:
    if scope.kind in ("well", "incremental"):
        return evaluation.score(scope)
    return evaluation.score_of(ledger_of(evaluation, scope), evaluation.acres(evaluation.wells_in(scope)))
