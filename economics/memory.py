"""Hints to the runtime about large cases. None changes a result."""

import ctypes
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

import numpy as np

Fields = TypeVar("Fields")

_BUFFER_SIZE = 512
_TRIM_THRESHOLD, _TOP_PAD, _MMAP_THRESHOLD = -1, -2, -3  # the options of mallopt(3)
_THREAD_HEAP, _USUAL_TOP_PAD = 64 * 2**20, 128 * 2**10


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


@contextmanager
def freed_memory_kept() -> Iterator[None]:
    """So that a batch reuses the last one's memory. Waiting for fresh pages can take a third of the time."""
    _tell_glibc(_MMAP_THRESHOLD, _THREAD_HEAP // 2)
    _tell_glibc(_TRIM_THRESHOLD, _THREAD_HEAP)
    _tell_glibc(_TOP_PAD, _THREAD_HEAP)
    try:
        yield
    finally:
        _tell_glibc(_TOP_PAD, _USUAL_TOP_PAD)


def _tell_glibc(option: int, size: int) -> None:
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(option, size)
