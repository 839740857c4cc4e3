"""Which inputs are uncertain: the distribution of a multiplier on each, and their rank correlations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from economics.case.catalogue import ASSUMPTIONS
from economics.case.inputs import Input, by_key, choice, number
from economics.case.model import Case
from economics.case.reader import Reader
from economics.case.settings import SETTINGS
from economics.case.values import KeyPath
from economics.volumes import Array

KEY = "uncertainty"
CORRELATIONS = "correlations"

DRIVERS = {"oil_volume": "Oil volume", "gas_volume": "Gas volume", "capex": "CAPEX", "opex": "Opex"}
VARIABLES = DRIVERS | {
    key: declared.label
    for key, declared in ASSUMPTIONS.items()
    if declared.kind == "number" and key != "forecast_terminal_pct"  # which acts on the fit, before any trial
}
"""All that a multiplier can act on, with its label."""

_FIXED = {key: declared for key, declared in (SETTINGS | ASSUMPTIONS).items() if key not in VARIABLES}


def _multiplier(key: str, label: str, help: str, **more: Any) -> Input:
    return number(key, label, "×", help, None, **{"unset": "Required", "low": -1000, "high": 1000, **more})


# fmt: off
DISTRIBUTION = choice("distribution", "Distribution", "The shape of the multiplier's distribution.",
                      triangular="Triangular", pert="PERT", uniform="Uniform", normal="Normal", lognormal="Lognormal")
PER_WELL = Input("per_well", "Per well", "", "Each well draws for itself, so that their errors partly cancel.",
                 False, kind="flag")
PARAMETERS = by_key(
    _multiplier("low", "Low", "The smallest multiplier: uniform, triangular and PERT."),
    _multiplier("mode", "Most likely", "The peak: triangular and PERT."),
    _multiplier("high", "High", "The largest multiplier: uniform, triangular and PERT."),
    _multiplier("mean", "Mean", "The centre of a normal distribution."),
    _multiplier("sd", "Standard deviation", "The spread of a normal distribution: 0.2 is 20% of the input.", low=0),
    _multiplier("p90", "P90, low", "Lognormal: 90% of draws exceed it.", low=0.001),
    _multiplier("p10", "P10, high", "Lognormal: 10% of draws exceed it.", low=0.001),
)
RANK = number("rank", "Rank correlation", "", "Spearman's coefficient: at 1 the two rise together.", None,
              unset="Required", low=-1, high=1)
# fmt: on

SHAPES = {
    "triangular": ("low", "mode", "high"),
    "pert": ("low", "mode", "high"),
    "uniform": ("low", "high"),
    "normal": ("mean", "sd"),
    "lognormal": ("p90", "p10"),
}


@dataclass(frozen=True)
class Distribution:
    shape: str
    parameters: tuple[float, ...]
    """In the order of `SHAPES`."""
    per_well: bool = False

    @property
    def named(self) -> dict[str, float]:
        return dict(zip(SHAPES[self.shape], self.parameters, strict=True))

    def __str__(self) -> str:
        listed = ", ".join(f"{key} {value:g}" for key, value in self.named.items())
        return f"{DISTRIBUTION.choices[self.shape]}: {listed}{', per well' * self.per_well}"


@dataclass(frozen=True)
class Uncertainty:
    inputs: Mapping[str, Distribution] = field(default_factory=dict)
    correlations: Mapping[tuple[str, str], float] = field(default_factory=dict)

    def matrix(self, keys: Sequence[str]) -> Array:
        matrix = np.eye(len(keys))
        for (one, other), rank in self.correlations.items():
            if one in keys and other in keys:
                row, column = keys.index(one), keys.index(other)
                matrix[row, column] = matrix[column, row] = rank
        return matrix


def uncertainty_of(case: Case) -> Uncertainty:
    return case.parts.get(KEY) or Uncertainty()


def read(reader: Reader, raw: object, path: KeyPath) -> Uncertainty:
    if isinstance(raw, Mapping):
        for key in filter(_FIXED.__contains__, raw):
            reader.refuse((*path, key), f"{_FIXED[key].label} cannot take a multiplier. Remove it.")
        raw = {key: entry for key, entry in raw.items() if key not in _FIXED}
    before = reader.fault_count
    entries = reader.mapping(raw, path, (*VARIABLES, CORRELATIONS))
    listed = entries.pop(CORRELATIONS, None)
    found = {key: _distribution(reader, entry, (*path, key)) for key, entry in entries.items()}
    inputs = {key: distribution for key, distribution in found.items() if distribution}
    if reader.fault_count > before:
        return Uncertainty(inputs)

    where = (*path, CORRELATIONS)
    uncertainty = Uncertainty(inputs, _correlations(reader, listed, where, inputs))
    if uncertainty.correlations and np.linalg.eigvalsh(uncertainty.matrix([*inputs]))[0] < -1e-9:
        reader.refuse(
            where,
            "These correlations cannot all hold at once; a pair that is not listed counts as 0. "
            "Weaken them, or correlate the remaining pairs too.",
        )
    return uncertainty


def write(uncertainty: Uncertainty) -> dict[str, Any]:
    written: dict[str, Any] = {
        key: {"distribution": each.shape, **each.named, **({"per_well": True} if each.per_well else {})}
        for key, each in uncertainty.inputs.items()
    }
    pairs = [{"inputs": [*pair], "rank": rank} for pair, rank in uncertainty.correlations.items()]
    return written | ({CORRELATIONS: pairs} if pairs else {})


def _distribution(reader: Reader, raw: object, path: KeyPath) -> Distribution | None:
    before, declared = reader.fault_count, by_key(DISTRIBUTION, PER_WELL) | PARAMETERS
    keys = reader.mapping(raw, path, declared)
    reader.require([DISTRIBUTION.key], keys, path)
    values = reader.values(declared, keys, path)
    if not (shape := values.get(DISTRIBUTION.key)):
        return None
    needed = SHAPES[shape]
    reader.require(needed, keys, path)
    for key in [key for key in keys if key in PARAMETERS and key not in needed]:
        reader.refuse((*path, key), f"A {shape} distribution takes {', '.join(needed)}. Remove '{key}'.")
    if reader.fault_count > before:
        return None
    parameters = tuple(values[key] for key in needed)
    if shape != "normal" and [*parameters] != sorted(parameters):
        cure = "P90 is the low value: swap them." if shape == "lognormal" else "Put them in that order."
        given = ", ".join(f"{value:g}" for value in parameters)
        reader.refuse(path, f"{' ≤ '.join(needed)} must hold, but they are {given}. {cure}")
        return None
    return Distribution(shape, parameters, values.get(PER_WELL.key, False))


def _correlations(
    reader: Reader, raw: object, path: KeyPath, inputs: Mapping[str, Distribution]
) -> dict[tuple[str, str], float]:
    found: dict[tuple[str, str], float] = {}
    for index, entry in enumerate(reader.sequence(raw, path)):
        before, where = reader.fault_count, (*path, index)
        keys = reader.mapping(entry, where, ("inputs", RANK.key))
        reader.require(("inputs", RANK.key), keys, where)
        pair = reader.names(keys.get("inputs"), (*where, "inputs"))
        rank = reader.values(by_key(RANK), keys, where)
        for name in [name for name in pair if name and name not in inputs]:
            reader.refuse_unknown((*where, "inputs"), "uncertain input", name, inputs)
        if reader.fault_count > before:
            continue
        if len(pair) != 2 or pair[0] == pair[1]:
            reader.refuse(where, "A correlation is between two inputs. Name two different ones.")
        elif pair in found or pair[::-1] in found:
            reader.refuse(where, f"{pair[0]} and {pair[1]} are correlated twice. Keep one.")
        elif inputs[pair[0]].per_well != inputs[pair[1]].per_well:
            cure = "Set per_well alike on both, or remove their correlation."
            reader.refuse(where, f"Only one of {pair[0]} and {pair[1]} is drawn per well. {cure}")
        else:
            found[pair[0], pair[1]] = rank[RANK.key]
    return found
