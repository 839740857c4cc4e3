import threading
from concurrent.futures import CancelledError
from pathlib import Path

import numpy as np
import pytest
import resfo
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


@pytest.fixture
def write_summary(tmp_path):
    """Writes a simulator's summary that starts on 2030-01-01, and returns its two files."""

    def write(name, days, vectors, *, unit="SM3", restart="", formatted=False, time=("TIME", "DAYS")):
        keywords, _, wells = zip(*(key.partition(":") for key in [time[0], *vectors]), strict=True)
        units = [time[1], *("MSCF" if unit == "STB" and key[1] == "G" else unit for key in vectors)]
        header = {
            "RESTART ": [restart.ljust(72)[at : at + 8] for at in range(0, 72, 8)],
            "KEYWORDS": [keyword.ljust(8) for keyword in keywords],
            "WGNAMES ": [(well or ":+:+:+:+").ljust(8) for well in wells],
            "NUMS    ": np.array([int(well) if well.isdigit() else 0 for well in wells], np.int32),
            "UNITS   ": [each.ljust(8) for each in units],
            "STARTDAT": np.array([1, 1, 2030], np.int32),
        }
        steps = []
        for step, row in enumerate(zip(days, *vectors.values(), strict=True)):
            steps += [("MINISTEP", np.array([step], np.int32)), ("PARAMS  ", np.array(row, np.float32))]
        paths = [tmp_path / f"{name}.{'F' * formatted}{ending}" for ending in ("SMSPEC", "UNSMRY")]
        paths[0].parent.mkdir(parents=True, exist_ok=True)
        for path, records in zip(paths, (header.items(), steps), strict=True):
            resfo.write(path, [*records], resfo.Format.FORMATTED if formatted else resfo.Format.UNFORMATTED)
        return paths

    return write


class HeldEvaluations:
    """Stands before the engine. An evaluation stays at 40% until it is cancelled or `release` is set."""

    def __init__(self, run):
        self._run, self.started = run, 0
        self.release, self.stopped = threading.Event(), threading.Event()

    def __call__(self, case, progress):
        self.started += 1
        try:
            progress(2, 5)
            while not self.release.wait(0.01):
                progress(2, 5)
        except CancelledError:
            self.stopped.set()
            raise
        return self._run(case, progress)


@pytest.fixture
def held(monkeypatch):
    from economics.workspace import cases

    evaluations = HeldEvaluations(cases.run)
    monkeypatch.setattr(cases, "run", evaluations)
    yield evaluations
    evaluations.release.set()
