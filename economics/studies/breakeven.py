"""The lowest flat hub price above which NPV stays positive, for each well and for the case."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from economics.case.inputs import by_key, choice, percent
from economics.case.resolve import ResolvedWell
from economics.case.schedule import by_month, is_zero
from economics.engine.amounts import Indices
from economics.engine.evaluation import Evaluation
from economics.engine.parallel import in_order
from economics.engine.timeline import Timeline
from economics.engine.wells import run_ownership
from economics.forecast.forecasts import Progress
from economics.studies.bracketing import SCAN, Crossings, last_crossings
from economics.studies.trial_block import Trials
from economics.studies.trials import Members, Model, Runner, Unit, batch_size, run_trials
from economics.volumes import Array

# fmt: off
TARGET = by_key(
    choice("product", "Product", "The hub price that is solved for. The other stays as it is.", oil="Oil", gas="Gas"),
    percent("irr", "Target IRR", "NPV is taken at this rate, in place of the discount rate.", None,
            unset="NPV 0", low=-50, high=1000),
)
# fmt: on

_USUAL_PRICE = {"oil": 70.0, "gas": 3.0}
_MOST_WELLS_WITH_EXACT_LIMIT = 24
"""Each member's price needs a run of all members. Beyond this, their shared limit is read from a table."""
_LIMIT_TABLE = np.concatenate([[-1], np.geomspace(0.05, 20, 64)])


class Solved(NamedTuple):
    price: float | None
    note: str


@dataclass(frozen=True, eq=False)
class BreakEven:
    product: str
    rate_pct: float
    case_price: float
    """The wells' average hub price in the first month."""
    total: Solved
    wells: dict[str, Solved]
    wi_boe: dict[str, float]
    """At the case's own prices."""
    estimated: list[str]
    """The consolidations whose limit was interpolated between prices."""


@dataclass(frozen=True)
class _Search:
    product: str
    scale: float
    probes: int

    def at(self, prices: Array) -> Trials:
        return Trials(len(prices), flat={f"{self.product}_price": prices})


def break_even(
    evaluation: Evaluation, product: str = "oil", irr: float | None = None, progress: Progress | None = None
) -> BreakEven:
    rate = evaluation.timeline.discount_rate_pct if irr is None else irr
    model = replace(Model.of(evaluation), timeline=replace(evaluation.timeline, discount_rate_pct=rate))
    price = _case_price([*evaluation.wells.values()], product, model.timeline)
    probes = int(np.clip(2000 // max(model.columns, 1), 8, 200))
    search = _Search(product, abs(price) or _USUAL_PRICE[product], probes)
    report = progress or (lambda done, total: None)

    wells: dict[str, Solved] = {}
    for solved in in_order(_solve_wells, ((unit, model.timeline, search) for unit in model.units)):
        wells |= solved
        report(len(wells), 2 * len(evaluation.wells))
    total = _solve_total(model, search, report)
    names = evaluation.table.names
    boe = dict(zip(names, evaluation.table.totals["wi_boe"].tolist(), strict=True))
    estimated = [
        unit.consolidation.name
        for unit in model.units
        if unit.consolidation and _may_end_wells(unit) and len(unit.wells) > _MOST_WELLS_WITH_EXACT_LIMIT
    ]
    return BreakEven(product, rate, price, total, {name: wells[name] for name in names}, boe, estimated)


def _case_price(wells: Sequence[ResolvedWell], product: str, timeline: Timeline) -> float:
    written = [well.assumptions[f"{product}_price"] for well in wells]
    first = {each: by_month(each, timeline.start, 1)[0] for each in set(written)}
    return float(np.mean([first[each] for each in written] or [0.0]))


def _solve_total(model: Model, search: _Search, progress: Progress) -> Solved:
    runs = 0

    def npv_at(prices: Array) -> Array:
        nonlocal runs
        npv, trials = np.zeros(len(prices)), search.at(prices)
        for totals in in_order(run_trials, ((replace(model, units=(unit,)), trials) for unit in model.units)):
            npv += totals.npv
            runs += 1
            # The steps are not known beforehand, so the second half of the bar only nears its end.
            progress(runs + 2 * len(model.units), runs + 4 * len(model.units))
        return npv[:, None]

    return _explained(last_crossings(npv_at, 1, search.scale, search.probes), search)[0]


def _solve_wells(unit: Unit, timeline: Timeline, search: _Search) -> dict[str, Solved]:
    runner = Runner(unit, timeline)
    solved: dict[str, Solved] = {}
    limit = _shared_limit(runner, search)
    for members in runner.members:
        valuation = _valuation(replace(members, columns=slice(None)), search, limit)
        found = last_crossings(valuation, len(members.wells), search.scale, search.probes)
        solved |= dict(zip((well.name for well in members.wells), _explained(found, search), strict=True))
    return solved


def _valuation(
    members: Members, search: _Search, limit: Callable[[Array], Indices] | None
) -> Callable[[Array], Array]:
    def batch(prices: Array) -> Array:
        leases = members.operate(search.at(prices), {})
        if limit:
            leases = leases.ended_by_consolidation(limit(prices.ravel()))
        discounted = leases.block.full(run_ownership(leases).ledger["discounted_cash_flow"])
        return discounted.sum(axis=1).reshape(prices.shape)

    size = batch_size(len(members.wells), members.block.timeline)
    return lambda prices: np.vstack([batch(prices[at : at + size]) for at in range(0, len(prices), size)])


def _may_end_wells(unit: Unit) -> bool:
    """Wells that each stop at their own peak also peak together, unless they share a cost."""
    if unit.assumptions is None or unit.assumptions["economic_limit"] == "none" or not unit.wells:
        return False
    rules = {each["economic_limit"] for each in (unit.assumptions, *(w.assumptions for w in unit.wells))}
    return rules != {"max_cumulative"} or not is_zero(unit.assumptions["shared_opex"])


def _shared_limit(runner: Runner, search: _Search) -> Callable[[Array], Indices] | None:
    """The consolidation's last month, with all its wells at each of some prices."""

    def exact(prices: Array) -> Indices:
        distinct, places = np.unique(prices, return_inverse=True)
        return runner.last_months(search.at(distinct[:, None]))[places]

    if not _may_end_wells(runner.unit):
        return None
    if len(runner.unit.wells) <= _MOST_WELLS_WITH_EXACT_LIMIT:
        return exact
    table = _LIMIT_TABLE * search.scale
    months = exact(table)
    return lambda prices: np.rint(np.interp(prices, table, months)).astype(np.int64)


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
            return Solved(price, "NPV steps over 0 here, as a limit or a payout moves.")
        return Solved(price, f"It pays with the {search.product} given away." * (price < -1e-6))

    return [*map(solved, range(len(found.price)))]
