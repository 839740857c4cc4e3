"""Arithmetic on amounts that are often a plain 0, so that a line with no inputs costs nothing."""

from functools import lru_cache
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

_HIGHEST_BIT = np.array([byte.bit_length() - 1 for byte in range(256)])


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
    arrays.sort(
        key=lambda array: array.size
    )  # rows and columns meet each other before they meet a whole block
    product = arrays[0] * scale if scale != 1 or arrays[0].dtype == bool else arrays[0]
    for array in arrays[1:]:
        product = product * array
    return product  # type: ignore[return-value]


def plus(*terms: Amount) -> Amount:
    present = [term for term in terms if not is_nil(term)]
    total = sum(present[1:2], present[0]) if present else 0.0
    for term in present[2:]:  # the total is ours by now, so it can be added to in place
        if np.ndim(total) == 2 and np.shape(total) == np.shape(term):
            total += term
        else:
            total = total + term
    return total


def first_true(mask: Mask) -> Indices:
    """The first true month of each row; the month count where there is none."""
    first = mask.argmax(axis=1)
    return np.where(mask[np.arange(len(mask)), first], first, mask.shape[1])


def last_true(mask: Mask) -> Indices:
    """The last true month of each row; -1 where there is none."""
    if mask[:, -1].all():
        return np.full(len(mask), mask.shape[1] - 1)
    eights = np.packbits(mask, axis=1, bitorder="little")  # searching backwards is slow, so search less
    last = eights.shape[1] - 1 - (eights[:, ::-1] != 0).argmax(axis=1)
    found = eights[np.arange(len(mask)), last]
    return np.where(found, 8 * last + _HIGHEST_BIT[found], -1)


def between(first: Indices, last: Indices, month_count: int) -> Mask:
    onwards = _onwards(month_count)
    return onwards.take(first, axis=0, mode="clip") & ~onwards.take(last + 1, axis=0, mode="clip")


@lru_cache(maxsize=8)
def _onwards(month_count: int) -> Mask:
    """Row m is true from month m on. Copying rows is many times faster than comparing months."""
    return np.arange(month_count) >= np.arange(month_count + 1)[:, None]


def spread(amount: Amount, shape: tuple[int, int]) -> Array:
    """As (wells x months), without a copy."""
    return (
        amount if isinstance(amount, np.ndarray) and amount.shape == shape else np.broadcast_to(amount, shape)
    )


def ratio(numerator: Amount, divisor: Amount) -> Array:
    """NaN where the divisor is not positive."""
    return numerator / np.where(np.greater(divisor, NEGLIGIBLE), divisor, np.nan)
