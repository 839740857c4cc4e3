"""Spreading pieces of work over threads, or over whatever executor is in charge."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from itertools import chain, islice, starmap
from typing import Any, TypeVar

from threadpoolctl import ThreadpoolController

from economics.memory import freed_memory_kept

Outcome = TypeVar("Outcome")

THREADS = min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, 3)
"""Each holds a batch's arrays, and more would mostly wait for the interpreter's lock."""

_MOST_IN_FLIGHT = 256
_IN_CHARGE: ContextVar[Executor | None] = ContextVar("executor", default=None)


@contextmanager
def running_on(executor: Executor | None) -> Iterator[None]:
    """Every evaluation and study inside hands its work to this executor."""
    token = _IN_CHARGE.set(executor)
    try:
        yield
    finally:
        _IN_CHARGE.reset(token)


def in_order(
    work: Callable[..., Outcome],
    arguments: Iterable[tuple[Any, ...]],
    executor: Executor | None = None,
    use_threads: bool = True,
) -> Generator[Outcome, None, None]:
    """Outcomes come in the order given, so a sum of them does not depend on who ran what.

    Work that has not started is dropped once the caller stops.
    """
    if executor := executor or _IN_CHARGE.get():
        yield from _submitted(work, arguments, executor, _MOST_IN_FLIGHT)
        return
    rest = iter(arguments)
    first = [*islice(rest, 2)]
    # The matrix products are small, and BLAS's own threads would spin on the cores that ours need.
    with _libraries().limit(limits=1, user_api="blas"), freed_memory_kept():
        if len(first) < 2 or THREADS == 1 or not use_threads:
            yield from starmap(work, chain(first, rest))
        else:
            with ThreadPoolExecutor(THREADS) as threads:
                yield from _submitted(work, chain(first, rest), threads, 2 * THREADS)


def _submitted(
    work: Callable[..., Outcome],
    arguments: Iterable[tuple[Any, ...]],
    executor: Executor,
    most_in_flight: int,
) -> Iterator[Outcome]:
    pending: deque[Future[Outcome]] = deque()
    try:
        for each in arguments:
            pending.append(executor.submit(work, *each))
            while pending and (len(pending) >= most_in_flight or pending[0].done()):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()


@cache
def _libraries() -> ThreadpoolController:
    return ThreadpoolController()
