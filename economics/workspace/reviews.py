"""The review of a saved case's forecasts, kept for as long as that revision is."""

from weakref import WeakKeyDictionary

from economics.case.resolve import resolve_wells
from economics.forecast.forecasts import Progress, count_unfitted
from economics.forecast.review import CaseReview, is_compared_with_fit
from economics.workspace.cases import SavedCase

_REVIEWS: WeakKeyDictionary[SavedCase, CaseReview] = WeakKeyDictionary()
_MOST_QUICK_FITS = 1500
"""Wells that can be fitted in about a second."""


def review_of(saved: SavedCase, progress: Progress | None = None) -> CaseReview:
    if saved not in _REVIEWS:
        _REVIEWS[saved] = CaseReview(saved.case, resolve_wells(saved.hierarchy), progress)
    return _REVIEWS[saved]


def is_slow_to_review(saved: SavedCase) -> bool:
    if saved in _REVIEWS or len(saved.case.wells) <= _MOST_QUICK_FITS:
        return False
    return count_unfitted(filter(is_compared_with_fit, resolve_wells(saved.hierarchy))) > _MOST_QUICK_FITS
