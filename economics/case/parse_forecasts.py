"""Reading what a well produces: its dated volumes, its declines and its fitting windows."""

from economics.case.model import Declines
from economics.case.reader import Reader
from economics.case.settings import DECLINE, FIT_WINDOW, MOST_WELL_MONTHS
from economics.case.values import KeyPath
from economics.forecast.arps import Decline
from economics.forecast.fitting import FitSettings
from economics.volumes import STREAMS, Volumes

TOO_MANY_WELL_MONTHS = (
    f"From first to last date, the wells' volumes are over the limit of {MOST_WELL_MONTHS:,} months in all. "
    "Check the years, or split the case."
)


def curve_faults(di_pct: float, di_type: str, terminal_pct: float) -> dict[str, str]:
    """By key: what is within its range, and still no decline."""
    faults = {}
    if di_pct >= 100 and di_type != "nominal":
        faults["di_pct"] = (
            f"A di_pct of '{di_pct:g}' is read as a {di_type} decline, and a rate cannot fall "
            "by 100% or more. If it is a nominal decline, add di_type: nominal."
        )
    if terminal_pct == 100:
        faults["terminal_pct"] = "A rate cannot fall by 100% a year. Use less than 100."
    return faults


class ForecastReader(Reader):
    well_months = 0
    """Of the volumes read so far. Two dates far apart take as much memory as all the months between."""

    def volumes(self, raw: object, path: KeyPath) -> Volumes | None:
        if raw is None or isinstance(raw, Volumes):
            return raw
        streams = self.mapping(raw, path, STREAMS)
        dated = {stream: self.dated(by_month, (*path, stream)) for stream, by_month in streams.items()}
        months = [month for by_month in dated.values() for month in by_month]
        if not months or self.well_months > MOST_WELL_MONTHS:
            return None
        self.well_months += max(months) - min(months) + 1
        if self.well_months > MOST_WELL_MONTHS:
            self.refuse(path, TOO_MANY_WELL_MONTHS)
        return Volumes.from_dated(dated)

    def declines(self, raw: object, path: KeyPath) -> Declines:
        curves = self.mapping(raw, path, STREAMS).items()
        return {stream: read for stream, curve in curves if (read := self.decline(curve, (*path, stream)))}

    def decline(self, raw: object, path: KeyPath) -> Decline | None:
        before = self.fault_count
        keys = self.mapping(raw, path, DECLINE)
        self.require(("qi", "di_pct"), keys, path)
        values = self.values(DECLINE, keys, path)
        curve = values.get("di_pct", 0), values.get("di_type", "secant"), values.get("terminal_pct", 0)
        for key, message in curve_faults(*curve).items():
            self.refuse((*path, key), message)
        return Decline(**values) if self.fault_count == before else None

    def fit_windows(self, raw: object, path: KeyPath) -> dict[str, FitSettings]:
        windows = self.mapping(raw, path, STREAMS)
        return {stream: self.fit_window(window, (*path, stream)) for stream, window in windows.items()}

    def fit_window(self, raw: object, path: KeyPath) -> FitSettings:
        keys = self.mapping(raw, path, (*FIT_WINDOW, "exclude"))
        bounds = self.values(FIT_WINDOW, keys, path)
        if len(bounds) == 2 and bounds["end"] < bounds["start"]:
            self.refuse((*path, "end"), "The fitting window ends before it starts. Move one of its months.")
        listed = self.sequence(keys.get("exclude"), (*path, "exclude"))
        months = (self.value(FIT_WINDOW["start"], month, (*path, "exclude")) for month in listed)
        return FitSettings(**bounds, exclude=frozenset(month for month in months if month is not None))
