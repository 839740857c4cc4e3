"""The web app's wiring. `wellworth` serves it, and so does `python app.py`."""

from pathlib import Path

from dash import Dash
from flask_bootstrap import Bootstrap5

from callbacks import access, dispatch, uploads
from economics.workspace.store import Workspace
from layouts.shell.window import shell

_STYLES = ["/bootstrap/static/css/bootstrap.min.css", "/bootstrap/static/css/font/bootstrap-icons.min.css"]


def create_app(workspace: Workspace, password: str | None = None) -> Dash:
    """Without a password, it answers only to the loopback names."""
    app = Dash(
        __name__,
        title="Wellworth",
        assets_folder=str(Path(__file__).resolve().parent / "assets"),
        external_stylesheets=[*_STYLES],
        update_title="",
        enable_mcp=False,
    )
    Bootstrap5(app.server)
    app.layout = shell()
    access.register(app.server, password)
    uploads.register(app.server)
    dispatch.register(app, workspace)
    return app


if __name__ == "__main__":
    from economics.cli import main

    raise SystemExit(main())
