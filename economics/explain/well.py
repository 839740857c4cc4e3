"""A well at the owner's interest."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from economics.case.currencies import CAPEX
from economics.engine import capital, ownership
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger
from economics.engine.lines import LINES
from economics.engine.wells import SQUARE_FEET_PER_ACRE, Owned
from economics.explain import life, royalty, sales, tax
from economics.explain.figure import ONE, Figure, Working, by, constant, outgoing, product, step, total
from economics.explain.inputs import dated_amount
from economics.explain.lease import Lease
from economics.explain.month import LedgerMonth
from economics.explain.subject import Subject
from economics.months import format_month
from economics.reports.remembered import remembered

_MOST_WELLS_KEPT = 12
_INITIAL_CAPITAL = {
    "drilling_capex": ("drilling_cost", "drilling_cost_per_ft", "measured_depth_ft"),
    "completion_capex": ("completion_cost", "completion_cost_per_stage", "frac_stages"),
    "other_initial_capex": ("capital_cost",),
}


def rerun(evaluation: Evaluation, names: tuple[str, ...]) -> Iterator[Owned]:
    """Every step of a trail goes back to the same few wells, so those are kept."""
    return iter(_kept(evaluation, names)) if len(names) <= _MOST_WELLS_KEPT else evaluation.rerun(names)


@remembered
def _kept(evaluation: Evaluation, names: tuple[str, ...]) -> list[Owned]:
    return [*evaluation.rerun(names)]


class OwnedWell(Subject):
    def __init__(self, evaluation: Evaluation, name: str, in_reference: bool = False) -> None:
        super().__init__(evaluation, f"Well {name}", in_reference)
        self.well = evaluation.wells[name]

    @cached_property
    def owned(self) -> Owned:
        return next(rerun(self.evaluation, (self.well.name,)))

    @cached_property
    def lease(self) -> Lease:
        return Lease(self.evaluation, self.owned.leases, self.in_reference)

    def _ledger(self) -> Ledger:
        return self.owned.ledger.row(0, self.owned.leases.block.shape)

    def end(self) -> Figure:
        return life.well_end(self.lease)

    def reversion(self) -> Figure:
        return life.reversion(self.lease, int(self.owned.payout[0]), self._payout_balance())

    def acres(self) -> Figure:
        def working() -> Working:
            factors = map(self.lease.inputs, ("lateral_length_ft", "well_spacing_ft", "working_interest_pct"))
            return Working(product(*factors, over=[constant(SQUARE_FEET_PER_ACRE, "Area of an acre", "ft²")]))

        return Figure("Net acres", self.evaluation.acres([self.well.name]), "acres", self.label, work=working)

    def formula(self, key: str, month: int) -> Working:
        here = LedgerMonth(self, self.lease.inputs, month)
        if key in _INITIAL_CAPITAL:
            working = self._initial_capital(key, here)
            share = here.optional("capital_interest_pct") or here.input("working_interest_pct")
            return replace(working, parts=working.parts and [*working.parts, *by("×", share)])
        match key:
            case "depreciation":
                return tax.depreciation(here)
            case "income_tax":
                alone = (
                    "This is the well's tax on its own. The case counts that of its consolidation instead."
                )
                return tax.income_tax(here).noting(*[alone] * bool(self.well.consolidation))
            case "shared_opex" | "facilities_capex":
                return Working(notes=["Only a consolidation pays this."])
            case "interest":
                owed = dated_amount("Interest as entered", self.well.well.interest, here.date, self.label)
                return Working(total(less=[owed]), ["Financing interest is your own, whatever your share."])
            case "dated_capex":
                return self._dated_capex(here)
            case "abandonment":
                return self._abandonment(here)
        first, last = int(self.owned.leases.life.first[0]), int(self.owned.leases.life.last[0])
        if month < first <= last:
            return Working(
                notes=[f"The well is not live until {self.date(first)}, its first month with any volume."]
            )
        if not first <= month <= last:
            return Working(notes=["The well is not live in this month."], facts=[self.end()])
        return self._operating(key, self.lease.month(month))

    def _operating(self, key: str, gross: LedgerMonth) -> Working:
        interest = self._interest(gross)
        if key == "royalty_income":
            return Working(product(_revenue_after_taxes(gross), gross.input("royalty_interest_pct")))
        if key == "wi_sold_mmbtu":
            return Working(product(sales.sold_heat(gross), interest))
        if key.startswith("wi_"):
            return Working(product(gross.line(key.removeprefix("wi_")), interest))
        if key.startswith("net_"):
            rate = royalty.royalty_rate(gross, self.owned.leases.royalty, key.removeprefix("net_sold_"))
            kept = gross.step("Share after royalty", "%", total(ONE, less=[rate]))
            net = gross.step("Your share after royalty", "%", product(interest, kept))
            share = gross.step("Your net share", "%", total(net, gross.optional("royalty_interest_pct")))
            return Working(product(gross.line(key.removeprefix("net_")), share))
        working = self.lease.formula(key, gross.index)
        if LINES[key].unit != "$":
            return working
        if working.parts and all(part.operator in "×÷" for part in working.parts[1:]):
            return replace(working, parts=[*working.parts, *by("×", interest)])
        return Working(product(gross.line(key), interest))

    def _interest(self, month: LedgerMonth) -> Figure:
        """The working interest in a month, which may have reverted."""
        before = month.input("working_interest_pct")
        if month.optional("working_interest_after_payout_pct") is None:
            return before
        reverted = month.index > self.owned.payout[0]
        source = month.input("working_interest_after_payout_pct") if reverted else before
        value = 100 * month.value_of(ownership.working_interest(self.owned.payout, month.inputs.block))
        working = Working(total(source), facts=[self.reversion()])
        return month.figure(f"Interest {'after' if reverted else 'before'} payout", value, "%", working)

    def _initial_capital(self, key: str, month: LedgerMonth) -> Working:
        """At 100%."""
        well, (lump, *per_unit) = self.well, _INITIAL_CAPITAL[key]
        first = well.completion_month if key == "completion_capex" else well.spud_date
        shares = (1.0,) if per_unit else well.assumptions["capital_schedule"]
        dates = [month.input("spud_date"), *[month.input("production_start")] * (key == "completion_capex")]
        if not 0 <= month.date - first < len(shares):
            return Working(
                notes=[f"It falls due {'from' if len(shares) > 1 else 'in'} {format_month(first)}."],
                facts=dates,
            )
        cost, share = month.input(lump), None
        if per_unit and month.optional(per_unit[0]):
            by_size = month.step("Cost by size", "$", product(*map(month.input, per_unit)))
            cost = month.step(f"{LINES[key].label} cost in all", "$", total(month.optional(lump), by_size))
        if len(shares) > 1:
            schedule = Working(facts=[month.input("capital_schedule")])
            share = month.figure("This month's share", 100 * shares[month.date - first], "%", schedule)
        return Working(outgoing(product(cost, share, month.optional("capex_factor"))), facts=dates)

    def _dated_capex(self, month: LedgerMonth) -> Working:
        amount = dated_amount("CAPEX as entered", self.well.well.capex, month.date, self.label)
        amount = month.inputs.exchanged(amount, CAPEX.key, month.index)
        if month.index > self.owned.closing[0]:
            return Working(notes=["CAPEX after a well has closed is dropped."], facts=[amount, self.end()])
        return Working(outgoing(product(amount, month.optional("capex_factor"), self._interest(month))))

    def _abandonment(self, month: LedgerMonth) -> Working:
        closing = int(self.owned.closing[0])
        if closing == capital.NEVER:
            return Working(notes=["A well that never produces is not abandoned."], facts=[self.end()])
        due = min(closing, self.timeline.count - 1)
        note = f"It is paid in {self.date(due)}, " + (
            "the month in which the well closes." if due == closing else "the last month of the evaluation."
        )
        parts = outgoing(product(month.input("abandonment_cost"), self._interest(month)))
        return Working(parts if month.index == due else (), [note], [self.end()])

    def _payout_balance(self) -> Figure:
        inputs = self.lease.inputs
        if inputs.values["reversion_balance"] > 0:
            return inputs("reversion_balance")

        def working() -> Working:
            spending = capital.initial_capital([self.well], inputs.block)
            spent = [
                (month := self.lease.month(index)).figure(
                    f"{LINES[key].label} at 100%",
                    month.value_of(amount),
                    "$",
                    self._initial_capital(key, month),
                )
                for key, amount in spending.items()
                for index in inputs.block.full(amount)[0].nonzero()[0].tolist()
            ]
            if not spent:
                return Working(notes=["No initial capital is spent within the evaluation."])
            outlay = step("Initial capital at 100%", "$", total(less=spent), where=self.label)
            return Working(product(outlay, inputs("payout_multiple")))

        return Figure("Payout balance", float(self.owned.payout_balance[0]), "$", self.label, work=working)


def _revenue_after_taxes(gross: LedgerMonth) -> Figure:
    """What a royalty interest shares in: it bears severance and ad valorem tax, and no cost."""
    taxes = [each for each in royalty.severance(gross, None) if each.value]
    severed = gross.step("Revenue after severance", "$", total(gross.line("revenue"), less=taxes))
    rate = gross.optional("ad_valorem_pct")
    kept = gross.step("Share after ad valorem tax", "%", total(ONE, less=[rate])) if rate else None
    return gross.step("Revenue after production taxes", "$", product(severed, kept))
