"""Telling a caller how far long work has come, and letting it cancel."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

Item = TypeVar("Item")

Progress: TypeAlias = Callable[[int, int], None]
"""Told how much is done, and of how much. It cancels the work by raising."""

_STEPS = 10_000
_WATCHER: ContextVar[Progress | None] = ContextVar("watcher", default=None)


@contextmanager
def watched_by(watcher: Progress | None) -> Iterator[None]:
    """The watcher can cancel all work inside, however deep, with no argument to carry it there.

    A total of 0 tells it only that the work could stop here.
    """
    token = _WATCHER.set(watcher)
    try:
        yield
    finally:
        _WATCHER.reset(token)


def watcher() -> Progress | None:
    return _WATCHER.get()


def checkpoint() -> None:
    if report := watcher():
        report(0, 0)


def cancellable(items: Iterable[Item]) -> Iterator[Item]:
    """With a checkpoint before each."""
    for item in items:
        checkpoint()
        yield item


def stage(progress: Progress | None, start: float, end: float) -> Progress:
    """For a part of the work that fills the bar from one fraction to another."""

    def report(done: int, total: int) -> None:
        checkpoint()
        if progress:
            progress(round(_STEPS * (start + (end - start) * done / max(total, 1))), _STEPS)

    return report


@dataclass
class Tally:
    progress: Progress
    total: int = 0
    done: int = 0

    def add(self, count: int) -> None:
        self.done += count
        self.progress(self.done, self.total)
