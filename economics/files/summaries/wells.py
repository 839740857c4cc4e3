"""A simulator's summary as wells with monthly volumes."""

from typing import NamedTuple

import numpy as np

from economics.files.summaries.files import SummarySource
from economics.files.summaries.summary import DAY, Summary, date_of, read_summary
from economics.months import FIRST_YEAR, LAST_YEAR, Month, days_before, month_of
from economics.problems import InputError, Problem, name_some
from economics.volumes import BBL_PER_M3, MCF_PER_M3, STREAMS, Volumes

VECTORS = {"wells": "W", "field": "F"}
"""What can be read, with the first letter of its keywords. Never both, since the field is the wells' sum."""

FIELD = "FIELD"

_TOTALS = {"oil": "OPT", "gas": "GPT", "water": "WPT", "water_injection": "WIT", "gas_injection": "GIT"}
_FACTORS = {
    "bbl": {"STB": 1.0, "SM3": BBL_PER_M3, "SCC": BBL_PER_M3 / 1e6},
    "Mcf": {"MSCF": 1.0, "SM3": MCF_PER_M3, "SCC": MCF_PER_M3 / 1e6},
}
_TOLERANCE = 1e-3
"""How far the wells' sum may be from the field's total, for single precision and a simulator's rounding."""


class SummaryWells(NamedTuple):
    vectors: str
    wells: dict[str, Volumes]
    keywords: dict[str, str]
    units: dict[str, str]
    warnings: list[str]


def open_summary(name: str, files: SummarySource) -> Summary:
    return read_summary(
        name, files, {level + total for level in VECTORS.values() for total in _TOTALS.values()}
    )


def vectors_in(summary: Summary) -> list[str]:
    return [name for name, level in VECTORS.items() if any(key[0] == level for key in summary.vectors)]


def summary_wells(summary: Summary, vectors: str | None = None) -> SummaryWells:
    """By default the wells, unless they do not add up to the field."""
    found = {name: _read(summary, name) for name in vectors_in(summary)}
    if not found:
        message = (
            "It has no running totals. Have the simulator write WOPT, WGPT and WWPT, or FOPT, FGPT and FWPT."
        )
        raise InputError(Problem(message, summary.name))
    if vectors and vectors not in found:
        message = f"It has no vectors called '{vectors}'. Use {' or '.join(found)}."
        raise InputError(Problem(message, summary.name))
    gaps = _gaps(found["wells"], found["field"]) if len(found) > 1 else ""
    chosen = found[vectors or ("field" if gaps else next(iter(found)))]
    if gaps and vectors != "field":
        outcome = "" if vectors else " So the field's vectors are read, as one well."
        chosen.warnings.append(f"The wells do not add up to the field: they have {gaps}.{outcome}")
    return chosen


def _read(summary: Summary, vectors: str) -> SummaryWells:
    first, last = _months(summary)
    month_ends = days_before(np.arange(first + 1, last + 2)).astype(np.int64) * DAY
    streams_of = {VECTORS[vectors] + total: stream for stream, total in _TOTALS.items()}
    keys = [key for key in summary.vectors if key.partition(":")[0] in streams_of]
    wells: dict[str, dict[str, np.ndarray]] = {}
    units = {}
    for key in keys:
        keyword, _, well = key.partition(":")
        stream = streams_of[keyword]
        units[stream] = summary.units[key]
        monthly = np.diff(summary.cumulative(key, month_ends), prepend=0.0)
        wells.setdefault(well or FIELD, {})[stream] = monthly * _factor(summary, key, stream)
    keywords = {stream: keyword for keyword, stream in streams_of.items() if stream in units}
    volumes = {
        name: Volumes(first, {stream: streams.get(stream, np.zeros(len(month_ends))) for stream in keywords})
        for name, streams in wells.items()
    }
    return SummaryWells(vectors, volumes, keywords, units, _restart_warnings(summary, keys))


def _months(summary: Summary) -> tuple[Month, Month]:
    # A step that ends at midnight on the first of a month belongs to the month before.
    first, last = (
        date_of(time // DAY) for time in (summary.start, max(summary.times[-1] - 1, summary.start))
    )
    if first.year < FIRST_YEAR or last.year > LAST_YEAR:
        message = f"It runs from {first} to {last}. Use a run within the years {FIRST_YEAR} to {LAST_YEAR}."
        raise InputError(Problem(message, summary.name))
    return month_of(first.year, first.month), month_of(last.year, last.month)


def _factor(summary: Summary, key: str, stream: str) -> float:
    factors, unit = _FACTORS[STREAMS[stream].unit], summary.units[key]
    if unit not in factors:
        message = f"{key} is in '{unit}'. Have the simulator write it in one of {', '.join(factors)}."
        raise InputError(Problem(message, summary.name))
    return factors[unit]


def _gaps(wells: SummaryWells, field: SummaryWells) -> str:
    gaps = []
    for stream, keyword in field.keywords.items():
        whole, part = (
            field.wells[FIELD].total(stream),
            sum(well.total(stream) for well in wells.wells.values()),
        )
        if whole >= 1 and abs(part - whole) > _TOLERANCE * whole:
            gaps.append(f"{part / whole:.1%} of {keyword}")
    return ", ".join(gaps)


def _restart_warnings(summary: Summary, keys: list[str]) -> list[str]:
    warnings = []
    if summary.lost_parent:
        warnings.append(
            f"It restarts from {summary.lost_parent}, which was not found, so the volume up to "
            f"{date_of(summary.times[0] // DAY)} is spread evenly from the start. Supply that summary too."
        )
    if absent := [key for key in keys if key in summary.absent_before]:
        warnings.append(
            f"The run that it restarts from has no {name_some(absent)}, so they start at the restart."
        )
    return warnings
