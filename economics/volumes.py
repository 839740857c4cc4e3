"""The streams that a well produces or injects, and its dated monthly volumes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from economics.months import Month

Array: TypeAlias = NDArray[np.float64]

BBL_PER_M3 = 6.289814
MCF_PER_M3 = 0.0353147
GJ_PER_MMBTU = 1.055056
METRES_PER_FOOT = 0.3048


@dataclass(frozen=True)
class Stream:
    key: str
    label: str
    unit: str


STREAMS = {
    stream.key: stream
    for stream in (
        Stream("oil", "Oil", "bbl"),
        Stream("gas", "Gas", "Mcf"),
        Stream("condensate", "Condensate", "bbl"),
        Stream("water", "Water", "bbl"),
        Stream("water_injection", "Water injection", "bbl"),
        Stream("gas_injection", "Gas injection", "Mcf"),
    )
}
HYDROCARBONS = ("oil", "gas", "condensate")


@dataclass(frozen=True, eq=False)
class Volumes:
    """A well's volumes in bbl and Mcf, for every month from its first to its last dated one.

    There is at least one stream and one month, and all streams have the same length.
    """

    first_month: Month
    streams: Mapping[str, Array]

    @classmethod
    def from_dated(cls, dated: Mapping[str, Mapping[Month, float]]) -> Self:
        months = [month for by_month in dated.values() for month in by_month]
        first = min(months)
        streams = {stream: np.zeros(max(months) - first + 1) for stream in dated}
        for stream, by_month in dated.items():
            streams[stream][[month - first for month in by_month]] = list(by_month.values())
        return cls(first, streams)

    @property
    def month_count(self) -> int:
        return len(next(iter(self.streams.values())))

    @property
    def last_month(self) -> Month:
        return self.first_month + self.month_count - 1

    def updated_with(self, newer: Self) -> Self:
        """Where both have a stream in a month, the newer value holds."""
        first, last = min(self.first_month, newer.first_month), max(self.last_month, newer.last_month)
        streams = {
            stream: np.zeros(last - first + 1)
            for stream in STREAMS
            if stream in {*self.streams, *newer.streams}
        }
        for volumes in (self, newer):
            for stream, values in volumes.streams.items():
                streams[stream][volumes.first_month - first : volumes.last_month - first + 1] = values
        return type(self)(first, streams)

    def equals(self, other: Self) -> bool:
        """A stream of zeros is the same as none."""
        if (self.first_month, self.month_count) != (other.first_month, other.month_count):
            return False
        return not any(np.any(self.streams.get(key, 0.0) != other.streams.get(key, 0.0)) for key in STREAMS)

    def total(self, stream: str) -> float:
        return float(self.streams[stream].sum()) if stream in self.streams else 0.0

    def active_span(self) -> tuple[Month, Month] | None:
        """The first and last month with any volume; None for a well that only reports zeros."""
        active = np.flatnonzero(np.any(list(self.streams.values()), axis=0))
        if not active.size:
            return None
        return self.first_month + int(active[0]), self.first_month + int(active[-1])
