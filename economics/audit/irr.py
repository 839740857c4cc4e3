"""The IRR as the engine finds it: a scan of NPV over a grid of rates, then halving of one bracket.

A spreadsheet's IRR function knows only evenly spaced flows, and its guess decides which root it returns.
"""

from collections.abc import Callable

import numpy as np
from openpyxl.utils import get_column_letter

from economics.audit.sheets import CENTS, FIRST_ROW, ROW_ABOVE, Column, ColumnSheet, LedgerSheet
from economics.audit.terms import ABS, AND, EXP, IF, INDEX, SUMPRODUCT, Term
from economics.audit.timeline import TimelineSheet
from economics.engine.irr import scanned_forces
from economics.reports.table import MISSING

_HALVINGS = 36
_FINE = "0.0000000000"


class IrrSheet(ColumnSheet):
    def __init__(self, time: TimelineSheet) -> None:
        heading = "IRR: where NPV falls through 0, nearest to the discount rate"
        grid = scanned_forces(time.timeline)
        super().__init__("IRR search", heading, len(grid))
        self.frozen_at, self._time, self._count = f"C{FIRST_ROW}", time, 0
        self._force = self.given("trial_force", "Trial rate, continuous", grid, "plain", "0.0000")
        self._rate = self.column("trial_rate_pct", "Trial rate (%)", self._as_percent(self._force), CENTS)

    def search(self, ledger: LedgerSheet) -> Term:
        """Adds a ledger's four columns, and returns its IRR in percent."""
        self._count += 1
        self.section(ledger.title)
        formula, npv_at = self._npv(ledger)
        profile = Term(formula(self._force.text), np.array([*map(npv_at, self._force.value)]))
        npv = self.column(f"trial_npv_{self._count}", "NPV at the trial rate ($)", profile, "0.000E+00")
        falls = AND(Term(self.above(-1), np.concatenate([[0.0], npv.value[:-1]])) > 0, npv < 0)
        gap = IF(falls, ABS(self._rate - self._time.discount_rate_pct), Term('""', np.nan))
        gap = self.column(f"gap_{self._count}", "Falls through 0, points from the discount rate", gap, CENTS)

        roots = Term(f"COUNT({gap.all.text})", np.isfinite(gap.value).sum())
        nearest = np.nanargmin(gap.value) + 1 if roots.value else 0
        row = Term(f"MATCH(MIN({gap.all.text}),{gap.all.text},0)", nearest)
        low, high = (IF(roots > 0, INDEX(self._force.all, place), 0) for place in (row - 1, row))
        root = self._halve(low, high - low, formula, npv_at)
        return IF(roots > 0, self._as_percent(INDEX(root.all, _HALVINGS)), MISSING)

    def _halve(
        self, low: Term, width: Term, formula: Callable[[str], str], npv_at: Callable[[float], float]
    ) -> Term:
        """Each row moves up by half of the last step, if NPV is still positive there."""
        steps = width.value / 2.0 ** np.arange(_HALVINGS)
        halved = f"{get_column_letter(self.next_place)}{ROW_ABOVE}/2"
        step = self.add(f"step_{self._count}", "Step", Column(halved, steps, "plain", _FINE, width.text))
        forces = [float(low.value)]
        for each in steps[1:]:
            forces.append(forces[-1] + each * (npv_at(forces[-1] + each) > 0))
        before = f"{get_column_letter(self.next_place)}{ROW_ABOVE}"
        text = f"{before}+IF({formula(f'({before}+{step.text})')}>0,{step.text},0)"
        column = Column(text, np.array(forces), "plain", _FINE, low.text)
        return self.add(f"root_{self._count}", "Closing in on the IRR, continuous", column)

    def _npv(self, ledger: LedgerSheet) -> tuple[Callable[[str], str], Callable[[float], float]]:
        """NPV at a continuous rate: its formula, and its value."""
        time, cash_flow = self._time, ledger.afar("cash_flow").all
        flows = [(cash_flow, time.years.all)]
        if time.capex_years is not time.years and (capex := ledger.afar("capex").all):
            flows = [(cash_flow - capex, time.years.all), (capex, time.capex_years.all)]

        def formula(force: str) -> str:
            return "+".join(SUMPRODUCT(flow, EXP(-Term(force, 0.0) * years)).text for flow, years in flows)

        return formula, lambda force: sum(flow.value @ np.exp(-force * years.value) for flow, years in flows)

    def _as_percent(self, force: Term) -> Term:
        match self._time.timeline.discounting.compounding:
            case "annual":
                return (EXP(force) - 1) * 100
            case "monthly":
                return (EXP(force / 12) - 1) * 1200
        return force * 100
