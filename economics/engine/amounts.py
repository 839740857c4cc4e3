"""Arithmetic on amounts that are often a plain 0, so that a line with no inputs costs nothing."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from economics.volumes import Array

Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.int64]
Amount: TypeAlias = Array | float
"""A number, a row of months, a column of wells, or (wells x months)."""

NEGLIGIBLE = 1e-100
"""The far tail of a steep decline gets this small. Dividing by less could overflow."""


def is_nil(amount: Amount | Mask) -> bool:
    return not isinstance(amount, np.ndarray) and amount == 0


def times(*factors: Amount | Mask) -> Amount:
    scale, arrays = 1.0, []
    for factor in factors:
        if isinstance(factor, np.ndarray):
            arrays.append(factor)
        else:
            scale *= factor
    if scale == 0 or not arrays:
        return scale + 0.0
    arrays.sort(key=np.size)  # rows and columns meet each other before they meet a whole block
    product = arrays[0] * scale if scale != 1 or arrays[0].dtype == bool else arrays[0]
    for array in arrays[1:]:
        product = product * array
    return product  # type: ignore[return-value]


def plus(*terms: Amount) -> Amount:
    present = [term for term in terms if not is_nil(term)]
    return sum(present[1:], present[0]) if present else 0.0


def first_true(mask: Mask) -> Indices:
    """The first true month of each row; the month count where there is none."""
    return np.where(mask.any(axis=1), mask.argmax(axis=1), mask.shape[1])


def last_true(mask: Mask) -> Indices:
    """The last true month of each row; -1 where there is none."""
    return mask.shape[1] - 1 - first_true(mask[:, ::-1])


def between(first: Indices, last: Indices, month_count: int) -> Mask:
    months = np.arange(month_count)
    return (months >= first[:, None]) & (months <= last[:, None])


def ratio(numerator: Amount, divisor: Amount) -> Array:
    """NaN where the divisor is not positive."""
    return numerator / np.where(np.greater(divisor, NEGLIGIBLE), divisor, np.nan)
