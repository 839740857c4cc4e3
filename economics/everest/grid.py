"""The daily grid, and a summary's volumes on it, less those of its reference."""

from collections.abc import Callable, Collection
from datetime import date

import numpy as np

from economics.everest.model import Config
from economics.files.summaries.summary import DAY, Integers, Summary, date_of, day_number
from economics.problems import InputError, Problem, suggest
from economics.volumes import Array


def daily_grid(config: Config, main: Summary) -> Integers:
    """Times a day apart, from the first row at the earliest. They keep its time of day."""
    first_row, last_row = int(main.times[0]), int(main.times[-1])
    start = max(day_number(config.start_date) * DAY if config.start_date else main.start, first_row)
    end = min(day_number(config.end_date or _date_at(last_row)) * DAY, last_row)
    if start >= end:
        message = (
            f"There is nothing to value from {_date_at(start)} to {_date_at(end)}. The summary runs from "
            f"{_date_at(first_row)} to {_date_at(last_row)}: check the start and end dates."
        )
        raise InputError(Problem(message, main.name))
    return np.arange(start, end + DAY, DAY)


def daily_volumes(
    keys: Collection[str],
    grid: Integers,
    main: Summary,
    reference: Summary | None,
    warn: Callable[[str], None],
) -> dict[str, Array]:
    check_keys(keys, main)
    _warn_of_restart(main, warn)
    if grid[0] == main.times[0] and any(main.vectors[key][0] for key in keys):
        warn(f"Volume up to the first row of {main.name}, on {_date_at(grid[0])}, is not counted.")
    volumes = {key: np.diff(main.cumulative(key, grid)) for key in keys}
    if reference is None:
        return volumes
    _check_reference(keys, grid, main, reference)
    _warn_of_restart(reference, warn)
    if reference.times[-1] < min(grid[-1], main.times[-1]):
        warn(f"The reference ends on {_date_at(reference.times[-1])}, and produces nothing after that.")
    return {key: volumes[key] - np.diff(reference.cumulative(key, grid)) for key in keys}


def check_keys(keys: Collection[str], summary: Summary) -> None:
    faults = []
    for key in keys:
        if key not in summary.vectors:
            alike = [other for other in summary.vectors if other.partition(":")[0] == key.partition(":")[0]]
            cure = (
                suggest(key, alike) if alike else "Have the simulator write it, or remove it from the config."
            )
            faults.append(f"It has no {key}. {cure}")
        elif key in summary.absent_before:
            faults.append(
                f"It restarts from {summary.absent_before[key]}, which has no {key}. "
                "Have the simulator write it there, or remove it from the config."
            )
    if faults:
        raise InputError(Problem(fault, summary.name) for fault in faults)


def _check_reference(keys: Collection[str], grid: Integers, main: Summary, reference: Summary) -> None:
    check_keys(keys, reference)
    if reference.lost_parent and reference.times[0] > grid[0]:
        message = (
            f"Its volumes before {_date_at(reference.times[0])} are in {reference.lost_parent}, which it "
            "restarts from and which was not found. Supply that summary, or start later."
        )
        raise InputError(Problem(message, reference.name))
    for key in keys:
        if main.units[key] and reference.units[key] and main.units[key] != reference.units[key]:
            message = (
                f"Its {key} is in {reference.units[key]}, but that of {main.name} is in {main.units[key]}."
            )
            raise InputError(Problem(f"{message} Run both in the same units.", reference.name))


def _warn_of_restart(summary: Summary, warn: Callable[[str], None]) -> None:
    if summary.lost_parent:
        warn(f"{summary.name} restarts from {summary.lost_parent}, which was not found and is left out.")


def _date_at(time: int) -> date:
    return date_of(time // DAY)
