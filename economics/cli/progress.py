"""Progress in the terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from economics.progress import Progress

SECONDS_BEFORE_SHOWING = 1.0


@contextmanager
def terminal_progress() -> Iterator[Progress]:
    """One line that counts up on standard error, if that is a terminal and the run proves long."""
    started, shown = time.monotonic(), ""

    def report(done: int, total: int) -> None:
        nonlocal shown
        line = f"{100 * done // max(total, 1):3}% done; Ctrl+C cancels"
        if line != shown and time.monotonic() - started > SECONDS_BEFORE_SHOWING and sys.stderr.isatty():
            shown = line
            print(line, end="\r", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if shown:
            print(" " * len(shown), end="\r", file=sys.stderr, flush=True)
