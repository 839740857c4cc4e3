"""The lowest flat hub price above which NPV stays positive, for each well and for their total."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from economics.case.hierarchy import Scope
from economics.case.inputs import by_key, choice, percent
from economics.case.resolve import ResolvedWell
from economics.case.schedule import by_month
from economics.engine.amounts import Indices
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.timeline import Timeline
from economics.engine.wells import BLOCK_SIZE, Leases, run_ownership
from economics.progress import Progress, Tally, stage
from economics.studies.bracketing import SCAN, Crossings, last_crossings
from economics.studies.chunks import spread_out
from economics.studies.shared_limit import SharedLimit
from economics.studies.trial_block import Trials
from economics.studies.trial_model import Model, Unit
from economics.studies.trials import Members, Runner, batch_size, run_units
from economics.volumes import Array

# fmt: off
TARGET = by_key(
    choice("product", "Product", "The hub price that is solved for. The other stays as it is.", oil="Oil", gas="Gas"),
    percent("irr", "Target IRR", "NPV is taken at this rate, in place of the discount rate.", None,
            unset="NPV 0", low=-50, high=1000),
)
# fmt: on

STEPS_OVER = "NPV steps over 0 here, as a limit or a payout moves."
ESTIMATED = "NPV may not be quite 0 here: its consolidation's limit is estimated at this price."

_USUAL_PRICE = {"oil": 70.0, "gas": 3.0}
_SHARE_OF_WELLS = 0.6
_USUAL_STEPS = 15
_CURVE_POINTS = 26
_MOST_PROBES = 200
_MOST_WELL_PROBES = 2000


class Solved(NamedTuple):
    price: float | None
    note: str


@dataclass(frozen=True, eq=False)
class BreakEven:
    scope: Scope
    product: str
    rate_pct: float
    case_price: float
    """The wells' average hub price in the first month."""
    total: Solved
    wells: dict[str, Solved]
    """Empty for an increment, which has no wells of its own."""
    wi_boe: dict[str, float]
    """At the case's own prices."""
    curve: Array | None
    """Flat prices, over the total's NPV at each. It takes the place of a supply curve of one well or none."""
    has_consolidation: bool


@dataclass(frozen=True)
class _Search:
    product: str
    scale: float
    probes: int

    def at(self, prices: Array) -> Trials:
        return Trials(len(prices), flat={f"{self.product}_price": prices})


def break_even(
    evaluation: Evaluation,
    product: str = "oil",
    irr: float | None = None,
    progress: Progress | None = None,
    scope: Scope = TOTAL,
) -> BreakEven:
    rate = evaluation.timeline.discount_rate_pct if irr is None else irr
    model, names = Model.of(evaluation, scope).discounted_at(rate), evaluation.wells_in(scope)
    price = _case_price([evaluation.wells[name] for name in names], product, evaluation.timeline)
    search = _Search(
        product, abs(price) or _USUAL_PRICE[product], min(_MOST_WELL_PROBES // model.size, _MOST_PROBES)
    )

    wells: dict[str, Solved] = {}
    if scope.kind != "incremental":
        tally = Tally(stage(progress, 0, _SHARE_OF_WELLS), len(names))
        for solved in _solve_wells(Model.of_wells(evaluation, scope).discounted_at(rate), search):
            wells |= solved
            tally.add(len(solved))
        wells = {name: wells[name] for name in names}
    if scope.kind == "well":
        [total] = wells.values()
    else:
        total = _solve_total(model, search, stage(progress, _SHARE_OF_WELLS, 1))
    boe, row_of = evaluation.table.totals["wi_boe"], evaluation.table.row_of
    volumes = {name: float(boe[row_of[name]]) for name in wells}
    curve = _curve(model, search, total.price or 0.0) if len(wells) < 2 else None
    has_consolidation = any(unit.consolidation for unit in model.units)
    return BreakEven(scope, product, rate, price, total, wells, volumes, curve, has_consolidation)


def _case_price(wells: Sequence[ResolvedWell], product: str, timeline: Timeline) -> float:
    written = [well.assumptions[f"{product}_price"] for well in wells]
    first = {each: by_month(each, timeline.start, 1)[0] for each in set(written)}
    return float(np.mean([first[each] for each in written] or [0.0]))


def _solve_total(model: Model, search: _Search, progress: Progress) -> Solved:
    steps = 0

    def npv_at(prices: Array, rows: Indices) -> Array:
        nonlocal steps
        progress(steps, steps + _USUAL_STEPS)  # how many it takes is not known, so the bar only nears its end
        steps += 1
        return _total_npv(model, search, prices)[:, None]

    return _explained(last_crossings(npv_at, 1, search.scale, search.probes), search)[0]


def _curve(model: Model, search: _Search, answer: float) -> Array:
    prices = np.linspace(min(1.25 * answer, 0), 1.25 * max(answer, search.scale), _CURVE_POINTS)
    prices = np.union1d(prices, [answer])
    return np.array([prices, _total_npv(model, search, prices[:, None])])


def _total_npv(model: Model, search: _Search, prices: Array) -> Array:
    return np.sum(run_units(model, search.at(prices))["discounted_cash_flow"], axis=1)


def _solve_wells(model: Model, search: _Search) -> Iterator[dict[str, Solved]]:
    """A block at a time. A large consolidation is solved in this thread, so that each block shows as progress."""
    small = ((unit, search) for unit in model.units if len(unit.counted) <= BLOCK_SIZE)
    yield from chain.from_iterable(spread_out(_solve_unit, small))
    for unit in model.units:
        if len(unit.counted) > BLOCK_SIZE:
            yield from _solve_blocks(unit, search)


def _solve_unit(unit: Unit, search: _Search) -> list[dict[str, Solved]]:
    return [*_solve_blocks(unit, search)]


def _solve_blocks(unit: Unit, search: _Search) -> Iterator[dict[str, Solved]]:
    runner, limit = Runner(unit), None
    if unit.consolidation:
        limit = SharedLimit(
            lambda prices: runner.last_months(search.at(prices[:, None])),
            len(unit.wells),
            SCAN * search.scale,
        )
    for members in runner.counted:
        npv_at = partial(_npv_at, members, search, limit)
        found = last_crossings(npv_at, len(members.wells), search.scale, search.probes)
        solved = _explained(found, search)
        if limit:
            solved = _confirmed(solved, members, search, limit)
        yield dict(zip((well.name for well in members.wells), solved, strict=True))


def _npv_at(
    members: Members, search: _Search, limit: SharedLimit | None, prices: Array, rows: Indices
) -> Array:
    """`prices` has a column for each of the wells in `rows`."""
    members, parts = members.only(rows), []
    size = batch_size(len(rows), members.block.timeline)
    for first in range(0, len(prices), size):
        batch = prices[first : first + size]
        leases = members.operate(search.at(batch), {})
        parts.append(_limited_npv(leases, limit, batch.ravel()) if limit else _npv(leases))
    return np.concatenate(parts).reshape(prices.shape)


def _limited_npv(leases: Leases, limit: SharedLimit, prices: Array) -> Array:
    """The limit is run only until what is unknown of it is small beside NPV, as it never is near a break-even."""
    while True:
        one, other = _npv_bounds(leases, limit, prices)
        is_doubtful = np.abs(one - other) > np.minimum(np.abs(one), np.abs(other)) / 4
        if not limit.narrow(prices[is_doubtful]):
            return one if (one == other).all() else _npv(leases, limit.estimate(prices))


def _npv_bounds(leases: Leases, limit: SharedLimit, prices: Array) -> tuple[Array, Array]:
    below, above = (np.minimum(months, leases.life.last) for months in limit.bounds(prices))
    npv = _npv(leases, below)
    return npv, npv if (below == above).all() else _npv(leases, above)


def _npv(leases: Leases, last: Indices | None = None) -> Array:
    ended = leases if last is None else leases.ended_by_consolidation(last)
    return leases.block.full(run_ownership(ended).ledger["discounted_cash_flow"]).sum(axis=1)


def _confirmed(solved: list[Solved], members: Members, search: _Search, limit: SharedLimit) -> list[Solved]:
    """An answer says so if the limit at its own price is unknown, or is not what the search took it for."""
    prices = np.array([search.scale if each.price is None else each.price for each in solved])
    leases = members.only(np.arange(len(solved))).operate(search.at(prices[None]), {})
    assumed = _npv(leases, limit.estimate(prices))
    limit.confirm(prices)
    one, other = _npv_bounds(leases, limit, prices)
    is_sure = (one == assumed) & (other == assumed)
    return [
        each if sure or each.price is None else Solved(each.price, ESTIMATED)
        for each, sure in zip(solved, is_sure, strict=True)
    ]


def _explained(found: Crossings, search: _Search) -> list[Solved]:
    def solved(row: int) -> Solved:
        price = float(found.price[row]) + 0.0
        if found.is_flat[row]:
            return Solved(None, f"NPV does not depend on the {search.product} price.")
        if found.always_pays[row]:
            return Solved(None, f"NPV is positive at every price down to {SCAN[0] * search.scale:,.0f}.")
        if np.isnan(price):
            return Solved(None, f"NPV is still not positive at a price of {SCAN[-1] * search.scale:,.0f}.")
        if found.jumps[row]:
            return Solved(price, STEPS_OVER)
        return Solved(price, f"It pays with the {search.product} given away." * (price < -1e-6))

    return [*map(solved, range(len(found.price)))]
