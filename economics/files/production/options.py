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
ALL_SHEETS = "*"
ENCODINGS = {
    "cp1252": "Western",
    "cp850": "Western (DOS)",
    "mac-roman": "Western (Mac)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1254": "Turkish",
    "cp1256": "Arabic",
    "gb18030": "Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
REPEATS = {"add": "Add them", "once": "Count once"}


@dataclass(frozen=True)
class ReadOptions:
    """Corrections to what the reader recognises. Whatever is left out is detected."""

    sheet: str | None = None
    """ALL_SHEETS reads together those that are alike, which is what an archive's tables get unasked."""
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
    encoding: str | None = None
    """Of text that is not Unicode: one of ENCODINGS, or any other name that Python knows."""
