"""What a regime sees: the sales of a block of wells at 100%, in metric units and Canadian dollars."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from economics.case.resolve import ResolvedWell
from economics.engine.amounts import Amount, Mask, is_nil, plus, times
from economics.engine.block import Block
from economics.engine.capital import initial_capital
from economics.engine.ledger import Ledger
from economics.engine.lines import PRODUCTS
from economics.engine.sales import inlet_gas, sales_price, sold_mmbtu
from economics.royalties.regime import ByProduct, Caution, Recovery, recover
from economics.volumes import BBL_PER_M3, GJ_PER_MMBTU, HYDROCARBONS, MCF_PER_M3, Array

MCF_PER_E3M3 = 1000 * MCF_PER_M3


class Sales:
    """Liquids are in m³, and gas is sold by the GJ. Assumptions and constants are `block[key]`."""

    def __init__(self, wells: Sequence[ResolvedWell], gross: Ledger, block: Block) -> None:
        self.wells, self.block, self._gross = wells, block, gross
        self.products = [product for product in PRODUCTS if not is_nil(gross[f"sold_{product}"])]
        self.value: ByProduct = {each: times(self.price(each), self.quantity(each)) for each in self.products}
        self.traces: list[tuple[Mask, tuple[str | Caution, ...]]] = []
        self.balances: dict[str, tuple[Array, Array]] = {}
        """By the input that states one: each well's opening balance, and what each month takes off it."""

    @cached_property
    def cad_per_unit(self) -> Amount:
        """As a well states it, or else from the case's exchange rates."""
        rate = self.block.timeline.exchange_rate("CAD")
        key = "cad_per_currency_unit"
        return self.block[key] if rate is None else self.given(key, 1 / rate)

    def price(self, product: str) -> Amount:
        """In CAD/m³ or CAD/GJ, and never negative."""
        per_unit = 1 / GJ_PER_MMBTU if product == "gas" else BBL_PER_M3
        price = np.maximum(sales_price(product, self.block), 0.0)
        return price * self.cad_per_unit * per_unit

    def quantity(self, product: str) -> Amount:
        if product == "gas":
            return times(sold_mmbtu(self._gross, self.block), GJ_PER_MMBTU)
        return times(self._gross[f"sold_{product}"], 1 / BBL_PER_M3)

    def sells(self, *products: str) -> Mask:
        """The months in which any of these is sold."""
        return self._any(f"sold_{product}" for product in products)

    @cached_property
    def is_producing(self) -> Mask:
        return self._any(HYDROCARBONS)

    @cached_property
    def wellhead_m3(self) -> Amount:
        return times(plus(self._gross["oil"], self._gross["condensate"]), 1 / BBL_PER_M3)

    @cached_property
    def wellhead_e3m3(self) -> Amount:
        return times(self._gross["gas"], 1 / MCF_PER_E3M3)

    @property
    def inlet_e3m3(self) -> Amount:
        return times(inlet_gas(self._gross, self.block), 1 / MCF_PER_E3M3)

    @property
    def sold_e3m3(self) -> Amount:
        return times(self._gross["sold_gas"], 1 / MCF_PER_E3M3)

    @property
    def gas_price_per_e3m3(self) -> Amount:
        return self.price("gas") * self.block["gas_heat_value"] * GJ_PER_MMBTU * MCF_PER_E3M3

    @property
    def initial_capital(self) -> Array:
        """Each well's, as far as it falls within the evaluation."""
        spent = plus(*initial_capital(self.wells, self.block).values())
        return -self.block.full(times(spent, self.cad_per_unit)).sum(axis=1)

    def given(self, key: str, otherwise: Amount) -> Amount:
        """An assumption where it is set."""
        is_set = self.block.is_set(key)
        return np.where(is_set[:, None], self.block[key], otherwise) if is_set.any() else otherwise

    def by_value(self, key: str, work: Callable[[Any, Mask], Amount]) -> Amount:
        """For a choice or a table: `work` gets each value in use, and the column of wells that use it."""
        outcome: Amount = 0.0
        for value, wells in self.block.choices(key):
            amount = work(value, wells[:, None])
            outcome = amount if wells.all() else np.where(wells[:, None], amount, outcome)
        return outcome

    def row(self, key: str) -> Sequence[Amount]:
        """The numbers of a constant that is one row."""
        values = [row[key] for row in self.block.rows]
        return values[0] if len(set(values)) == 1 else [*np.array(values, dtype=np.float64).T[:, :, None]]

    def recover(self, key: str, balance: Array, revenue: Array) -> tuple[Array, Recovery]:
        """As `regime.recover`, noting the balance so that a roll can restate `key`."""
        self.balances[key] = (balance, revenue)
        return recover(balance, revenue)

    def rests_on(self, months: Mask, *facts: str | Caution) -> None:
        """Notes where inputs or constants count, or a caution holds. Reports keep the live months of it."""
        self.traces.append((months, facts))

    def _any(self, lines: Iterable[str]) -> Mask:
        found = np.zeros(self.block.shape, dtype=bool)
        for line in lines:
            if not is_nil(self._gross[line]):
                found |= self._gross[line] > 0
        return found
