"""Long work in a thread, behind a dialog with a progress bar and Cancel."""

import threading
import uuid
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextvars import copy_context
from dataclasses import dataclass, field
from typing import Any, TypeVar

from callbacks.actions import DIALOGS, action
from economics.forecast.forecasts import Progress
from layouts.page import Page
from layouts.shell import dialogs

Outcome = TypeVar("Outcome")

_SECONDS_BEFORE_SHOWING = 0.3
_THREADS = ThreadPoolExecutor(max_workers=4)


@dataclass
class _Job:
    finish: Callable[[Page, Any], None]
    percent: float = 0.0
    cancelled: threading.Event = field(default_factory=threading.Event)
    future: Future[Any] = field(default_factory=Future)

    def report(self, done: int, total: int) -> None:
        if self.cancelled.is_set():
            raise CancelledError
        self.percent = 100 * done / max(total, 1)


_JOBS: dict[str, _Job] = {}
DIALOGS["progress"] = dialogs.progress


def start_job(
    page: Page, title: str, work: Callable[[Progress], Outcome], finish: Callable[[Page, Outcome], None]
) -> None:
    """`work` must change nothing, since it can be cancelled. `finish` runs as an action does."""
    job, key = _Job(finish), uuid.uuid4().hex
    job.future = _THREADS.submit(copy_context().run, work, job.report)  # with the units being shown
    _JOBS[key] = job
    page.dialog = {"name": "progress", "title": title, "job": key}
    poll(page)


@action("poll")
def poll(page: Page) -> None:
    job = _JOBS.get(page.dialog.get("job", ""))
    if job is None:
        page.dialog = {} if "job" in page.dialog else page.dialog
        page.hold_results()
    elif wait([job.future], _SECONDS_BEFORE_SHOWING).done:
        del _JOBS[page.dialog["job"]]
        page.dialog = {}
        job.finish(page, job.future.result())
    else:
        page.dialog["percent"] = job.percent
        page.hold_results()


@action("close-dialog")
def close_dialog(page: Page) -> None:
    if job := _JOBS.pop(page.dialog.get("job", ""), None):
        job.cancelled.set()
    page.dialog = {}
    page.hold_results()
