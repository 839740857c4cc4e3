"""`--scheduler`: handing a command's work to a Dask cluster."""

import argparse
import logging
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from economics import __version__
from economics.engine.parallel import running_on
from economics.problems import InputError, Problem, name_some

SECONDS_TO_WAIT = 10.0


def add_scheduler_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address; needs the dask extra"
    )


@contextmanager
def on_cluster(address: str | None) -> Iterator[None]:
    """With no address, the work stays on this machine."""
    if address is None:
        yield
        return
    try:
        import distributed
    except ImportError:
        raise _refusal('This needs Dask. In Wellworth\'s folder, run: pip install ".[dask]"') from None
    for name in ("distributed", "distributed.client"):  # they log tracebacks of what is said below
        logging.getLogger(name).setLevel(logging.CRITICAL)
    with _leaving_on_ctrl_c(), _connect(distributed, address) as client:
        _check_workers(client, address)
        try:
            # Dask itself runs a stopped worker's tasks again elsewhere.
            with running_on(client.get_executor(pure=False)):
                yield
        except distributed.KilledWorker:
            message = (
                "Workers keep dying on one piece of this run. Give them more memory, and see their logs."
            )
            raise _refusal(message) from None
        except (CancelledError, OSError, distributed.client.ClosedClientError):
            if client.status == "running":
                raise
            raise _refusal(f"The scheduler at {address} stopped answering. Start it and run again.") from None


@contextmanager
def _leaving_on_ctrl_c() -> Iterator[None]:
    """A KeyboardInterrupt inside Dask's client can be swallowed, or leave a lock held for ever.

    The scheduler withdraws the work of a client that has gone.
    """
    usual = signal.getsignal(signal.SIGINT)
    if usual is not signal.default_int_handler or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, lambda number, frame: os._exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)


def _connect(distributed: Any, address: str) -> Any:
    try:
        if not address.strip():  # Dask would start a cluster of its own
            raise ValueError
        return distributed.Client(address, timeout=SECONDS_TO_WAIT, set_as_default=False)
    except ValueError:
        raise _refusal(f"'{address}' is not an address. Write it as in tcp://127.0.0.1:8786.") from None
    except (OSError, RuntimeError, TypeError):
        message = (
            f"No Dask scheduler answers at {address}. Check the address, and that the scheduler is running."
        )
        raise _refusal(message) from None


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=SECONDS_TO_WAIT)
    except TimeoutError:
        raise _refusal(f"The cluster has no workers. Start some with: dask worker {address}") from None

    def installed() -> str:  # a local function travels whole, so a worker that lacks Wellworth can run it
        return str(import_module("economics").__version__)

    versions = client.run(installed, on_error="return")
    if unfit := [worker for worker, version in versions.items() if version != __version__]:
        raise _refusal(f"Every worker needs Wellworth {__version__}. Install it on {name_some(unfit)}.")


def _refusal(message: str) -> InputError:
    return InputError(Problem(message, place="--scheduler"))
