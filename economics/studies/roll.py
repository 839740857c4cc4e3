"""Rolling a case to a later effective date, so that every later month stays as it was.

Whatever counts from month 0 is restated. What cannot be is measured, by running both cases.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any, TypeAlias

import numpy as np

from economics.case.editing.rebasing import Change, rebased, with_own
from economics.case.hierarchy import Hierarchy
from economics.case.model import Case
from economics.case.resolve import ResolvedWell
from economics.engine import capital
from economics.engine.amounts import plus
from economics.engine.evaluation import Evaluation, run
from economics.forecast.forecasts import Progress
from economics.forecast.rigs import schedule_case
from economics.months import Month, format_month
from economics.problems import InputError, Problem
from economics.royalties.registry import FLAT, REGIME

_Pin: TypeAlias = tuple[str, str, Any, str]
"""A well, and the assumption, value and reason to set on it."""


@dataclass(frozen=True)
class Roll:
    before: Evaluation
    after: Evaluation
    changes: list[Change]
    closed: list[str]
    """Wells whose abandonment now lies in the past."""

    @property
    def months(self) -> int:
        return self.after.timeline.start - self.before.timeline.start


def check_month(case: Case, to: Month) -> None:
    if not case.evaluation_start < to <= case.evaluation_end:
        first, last = format_month(case.evaluation_start), format_month(case.evaluation_end)
        raise InputError(
            Problem(f"The case runs from {first} to {last}. Choose a month of it after the first.")
        )


def roll(before: Evaluation, to: Month, progress: Progress | None = None) -> Roll:
    """The evaluation's end stays. A reference case is rolled too. Raises InputError."""
    case, months = before.case, to - before.case.evaluation_start
    check_month(case, to)
    rolled, changes = rebased(replace(case, reference=None), months)
    rolled = replace(rolled, evaluation_start=to, months=case.months - months)
    pins = [
        *_spud_dates(before),
        *_reversions(before, months),
        *_primary_phases(before, months),
        *_royalty_balances(before, months),
    ]
    after = run(_pinned(rolled, pins, changes), progress)
    if abandoned := [*_abandonments(before, after, months)]:
        after = run(_pinned(after.case, abandoned, changes), progress)
    if before.reference:
        reference = roll(before.reference, to, progress)
        after = replace(
            after, case=replace(after.case, reference=reference.after.case), reference=reference.after
        )
        changes += [each._replace(place=f"reference: {each.place}") for each in reference.changes]
    return Roll(before, after, changes, [name for name, *_ in abandoned])


def _pinned(case: Case, pins: list[_Pin], changes: list[Change]) -> Case:
    hierarchy, wells = Hierarchy(case), {well.name: well for well in case.wells}
    for name, key, value, reason in pins:
        was = hierarchy.resolve(wells[name])[key]
        if value != was:
            wells[name] = with_own(wells[name], {key: value})
            changes.append(Change(f"well {name}", key, was, value, reason))
    return replace(case, wells=tuple(wells.values()))


def _spud_dates(before: Evaluation) -> Iterator[_Pin]:
    planned = schedule_case(before.case)
    for name, well in before.wells.items():
        starts_at_spud = well.decline and not well.well.volumes and "production_start" not in well.assumptions
        if (
            name not in planned
            and "spud_date" not in well.assumptions
            and (starts_at_spud or well.capital_months() or _pays_the_crown(well))
        ):
            yield name, "spud_date", well.spud_date, "Keeps its capital and its curve where they were"


def _reversions(before: Evaluation, months: int) -> Iterator[_Pin]:
    table, to = before.table, before.timeline.start + months
    reverting = [
        name
        for name, well in before.wells.items()
        if "working_interest_after_payout_pct" in well.assumptions
        and table.payout_balance[table.row_of[name]] > 0
    ]
    for owned in before.rerun(reverting):
        wells, block = owned.leases.wells, owned.leases.block
        left = owned.payout_balance - owned.leases.live_ebitda[:, :months].sum(axis=1)
        unspent = -block.full(plus(*capital.initial_capital(wells, block).values()))[:, months:].sum(axis=1)
        for row, well in enumerate(wells):
            due = [key for key, span in well.capital_months().items() if span[-1] >= to]
            if owned.payout[row] < months:
                key = "reversion_balance" if well.assumptions["reversion_balance"] else "payout_multiple"
                yield well.name, key, 0.0, f"Paid out in {format_month(to - months + owned.payout[row])}"
            elif unspent[row] > 0:
                # A well with capital still to spend cannot have a balance of its own.
                multiple = float(f"{left[row] / unspent[row]:.12g}")
                yield well.name, "payout_multiple", multiple, f"{left[row]:,.0f} is left to repay"
            else:
                yield well.name, "reversion_balance", float(f"{left[row]:.12g}"), "What is left to repay"
                yield from ((well.name, key, 0.0, "No more of it is spent in the evaluation") for key in due)


def _pays_the_crown(well: ResolvedWell) -> bool:
    return bool(well.assumptions[REGIME.key] != FLAT)


def _royalty_balances(before: Evaluation, months: int) -> Iterator[_Pin]:
    for owned in before.rerun([name for name, well in before.wells.items() if _pays_the_crown(well)]):
        for chosen, key, opening, used in owned.leases.royalty.balances:
            left = np.maximum(opening - used[:, :months].sum(axis=1), 0)
            for well, was, now in zip(compress(owned.leases.wells, chosen), opening, left, strict=True):
                if was > 0:
                    yield well.name, key, float(f"{now:.12g}"), "What is left to recover"


def _primary_phases(before: Evaluation, months: int) -> Iterator[_Pin]:
    """A well that was mostly oil may be mostly gas from the new date, and its limit rate would change units."""
    tested = [
        name
        for name, well in before.wells.items()
        if well.assumptions["limit_rate"] and well.assumptions["primary_phase"] == "auto"
    ]
    for owned in before.rerun(tested):
        gross, block = owned.leases.gross, owned.leases.block
        lead = block.full(plus(gross["oil"], gross["condensate"])) - gross["gas"] / block["gas_per_boe"]
        was_oil = lead.sum(axis=1) >= 0
        for row in np.flatnonzero(was_oil != (lead[:, months:].sum(axis=1) >= 0)).tolist():
            phase = "oil" if was_oil[row] else "gas"
            yield (
                owned.leases.wells[row].name,
                "primary_phase",
                phase,
                "Keeps the phase that the limit rate tests",
            )


def _abandonments(before: Evaluation, after: Evaluation, months: int) -> Iterator[_Pin]:
    """A well that has ended closes in month 0, and would pay again after every roll."""
    paid_twice = (
        (before.table.closing < months) & ~after.table.is_live & (after.table.totals["abandonment"] != 0)
    )
    for name in before.table.named(paid_twice):
        closing = before.timeline.start + before.table.closing[before.table.row_of[name]]
        yield name, "abandonment_cost", 0.0, f"Paid in {format_month(closing)}"
