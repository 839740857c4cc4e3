"""The interface of a regime, and the balance that several of them share."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from economics.case.inputs import Input
from economics.engine.amounts import NEGLIGIBLE, Amount, Indices, first_true
from economics.months import Month
from economics.royalties.constants import Constant
from economics.volumes import Array

if TYPE_CHECKING:  # the catalogue imports the regimes, and these import the catalogue
    from economics.case.model import Case
    from economics.case.resolve import ResolvedWell
    from economics.royalties.sales import Sales

Values: TypeAlias = Mapping[str, Any]
ByProduct: TypeAlias = dict[str, Amount]
Faults: TypeAlias = Iterable[tuple[tuple[str, ...], str]]
"""The keys at odds, and a message with the cure."""


class Recovery(NamedTuple):
    """The opening period at a low rate. Both have a value for each well."""

    balance: Array
    """What is left at the evaluation start, in the regime's `recovery_unit`."""
    last_month: Indices
    """The month that empties the balance; the month count if none does."""


class Caution(NamedTuple):
    """A warning about some wells."""

    what: str
    cure: str
    key: str


@dataclass(frozen=True)
class Assessment:
    rates: ByProduct
    """For each product sold, the share of its value that is due after every deduction."""
    values: ByProduct = field(default_factory=dict)
    """In CAD, for a product that the regime does not value at its sales price."""
    recovery: Recovery | None = None


@dataclass(frozen=True)
class Province:
    name: str
    spellings: tuple[str, ...]
    """Of a group's name, in lower case and without punctuation."""
    inputs: tuple[Input, ...]
    constants: Mapping[str, Constant]


@dataclass(frozen=True)
class Regime:
    key: str
    label: str
    province: Province
    assess: Callable[["Sales"], Assessment]
    reads: Callable[[Values], Iterable[str]]
    """The inputs and constants that a well with these assumptions needs, so that forms can hide the rest."""
    suits: Callable[[Values, Month, bool], bool]
    """Whether to suggest it, from a well's assumptions, its spud month and whether it is an oil well."""
    faults: Callable[["ResolvedWell", "Case"], Faults] = lambda well, case: ()
    recovery_unit: str = "CAD"


def recover(balance: Array, revenue: Array) -> tuple[Array, Recovery]:
    """The share of each month's revenue that the balance still covers."""
    after = balance[:, None] - np.cumsum(revenue, axis=1)
    before = np.column_stack([balance, after[:, :-1]])
    covered = np.clip(before, 0, revenue) / np.maximum(revenue, NEGLIGIBLE)
    share = np.where(revenue > NEGLIGIBLE, covered, before > 0)
    # Rounding must not put off by a month a revenue that lands exactly on the balance.
    return share, Recovery(balance, first_true(after <= balance[:, None] * 1e-12))


def share_of(part: Amount, whole: Amount, most: Amount = 1.0) -> Array:
    """Up to `most`; 0 where the whole is nothing."""
    return np.minimum(part, whole * most) / np.maximum(whole, NEGLIGIBLE)
