"""Sums of wells: a group or a set, a consolidation, the case, and the case less its reference."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from economics.case.currencies import CAPEX
from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL, TOTAL, Evaluation
from economics.engine.ledger import Ledger
from economics.engine.timeline import Timeline
from economics.explain import tax
from economics.explain.figure import Figure, Working, outgoing, product, shortened, total
from economics.explain.inputs import Inputs, dated_amount
from economics.explain.life import consolidation_inputs
from economics.explain.month import LedgerMonth
from economics.explain.subject import Subject, one_month, summed
from economics.explain.well import OwnedWell, rerun
from economics.reports.remembered import ledger_of, remembered
from economics.volumes import Array

_OWN_LINES = ("shared_opex", "facilities_capex", "depreciation", "income_tax")


def subject_of(evaluation: Evaluation, scope: Scope) -> Subject:
    match scope.kind:
        case "well":
            return OwnedWell(evaluation, scope.name)
        case "consolidation":
            return Consolidated(evaluation, scope)
        case "incremental" if evaluation.reference:
            return Increment(evaluation, evaluation.reference)
    return Wells(evaluation, scope)


class Wells(Subject):
    """A group or a set is its wells, each taxed alone. The case is its consolidations and the other wells."""

    def __init__(self, evaluation: Evaluation, scope: Scope, in_reference: bool = False) -> None:
        label = f"{scope.kind.title()} {scope.name}" if scope.name else "All wells"
        super().__init__(evaluation, label, in_reference)
        self.scope = scope

    def _ledger(self) -> Ledger:
        return ledger_of(self.evaluation, self.scope)

    def members(self, whole: Figure, key: str, months: range, discount: Timeline | None) -> Working | None:
        evaluation, names = self.evaluation, self.evaluation.wells_in(self.scope)
        groups: list[Subject] = []
        if self.scope.kind == "case":
            names = [name for name in names if not evaluation.wells[name].consolidation]
            scopes = (Scope("consolidation", name) for name in evaluation.consolidations)
            groups = [Consolidated(evaluation, scope, self.in_reference) for scope in scopes]
        figures = [group.line(key, months, discount) for group in groups]
        amounts = _well_amounts(evaluation, tuple(names), key, months, discount)
        return self._sum(
            whole, figures, names, amounts, lambda well, amount: well.line(key, months, discount, amount)
        )

    def acres(self) -> Figure:
        names, table = self.evaluation.wells_in(self.scope), self.evaluation.table
        amounts = table.acres[[table.row_of[name] for name in names]]
        whole = Figure("Net acres", self.evaluation.acres(names), "acres", self.label)
        return replace(whole, work=lambda: self._sum(whole, [], names, amounts, lambda well, _: well.acres()))

    def _sum(
        self,
        whole: Figure,
        figures: Sequence[Figure],
        names: Sequence[str],
        amounts: Array,
        of_well: Callable[[OwnedWell, float], Figure],
    ) -> Working:
        """Of some figures and of many wells, whose figures are made only if they are shown."""

        def part(place: int) -> Figure:
            if place >= len(names):
                figure = figures[place - len(names)]
            else:
                well = OwnedWell(self.evaluation, names[place], self.in_reference)
                figure = of_well(well, float(amounts[place]))
            return figure.named(figure.alias or figure.where)

        if not names and not figures:
            return Working(notes=["There are no wells here."])
        every = np.concatenate([amounts, [figure.number for figure in figures]])
        return shortened(whole, every, part, "part" if figures else "well")


class Consolidated(Wells):
    def _ledger(self) -> Ledger:
        return self.evaluation.ledger(self.scope)  # it is at hand, and need not crowd the cache

    @cached_property
    def inputs(self) -> Inputs:
        return consolidation_inputs(self.evaluation, self.scope.name, self.in_reference)

    def members(self, whole: Figure, key: str, months: range, discount: Timeline | None) -> Working | None:
        # Interest is the one line that both it and its wells pay, so it is split month by month.
        return None if key in (*_OWN_LINES, "interest") else super().members(whole, key, months, discount)

    def formula(self, key: str, month: int) -> Working:
        here, name = LedgerMonth(self, self.inputs, month), self.scope.name
        own = next(each for each in self.evaluation.case.consolidations if each.name == name)
        share, span = here.input("working_interest_pct"), self.evaluation.consolidations[name].span
        match key:
            case "depreciation":
                return tax.depreciation(here)
            case "income_tax":
                return tax.income_tax(here).noting("A consolidation is taxed as one, with its wells.")
            case "facilities_capex":
                amount = dated_amount("Facilities as entered", own.facilities, here.date, self.label)
                amount = here.inputs.exchanged(amount, CAPEX.key, here.index)
                return Working(outgoing(product(amount, here.optional("capex_factor"), share)))
            case "shared_opex" if span.first <= month <= span.last:
                return Working(outgoing(product(here.input(key), here.optional("opex_factor"), share)))
            case "shared_opex":
                live = (
                    f"{self.date(span.first)} to {self.date(span.last)}"
                    if span.first <= span.last
                    else "none"
                )
                return Working(notes=[f"It is paid in the consolidation's live months: {live}."])
        owed = dated_amount("Its own interest", own.interest, here.date, self.label)
        wells = Figure("Its wells' interest", here.line(key).number + owed.number, "$", self.label, owed.when)
        split = replace(
            wells, work=lambda: Wells.members(self, wells, key, one_month(month), None) or Working()
        )
        return Working(total(split, less=[owed]))


class Increment(Subject):
    def __init__(self, evaluation: Evaluation, reference: Evaluation) -> None:
        super().__init__(evaluation, f"Incremental to {reference.case.name}")
        self._case, self._reference = Wells(evaluation, TOTAL), Wells(reference, TOTAL, in_reference=True)

    def _ledger(self) -> Ledger:
        return ledger_of(self.evaluation, INCREMENTAL)

    def members(self, whole: Figure, key: str, months: range, discount: Timeline | None) -> Working:
        return _difference(*(side.line(key, months, discount) for side in (self._case, self._reference)))

    def acres(self) -> Figure:
        case, reference = self._case.acres(), self._reference.acres()
        value = round(case.number - reference.number, 9)
        return Figure("Net acres", value, "acres", self.label, work=lambda: _difference(case, reference))


def _difference(case: Figure, reference: Figure) -> Working:
    return Working(total(case.named("This case"), less=[reference.named("The reference")]))


@remembered
def _well_amounts(
    evaluation: Evaluation, names: tuple[str, ...], key: str, months: range, discount: Timeline | None
) -> Array:
    table, count = evaluation.table, evaluation.timeline.count
    if len(months) == count and not discount:
        return table.totals[key][[table.row_of[name] for name in names]]
    blocks = (
        np.zeros(len(owned.leases.wells)) + summed(owned.ledger, key, months, count, discount)
        for owned in rerun(evaluation, names)
    )
    return np.concatenate([np.zeros(0), *blocks])
