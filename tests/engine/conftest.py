import pytest

import economics


def dated(values, first=0):
    """Consecutive months, counted from January 2027."""
    return {f"{2027 + month // 12}-{month % 12 + 1:02d}": value for month, value in enumerate(values, first)}


def well(name="A", first=0, assumptions=None, **keys):
    """A list is a stream's monthly volumes; anything else is a key of the well."""
    volumes = {key: dated(values, first) for key, values in keys.items() if isinstance(values, list)}
    rest = {key: value for key, value in keys.items() if key not in volumes}
    return {"name": name, "volumes": volumes, "assumptions": assumptions, **rest}


def run(*wells, months=4, case=None, **assumptions):
    """Oil sells at 10 and nothing is discounted, unless a test says otherwise."""
    document = {
        "evaluation_start": "2027-01",
        "months": months,
        "discount_rate_pct": 0,
        "assumptions": {"oil_price": 10, **assumptions},
        "wells": list(wells),
    }
    return economics.evaluate(economics.load_case(document | (case or {})))


@pytest.fixture(name="dated", scope="session")
def dated_fixture():
    return dated


@pytest.fixture(name="well", scope="session")
def well_fixture():
    return well


@pytest.fixture(name="run", scope="session")
def run_fixture():
    return run
