"""A made-up portfolio of any size: producers with five years of history, and one new well in ten."""

import numpy as np

import economics
from economics.forecast.arps import Decline, cumulative
from economics.months import month_of
from economics.volumes import Volumes

_HISTORY_MONTHS = 60


def portfolio(well_count: int) -> economics.Case:
    random = np.random.default_rng(1)
    years = np.arange(_HISTORY_MONTHS + 1) / 12
    wells = []
    for number in range(well_count):
        qi = float(random.lognormal(6.5, 0.4))
        well: dict[str, object] = {"name": f"Well {number + 1}", "group": f"Area {number % 12 + 1}"}
        if number % 10:
            oil = np.diff(cumulative(Decline(qi, 65, 1.0).curve, years)) * random.lognormal(
                0, 0.08, _HISTORY_MONTHS
            )
            well["volumes"] = Volumes(month_of(2022, 1), {"oil": oil, "gas": oil * 2.2, "water": oil * 1.5})
        else:
            well["decline"] = {"oil": {"qi": qi, "di_pct": 65, "b": 1, "terminal_pct": 6}}
            well["well_type"] = "development"
            well["assumptions"] = {"capital_cost": 7e6, "spud_date": f"{2027 + number // 10 % 4}-03"}
        wells.append(well)
    costs = {"oil_opex": 6, "water_opex": 1, "fixed_opex": 9000, "abandonment_cost": 120_000}
    taxes = {"royalty_pct": 20, "oil_severance_pct": 4.6, "income_tax_pct": 21}
    return economics.load_case(
        {
            "name": f"{well_count:,} synthetic wells",
            "evaluation_start": "2027-01",
            "assumptions": {"forecast": "auto", "oil_price": 70, "gas_price": 3, **costs, **taxes},
            "groups": [{"name": f"Area {number + 1}", "type": "Area"} for number in range(12)],
            "wells": wells,
        }
    )
