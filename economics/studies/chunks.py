"""Spreading chunks of work over an executor, with progress."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import nullcontext
from typing import Any, TypeVar

from economics.forecast.forecasts import Progress
from economics.studies.trials import Model

Outcome = TypeVar("Outcome")

_ROWS_IN_A_CHUNK = 1024
_FEWEST_TRIALS = 4
"""A chunk works out the wells' volumes once, so it should use them more than once."""
_MOST_IN_FLIGHT = 64
_MOST_THREADS = 4


def chunks_of(model: Model, count: int) -> list[slice]:
    """They depend on the case alone, never on who runs them."""
    size = max(_ROWS_IN_A_CHUNK // max(model.columns, 1), _FEWEST_TRIALS)
    return [slice(first, min(first + size, count)) for first in range(0, count, size)]


def in_order(
    work: Callable[..., Outcome], arguments: Iterable[tuple[Any, ...]], executor: Executor | None = None
) -> Iterator[Outcome]:
    """On threads, unless given an executor. Work that has not started is dropped once the caller stops."""
    threads = min(os.cpu_count() or 1, _MOST_THREADS)
    pending: deque[Future[Outcome]] = deque()
    with nullcontext(executor) if executor else ThreadPoolExecutor(threads) as pool:
        try:
            for each in arguments:
                pending.append(pool.submit(work, *each))
                if len(pending) > (_MOST_IN_FLIGHT if executor else threads):
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        finally:
            for future in pending:
                future.cancel()


def gathered(
    outcomes: Iterable[Outcome], chunks: list[slice], progress: Progress | None = None
) -> list[Outcome]:
    """`progress` hears of the trials that are done, and cancels the run by raising."""
    done = []
    for rows, outcome in zip(chunks, outcomes, strict=True):
        done.append(outcome)
        if progress:
            progress(rows.stop, chunks[-1].stop)
    return done
