"""The simple job with decline-curve and pyxirr. `speed.py` runs this in the peers' own interpreter.

For each line on standard input it does the job once, and prints the seconds that it took, by the
clock and of processor time.
"""

import json
import sys
import time

import numpy as np
import pandas as pd
import pyxirr
from decline_curve.economics import WellEconomics, cashflow, payout
from decline_curve.models import ArpsParams, predict_arps


def simple_job(table: str, terms: dict[str, float]) -> list[tuple[float, float, int]]:
    """Each well's NPV, IRR and payout month. A month's volume comes from the rate at its middle."""
    middles = np.arange(terms["months"]) + 0.5
    monthly_rate = (1 + terms["discount_rate_pct"] / 100) ** (1 / 12) - 1
    scores = []
    for well in pd.read_csv(table).itertuples():
        curve = ArpsParams(well.oil_qi * 365.25 / 12, well.oil_di_pct / 1200, well.oil_b)
        economics = WellEconomics(
            capex=well.capital_cost,
            price=terms["oil_price"],
            royalty_rate=terms["royalty_pct"] / 100,
            severance_tax_rate=terms["oil_severance_pct"] / 100,
            ad_valorem_rate=0.0,
            opex_fixed=terms["fixed_opex"],
            opex_variable=terms["oil_opex"],
        )
        ledger = cashflow(predict_arps(middles, curve), economics)
        irr = pyxirr.irr(ledger.net_cashflow, silent=True)
        irr_pct = np.nan if irr is None else 100 * ((1 + irr) ** 12 - 1)
        scores.append((pyxirr.npv(monthly_rate, ledger.net_cashflow), irr_pct, payout(ledger)))
    return scores


if __name__ == "__main__":
    table, terms, answers = sys.argv[1:]
    for _ in sys.stdin:
        began = np.array([time.perf_counter(), time.process_time()])
        scores = simple_job(table, json.loads(terms))
        seconds = np.array([time.perf_counter(), time.process_time()]) - began
        np.save(answers, scores)
        print(*seconds, flush=True)
