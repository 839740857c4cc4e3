"""The made-up wells of the speed benchmark, written as a user would: a case file and a table of wells."""

from pathlib import Path

import numpy as np
import pandas as pd
import yaml

SETTINGS = {"evaluation_start": "2027-01", "months": 480, "month_length": "average", "discount_rate_pct": 10}
SIMPLE = {
    "oil_price": 70,
    "royalty_pct": 20,
    "oil_severance_pct": 4.6,
    "oil_opex": 8,
    "fixed_opex": 4000,
    "economic_limit": "none",
    "depreciation": "none",
}
FULL = SIMPLE | {
    "gas_price": 3,
    "gas_heat_value": 1.05,
    "gas_severance_pct": 7.5,
    "ad_valorem_pct": 2,
    "gas_opex": 0.4,
    "water_opex": 1,
    "oil_transport": 2,
    "plant_loss_pct": 12,
    "propane_yield": 0.04,
    "propane_price_pct": 35,
    "working_interest_pct": 80,
    "working_interest_after_payout_pct": 60,
    "economic_limit": "max_cumulative",
    "limit_rate": 2,
    "abandonment_cost": 120_000,
    "depreciation": "units_of_production",
    "income_tax_pct": 21,
    "tax_losses": "carried_forward",
    "lateral_length_ft": 10_000,
    "well_spacing_ft": 880,
}


def wells_table(count: int, full: bool) -> pd.DataFrame:
    """Each well has its own curve and capital. The full model adds gas, water and terminal declines."""
    random = np.random.default_rng(1)
    qi, di_pct = random.lognormal(6.5, 0.3, count).round(1), random.uniform(90, 220, count).round(1)
    b, capital = random.uniform(0.5, 1.3, count).round(2), random.uniform(5e6, 8e6, count).round(-3)
    columns = {"name": [f"Well {number + 1}" for number in range(count)], "capital_cost": capital}
    for stream, per_barrel in {"oil": 1, "gas": 2.5, "water": 1.5}.items() if full else [("oil", 1)]:
        curve = {"qi": (qi * per_barrel).round(1), "di_pct": di_pct, "di_type": "nominal", "b": b}
        curve |= {"terminal_pct": 6} if full else {}
        columns |= {f"{stream}_{key}": values for key, values in curve.items()}
    return pd.DataFrame(columns)


def write_case(folder: Path, count: int, full: bool, **more: object) -> Path:
    stem = f"{'full' if full else 'simple'}-{count}"
    wells_table(count, full).to_csv(folder / f"{stem}.csv", index=False)
    case = {**SETTINGS, "assumptions": FULL if full else SIMPLE, "wells": f"{stem}.csv", **more}
    path = folder / f"{stem}.yaml"
    path.write_text(yaml.safe_dump(case), encoding="utf-8")
    return path
