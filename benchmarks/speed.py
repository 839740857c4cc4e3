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

    def seconds(self) -> np.ndarray:
        print(file=self.process.stdin, flush=True)
        if not (line := self.process.stdout.readline()):
            sys.exit("The peers did not run. See --help for how to install them.")
        return np.array(line.split(), dtype=float)


def seconds_of(job: Callable[[], object]) -> np.ndarray:
    """By the clock, and of processor time on all cores together."""
    began = np.array([time.perf_counter(), time.process_time()])
    job()
    return np.array([time.perf_counter(), time.process_time()]) - began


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


def alone(case: Path) -> tuple[float, float, float]:
    """Both kinds of seconds, and peak megabytes. For a process that does nothing else."""
    seconds = seconds_of(lambda: scores(case))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return *seconds, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def in_new_process(case: Path) -> tuple[float, float, float]:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(alone, case).result()


def beside_the_peer(folder: Path, python: str, rounds: int) -> bool:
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
    medians = np.median(times, axis=0)
    ratios, targets = medians[0] / medians, [None, *(target for target, _ in jobs.values())]

    print("| Job | Seconds | A second | Ratio | Processor seconds | Ratio | Target |")
    print("|---|--:|--:|--:|--:|--:|---|")
    for name, (clock, processor), ratio, target in zip(
        ["The peer", *jobs], medians, ratios, targets, strict=True
    ):
        verdict = f"{target}: {'met' if ratio[0] >= target else 'missed'}" if target else ""
        cells = f"{clock:.2f} | {WELLS / clock:,.0f} | {ratio[0]:.2f} | {processor:.2f} | {ratio[1]:.2f}"
        print(f"| {name} | {cells} | {verdict} |", flush=True)
    return bool(np.all(ratios[1:, 0] >= targets[1:]))


def scales(folder: Path) -> bool:
    few, many = (write_case(folder, count, full=True) for count in (WELLS, MANY_WELLS))
    before, large, after = np.array([in_new_process(case) for case in (few, many, few)])
    clock, processor, _ = 2 * large / (before + after)
    print(f"\n{MANY_WELLS:,} wells: {large[0]:.1f} s, and {large[2]:,.0f} MB at the peak (target 1,000).")
    print(
        f"Times as long as {WELLS:,}: {clock:.1f} by the clock (target 12), {processor:.1f} in processor time."
    )
    return bool(clock <= 12 and large[2] < 1000)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("python", metavar="PEERS_PYTHON", help="the interpreter that has the peers")
    parser.add_argument("--rounds", type=int, default=5, help="the median of this many; 5 by default")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        met = [beside_the_peer(Path(folder), arguments.python, arguments.rounds), scales(Path(folder))]
    return int(not all(met))


if __name__ == "__main__":
    raise SystemExit(main())
