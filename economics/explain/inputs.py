"""Inputs as figures: the value in a month, the level that sets it, and how it moves over time."""

import math
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from economics.case.catalogue import ASSUMPTIONS, CURRENCY_KEYS
from economics.case.currencies import CAPEX, RATE
from economics.case.hierarchy import NRI, Hierarchy, Level, Scope, origin
from economics.case.inputs import Input
from economics.case.origins import DEFAULT, Origins
from economics.case.resolve import ResolvedWell
from economics.case.schedule import Inflating, Schedule, Table
from economics.case.settings import DISCOUNTING, SETTINGS
from economics.engine.block import Block
from economics.engine.timeline import Timeline
from economics.explain.figure import ONE, Figure, Source, Working, by, constant, product, step, total
from economics.months import Month, format_month

_CASE_SETTING = "A setting of the case"


class Inputs:
    """The assumptions of one well or consolidation, as its block of one row holds them."""

    def __init__(self, block: Block, hierarchy: Hierarchy, owner: ResolvedWell | str, in_reference: bool):
        self.block, self.values = block, block.rows[0]
        self._hierarchy, self._owner, self._in_reference = hierarchy, owner, in_reference

    def optional(self, key: str, month: int = 0) -> Figure | None:
        """None for an input that is at its default."""
        return None if self.values[key] == ASSUMPTIONS[key].default else self(key, month)

    def __call__(self, key: str, month: int = 0) -> Figure:
        declared, written = ASSUMPTIONS[key], self.values[key]
        figure = Figure(declared.label, None, declared.unit, source=self._source(key))
        if declared.kind not in ("number", "integer") or written is None:
            return replace(
                figure, text=declared.describe(written), work=lambda: Working(notes=[declared.help])
            )
        value = float(self.block.full(self.block[key])[0, month]) * (100 if key.endswith("_pct") else 1)
        moves = isinstance(written, Inflating | Table) or self._follows_inflation(key)
        figure = replace(figure, value=value, when=format_month(self.block.timeline.start + month) * moves)
        if code := self._foreign(CURRENCY_KEYS.get(key)):
            amount = value / self._rate(code, month).number
            own = replace(figure, value=amount, unit=declared.unit.replace("$", code))
            own = replace(own, work=partial(self._working, own, key, month))
            return self.exchanged(own, CURRENCY_KEYS[key], month, figure)
        return replace(figure, work=lambda: self._working(figure, key, month).noting(declared.help))

    def exchanged(self, own: Figure, currency_key: str, month: int, result: Figure | None = None) -> Figure:
        """An amount in the currency that this assumption names, times the month's rate."""
        if not (code := self._foreign(currency_key)):
            return own
        rate, result = self._rate(code, month), result or own
        own = replace(own, label=f"{own.label} in {code}", unit=own.unit.replace("$", code))
        working = Working(product(own, rate), facts=[self(currency_key)])
        return replace(result, value=own.number * rate.number, when=rate.when, work=lambda: working)

    def _foreign(self, currency_key: str | None) -> str | None:
        code = self.values[currency_key] if currency_key else None
        return None if code == self.block.timeline.currency else code

    def _rate(self, code: str, month: int) -> Figure:
        timeline = self.block.timeline
        rate = timeline.exchange_rate(code)
        assert rate is not None  # or the case would have been refused
        value, when = float(self.block.full(rate)[0, month]), format_month(timeline.start + month)
        working = Working(notes=[RATE.help, f"It is {RATE.describe(dict(timeline.exchange_rates)[code])}."])
        # The rates have no key of their own, and lie just beneath this field in the form.
        source = Source(CAPEX.key, _CASE_SETTING, in_reference=self._in_reference)
        return Figure(
            f"{code} rate", value, f"{timeline.currency}/{code}", "", when, lambda: working, source=source
        )

    def _follows_inflation(self, key: str) -> bool:
        return bool(ASSUMPTIONS[key].is_cost and self.values[key] and self.values["inflation_pct"])

    def _working(self, figure: Figure, key: str, month: int) -> Working:
        if key == "royalty_pct" and self._royalty_is_from_nri:
            kept = step("Share kept", "%", product(self(NRI), over=[self("working_interest_pct")]))
            return Working(total(ONE, less=[kept]))
        value, notes = _as_written(ASSUMPTIONS[key], self.values[key], self.block.timeline.start + month)
        if not (inflation := self._inflation(figure, key, month)):
            return Working(notes=notes or ["It is the same in every month."] * ASSUMPTIONS[key].varies)
        entered = Figure(f"{figure.label} as entered", value, figure.unit, source=figure.source)
        return Working(product(entered, inflation), notes)

    def _inflation(self, figure: Figure, key: str, month: int) -> Figure | None:
        written = self.values[key]
        if isinstance(written, Inflating):
            return _growth(
                Figure("Its yearly change", written.inflation_pct, "%", source=figure.source), month
            )
        if self._follows_inflation(key) and not isinstance(written, Table):
            return _growth(self("inflation_pct"), month)
        return None

    @property
    def _royalty_is_from_nri(self) -> bool:
        is_well = isinstance(self._owner, ResolvedWell)
        return is_well and NRI in self.values and bool(self.values["working_interest_pct"])

    def _source(self, key: str) -> Source:
        owner = self._owner
        field = NRI if key == "royalty_pct" and self._royalty_is_from_nri else key
        if isinstance(owner, ResolvedWell):
            words, level = Origins(self._hierarchy).of(owner, key), origin(self._levels, field)
        else:
            words, level = self._consolidation_level(owner, key)
        return Source(field, words, self._scope_of(level), self._in_reference)

    @cached_property
    def _levels(self) -> list[Level]:
        owner = self._owner
        scope = Scope("consolidation", owner) if isinstance(owner, str) else Scope("well", owner.name)
        return self._hierarchy.levels(scope)

    def _consolidation_level(self, name: str, key: str) -> tuple[str, Level | None]:
        """A consolidation that does not set an input has its wells', if they agree, and else the case's."""
        level = origin(self._levels, key)
        if level and (level.path[0] == "consolidations" or level.values[key] == self.values[key]):
            return f"From {level.label}", level
        if key not in self.values:
            return DEFAULT, None
        first = self._hierarchy.wells_in(Scope("consolidation", name))[0]
        return "From its wells, which agree", origin(self._hierarchy.levels(Scope("well", first)), key)

    def _scope_of(self, level: Level | None) -> Scope:
        path: tuple[Any, ...] = level.path if level else ("assumptions",)
        well_type = path[-1] if "by_well_type" in path else ""
        if path[0] == "assumptions":
            return Scope(well_type=well_type)
        return Scope(
            path[0].removesuffix("s"), getattr(self._hierarchy.case, path[0])[path[1]].name, well_type
        )


def _as_written(declared: Input, written: Schedule, month: Month) -> tuple[float, list[str]]:
    """The number that was entered for a month, with what there is to say about its schedule."""
    if not isinstance(written, Table):
        return written.value if isinstance(written, Inflating) else written, []
    place = bisect_right(written.months, month) - 1
    since = format_month(written.months[place])
    return written.values[place], [
        f"It is a table: {declared.describe(written)}. This value holds from {since}."
    ]


def _growth(rate: Figure, month: int) -> Figure:
    years = step(
        "Years from the start", "years", product(constant(month, "Months", "months"), over=[constant(12)])
    )
    return step("Inflation factor", "×", [step("Yearly growth", "×", total(ONE, rate)), *by("^", years)])


def dated_amount(label: str, amounts: Mapping[int, float], month: int, owner: str) -> Figure:
    note = f"{owner} has it among its dated amounts. It is neither inherited nor inflated."
    return Figure(label, amounts.get(month, 0.0), "$", "", format_month(month), lambda: Working(notes=[note]))


def setting(key: str, value: Any) -> Figure:
    declared = (SETTINGS | DISCOUNTING)[key]
    figure = Figure(declared.label, None, declared.unit, source=Source(key, _CASE_SETTING))
    shown = {"value": value} if declared.kind == "number" else {"text": declared.describe(value)}
    return replace(figure, work=lambda: Working(notes=[declared.help]), **shown)


def discount_factor(timeline: Timeline, month: int, is_capex: bool, is_trial: bool = False) -> Figure:
    """`is_trial` says that the timeline's rate is one being tried, and not the case's."""
    factors, years = (
        (timeline.capex_factor, timeline.capex_years) if is_capex else (timeline.factor, timeline.years)
    )
    rate_pct = timeline.discount_rate_pct
    rate = constant(rate_pct, "Rate tried", "%") if is_trial else setting("discount_rate_pct", rate_pct)
    conventions = [setting(key, getattr(timeline.discounting, key)) for key in DISCOUNTING]
    when = format_month(timeline.start + month)
    placing = Working(notes=["How far the cash flow stands from the discount date."], facts=conventions)
    out = Figure(
        "Years out",
        float(years[month]) - timeline.years_to_discount_date,
        "years",
        when=when,
        work=lambda: placing,
    )
    growth = [_yearly_growth(rate, timeline.discounting.compounding), *by("^", out)]
    working = Working(product(ONE, over=[step("Growth until then", "×", growth)]))
    return Figure("Discount factor", float(factors[month]), "×", when=when, work=lambda: working)


def _yearly_growth(rate: Figure, compounding: str) -> Figure:
    if compounding == "continuous":
        parts = [constant(math.e, "e"), *by("^", rate)]
    elif compounding == "monthly":
        monthly = step("Monthly rate", "%", product(rate, over=[constant(12)]))
        parts = [step("Monthly growth", "×", total(ONE, monthly)), *by("^", constant(12))]
    else:
        parts = total(ONE, rate)
    return step("Yearly growth", "×", parts, f"Compounding is {compounding}.")
