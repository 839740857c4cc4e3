"""A whole `wellworth everest` process, against starting Python and numpy: python benchmarks/everest.py"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import resfo

ROOT = Path(__file__).parents[1]
RUNS = 15
JOB = ["-c", "import sys; from economics.cli import main; sys.exit(main())", "everest"]
COMMANDS = {
    "Python and numpy alone": ["-c", "import numpy"],
    "npv, 4 years": [*JOB, "npv", "-c", "../npv-defaults/config.yml", "-s", "../summaries/BASE"],
    "bep against a reference": [*JOB, "compute-economics", "-c", "config.yml", "--calculation", "bep"],
    "npv, 40 years of 2,000 vectors": [*JOB, "npv", "-c", "../npv-defaults/config.yml", "-s", "LARGE"],
}


def write_large_summary(folder: Path, rows: int = 2000, width: int = 2000) -> None:
    keywords = ["TIME", "FOPT", "FGPT", "FWPT", "FWIT", "FGIT", *["WBHP"] * (width - 6)]
    header = {
        "KEYWORDS": [each.ljust(8) for each in keywords],
        "UNITS   ": ["DAYS    ", *["SM3     "] * (width - 1)],
        "STARTDAT": np.array([1, 1, 2030], np.int32),
    }
    resfo.write(folder / "LARGE.SMSPEC", [*header.items()])
    steps = []
    for step, day in enumerate(np.linspace(0, 40 * 365.25, rows)):
        steps += [("MINISTEP", np.array([step], np.int32)), ("PARAMS  ", np.full(width, day, np.float32))]
    resfo.write(folder / "LARGE.UNSMRY", steps)


def measure(arguments: list[str], folder: Path) -> tuple[float, float]:
    """Elapsed and processor milliseconds. The second holds up better on a busy machine, but is 0 on Windows."""
    before, started = sum(os.times()[2:4]), time.perf_counter()
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": ""}
    subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, check=True, capture_output=True)
    return 1000 * (time.perf_counter() - started), 1000 * (sum(os.times()[2:4]) - before)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(ROOT / "tests/cases/everest", Path(scratch, "cases")) / "ce-bep-reference"
        write_large_summary(folder)
        # In turn, so that a change in the machine's load falls on all alike. The first round warms the caches.
        rounds = [[measure(each, folder) for each in COMMANDS.values()] for _ in range(RUNS + 1)][1:]
    floor = statistics.median(each[0][0] for each in rounds)
    for name, runs in zip(COMMANDS, zip(*rounds, strict=True), strict=True):
        elapsed, processor = (
            statistics.median(run[0] for run in runs),
            statistics.mean(run[1] for run in runs),
        )
        print(
            f"{name:<32}{elapsed:6.0f} ms {elapsed / floor:5.2f} x the floor {processor:6.0f} ms of processor"
        )


if __name__ == "__main__":
    main()
