"""Long work in a thread of its own, which a tab asks after by its ticket and can cancel."""

import threading
import time
import uuid
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from contextvars import copy_context
from dataclasses import dataclass, field
from typing import Any

from economics.progress import Progress, watched_by

_SECONDS_OF_PATIENCE = 0.5
"""How long a reply waits for the work before it shows progress instead."""
_SECONDS_BEFORE_GUESSING = 4
_SECONDS_UNTIL_ABANDONED = 90
"""A tab that has crashed stops asking, but so does a hidden one, for up to a minute."""


@dataclass
class Watch:
    percent: float | None = None
    """None until the work has said how far it is."""
    is_cancelled: bool = False
    asked_at: float = field(default_factory=time.monotonic)
    started_at: float = field(default_factory=time.monotonic)
    """Of the bar, which starts again when an evaluation gives way to its study."""

    @property
    def seconds_left(self) -> float | None:
        elapsed = time.monotonic() - self.started_at
        return (
            elapsed * (100 / self.percent - 1)
            if self.percent and elapsed > _SECONDS_BEFORE_GUESSING
            else None
        )

    @property
    def is_abandoned(self) -> bool:
        return time.monotonic() - self.asked_at > _SECONDS_UNTIL_ABANDONED

    def report(self, done: int, total: int) -> None:
        if self.is_cancelled or self.is_abandoned:
            raise CancelledError
        if total:
            if not done:
                self.started_at = time.monotonic()
            self.percent = 100 * done / total


class Run:
    """`work` must change nothing, since it can stop at any checkpoint. Runs that share a watch stop together."""

    def __init__(self, work: Callable[[Progress], Any], about: Any, watch: Watch | None = None) -> None:
        self.about, self.watch, self.ticket = about, watch or Watch(), uuid.uuid4().hex
        self._future: Future[Any] = Future()
        for run in [run for run in [*_RUNS.values()] if run.watch.is_abandoned and run._future.done()]:
            _RUNS.pop(run.ticket, None)
        _RUNS[self.ticket] = self
        # The context holds the units being shown. A daemon does not hold up Ctrl+C.
        threading.Thread(target=copy_context().run, args=(self._work, work), daemon=True).start()

    def is_ready(self) -> bool:
        """Waits a moment for it."""
        self.watch.asked_at = time.monotonic()
        return bool(wait([self._future], _SECONDS_OF_PATIENCE).done)

    def outcome(self) -> Any:
        """Raises what the work raised."""
        self.cancel()
        self.forget()
        return self._future.result()

    def cancel(self) -> None:
        self.watch.is_cancelled = True

    def forget(self) -> None:
        _RUNS.pop(self.ticket, None)

    def _work(self, work: Callable[[Progress], Any]) -> None:
        try:
            with watched_by(self.watch.report):
                self._future.set_result(work(self.watch.report))
        except BaseException as error:
            self._future.set_exception(error)


_RUNS: dict[str, Run] = {}


def run_of(ticket: str) -> Run | None:
    """None once it has been collected, or if the server has started again."""
    return _RUNS.get(ticket)
