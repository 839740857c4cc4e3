"""What the user can tell the production reader."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from economics.volumes import STREAMS

ROLES = {
    "well": "Well",
    "date": "Date",
    **{stream.key: stream.label for stream in STREAMS.values()},
    "days_on": "Days on production",
    "year": "Year",
    "month": "Month",
    "day": "Day of the month",
}
REPEATS = {"add": "Add them", "once": "Count once"}


@dataclass(frozen=True)
class ReadOptions:
    """Corrections to what the reader recognises. Whatever is left out is detected."""

    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """A header for each role. "" leaves the role unread, and "A + B" joins two columns."""
    units: Mapping[str, str] = field(default_factory=dict)
    date_order: str | None = None
    """ "dmy" or "mdy"."""
    decimal: str | None = None
    """ "." or ","."""
    vectors: str | None = None
    """Of a simulator summary: "wells" or "field"."""
    repeats: str | None = None
    """What becomes of a row that repeats another exactly: one of REPEATS."""
