from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_data():
    """Public production files. They keep their publishers' terms, so they are read in place."""
    if not (SHARED_DATA / "truth.json").exists():
        pytest.skip("the public data files are not beside the checkout, in ../shared/data")
    return SHARED_DATA
