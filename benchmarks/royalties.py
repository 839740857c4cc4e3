"""10,000 Alberta wells over 480 months, against the same wells on a flat royalty. The target is three times."""

from time import process_time

import numpy as np

import economics

WELL_COUNT = 10_000
TARGET_RATIO = 3.0
RUNS = 3


def liquids_rich_gas(regime: str) -> economics.Case:
    """The slowest kind of well for a Crown formula: it sells all seven products, each at its own rate."""
    random = np.random.default_rng(1)
    wells = [
        {
            "name": f"Well {number + 1}",
            "decline": {
                stream: {"qi": qi * random.lognormal(0, 0.4), "di_pct": 65, "b": 1, "terminal_pct": 6}
                for stream, qi in (("oil", 200), ("gas", 4000), ("condensate", 150))
            },
            "assumptions": {
                "spud_date": f"{2027 + number % 4}-03",
                "true_vertical_depth_ft": random.uniform(5000, 10_000),
                "lateral_length_ft": random.uniform(5000, 12_000),
                "proppant_tonnes": random.uniform(1000, 6000),
            },
        }
        for number in range(WELL_COUNT)
    ]
    assumptions = {
        "royalty_regime": regime,
        "royalty_pct": 15,
        "cad_per_currency_unit": 1.38,
        "alberta_cost_allowance_cad_e3m3": 28,
        "oil_price": {"value": 70, "inflation_pct": 2},
        "gas_price": {"value": 2.5, "inflation_pct": 2},
        "capital_cost": 8e6,
        "fixed_opex": 9000,
        "income_tax_pct": 23,
    }
    for ngl, price_pct in (("ethane", 13), ("propane", 34), ("butane", 46), ("pentanes", 100)):
        assumptions |= {f"{ngl}_yield": 0.008, f"{ngl}_price_pct": price_pct}
    return economics.load_case({"evaluation_start": "2027-01", "assumptions": assumptions, "wells": wells})


def seconds_to_evaluate(case: economics.Case) -> float:
    start = process_time()
    economics.evaluate(case)
    return process_time() - start


def main() -> int:
    cases = [liquids_rich_gas(regime) for regime in ("flat", "alberta_modernized")]
    flat, alberta = np.min([[*map(seconds_to_evaluate, cases)] for _ in range(RUNS)], axis=0)
    print(f"flat {flat:.2f} s, Alberta {alberta:.2f} s: {alberta / flat:.2f} times (target {TARGET_RATIO:g})")
    return int(alberta > TARGET_RATIO * flat)


if __name__ == "__main__":
    raise SystemExit(main())
