"""`--scheduler`, on a real cluster of two processes that listens on loopback."""

import json
import os
import signal
import socket
import sys
from pathlib import Path

import numpy as np
import pytest
from distributed import LocalCluster

from economics import load_case
from economics.cli import cluster as cluster_option
from economics.cli import main
from economics.engine.evaluation import run
from economics.studies.monte_carlo import simulate

EXAMPLES = Path(__file__).parents[2] / "examples"
RISKED = str(EXAMPLES / "uncertain-pad.yaml")
LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": "127.0.0.1:0",
    "worker_dashboard_address": None,
    "scheduler_kwargs": {"dashboard": False},
}


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as started:
        yield started


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(cluster_option, "SECONDS_TO_WAIT", 0.5)


def printed(capsys, *words):
    assert main([*map(str, words), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def tasks_done(cluster):
    return sum(prefix.state_counts["memory"] for prefix in cluster.scheduler.task_prefixes.values())


def test_evaluate_gives_the_same_numbers(cluster, capsys, tmp_path):
    curves = [{"oil": {"qi": 100 + number, "di_pct": 40, "b": 0.5}} for number in range(620)]
    wells = [{"name": f"W{number}", "decline": curve} for number, curve in enumerate(curves)]
    field = {
        "months": 60,
        "assumptions": {"oil_price": 60, "fixed_opex": 9000, "capital_cost": 2e6, "shared_opex": 3e7},
        "wells": wells,
        "consolidations": [{"name": "Field", "wells": [well["name"] for well in wells[:600]]}],
    }
    (tmp_path / "field.yaml").write_text(json.dumps(field))
    for case in (tmp_path / "field.yaml", EXAMPLES / "texas-and-canada.yaml"):
        before = tasks_done(cluster)
        there = printed(capsys, "evaluate", case, "--scheduler", cluster.scheduler_address)
        assert tasks_done(cluster) > before
        assert there == printed(capsys, "evaluate", case)


def test_simulate_gives_the_same_numbers_for_a_seed(cluster, capsys):
    words, before = ("simulate", RISKED, "--trials", 300, "--seed", 7), tasks_done(cluster)
    assert printed(capsys, *words, "--scheduler", cluster.scheduler_address) == printed(capsys, *words)
    assert tasks_done(cluster) > before + 1


def test_a_worker_that_is_stopped_mid_run_changes_no_number(cluster):
    evaluation, stopped = run(load_case(RISKED)), []

    def stop_a_busy_worker(done, total):
        busy = [worker for worker in cluster.scheduler.workers.values() if worker.processing]
        if busy and not stopped:
            stopped.append(busy[0].address)
            os.kill(cluster.workers[busy[0].name].pid, signal.SIGTERM)

    with cluster_option.on_cluster(cluster.scheduler_address):
        there = simulate(evaluation, 1000, 7, stop_a_busy_worker)
    assert stopped and stopped[0] not in cluster.scheduler.workers
    here = simulate(evaluation, 1000, 7)
    for key, values in here.outcomes.indicators.items():
        np.testing.assert_array_equal(there.outcomes.indicators[key], values)


def test_ctrl_c_leaves_without_raising_inside_dask(cluster, monkeypatch):
    statuses, before = [], signal.signal(signal.SIGINT, signal.default_int_handler)
    monkeypatch.setattr(os, "_exit", statuses.append)
    with cluster_option.on_cluster(cluster.scheduler_address):
        signal.getsignal(signal.SIGINT)(signal.SIGINT, None)
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert statuses == [130]


def test_a_worker_with_another_release_is_named(cluster, monkeypatch, capsys):
    monkeypatch.setattr(cluster_option, "__version__", "99")
    assert main(["evaluate", RISKED, "--scheduler", cluster.scheduler_address]) == 2
    assert "Every worker needs Wellworth 99. Install it on tcp://127.0.0.1" in capsys.readouterr().err


def test_a_cluster_without_workers(impatient, capsys):
    with LocalCluster(n_workers=0, **LOOPBACK) as empty:
        assert main(["evaluate", RISKED, "--scheduler", empty.scheduler_address]) == 2
    assert "The cluster has no workers" in capsys.readouterr().err


def test_a_scheduler_that_does_not_answer(impatient, capsys):
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        assert main(["simulate", RISKED, "--scheduler", address]) == 2
    assert f"--scheduler: No Dask scheduler answers at {address}." in capsys.readouterr().err


@pytest.mark.parametrize("address", ["", "pigeon://loft"])
def test_something_that_is_no_address(address, impatient, capsys):
    assert main(["evaluate", RISKED, "--scheduler", address]) == 2
    assert "is not an address" in capsys.readouterr().err


def test_without_the_extra(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(["evaluate", RISKED, "--scheduler", "anything"]) == 2
    assert 'pip install ".[dask]"' in capsys.readouterr().err
