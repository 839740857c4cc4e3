"""Cutting trials into chunks of work, and spreading them with progress and Cancel."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from functools import partial
from typing import Any, Generic, TypeVar

from economics.engine.parallel import in_order
from economics.progress import Progress, watched_by, watcher
from economics.studies.trial_block import Trials
from economics.studies.trial_model import Model

Outcome = TypeVar("Outcome")

_ROWS_IN_A_CHUNK = 1024
_FEWEST_TRIALS = 4
"""A chunk works out the wells' volumes once, so it should use them more than once."""


def chunks_of(model: Model, count: int) -> list[slice]:
    """They depend on the case alone, never on who runs them."""
    size = max(_ROWS_IN_A_CHUNK // max(model.columns, 1), _FEWEST_TRIALS)
    return [slice(first, min(first + size, count)) for first in range(0, count, size)]


def in_chunks(
    work: Callable[[Model, Trials], Outcome],
    model: Model,
    count: int,
    trials: Callable[[slice], Trials],
    progress: Progress | None = None,
    executor: Executor | None = None,
) -> list[Outcome]:
    """An outcome for each chunk. `progress` hears of the trials that are done, and cancels by raising."""
    chunks, done = chunks_of(model, count), []
    report = progress or (lambda done, total: None)
    report(0, count)
    outcomes = spread_out(work, ((model, trials(rows)) for rows in chunks), executor)
    for rows, outcome in zip(chunks, outcomes, strict=True):
        done.append(outcome)
        report(rows.stop, count)
    return done


def spread_out(
    work: Callable[..., Outcome], arguments: Iterable[tuple[Any, ...]], executor: Executor | None = None
) -> Iterator[Outcome]:
    """As `in_order`, but Cancel reaches the threads, since one piece of a large case takes many seconds."""
    return in_order(_Watched(work), arguments, executor)


class _Watched(Generic[Outcome]):
    def __init__(self, work: Callable[..., Outcome]) -> None:
        self._work, self._watcher = work, watcher()

    def __call__(self, *arguments: Any) -> Outcome:
        with watched_by(self._watcher):
            return self._work(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        """Another machine gets the work alone."""
        return partial, (self._work,)
