"""Dates that cover a case's data, so that a first run does not come out as zero."""

from economics.case.document import Document
from economics.case.hierarchy import Hierarchy
from economics.case.model import Case
from economics.case.resolve import resolve_wells
from economics.case.settings import MOST_MONTHS
from economics.months import LAST_YEAR, Month, format_month, month_of

FORECAST_MONTHS = 480


def proposed_dates(case: Case) -> tuple[Month, Month] | None:
    """From the first volume or spud to the month after the last volume, or to 40 years after a decline starts."""
    starts, ends = [], []
    for resolved in resolve_wells(Hierarchy(case)):
        well = resolved.well
        starts.append(
            well.volumes.first_month if well.volumes else min(resolved.spud_date, resolved.production_start)
        )
        is_fitted = resolved.assumptions["forecast"] == "auto" and not resolved.has_imported_forecast
        has_decline = well.decline or well.type_well or is_fitted
        ends.append(resolved.decline_start + (FORECAST_MONTHS - 1 if has_decline else 0))
    if not starts:
        return None
    return min(starts), min(max(ends), min(starts) + MOST_MONTHS - 1, month_of(LAST_YEAR, 12))


def with_dates(document: Document, dates: tuple[Month, Month] | None) -> Document:
    if dates is None:
        return document
    return {**document, "evaluation_start": format_month(dates[0]), "evaluation_end": format_month(dates[1])}


def dates_following_data(before: Case, changed: Case) -> tuple[Month, Month] | None:
    """After wells or forecasts are added: each date follows the data unless the user has chosen it."""
    was, after = proposed_dates(before), proposed_dates(changed)
    if was is None or after is None:
        return after
    # Undated new wells start in month 0, and moving that would take them along.
    undated = any(
        not (well.well.volumes or "spud_date" in well.assumptions)
        for well in resolve_wells(Hierarchy(before))
    )
    start = after[0] if before.evaluation_start == was[0] and not undated else before.evaluation_start
    end = after[1] if before.evaluation_end == was[1] else before.evaluation_end
    return start, min(max(end, start), start + MOST_MONTHS - 1)
