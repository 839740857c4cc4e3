"""The Timeline sheet: the months, how each is discounted, and every input that moves over time."""

import numpy as np

from economics.audit.sheets import CENTS, FIRST_ROW, MONTH, TOTAL_ROW, ColumnSheet, serial
from economics.audit.terms import EXP, INDEX, INT, MAX, MONTH_OF, POWER, ROWS, SUMPRODUCT, YEAR, Term
from economics.engine.timeline import PLACE_IN_PERIOD, Timeline

_FACTOR = "0.000000"


class TimelineSheet(ColumnSheet):
    def __init__(self, timeline: Timeline) -> None:
        super().__init__("Timeline", "Months, discounting and inputs over time", timeline.count)
        self.timeline, self.frozen_at = timeline, f"C{FIRST_ROW}"
        self.month_no = self.given(
            "month_no", "Month no.", np.arange(timeline.count, dtype=np.float64), "plain"
        )
        starts = np.array([*map(serial, timeline.months)])
        self.month_start = self.given("month_start", "Month", starts, "plain", MONTH)
        self.days = self.given("month_days", "Days", timeline.days, "plain", CENTS)
        self.month_count = Term("month_count", timeline.count)
        self.put(TOTAL_ROW, 1, "Months", "bold")
        self.put(TOTAL_ROW, 2, ROWS(self.month_no.all), "bold")
        self.name(self.month_count.text, 2, TOTAL_ROW)

        self.section("Discounting")
        date = timeline.discounting.discount_date
        self.discount_date = None if date is None else Term("discount_date", serial(date))
        self.years, self.factor = self._discounting("", "Cash flow", timeline.discounting.timing)
        self.capex_years, self.capex_factor = self.years, self.factor
        if timeline.discounting.capex_at_start:
            self.capex_years, self.capex_factor = self._discounting("capex_", "CAPEX", "start")
        self.section("Inputs over time")

    @property
    def discount_rate_pct(self) -> Term:
        return Term("discount_rate_pct", self.timeline.discount_rate_pct)

    def last_month(self, condition: Term) -> Term:
        """The last month that meets a condition on whole columns; -1 if none does."""
        return SUMPRODUCT(MAX(condition * (self.month_no.all + 1))) - 1

    def first_month(self, condition: Term) -> Term:
        """The first such month; the month after the evaluation if there is none."""
        return self.month_count - SUMPRODUCT(MAX(condition * (self.month_count - self.month_no.all)))

    def growth(self, inflation_pct: Term) -> Term:
        return POWER(inflation_pct / 100 + 1, self.month_no / 12)

    def _discounting(self, prefix: str, label: str, timing: str) -> tuple[Term, Term]:
        discounting, place = self.timeline.discounting, PLACE_IN_PERIOD[timing]
        out = (
            INT(self.month_no / 12) + place if discounting.period == "year" else (self.month_no + place) / 12
        )
        years = self.column(f"{prefix}years_out", f"{label}: years out", out, "0.0000")
        rate, ahead = self.discount_rate_pct / 100, years
        if date := self.discount_date:
            start = INDEX(self.month_start.all, 1)
            ahead -= YEAR(date) - YEAR(start) + (MONTH_OF(date) - MONTH_OF(start)) / 12
        factor = {
            "annual": POWER(rate + 1, -ahead),
            "monthly": POWER(rate / 12 + 1, -ahead * 12),
            "continuous": EXP(-rate * ahead),
        }[discounting.compounding]
        return years, self.column(f"{prefix}discount_factor", f"{label}: discount factor", factor, _FACTOR)
