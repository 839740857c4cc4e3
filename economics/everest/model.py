"""What an EVEREST config and its wells file say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple, TypeAlias

NPV_JOB, ECONOMICS_JOB = "npv", "compute-economics"


class Entry(NamedTuple):
    day: date
    value: float
    currency: str = ""


Dated: TypeAlias = tuple[Entry, ...]


class WellCost(NamedTuple):
    well: str
    value: float
    per_km: bool
    currency: str


class Well(NamedTuple):
    day: date | None
    length_km: float | None


class Cost(NamedTuple):
    label: str
    day: date
    value: float
    currency: str


@dataclass(frozen=True)
class Config:
    name: str
    job: str
    prices: Mapping[str, Dated]
    keys: tuple[str, ...]
    """The summary keys that count."""
    exchange_rates: Mapping[str, Dated] = field(default_factory=dict)
    discount_rates: Dated = ()
    costs: Dated = ()
    well_costs: tuple[WellCost, ...] = ()
    start_date: date | None = None
    end_date: date | None = None
    ref_date: date | None = None
    default_discount_rate: float | None = None
    default_exchange_rate: float = 1.0
    multiplier: float = 1.0
    main: str = ""
    reference: str = ""
    wells_input: str = ""
    output_file: str = ""
    output_currency: str = ""
    output_rates: Dated = ()
    oil_equivalents: Mapping[str, float] = field(default_factory=dict)
    """For each product, the oil that one unit of it is worth."""
    remap: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """For each summary key, the products that one unit of it yields."""
    bep_consider_opex: bool = False
    is_draft: bool = False
    """Follow the unreleased `compute_economics` that takes `-cn`."""

    @property
    def keywords(self) -> set[str]:
        """What to read from a summary."""
        return {key.partition(":")[0] for key in (*self.keys, *self.remap)}
