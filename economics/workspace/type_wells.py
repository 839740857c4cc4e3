"""The library's type wells, and the type curves that a saved case's wells give them."""

from dataclasses import dataclass
from functools import lru_cache

from economics.case.document import Document
from economics.case.hierarchy import Hierarchy
from economics.case.model import Analogs, Declines, TypeWell
from economics.case.parse import parse_case
from economics.case.resolve import resolve_wells
from economics.forecast.forecasts import type_curves
from economics.forecast.type_curves import STATISTICS, TypeCurves
from economics.problems import InputError, Problem, name_some
from economics.workspace.cases import SavedCase


@dataclass(frozen=True, eq=False)
class Built:
    curves: TypeCurves
    declines: dict[str, Declines]
    """By statistic."""


def read_type_well(document: Document) -> TypeWell:
    return parse_case({"type_wells": [document]}).type_wells[0]


def wells_with_history(saved: SavedCase) -> list[str]:
    return [well.name for well in resolve_wells(saved.hierarchy) if well.history_end is not None]


@lru_cache(maxsize=4)
def build(hierarchy: Hierarchy, analogs: Analogs) -> Built:
    """Raises InputError if the case's wells cannot give these curves."""
    case = hierarchy.case
    present = {well.name for well in case.wells}
    if missing := [name for name in analogs.wells if name not in present]:
        raise InputError(
            Problem(
                f"{case.name} lacks {name_some(missing)}. Open a case that has them, or choose other wells."
            )
        )
    curves = type_curves(analogs, resolve_wells(hierarchy), case.month_length)
    return Built(curves, {statistic: curves.declines(statistic) for statistic in STATISTICS})


def type_well_from(hierarchy: Hierarchy, name: str, analogs: Analogs) -> TypeWell:
    """It holds its decline, so it can go into a case that lacks the wells."""
    declines = build(hierarchy, analogs).declines[analogs.statistic]
    if not declines:
        raise InputError(Problem("That curve has no volume. Choose another curve, or other wells."))
    return TypeWell(name, declines, analogs)
