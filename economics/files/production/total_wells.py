"""A row or column of totals under a name that does not give it away, as "Field" or "Pad 7" do not."""

import re

import numpy as np

from economics.files.tabular.cells import fold, may_be_total
from economics.problems import name_some
from economics.volumes import Volumes

_OF_ALL = re.compile(r"\b(totals?|totalt|all|sum|suma|field|campo|felt|combined|summary|todos|alle)\b")
_MONTHS_THAT_PROVE = 3
_ROUNDING = 1e-3


def without_total_well(wells: dict[str, Volumes], warnings: list[str]) -> dict[str, Volumes]:
    """A well that is the sum of the others in every month is left out if its name agrees, and else reported."""
    stream = next(iter(next(iter(wells.values())).streams))
    wells = _without_subtotals(wells, warnings)
    totals = np.array([well.streams[stream].sum() for well in wells.values()])
    if totals.max() <= 0 or not np.isclose(2 * totals.max(), totals.sum(), rtol=_ROUNDING):
        return wells
    rivals = [name for name, total in zip(wells, totals, strict=True) if np.isclose(total, totals.max())]
    name = max(rivals, key=_names_all)
    others = {other: well for other, well in wells.items() if other != name}
    first, last = (
        min(well.first_month for well in wells.values()),
        max(well.last_month for well in wells.values()),
    )
    own, rest = np.zeros((2, last - first + 1))
    for other, well in wells.items():
        (own if other == name else rest)[well.first_month - first : well.last_month - first + 1] += (
            well.streams[stream]
        )
    if not np.allclose(own, rest, rtol=_ROUNDING):
        return wells
    if _names_all(name) and not any(map(_names_all, others)):
        warnings.append(f"Skipped {name}: in every month it is the total of the other wells.")
        return others
    if np.count_nonzero(totals) > 2 and np.count_nonzero(own) >= _MONTHS_THAT_PROVE:
        warnings.append(
            f"In every month, {name} is the sum of the other wells. If it is their total, remove it."
        )
    return wells


def _without_subtotals(wells: dict[str, Volumes], warnings: list[str]) -> dict[str, Volumes]:
    """Total Jan and Total Feb, or Total North and Total South, if together they repeat the other wells."""
    named = [name for name in wells if may_be_total(name)]
    if len(named) in (0, len(wells)):
        return wells
    others = {name: well for name, well in wells.items() if not may_be_total(name)}
    own, rest = (
        np.sum([[*map(np.sum, wells[name].streams.values())] for name in names], axis=0)
        for names in (named, others)
    )
    if rest.any() and np.allclose(own, rest, rtol=_ROUNDING):
        warnings.append(f"Skipped {name_some(named)}: the total of the other wells.")
        return others
    warnings.append(f"Read as wells: {name_some(named)}. Remove any that is a total.")
    return wells


def _names_all(name: str) -> bool:
    """Field 3 is a well."""
    return bool(_OF_ALL.search(fold(name))) and not re.search(r"\d", name)
