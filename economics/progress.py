"""Telling a caller how far long work has come."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

Progress: TypeAlias = Callable[[int, int], None]
"""Told how much is done, and of how much. It cancels the work by raising."""

_STEPS = 10_000


def stage(progress: Progress | None, start: float, end: float) -> Progress:
    """For a part of the work that fills the bar from one fraction to another."""

    def report(done: int, total: int) -> None:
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
