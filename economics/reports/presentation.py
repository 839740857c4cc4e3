"""The currency and units in which results are shown.

Everything is worked out in field units, with "$" for money. Whatever shows a number asks `shown()` for its unit
and factor together, so the two cannot disagree.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from economics.case.catalogue import CURRENCY_KEYS
from economics.case.currencies import CAPEX, DEFAULT_CURRENCY, INPUT_CURRENCIES
from economics.case.hierarchy import Hierarchy
from economics.case.model import Case
from economics.volumes import BBL_PER_M3, GJ_PER_MMBTU, MCF_PER_M3, METRES_PER_FOOT


class Shown(NamedTuple):
    unit: str
    factor: float = 1.0
    decimals: int | None = None
    """None where they are those of the field unit."""


_M3, _E3M3, _HECTARE = 1 / BBL_PER_M3, 0.001 / MCF_PER_M3, 0.40468564224
_METRIC = {
    "bbl": Shown("m3", _M3, 0),
    "bbl/d": Shown("m3/d", _M3, 1),
    "Mcf": Shown("e3m3", _E3M3, 1),
    "Mcf/d": Shown("e3m3/d", _E3M3, 2),
    "MMBtu": Shown("GJ", GJ_PER_MMBTU, 0),
    "ft": Shown("m", METRES_PER_FOOT, 0),
    "acres": Shown("ha", _HECTARE, 1),
    "$/bbl": Shown("$/m3", 1 / _M3, 2),
    "$/Mcf": Shown("$/e3m3", 1 / _E3M3, 2),
    "$/MMBtu": Shown("$/GJ", 1 / GJ_PER_MMBTU, 2),
    "$/ft": Shown("$/m", 1 / METRES_PER_FOOT, 0),
    "$/acre": Shown("$/ha", 1 / _HECTARE, 0),
}
_METRIC_LABELS = {
    "NPV/acre": "NPV/hectare",
    "Development cost/acre": "Development cost/hectare",
    "Oil opex per barrel": "Oil opex per m3",
}
# Dated capital and a completion design's costs become the well's own.
_CURRENCY_KEYS = CURRENCY_KEYS | dict.fromkeys(
    ("capex", "facilities", "fixed_cost", "cost_per_ft", "cost_per_stage", "cost_per_lb", "extra_cost"),
    CAPEX.key,
)


@dataclass(frozen=True)
class Presentation:
    currency: str = DEFAULT_CURRENCY
    is_metric: bool = False
    input_currencies: Mapping[str, str] = field(default_factory=dict)
    """By the assumption that names it, where it is not the reporting currency alone: "CAD", "USD or CAD"."""

    @classmethod
    def of(cls, case: Case) -> Self:
        levels, named = [*Hierarchy(case).all_levels()], {}
        for key in (each.key for each in INPUT_CURRENCIES):
            below = (level.values[key] for level in levels if key in level.values)
            named[key] = " or ".join(dict.fromkeys([case.assumptions.values.get(key, case.currency), *below]))
        others = {key: codes for key, codes in named.items() if codes != case.currency}
        return cls(case.currency, case.units == "metric", others)

    @property
    def is_plain(self) -> bool:
        return self.currency == DEFAULT_CURRENCY and not self.is_metric and not self.input_currencies

    def unit(self, unit: str) -> Shown:
        """For a result that is in this field unit."""
        converted = _METRIC.get(unit, Shown(unit)) if self.is_metric else Shown(unit)
        return converted._replace(unit=self.money(converted.unit))

    def money(self, text: str) -> str:
        """Our own words, never a user's, with the reporting currency for "$"."""
        return text if self.currency == DEFAULT_CURRENCY else _in_currency(text, self.currency)

    def label(self, label: str) -> str:
        """For the few results that are named after their unit."""
        return _METRIC_LABELS.get(label, label) if self.is_metric else label

    def input_unit(self, key: str, unit: str, values: Mapping[str, Any] | None = None) -> str:
        """The field unit, in the input's own currency: that among `values`, or else any in the case."""
        if self.currency == DEFAULT_CURRENCY and not self.input_currencies:
            return unit
        codes = self.input_currencies if values is None else values
        return _in_currency(unit, codes.get(_CURRENCY_KEYS.get(key, "")) or self.currency)


PLAIN = Presentation()
_CURRENT = ContextVar("presentation", default=PLAIN)


def shown() -> Presentation:
    return _CURRENT.get()


@contextmanager
def showing(presentation: Presentation) -> Iterator[None]:
    """Entered once for a request, a command or a workbook."""
    token = _CURRENT.set(presentation)
    try:
        yield
    finally:
        _CURRENT.reset(token)


def _in_currency(text: str, code: str) -> str:
    return re.sub(r"\$(?=\w)", "$ ", text).replace("$", code)
