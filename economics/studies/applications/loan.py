"""A loan that is drawn when the purchase price is paid, by month."""

from dataclasses import dataclass

import numpy as np

from economics.case.parts.schema import Settings
from economics.engine.timeline import Timeline
from economics.volumes import Array


@dataclass(frozen=True)
class Loan:
    """Every amount is positive."""

    drawn: Array
    interest: Array
    repaid: Array
    outlasts_evaluation: bool

    @property
    def balance(self) -> Array:
        """At the end of each month."""
        owed = np.cumsum(self.drawn - self.repaid, dtype=np.float64)
        return np.where(owed > 1e-12 * self.drawn[0], owed, 0.0)


def loan_schedule(settings: Settings, timeline: Timeline) -> Loan:
    import numpy_financial

    amount = settings["purchase_price"] * settings["loan_pct"] / 100
    rate, term = settings["loan_rate_pct"] / 1200, settings["loan_months"]
    # The first payment falls a month after the price, which is in month 0 if the price stands at its start.
    first = 0 if timeline.discounting.capex_at_start and timeline.discounting.timing == "end" else 1
    payments = np.arange(1, min(term, timeline.count - first) + 1)
    owed = np.full(len(payments), amount)
    if settings["loan_repayment"] == "level" and rate > 1e-9:
        # What is owed is the present value of the payments that are left.
        payment = numpy_financial.pmt(rate, term, amount)
        owed = numpy_financial.pv(rate, term - payments + 1, payment)
    elif settings["loan_repayment"] == "level":
        owed *= (term - payments + 1) / term

    drawn, interest, repaid = np.zeros((3, timeline.count))
    drawn[0] = amount
    interest[first : first + len(owed)] = owed * rate
    repaid[first : first + len(owed)] = -np.diff(owed, append=0)
    if not len(owed):
        repaid[0] = amount
    return Loan(drawn, interest, repaid, len(payments) < term and amount > 0)
