"""A case as plain, immutable data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, TypeAlias

from economics.case.schedule import Schedule
from economics.forecast.arps import Decline
from economics.forecast.fitting import FitSettings
from economics.memory import record
from economics.months import Month
from economics.volumes import Volumes

Dated: TypeAlias = Mapping[Month, float]
Declines: TypeAlias = Mapping[str, Decline]
"""A curve for each stream that has one."""


@record
class Assumptions:
    """What one level of the hierarchy sets."""

    values: Mapping[str, Any] = field(default_factory=dict)
    by_well_type: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)


@record
class Well:
    name: str
    groups: tuple[str, ...] = ()
    well_type: str = "existing"
    type_well: str | None = None
    assumptions: Assumptions = field(default_factory=Assumptions)
    volumes: Volumes | None = None
    decline: Declines = field(default_factory=dict)
    fit: Mapping[str, FitSettings] = field(default_factory=dict)
    capex: Dated = field(default_factory=dict)
    interest: Dated = field(default_factory=dict)
    api: str = ""
    """Finds the well in a production file that goes by API number."""


@dataclass(frozen=True)
class Group:
    name: str
    type: str = ""
    parent: str | None = None
    assumptions: Assumptions = field(default_factory=Assumptions)


@dataclass(frozen=True)
class Analogs:
    """The wells that a type well is built from, and how."""

    wells: tuple[str, ...]
    statistic: str = "mean"
    align: str = "first"
    lateral_length_ft: float | None = None


@dataclass(frozen=True)
class TypeWell:
    """With a decline, `analogs` only records where it came from. Without one, it is built from them."""

    name: str
    decline: Declines = field(default_factory=dict)
    analogs: Analogs | None = None


@dataclass(frozen=True)
class Plan:
    start: date
    drilling_days: float
    completion_days: float = 0.0
    move_days: float = 0.0
    rigs: int = 1
    frac_crews: int = 1


@dataclass(frozen=True)
class Consolidation:
    name: str
    wells: tuple[str, ...] = ()
    assumptions: Assumptions = field(default_factory=Assumptions)
    facilities: Dated = field(default_factory=dict)
    interest: Dated = field(default_factory=dict)
    plan: Plan | None = None


@dataclass(frozen=True)
class Discounting:
    timing: str = "end"
    period: str = "month"
    compounding: str = "annual"
    capex_at_start: bool = False
    discount_date: Month | None = None


@dataclass(frozen=True, repr=False)
class Case:
    """Everything that an evaluation depends on. Make one with `load_case`; its fields are internal."""

    name: str
    evaluation_start: Month
    months: int
    month_length: str = "calendar"
    discount_rate_pct: float = 10.0
    discounting: Discounting = Discounting()
    currency: str = "USD"
    exchange_rates: Mapping[str, Schedule] = field(default_factory=dict)
    """Units of `currency` for one unit of each other currency."""
    units: str = "field"
    assumptions: Assumptions = field(default_factory=Assumptions)
    groups: tuple[Group, ...] = ()
    type_wells: tuple[TypeWell, ...] = ()
    wells: tuple[Well, ...] = ()
    consolidations: tuple[Consolidation, ...] = ()
    parts: Mapping[str, Any] = field(default_factory=dict)
    """Well sets and the settings of studies, by their key in `parts.PARTS`. They change no ledger."""
    reference: "Case | None" = None
    warnings: tuple[str, ...] = ()
    """What came up in reading its files."""

    @property
    def evaluation_end(self) -> Month:
        return self.evaluation_start + self.months - 1

    @cached_property
    def memo(self) -> dict[str, Any]:
        """What has been worked out from this case, to be done only once. A changed copy starts afresh."""
        return {}

    def __repr__(self) -> str:
        return f"<Case {self.name!r}: {len(self.wells)} wells, {self.months} months>"
