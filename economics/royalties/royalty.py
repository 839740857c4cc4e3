"""The royalty of a block of wells, each under its own regime."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from economics.engine.amounts import NEGLIGIBLE, Amount, Mask, plus, times
from economics.engine.ledger import Ledger
from economics.royalties.regime import Caution, Recovery
from economics.volumes import Array


@dataclass
class Royalty:
    flat: Amount
    """The rate of the wells on a flat rate; 0 for the rest."""
    paid: Ledger = field(default_factory=Ledger)
    """What the rest pay on each product, as a positive amount in the case's currency."""
    shares: Ledger = field(default_factory=Ledger)
    """The same as a share of the product's volume."""
    recoveries: list[tuple[Mask, Recovery]] = field(default_factory=list)
    traces: list[tuple[Mask, Mask, Sequence[str | Caution]]] = field(default_factory=list)
    """The wells of a regime, their months, and what those rest on."""
    balances: list[tuple[Mask, str, Array, Array]] = field(default_factory=list)
    """The wells of a regime, with an entry of their `Sales.balances`."""

    def on(self, product: str, gross: Ledger) -> Amount:
        return plus(times(gross[f"{product}_revenue"], self.flat), self.paid[product])

    def first_rate(self, gross: Ledger, shape: tuple[int, int]) -> Array:
        """Each well's royalty over its revenue: in month 0 if flat, else in its first month with any."""
        rate = np.broadcast_to(self.flat, shape)[:, 0]
        if not self.paid:
            return rate
        revenue, paid = (
            np.broadcast_to(each, shape) for each in (gross["revenue"], plus(*self.paid.values()))
        )
        first = np.arange(shape[0]), (revenue > 0).argmax(axis=1)
        return rate + np.minimum(paid[first] / np.maximum(revenue[first], NEGLIGIBLE), 1)
