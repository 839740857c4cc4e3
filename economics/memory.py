"""Hints to the runtime about large cases. None changes a result."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from typing import TypeVar, dataclass_transform

import numpy as np

Fields = TypeVar("Fields")

_BUFFER_SIZE = 512


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: type[Fields]) -> type[Fields]:
    """A dataclass that every well has one of. Only mypy holds it frozen, so it is made four times as fast."""
    return dataclass(slots=True, unsafe_hash=True)(cls)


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


@contextmanager
def row_by_row() -> Iterator[None]:
    """numpy copies a row or a column into buffers to multiply a block by it, unless those are this small."""
    with np.errstate():  # which puts the size back
        np.setbufsize(_BUFFER_SIZE)
        yield


@cache
def keep_freed_memory() -> None:
    """So that a block reuses the last one's memory, and does not wait for fresh pages from the system.

    glibc keeps up to twice the largest allocation (of at most 32 MB) that it has seen freed.
    """
    np.empty(31 * 2**20, dtype=np.uint8)
