"""Latin hypercube draws of the multipliers, with rank correlations."""

import zlib
from collections.abc import Sequence

import numpy as np

from economics.case.parts.uncertainty import Distribution, Uncertainty
from economics.engine.amounts import Indices
from economics.studies.trial_block import Trials
from economics.volumes import Array

_Z_OF_P10 = 1.2815515655446004
_EDGE = 1e-12
_SHUFFLES = 3


def quantiles(distribution: Distribution, shares: Array) -> Array:
    """The multipliers that these shares of all draws fall below."""
    from scipy.special import betaincinv, ndtri

    first, last = distribution.parameters[0], distribution.parameters[-1]
    if distribution.shape == "normal":
        return first + last * ndtri(shares)
    if distribution.shape == "lognormal":
        return np.sqrt(first * last) * np.exp(np.log(last / first) / (2 * _Z_OF_P10) * ndtri(shares))
    width = last - first
    if distribution.shape == "uniform" or not width:
        return first + width * shares
    peak = (distribution.parameters[1] - first) / width
    if distribution.shape == "pert":
        return first + width * betaincinv(1 + 4 * peak, 5 - 4 * peak, shares)
    return first + width * np.where(
        shares < peak, np.sqrt(shares * peak), 1 - np.sqrt((1 - shares) * (1 - peak))
    )


class Hypercube:
    """Each column visits each of `count` equal slices of probability once, in an order of its own.

    The orders are shifts of a few shared shuffles, so memory does not grow with trials x wells.
    """

    def __init__(self, seed: int, key: str, count: int, columns: int) -> None:
        random = np.random.default_rng([seed, zlib.crc32(key.encode())])
        self._shuffles = [random.permutation(count) for _ in range(_SHUFFLES)]
        self._within_slice = random.random(count)
        self._shifts = random.integers(count, size=(columns, _SHUFFLES + 1)).T

    def shares(self, trials: Indices) -> Array:
        count, slices = len(self._within_slice), trials[:, None]
        for shuffle, shift in zip(self._shuffles, self._shifts, strict=False):
            slices = shuffle[(slices + shift) % count]
        within = self._within_slice[(slices + self._shifts[-1]) % count]
        return np.clip((slices + within) / count, _EDGE, 1 - _EDGE)


class Sampler:
    """A trial's draws follow from the seed, the number of trials and its own number."""

    def __init__(self, uncertainty: Uncertainty, count: int, seed: int, columns: int) -> None:
        self._uncertainty, self._count = uncertainty, count
        inputs = uncertainty.inputs
        cubes = {key: Hypercube(seed, key, count, columns if inputs[key].per_well else 1) for key in inputs}
        self._per_well = {key: cube for key, cube in cubes.items() if inputs[key].per_well}
        self._shared = {
            key: cubes[key].shares(np.arange(count)) for key in inputs if not inputs[key].per_well
        }
        if keys := self._correlated(per_well=False):
            paired = _paired(np.hstack([self._shared[key] for key in keys]), self._mixing(keys))
            self._shared |= {key: paired[:, [place]] for place, key in enumerate(keys)}

    def trials(self, rows: slice) -> Trials:
        from scipy.special import ndtr, ndtri

        numbers = np.arange(*rows.indices(self._count))
        shares = {key: each[rows] for key, each in self._shared.items()}
        shares |= {key: cube.shares(numbers) for key, cube in self._per_well.items()}
        if keys := self._correlated(per_well=True):
            mixed = ndtr(ndtri(np.stack([shares[key] for key in keys], axis=-1)) @ self._mixing(keys))
            shares |= {key: np.clip(mixed[..., place], _EDGE, 1 - _EDGE) for place, key in enumerate(keys)}
        inputs = self._uncertainty.inputs
        return Trials(len(numbers), {key: quantiles(inputs[key], shares[key]) for key in inputs})

    def _correlated(self, per_well: bool) -> list[str]:
        named = {key for pair in self._uncertainty.correlations for key in pair}
        return sorted(key for key in named if self._uncertainty.inputs[key].per_well == per_well)

    def _mixing(self, keys: Sequence[str]) -> Array:
        """Turns independent normal scores into ones with the rank correlations asked for."""
        root = _power(2 * np.sin(np.pi / 6 * self._uncertainty.matrix(keys)), 0.5)
        return root / np.linalg.norm(root, axis=0)


def _paired(shares: Array, mixing: Array) -> Array:
    """Iman and Conover (1982): the same draws in each column, in a new order."""
    from scipy.special import ndtri

    scores = ndtri(shares)
    if len(scores) > 2 * scores.shape[1]:  # first remove the correlation that came by chance
        scores = scores @ _power(np.cov(scores.T), -0.5)
    ranks = (scores @ mixing).argsort(axis=0).argsort(axis=0)
    return np.take_along_axis(np.sort(shares, axis=0), ranks, axis=0)


def _power(matrix: Array, exponent: float) -> Array:
    values, vectors = np.linalg.eigh(matrix)
    return vectors * np.maximum(values, 1e-24) ** exponent @ vectors.T
