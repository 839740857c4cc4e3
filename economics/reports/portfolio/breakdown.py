"""A selection's ledger split by level, consolidation, well type or category, with nothing left over."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import TypeAlias

import numpy as np

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Scope
from economics.case.resolve import ResolvedWell
from economics.case.settings import WELL_TYPE
from economics.engine.amounts import is_nil
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.indicators import Score, score
from economics.engine.ledger import Ledger, by_period
from economics.engine.lines import FLOWS
from economics.engine.timeline import Timeline
from economics.engine.wells import BLOCK_SIZE
from economics.reports.remembered import remembered
from economics.volumes import Array

CATEGORY = ASSUMPTIONS["reserves_category"]
CONSOLIDATION = "consolidation"

OWN_COSTS, TAXED_AS_ONE = ADJUSTMENTS = ("Consolidations: own costs", "Consolidations: taxed as one")
ADJUSTMENTS_NOTE = (
    "A consolidation's own costs are its facilities, shared opex and interest. "
    "'Taxed as one' is its depreciation and income tax less those of its wells taxed singly."
)

Labels: TypeAlias = tuple[str | None, ...]
"""One for each dimension. None stands for all of them."""


@dataclass(frozen=True)
class Subtotal:
    years: dict[str, Array]
    """By calendar year: every flow, and the indicators that add up."""
    score: Score | None
    """None for an adjustment, which has no return of its own."""
    wells: int

    def __getitem__(self, key: str) -> float:
        return float(self.years[key].sum())


@dataclass
class _Piece:
    ledger: Ledger = field(default_factory=Ledger)
    wells: int = 0
    acres: float = 0.0

    def add(self, other: "_Piece") -> None:
        self.ledger.add(other.ledger)
        self.wells += other.wells
        self.acres += other.acres

    def less(self, other: "_Piece") -> "_Piece":
        acres = round(self.acres - other.acres, 9)
        return _Piece(self.ledger.less(other.ledger), self.wells - other.wells, acres)


@remembered
def breakdown(evaluation: Evaluation, scope: Scope, dimensions: tuple[str, ...]) -> dict[Labels, Subtotal]:
    """Every combination of labels that occurs, with their subtotals and their total."""
    if not dimensions:  # most reports need the categories too, so this saves a pass over the wells
        return {(): by_category(evaluation, scope)["Total"]}
    sums = _with_subtotals(evaluation, scope, dimensions)
    if scope.kind == "incremental" and evaluation.reference:
        before = _with_subtotals(evaluation.reference, TOTAL, dimensions)
        sums = {labels: sums[labels].less(before[labels]) for labels in [*{**sums, **before}]}
    scores = _scores([*sums.values()], evaluation.timeline)
    return {
        labels: Subtotal(
            _by_year(piece.ledger, evaluation.timeline),
            None if any(label in ADJUSTMENTS for label in labels) else scored,
            piece.wells,
        )
        for (labels, piece), scored in zip(sums.items(), scores, strict=True)
    }


def by_category(evaluation: Evaluation, scope: Scope) -> dict[str, Subtotal]:
    """The reserves categories in use, then any adjustments, then "Total"."""
    found = breakdown(evaluation, scope, (CATEGORY.key,))
    labels = [*label_order(evaluation, CATEGORY.key), *ADJUSTMENTS, None]
    return {label or "Total": found[label,] for label in labels if (label,) in found}


def label_order(evaluation: Evaluation, dimension: str) -> list[str]:
    if dimension == CATEGORY.key:
        unassigned, *assigned = CATEGORY.choices.values()
        return [*assigned, unassigned]
    if dimension == WELL_TYPE.key:
        return [*WELL_TYPE.choices.values()]
    if dimension == CONSOLIDATION:
        return [*evaluation.consolidations]
    return [group.name for group in evaluation.case.groups]


def consolidations_in(evaluation: Evaluation, scope: Scope) -> list[str]:
    """Those whose own lines count. A group or a set is the plain sum of its wells."""
    if scope.kind in ("case", "incremental"):
        return [*evaluation.consolidations]
    return [scope.name] if scope.kind == CONSOLIDATION else []


def _labeller(evaluation: Evaluation, dimension: str) -> Callable[[ResolvedWell], str]:
    if dimension == CATEGORY.key:
        return lambda well: CATEGORY.choices[well.assumptions[CATEGORY.key]]
    if dimension == WELL_TYPE.key:
        return lambda well: WELL_TYPE.choices[well.well.well_type]
    if dimension == CONSOLIDATION:
        return lambda well: well.consolidation or "(no consolidation)"
    return lambda well: evaluation.hierarchy.group_of_type(well.well, dimension) or f"(no {dimension})"


def _with_subtotals(evaluation: Evaluation, scope: Scope, dimensions: Sequence[str]) -> dict[Labels, _Piece]:
    sums: dict[Labels, _Piece] = defaultdict(_Piece, {(None,) * len(dimensions): _Piece()})
    for labels, piece in _pieces(evaluation, scope, dimensions):
        for wider in product(*((label, None) for label in labels)):
            sums[wider].add(piece)
    return sums


def _pieces(
    evaluation: Evaluation, scope: Scope, dimensions: Sequence[str]
) -> Iterator[tuple[Labels, _Piece]]:
    """The wells' sums, and then what their consolidations add to them."""

    def pool(consolidation: str | None) -> str:
        # Consolidations that share their rows are summed together, which keeps the pieces few and large.
        return "" if not consolidation else consolidation if CONSOLIDATION in dimensions else "all"

    labellers = [_labeller(evaluation, dimension) for dimension in dimensions]
    wells = [evaluation.wells[name] for name in evaluation.wells_in(scope)]
    places = {well.name: (pool(well.consolidation), *(label(well) for label in labellers)) for well in wells}
    members: dict[str, Ledger] = defaultdict(Ledger)
    for place, piece in _sums(evaluation, places):
        members[place[0]].add(piece.ledger)
        yield place[1:], piece

    wholes: dict[str, Ledger] = defaultdict(Ledger)
    for name in consolidations_in(evaluation, scope):
        wholes[pool(name)].add(evaluation.consolidations[name].ledger)
    for name, whole in wholes.items():
        for label, ledger in _adjustments(whole.less(members[name]), evaluation.timeline).items():
            if any(np.any(amount) for amount in ledger.values()):
                yield tuple(name if each == CONSOLIDATION else label for each in dimensions), _Piece(ledger)


def _sums(
    evaluation: Evaluation, places: dict[str, tuple[str, ...]]
) -> Iterator[tuple[tuple[str, ...], _Piece]]:
    """One pass over the wells in full blocks, however many places they fall in."""
    for owned in evaluation.rerun(sorted(places, key=places.__getitem__)):
        block, first = owned.leases.block, 0
        lines = {key: block.full(amount) for key, amount in owned.ledger.items() if not is_nil(amount)}
        for place, count in Counter(places[well.name] for well in owned.leases.wells).items():
            rows, first = slice(first, first + count), first + count
            ledger = Ledger({key: amounts[rows].sum(axis=0) for key, amounts in lines.items()})
            yield place, _Piece(ledger, count, float(owned.acres[rows].sum()))


def _adjustments(added: Ledger, timeline: Timeline) -> dict[str, Ledger]:
    own = Ledger({key: added[key] for key in ("shared_opex", "facilities_capex", "interest")})
    own.total_up("opex", "ebitda", "capex", "cash_flow")
    tax = Ledger({key: added[key] for key in ("depreciation", "income_tax")})
    tax.total_up("cash_flow")
    for ledger in (own, tax):
        ledger["discounted_cash_flow"] = discounted(ledger, timeline)
    return {OWN_COSTS: own, TAXED_AS_ONE: tax}


def discounted(ledger: Ledger, timeline: Timeline) -> Array:
    """The cash flow by month, at this timeline's rate."""
    return ledger["cash_flow"] * timeline.factor + ledger["capex"] * (timeline.capex_factor - timeline.factor)


def _by_year(ledger: Ledger, timeline: Timeline) -> dict[str, Array]:
    monthly = {key: ledger[key] for key in FLOWS}
    monthly["npv"] = ledger["discounted_cash_flow"]
    monthly["npv_before_tax"] = monthly["npv"] - ledger["income_tax"] * timeline.factor
    stacked = np.empty((len(monthly), timeline.count))
    for row, amount in enumerate(monthly.values()):
        stacked[row] = amount
    return dict(zip(monthly, by_period(stacked, timeline, yearly=True), strict=True))


def _scores(pieces: Sequence[_Piece], timeline: Timeline) -> Iterator[Score]:
    for first in range(0, len(pieces), BLOCK_SIZE):
        block = pieces[first : first + BLOCK_SIZE]
        stacked = {key: np.empty((len(block), timeline.count)) for key in FLOWS}
        for key, amounts in stacked.items():
            for row, piece in enumerate(block):
                amounts[row] = piece.ledger[key]
        scores = score(Ledger(stacked), np.array([piece.acres for piece in block]), timeline)
        yield from map(scores.row, range(len(block)))
