"""Why a well ends when it does, and when its interest reverts."""

from dataclasses import replace

import numpy as np

from economics.case.hierarchy import Scope
from economics.engine.block import Block
from economics.engine.capital import NEVER, is_idle
from economics.engine.evaluation import Evaluation
from economics.engine.limits import End, primary_is_oil
from economics.engine.wells import in_blocks, run_leases
from economics.explain.figure import Figure, Working, nonzero, product, shortened, total
from economics.explain.inputs import Inputs, setting
from economics.explain.lease import Lease
from economics.explain.subject import one_month
from economics.reports.remembered import remembered
from economics.volumes import STREAMS, Array

_RULES = {
    "max_cumulative": "cumulative EBITDA at 100% is at its peak then, so going on would lose money",
    "first_negative": "the next month is the first with a negative EBITDA at 100%",
    "last_positive": "no later month has a positive EBITDA at 100%",
}


def well_end(lease: Lease) -> Figure:
    life = lease.leases.life
    text = lease.date(int(life.last[0])) if life.is_live[0] else "None"
    return Figure("Last live month", None, where=lease.label, work=lambda: _why_it_ends(lease), text=text)


def _why_it_ends(lease: Lease) -> Working:
    life = lease.leases.life
    end, first, last = End(life.end[0]), int(life.first[0]), int(life.last[0])
    around = range(max(last - 1, first), min(last + 3, lease.timeline.count))
    opening = f"{end.label}: the well " + (
        f"ends with {lease.date(last)}" if last >= first else "is never live"
    )
    match end:
        case End.NO_VOLUMES:
            idle = " All of its volumes lie before the start." * is_idle(lease.well, lease.timeline)
            dates = [setting("evaluation_start", lease.timeline.start), lease.inputs("production_start")]
            return Working(notes=[f"The well has no volumes in the evaluation.{idle}"], facts=dates)
        case End.END_OF_EVALUATION:
            note = f"{opening}, the last month that counts. No limit has ended it by then."
            final = [setting("evaluation_end", lease.timeline.months[-1]), lease.at("ebitda", last)]
            return Working(notes=[note], facts=final)
        case End.LAST_VOLUME:
            streams = [key for key in STREAMS if lease.monthly(key)[last]]
            volumes = [lease.at(key, month) for key in streams for month in around]
            return Working(notes=[f"{opening}, since it has no volumes after that."], facts=volumes)
        case End.RATE_LIMIT:
            reason = "no later month" if last >= first else "no month"
            return _rate_limit(lease, around).noting(f"{opening}, since {reason} reaches the limit rate.")
        case End.ECONOMIC_LIMIT:
            rule = lease.inputs.values["economic_limit"]
            reason = _RULES[rule] if last >= first else "by its rule no month is worth producing"
            return _economic_limit(lease, first, around).noting(f"{opening}, since {reason}.")
    return _consolidation_limit(lease).noting(f"{opening}, although it could go on alone.")


def _rate_limit(lease: Lease, months: range) -> Working:
    is_oil = primary_is_oil(lease.leases.gross, lease.leases.block).all()
    phase, unit, streams = ("Oil", "bbl", ("oil", "condensate")) if is_oil else ("Gas", "Mcf", ("gas",))

    def rate(index: int) -> Figure:
        month = lease.month(index)
        volume = month.step("Oil and condensate", unit, total(*nonzero(*map(month.line, streams))))
        days = Figure("Days in the month", float(lease.timeline.days[index]), "days")
        return month.step(f"{phase} rate", f"{unit}/d", product(volume, over=[days]))

    limit = replace(lease.inputs("limit_rate"), unit=f"{unit}/d")
    return Working(facts=[limit, lease.inputs("primary_phase"), *map(rate, months)])


def _economic_limit(lease: Lease, first: int, months: range) -> Working:
    facts = [lease.inputs("economic_limit"), *(lease.at("ebitda", month) for month in months)]
    if lease.inputs.values["economic_limit"] == "max_cumulative":
        facts += [_ebitda_to_date(lease, first, month) for month in months]
    return Working(facts=facts)


def _ebitda_to_date(lease: Lease, first: int, month: int) -> Figure:
    figure = lease.line("ebitda", range(first, month + 1))
    return replace(figure, label="Cumulative EBITDA at 100%", when=f"to {lease.date(month)}")


def consolidation_inputs(evaluation: Evaluation, name: str, in_reference: bool) -> Inputs:
    consolidation = next(each for each in evaluation.case.consolidations if each.name == name)
    block = Block([evaluation.hierarchy.resolve_consolidation(consolidation)[0]], evaluation.timeline)
    return Inputs(block, evaluation.hierarchy, name, in_reference)


def _consolidation_limit(lease: Lease) -> Working:
    evaluation, name = lease.evaluation, str(lease.well.consolidation)
    inputs, span = (
        consolidation_inputs(evaluation, name, lease.in_reference),
        evaluation.consolidations[name].span,
    )
    months = range(max(span.last - 1, span.first), min(max(span.last, span.first) + 3, lease.timeline.count))
    names, ebitda = (
        evaluation.wells_in(Scope("consolidation", name)),
        _members_ebitda(evaluation, name, months),
    )

    def member(row: int, month: int) -> Figure:
        leases = run_leases([evaluation.wells[names[row]]], lease.timeline)
        figure = Lease(evaluation, leases, lease.in_reference).line("ebitda", one_month(month))
        return figure.named(figure.where)

    def margin(month: int) -> Figure:
        amounts, where, when = ebitda[:, month - months.start], f"Consolidation {name}", lease.date(month)
        wells = Figure("Its wells' EBITDA at 100%", float(amounts.sum()), "$", where, when)
        if amounts.any():  # or the wells that have ended would be listed
            wells = replace(
                wells, work=lambda: shortened(wells, amounts, lambda row: member(row, month), "well")
            )
        cost = product(inputs("shared_opex", month), inputs.optional("opex_factor"))
        parts = total(wells, less=[lease.month(month).step("Shared opex at 100%", "$", cost)])
        return replace(lease.month(month).step("EBITDA at 100%", "$", parts), where=where)

    rule = inputs.values["economic_limit"]
    note = (
        f"Its consolidation {name} ends with {lease.date(span.last)}, since {_RULES[rule]}."
        if span.last >= span.first
        else f"By the rule of its consolidation {name}, no month is worth producing."
    )
    return Working(notes=[note], facts=[inputs("economic_limit"), *map(margin, months)])


@remembered
def _members_ebitda(evaluation: Evaluation, name: str, months: range) -> Array:
    """Wells by months, each to its own limit."""
    wells = [evaluation.wells[each] for each in evaluation.wells_in(Scope("consolidation", name))]
    blocks = (run_leases(block, evaluation.timeline).live_ebitda for block in in_blocks(wells))
    return np.vstack([ebitda[:, months.start : months.stop].copy() for ebitda in blocks])


def reversion(lease: Lease, payout: int, balance: Figure) -> Figure:
    """`payout` is the month in which the balance is repaid, as the engine gives it."""
    after, life = lease.inputs("working_interest_after_payout_pct"), lease.leases.life
    first, last = int(life.first[0]), int(life.last[0])
    facts = [lease.inputs("working_interest_pct"), after, balance]
    if after.value is None:
        text, note, facts = (
            "Never",
            "The interest does not revert: no interest after payout is set.",
            facts[:2],
        )
    elif payout == NEVER:
        text, note = "Never", "The interest does not revert: EBITDA at 100% never repays the balance."
        facts += [_ebitda_to_date(lease, first, last)] if last >= first else []
    elif payout < 0:
        text, note = (
            lease.date(0),
            "There is no balance to repay, so the interest after payout holds throughout.",
        )
    else:
        text = lease.date(payout + 1)
        note = (
            f"Cumulative EBITDA at 100% first reaches the balance in {lease.date(payout)}. "
            "The interest after payout takes over in the next month."
        )
        facts += [_ebitda_to_date(lease, first, month) for month in range(max(payout - 1, first), payout + 1)]
    working = Working(notes=[note], facts=facts)
    return Figure("Reversion of the interest", None, where=lease.label, work=lambda: working, text=text)
