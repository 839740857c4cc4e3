"""Distributions for a user to start from."""

import numpy as np

from economics.case.parts.uncertainty import PARAMETERS, Distribution
from economics.studies.sampling import quantiles

NARROW = Distribution("triangular", (0.8, 1.0, 1.2))
PLACEHOLDERS = {
    "oil_price": Distribution("lognormal", (0.75, 1.3)),
    "gas_price": Distribution("lognormal", (0.7, 1.4)),
    "volume_factor": Distribution("lognormal", (0.8, 1.2)),
    "capex": Distribution("pert", (0.9, 1.0, 1.4)),
    "opex": NARROW,
}


def reshaped(distribution: Distribution, shape: str) -> Distribution:
    """Another shape, with about the same P90 and P10."""
    low, high = quantiles(distribution, np.array([0.1, 0.9])).tolist()
    middle, reach = (low + high) / 2, (high - low) / 2
    least = 10 * PARAMETERS["p90"].low
    parameters = {
        "normal": (middle, reach / 1.2816),
        "lognormal": (max(low, least), max(high, least)),
        "uniform": (middle - reach / 0.8, middle + reach / 0.8),
        "triangular": (middle - reach / 0.5528, middle, middle + reach / 0.5528),
        "pert": (middle - reach / 0.5067, middle, middle + reach / 0.5067),
    }[shape]
    return Distribution(shape, tuple(round(each, 2) for each in parameters), distribution.per_well)
