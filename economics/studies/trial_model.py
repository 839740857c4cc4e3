"""What a study runs again and again: the wells of a selection, and any others that can end them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from economics.case.hierarchy import Resolved, Scope
from economics.case.model import Consolidation
from economics.case.resolve import ResolvedWell
from economics.case.schedule import is_zero
from economics.engine.amounts import Indices
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.timeline import Timeline
from economics.engine.wells import in_blocks
from economics.problems import InputError, Problem


@dataclass(frozen=True, eq=False)
class Unit:
    """Wells that are run together: a consolidation, or a block of wells that do not depend on each other."""

    wells: Sequence[ResolvedWell]
    columns: Indices
    """Of the arrays in `Trials`: one for each well, and then one for a consolidation's own costs."""
    timeline: Timeline
    consolidation: Consolidation | None = None
    assumptions: Resolved | None = None
    bystanders: int | None = None
    """Set if only wells count, each on its own: the last so many are there for the shared limit alone."""
    sign: int = 1
    """-1 for the reference of an increment."""

    @property
    def counted(self) -> Sequence[ResolvedWell]:
        return self.wells[: len(self.wells) - (self.bystanders or 0)]


@dataclass(frozen=True)
class Model:
    """All that a trial needs, resolved and fitted once. It can be pickled."""

    timeline: Timeline
    units: tuple[Unit, ...]

    @classmethod
    def of(cls, evaluation: Evaluation, scope: Scope = TOTAL) -> Self:
        """Its trials add up as `evaluation.ledger(scope)` does."""
        if not evaluation.wells_in(scope):
            where = f"The {scope.kind} '{scope.name}'" if scope.name else "The case"
            raise InputError(Problem(f"{where} has no wells to study. Add some."))
        columns = _Columns()
        units = [*_units(evaluation, scope, columns)]
        if scope.kind == "incremental" and evaluation.reference:
            units += [replace(unit, sign=-1) for unit in _units(evaluation.reference, scope, columns)]
        return cls(evaluation.timeline, tuple(units))

    @classmethod
    def of_wells(cls, evaluation: Evaluation, scope: Scope = TOTAL) -> Self:
        """The selection's wells, each on its own."""
        return cls(evaluation.timeline, tuple(_units(evaluation, scope, _Columns(), wells_alone=True)))

    def discounted_at(self, rate_pct: float) -> Self:
        timelines = {
            each: replace(each, discount_rate_pct=rate_pct)
            for each in {self.timeline, *(unit.timeline for unit in self.units)}
        }
        units = tuple(replace(unit, timeline=timelines[unit.timeline]) for unit in self.units)
        return replace(self, timeline=timelines[self.timeline], units=units)

    @property
    def is_increment(self) -> bool:
        return any(unit.sign < 0 for unit in self.units)

    @property
    def columns(self) -> int:
        return max((int(unit.columns.max()) + 1 for unit in self.units), default=0)

    @property
    def size(self) -> int:
        """The wells that one trial evaluates."""
        return sum(len(unit.wells) for unit in self.units)

    @property
    def counted_columns(self) -> Indices:
        parts = [
            unit.columns if unit.bystanders is None else unit.columns[: len(unit.counted)]
            for unit in self.units
        ]
        return np.unique(np.concatenate(parts))


class _Columns(dict[tuple[str, str], int]):
    """A well that is in both a case and its reference has one column, and so one draw."""

    def of(self, wells: Sequence[ResolvedWell], consolidation: Consolidation | None = None) -> Indices:
        owners = [("well", well.name) for well in wells]
        owners += [("consolidation", consolidation.name)] if consolidation else []
        return np.array([self.setdefault(owner, len(self)) for owner in owners])


def _units(
    evaluation: Evaluation, scope: Scope, columns: _Columns, wells_alone: bool = False
) -> Iterator[Unit]:
    chosen, timeline = dict.fromkeys(evaluation.wells_in(scope)), evaluation.timeline
    for each in evaluation.case.consolidations:
        is_whole = scope.kind in ("case", "incremental") or scope[:2] == ("consolidation", each.name)
        inside = [name for name in each.wells if name in chosen]
        if not (inside or is_whole):
            continue
        own = evaluation.hierarchy.resolve_consolidation(each)[0]
        bystanders = [name for name in each.wells if name not in chosen]
        wells = [evaluation.wells[name] for name in (*inside, *bystanders)]
        if is_whole and not wells_alone:
            yield Unit(wells, columns.of(wells, each), timeline, each, own)
        elif inside and _may_end_wells(evaluation, wells, own):
            yield Unit(wells, columns.of(wells, each), timeline, each, own, len(bystanders))
        else:
            continue
        for name in inside:
            del chosen[name]
    for block in in_blocks([evaluation.wells[name] for name in chosen]):
        yield Unit(block, columns.of(block), timeline)


def _may_end_wells(evaluation: Evaluation, wells: Sequence[ResolvedWell], own: Resolved) -> bool:
    """Wells that each stop at their own peak also peak together, unless they share a cost or an injector."""
    if own["economic_limit"] == "none":
        return False
    rules = {each["economic_limit"] for each in (own, *(well.assumptions for well in wells))}
    boe = evaluation.table.totals["wi_boe"][[evaluation.table.row_of[well.name] for well in wells]]
    return rules != {"max_cumulative"} or not is_zero(own["shared_opex"]) or not boe.all()
