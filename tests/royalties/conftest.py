import pytest

import economics


def dated(values, first):
    """Consecutive months, counted from January 2027."""
    return {f"{2027 + month // 12}-{month % 12 + 1:02d}": value for month, value in enumerate(values, first)}


def metric_well(name="A", first=0, group=None, assumptions=None, **streams):
    """Monthly volumes in m³ and e3m3."""
    volumes = {
        stream: dated([value * (35.3147 if stream == "gas" else 6.289814) for value in values], first)
        for stream, values in streams.items()
    }
    return {"name": name, "group": group, "volumes": volumes, "assumptions": assumptions}


def crown(regime, *wells, months=1, oil_m3=500, gas_e3m3=100, case=None, **assumptions):
    """Prices are per m³ and per e3m3, and no limit ends a well."""
    prices = {"oil_price": oil_m3 / 6.289814, "gas_price": gas_e3m3 / 35.3147}
    document = {
        "evaluation_start": "2027-01",
        "months": months,
        "assumptions": {"royalty_regime": regime, "economic_limit": "none", **prices, **assumptions},
        "wells": list(wells),
    }
    return economics.evaluate(economics.load_case(document | (case or {})))


@pytest.fixture(name="well", scope="session")
def well_fixture():
    return metric_well


@pytest.fixture(name="crown", scope="session")
def crown_fixture():
    return crown
