"""A decline as a form has it, with Di in all three of its conventions."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from economics.case.inputs import by_key
from economics.case.model import Declines
from economics.case.settings import DECLINE
from economics.forecast.arps import DI_TYPES, Decline, percent_from_nominal
from economics.forecast.fitting import DEFAULT_TERMINAL_PCT
from economics.problems import InputError, Problem

FIRST_SHAPE = Decline(0.0, 30.0, 0.5, terminal_pct=DEFAULT_TERMINAL_PCT)
"""Where a curve starts from when there is no other stream to copy."""

_DI_HELP = {
    "nominal": "The instantaneous yearly decline. It may exceed 100%.",
    "tangent": "1 − exp(−nominal): the first year's fall, if the decline did not ease.",
    "secant": "The fall in rate over the first year.",
}
_DI_TYPE_OF = {f"di_{di_type}_pct": di_type for di_type in DI_TYPES}

PARAMETERS = by_key(
    replace(DECLINE["qi"], help=f"{DECLINE['qi'].help} Clear it to remove the curve."),
    DECLINE["b"],
    replace(DECLINE["terminal_pct"], label="Terminal"),
    *(
        replace(DECLINE["di_pct"], key=f"di_{di_type}_pct", label=f"Di {di_type}", help=help)
        for di_type, help in _DI_HELP.items()
    ),
)


def parameters_of(decline: Decline) -> dict[str, float]:
    nominal = float(decline.curve.di)
    return {
        "qi": decline.qi,
        "b": decline.b,
        "terminal_pct": decline.terminal_pct,
        **{key: percent_from_nominal(nominal, di_type, decline.b) for key, di_type in _DI_TYPE_OF.items()},
    }


def are_alike(one: Declines, other: Declines) -> bool:
    """To within rounding, since a fit's last digits differ from one machine or release to the next."""
    return one.keys() == other.keys() and all(
        np.allclose([*parameters_of(one[stream]).values()], [*parameters_of(other[stream]).values()])
        for stream in one
    )


def shape_for_new_stream(declines: Declines) -> Decline:
    return next(iter(declines.values()), FIRST_SHAPE)


def with_parameters(declines: Declines, stream: str, values: Mapping[str, float | None]) -> Declines:
    """Clearing qi removes the stream. Di is kept in the convention it was typed in, so that one survives a new b."""
    if "qi" in values and values["qi"] is None:
        return {key: decline for key, decline in declines.items() if key != stream}
    decline = declines.get(stream) or shape_for_new_stream(declines)
    for key, value in values.items():
        decline = _with_parameter(decline, key, value)
    return {**declines, stream: decline}


def _with_parameter(decline: Decline, key: str, value: float | None) -> Decline:
    di_type = _DI_TYPE_OF.get(key)
    if di_type and value is None:
        raise InputError(Problem("A curve needs a Di. Type 0 for a flat rate."))
    number = value or 0.0
    if number >= 100 and key not in ("qi", "di_nominal_pct"):
        cure = "Use less than 100, or type it as the nominal Di." if di_type else "Use less than 100."
        raise InputError(Problem(f"A rate cannot fall by {number:g}% a year. {cure}"))
    if di_type:
        return replace(decline, di_pct=number, di_type=di_type)
    return replace(decline, **{key: number})  # type: ignore[arg-type]
