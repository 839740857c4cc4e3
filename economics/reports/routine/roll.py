"""What a roll changed, how NPV got from one date to the other, and what could not be carried over."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Scope
from economics.engine.amounts import Amount, plus
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger
from economics.engine.tax import TAX_BASE
from economics.months import format_month
from economics.reports.presentation import shown
from economics.reports.routine.review import Review, some_wells
from economics.reports.table import Column, Table, show_amount, text
from economics.studies.roll import Roll
from economics.volumes import Array

_NOTICEABLE = 0.5
_ROUNDING = 1e-9


def roll_review(roll: Roll) -> Review:
    old, new = (format_month(each.timeline.start) for each in (roll.before, roll.after))
    cautions = [*_sunk(roll), *_taxes(roll), *_differences(roll)]
    if studies := sorted(roll.after.case.parts.keys() - {"well_sets", "uncertainty"}):
        cautions.append(
            f"The settings under {', '.join(studies)} stay as they are. Check their dates and prices."
        )
    tables = [_bridge(roll, old, new), _changes(roll, old, new), _wells(roll, old, new)]
    return Review(
        f"Roll from {old} to {new}",
        {
            f"NPV at {old}": roll.before.score().values["npv"],
            f"NPV at {new}": roll.after.score().values["npv"],
        },
        {"Months now past": roll.months, "Inputs restated": len(roll.changes)},
        cautions,
        [replace(tables[0], notes=cautions), *tables[1:]],
    )


def _line(evaluation: Evaluation, key: str) -> Array:
    return np.broadcast_to(evaluation.total[key], evaluation.timeline.count)


def _bridge(roll: Roll, old: str, new: str) -> Table:
    before, after, months = roll.before, roll.after, roll.months
    factor, capex_factor = after.timeline.factor, after.timeline.capex_factor
    discounted = _line(before, "discounted_cash_flow")
    later = _line(before, "cash_flow")[months:] @ factor + _line(before, "capex")[months:] @ (
        capex_factor - factor
    )
    tax = (_line(after, "income_tax") - _line(before, "income_tax")[months:]) @ factor
    npv = _line(after, "discounted_cash_flow").sum()
    steps = [
        (f"NPV at {old}", discounted.sum(), ""),
        ("Months now past", -discounted[:months].sum(), "Their cash flow, capital included, is left out"),
        ("Discounting", later - discounted[months:].sum(), "Later months stand nearer to the effective date"),
        ("Income tax", tax, "Past capital and losses are no longer deducted"),
        ("Other", npv - later - tax, "Later months that could not be kept as they were"),
        (f"NPV at {new}", npv, ""),
    ]
    return Table(
        "NPV bridge",
        [text("step", "Step"), Column("npv", "NPV", "$"), text("why", "Why")],
        [[label, round(float(value), 2) + 0.0, why] for label, value, why in steps],
        bold_rows=[0, len(steps) - 1],
    )


def _changes(roll: Roll, old: str, new: str) -> Table:
    columns = ("Where", "Input", "Before", "After", "Why")
    rows = [["the case", "Evaluation start", old, new, "The new effective date"]]
    for place, key, before, after, reason in roll.changes:
        declared = ASSUMPTIONS[key]
        label = (
            f"{declared.label} ({shown().input_unit(key, declared.unit)})"
            if declared.unit
            else declared.label
        )
        rows.append([place, label, declared.describe(before), declared.describe(after), reason])
    return Table("Inputs changed", [text(each.lower(), each) for each in columns], rows)


def _wells(roll: Roll, old: str, new: str) -> Table:
    before, after = (each.table.scores.values["npv"].tolist() for each in (roll.before, roll.after))
    return Table(
        "NPV by well",
        [
            text("well", "Well"),
            Column("before", f"NPV at {old}", "$"),
            Column("after", f"NPV at {new}", "$"),
            Column("change", "Change", "$"),
        ],
        [
            [name, was, now, now - was]
            for name, was, now in zip(roll.before.wells, before, after, strict=True)
        ],
    )


def _sunk(roll: Roll) -> Iterator[str]:
    start, to = roll.before.timeline.start, roll.after.timeline.start
    if (spent := -_line(roll.before, "capex")[: roll.months].sum()) >= _NOTICEABLE:
        yield f"Capital of {show_amount(spent, '$')} falls before {format_month(to)} and is now sunk."
    unproven = [
        name
        for name, well in roll.before.wells.items()
        if well.history_end is None and start <= well.spud_date < to and well.capital_months()
    ]
    if unproven:
        yield (
            f"Now counted as spudded, with no production reported: {some_wells(unproven)}. "
            "If one is not drilled yet, move its spud date or its plan before you roll."
        )
    if roll.closed:
        yield (
            f"Counted as abandoned and paid for: {some_wells(roll.closed)}. "
            "If one is not plugged yet, clear the abandonment cost of 0 that is set on it."
        )


def _taxes(roll: Roll) -> Iterator[str]:
    before, after, months = roll.before, roll.after, roll.months
    extra = -(_line(after, "income_tax") - _line(before, "income_tax")[months:]).sum()
    if not (_line(before, "income_tax").any() or _line(after, "income_tax").any()):
        return
    lost = {
        "undepreciated capital": (
            _line(after, "depreciation") - _line(before, "depreciation")[months:]
        ).sum(),
        "losses carried forward": _carried_losses(before, months),
    }
    if parts := [
        f"{show_amount(amount, '$')} of {what}" for what, amount in lost.items() if amount >= _NOTICEABLE
    ]:
        yield (
            f"A case has no opening tax balances, so {' and '.join(parts)} can no longer be deducted. "
            f"Later income tax changes by {show_amount(extra, '$')}."
        )


def _carried_losses(evaluation: Evaluation, months: int) -> float:
    def pools(ledger: Ledger, shape: tuple[int, int]) -> Array:
        base: Amount = plus(*(ledger[key] for key in TAX_BASE))
        running = np.cumsum(np.broadcast_to(base, shape)[:, :months], axis=1)
        unused: Array = np.maximum(running.max(axis=1), 0) - running[:, -1]
        return unused

    alone = [
        name
        for name, well in evaluation.wells.items()
        if not well.consolidation and well.assumptions["tax_losses"] == "carried_forward"
    ]
    total = sum(pools(owned.ledger, owned.leases.block.shape).sum() for owned in evaluation.rerun(alone))
    for each in evaluation.case.consolidations:
        if evaluation.hierarchy.resolve_consolidation(each)[0]["tax_losses"] == "carried_forward":
            ledger = evaluation.ledger(Scope("consolidation", each.name))
            total += pools(ledger, (1, evaluation.timeline.count)).sum()
    return float(total)


def _differences(roll: Roll) -> Iterator[str]:
    """Limits and live months are tested from month 0, which no input can undo."""
    before, after, months = roll.before, roll.after, roll.months
    was, now = (_line(each, "cash_flow") - _line(each, "income_tax") for each in (before, after))
    gap = now - was[months:]
    if np.abs(gap).sum() < _NOTICEABLE + _ROUNDING * np.abs(was).sum():
        return
    first, last = np.maximum(before.table.first - months, 0), before.table.last - months
    same_life = np.where(
        last >= first, (after.table.first == first) & (after.table.last == last), ~after.table.is_live
    )
    moved = before.table.named(~same_life)
    yield (
        f"Later cash flow before tax changes by {show_amount(gap.sum(), '$')}, since limits, closing months and "
        "shut-in months are now counted from the new date."
        + f" Live in other months: {some_wells(moved)}."
        * bool(moved)
    )
