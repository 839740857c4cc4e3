"""Wellworth beside decline-curve and pyxirr, on the same wells. docs/performance.md has the results.

The peers need Python 3.12 and an environment of their own:

    python3.12 -m venv ../peers
    ../peers/bin/pip install "decline-curve==0.7.*" pyxirr
    python benchmarks/speed.py ../peers/bin/python
"""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import numpy as np
import pandas as pd
from speed_inputs import SETTINGS, SIMPLE, write_case

from economics import evaluate, load_case
from economics.engine.evaluation import run
from economics.studies.monte_carlo import simulate

WELLS, MANY_WELLS, TRIALS = 10_000, 100_000, 10_000
UNCERTAINTY = {
    "oil_price": {"distribution": "lognormal", "p90": 0.75, "p10": 1.3},
    "oil_volume": {"distribution": "lognormal", "p90": 0.7, "p10": 1.4},
    "capex": {"distribution": "triangular", "low": 0.9, "mode": 1, "high": 1.3},
    "opex": {"distribution": "uniform", "low": 0.8, "high": 1.2},
}


class Peer:
    """It stays running between rounds, so that neither side is timed importing or compiling."""

    def __init__(self, python: str, table: Path) -> None:
        self.answers = table.with_suffix(".npy")
        script = Path(__file__).with_name("speed_peer.py")
        command = [python, script, table, json.dumps(SETTINGS | SIMPLE), self.answers]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def seconds(self) -> float:
        print(file=self.process.stdin, flush=True)
        if not (line := self.process.stdout.readline()):
            sys.exit("The peers did not run. See --help for how to install them.")
        return float(line)


def seconds_of(job: Callable[[], object]) -> float:
    began = time.perf_counter()
    job()
    return time.perf_counter() - began


def scores(case: Path) -> pd.DataFrame:
    return evaluate(load_case(case)).wells


def check_agreement(ours: pd.DataFrame, theirs: np.ndarray, capital: np.ndarray) -> None:
    """The peer takes a month's volume from its middle rate, and counts whole months to payout from 0."""
    npv, irr_pct, payout = theirs.T
    npv = npv / (1 + SETTINGS["discount_rate_pct"] / 100) ** (
        1 / 12
    )  # it leaves the first month undiscounted
    npv_gap = np.max(np.abs(ours.npv - npv) / (ours.npv + capital))
    # Late losses give NPV a second root, at a negative rate, and pyxirr may return that one or none.
    comparable = (irr_pct > 0) & (ours.irr_pct > 0)
    irr_gap = np.max(np.abs(((100 + ours.irr_pct) / (100 + irr_pct)) ** (1 / 12) - 1)[comparable])
    paid = (payout >= 0) & ours.payback_months.notna()
    same_month = np.mean((np.floor(ours.payback_months) == payout)[paid])
    print(f"NPV: the largest gap is {npv_gap:.3%} of a well's discounted operating cash flow.")
    print(f"IRR: the largest gap is {irr_gap:.3%} a month, over {comparable.sum():,} wells.")
    print(f"Payback: the same month for {same_month:.1%} of {paid.sum():,} wells.\n")
    if npv_gap > 0.002 or irr_gap > 0.002 or same_month < 0.95 or min(comparable.mean(), paid.mean()) < 0.8:
        sys.exit("The answers disagree, so the times would mean nothing.")


def alone(case: Path) -> tuple[float, float]:
    """Seconds, and peak megabytes. For a process that does nothing else."""
    seconds = seconds_of(lambda: scores(case))
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def in_new_process(case: Path) -> tuple[float, float]:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(alone, case).result()


def measure(folder: Path, python: str, rounds: int) -> bool:
    simple, full = write_case(folder, WELLS, full=False), write_case(folder, WELLS, full=True)
    risked = write_case(folder, 1, full=True, uncertainty=UNCERTAINTY)
    table = simple.with_suffix(".csv")
    peer = Peer(python, table)
    with peer.process:
        peer.seconds()
        check_agreement(scores(simple), np.load(peer.answers), pd.read_csv(table).capital_cost.to_numpy())
        jobs = {
            "The simple job": (3, lambda: scores(simple)),
            "The full model": (1, lambda: scores(full)),
            "Monte Carlo trials": (1, lambda: simulate(run(load_case(risked)), TRIALS)),
        }
        # Taking turns spreads any other load on the machine over all alike.
        times = [[peer.seconds(), *(seconds_of(job) for _, job in jobs.values())] for _ in range(rounds)]
    peer_seconds, *ours = map(median, zip(*times, strict=True))

    print("| Job | Seconds | A second | Times the peer's speed | Target |\n|---|--:|--:|--:|---|")
    print(f"| The peer, on the simple job | {peer_seconds:.2f} | {WELLS / peer_seconds:,.0f} | 1 | |")
    met = []
    for (name, (target, _)), seconds in zip(jobs.items(), ours, strict=True):
        met.append(peer_seconds / seconds >= target)
        cells = f"{seconds:.2f} | {WELLS / seconds:,.0f} | {peer_seconds / seconds:.2f}"
        print(f"| {name} | {cells} | {target}: {'met' if met[-1] else 'missed'} |")

    few = median(in_new_process(full)[0] for _ in range(3))
    many, megabytes = in_new_process(write_case(folder, MANY_WELLS, full=True))
    print(
        f"\n{MANY_WELLS:,} wells take {many:.1f} s, {many / few:.1f} times as long as {WELLS:,} (target 12),"
    )
    print(f"and {megabytes:,.0f} MB at the peak (target 1,000).")
    return all(met) and many / few <= 12 and megabytes < 1000


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("python", metavar="PEERS_PYTHON", help="the interpreter that has the peers")
    parser.add_argument("--rounds", type=int, default=5, help="the median of this many; 5 by default")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        return int(not measure(Path(folder), arguments.python, arguments.rounds))


if __name__ == "__main__":
    raise SystemExit(main())
