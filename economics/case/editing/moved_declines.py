"""A well's own decline starts after its last dated month, so newer months must move the curve along."""

from dataclasses import replace

import numpy as np

from economics.case.document import Document, write_declines
from economics.case.hierarchy import Hierarchy
from economics.case.resolve import resolve_wells
from economics.forecast.arps import Decline, advance, percent_from_nominal
from economics.months import DAYS_PER_YEAR, days_before


def with_moved_declines(before: Hierarchy, document: Document) -> Document:
    """`document` is the case with newer volumes. Months that are still forecast keep their volumes."""
    known = {well.name: well for well in resolve_wells(before) if well.well.decline}

    def moved(entry: Document) -> Document:
        well, volumes = known.get(entry["name"]), entry.get("volumes")
        if well is None or volumes is None:
            return entry
        # A new well that came on late is only as far down its curve as it has produced.
        origin = well.decline_start if well.well.volumes else max(well.decline_start, volumes.first_month)
        days = np.diff(days_before(np.array([origin, volumes.last_month + 1]), before.case.month_length))[0]
        if days <= 0:
            return entry
        declines = {
            stream: advanced(each, days / DAYS_PER_YEAR) for stream, each in well.well.decline.items()
        }
        return {**entry, "decline": write_declines(declines)}

    return {**document, "wells": [*map(moved, document.get("wells", []))]}


def advanced(decline: Decline, years: float) -> Decline:
    curve = advance(decline.curve, years)
    di_pct = percent_from_nominal(float(curve.di), decline.di_type, decline.b)
    return replace(decline, qi=float(f"{float(curve.qi):.10g}"), di_pct=float(f"{di_pct:.10g}"))
