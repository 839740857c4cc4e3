"""`wellworth` with no command: the web app."""

import argparse
import logging
import os
import sys
import webbrowser
from contextlib import closing
from pathlib import Path
from typing import Any

from economics.cli.workspace_option import add_workspace_option, workspace_path
from economics.problems import InputError, Problem

DEFAULT_PORT = 8050
PASSWORD_VARIABLE = "WELLWORTH_PASSWORD"
_LOOPBACK = ("127.0.0.1", "localhost")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=_port, metavar="N", help=f"default: {DEFAULT_PORT}, or any free port; 0 for any"
    )
    parser.add_argument(
        "--host", default=_LOOPBACK[0], metavar="H", help=f"any other needs {PASSWORD_VARIABLE}"
    )
    add_workspace_option(parser)
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(arguments: argparse.Namespace) -> int:
    from economics.workspace.starter import add_example_if_new
    from economics.workspace.store import Workspace

    password = os.environ.get(PASSWORD_VARIABLE) or None
    if arguments.host not in _LOOPBACK and not password:
        message = (
            f"Other machines could reach it. Set a password in the environment variable {PASSWORD_VARIABLE}."
        )
        raise InputError(Problem(message, place=f"--host {arguments.host}"))

    # An app.py in the working directory must not stand in for ours.
    sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
    from app import create_app

    with closing(Workspace(workspace_path(arguments))) as workspace:
        add_example_if_new(workspace)
        server = _listen(create_app(workspace, password).server, arguments.host, arguments.port)
        url = f"http://{arguments.host}:{server.effective_port}"
        print(f"Wellworth is running at {url}", flush=True)
        print(f"Your work is saved in {workspace.path}. Press Ctrl+C to stop.", flush=True)
        if not arguments.no_browser:
            webbrowser.open(url)
        server.run()
    return 0


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):  # the system would wrap a larger one round
        raise argparse.ArgumentTypeError(f"'{text}' is not a port. Use 1 to 65535, or 0 for any free one.")
    return int(text)


def _listen(application: Any, host: str, port: int | None) -> Any:
    from waitress.server import create_server

    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page load always queues a few requests
    try:
        address = _LOOPBACK[0] if host == "localhost" else host
        return create_server(
            application,
            host=address,
            port=DEFAULT_PORT if port is None else port,
            threads=8,
            outbuf_overflow=sys.maxsize,  # No reply goes by a temporary file, so a full disk stops no backup.
        )
    except (OSError, OverflowError, ValueError) as error:
        if port is None:
            return _listen(application, host, 0)
        message = f"Wellworth cannot listen there: {error}. Choose another, or --port 0 for any free port."
        raise InputError(Problem(message, place=f"{host}:{port}")) from None
