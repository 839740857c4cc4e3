"""What a set of trials says: percentiles with their sampling error, and the inputs behind the spread."""

from typing import NamedTuple

import numpy as np

from economics.studies.monte_carlo import Simulation
from economics.volumes import Array

PERCENTILES = {"p90": 0.1, "p50": 0.5, "p10": 0.9}
"""As in reserves reporting, P90 is the low value: 90% of trials exceed it."""

_Z_OF_95_PCT = 1.959964


class Driver(NamedTuple):
    key: str
    rank_correlation: float
    share_pct: float


def summary(values: Array) -> dict[str, float | None]:
    """Of the trials that have a value; `missing` counts the others."""
    present = values[~np.isnan(values)]
    found: dict[str, float | None] = dict.fromkeys(("mean", *PERCENTILES, "sd", "standard_error"))
    if present.size:
        found["mean"] = float(present.mean())
        found |= {key: float(np.quantile(present, share)) for key, share in PERCENTILES.items()}
    if present.size > 1:
        deviation = float(present.std(ddof=1))
        found |= {"sd": deviation, "standard_error": deviation / present.size**0.5}
    return found | {"missing": values.size - present.size}


def intervals(values: Array) -> dict[str, tuple[float, float]]:
    """Where the true mean and percentiles lie, with 95% confidence, were the draws independent."""
    count, mean = len(values), float(values.mean())
    reach = _Z_OF_95_PCT * float(values.std(ddof=1)) / count**0.5
    found = {"mean": (mean - reach, mean + reach)}
    for key, share in PERCENTILES.items():
        reach = _Z_OF_95_PCT * (share * (1 - share) / count) ** 0.5
        low, high = np.quantile(values, np.clip([share - reach, share + reach], 0, 1))
        found[key] = float(low), float(high)
    return found


def probability_of_loss(simulation: Simulation) -> float:
    return float((simulation.outcomes.indicators["npv"] < 0).mean())


def exceedance(values: Array, points: int = 101) -> tuple[Array, Array]:
    """Values, and the percentage of all trials above each. A trial with no value exceeds nothing."""
    present, shares = values[~np.isnan(values)], np.linspace(0, 1, points)
    return np.quantile(present, shares), 100 * (1 - shares) * present.size / values.size


def fan(simulation: Simulation) -> dict[str, Array]:
    cumulative = simulation.outcomes.cumulative
    bands = np.quantile(cumulative, [*PERCENTILES.values()], axis=0)
    return dict(zip(PERCENTILES, bands, strict=True)) | {"mean": cumulative.mean(axis=0)}


def drivers(simulation: Simulation) -> list[Driver]:
    """Spearman's correlation of each multiplier with NPV, and its square as a share of all the squares."""
    npv = _ranks(simulation.outcomes.indicators["npv"])
    drawn = simulation.outcomes.multipliers
    found = {key: float(np.clip(_ranks(each) @ npv, -1, 1)) for key, each in drawn.items()}
    whole = sum(rank**2 for rank in found.values()) or 1.0
    listed = [Driver(key, rank, 100 * rank**2 / whole) for key, rank in found.items()]
    return sorted(listed, key=lambda each: -each.share_pct)


def _ranks(values: Array) -> Array:
    """Centred and of length 1, with ties sharing their mean rank; all 0 if nothing varies."""
    _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    ranks = (np.cumsum(counts) - (counts + len(values)) / 2)[places]
    return ranks / (np.linalg.norm(ranks) or 1.0)
