"""Two hints to the runtime about large cases. Neither changes a result."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np


@contextmanager
def collector_paused() -> Iterator[None]:
    """While a few objects are made for each well. None is garbage, yet searching them took 40% of a load."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


@cache
def keep_freed_memory() -> None:
    """So that a block reuses the last one's memory, and does not wait for fresh pages from the system.

    glibc keeps up to twice the largest allocation (of at most 32 MB) that it has seen freed.
    """
    np.empty(31 * 2**20, dtype=np.uint8)
