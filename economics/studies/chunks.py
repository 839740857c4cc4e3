"""Cutting trials into chunks of work, and gathering them with progress."""

from collections.abc import Iterable
from typing import TypeVar

from economics.forecast.forecasts import Progress
from economics.studies.trials import Model

Outcome = TypeVar("Outcome")

_ROWS_IN_A_CHUNK = 1024
_FEWEST_TRIALS = 4
"""A chunk works out the wells' volumes once, so it should use them more than once."""


def chunks_of(model: Model, count: int) -> list[slice]:
    """They depend on the case alone, never on who runs them."""
    size = max(_ROWS_IN_A_CHUNK // max(model.columns, 1), _FEWEST_TRIALS)
    return [slice(first, min(first + size, count)) for first in range(0, count, size)]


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
