"""Who the server answers, tried on Flask's test client."""

import json
from contextlib import closing

import pytest

from app import create_app
from economics.cli import main
from economics.workspace.store import Workspace


@pytest.fixture
def client(tmp_path):
    with closing(Workspace(tmp_path / "workspace.db")) as workspace:
        yield lambda password=None: create_app(workspace, password).server.test_client()


def test_only_its_own_pages_are_answered(client):
    browser = client()
    assert browser.get("/").status_code == 200
    assert browser.get("/", headers={"Host": "elsewhere.test"}).status_code == 400
    assert browser.post("/upload", headers={"Origin": "http://elsewhere.test"}).status_code == 403
    assert "upload" in json.loads(browser.post("/upload", headers={"Origin": "http://localhost"}).text)


def test_a_password_guards_every_route(client):
    browser = client("sésame")
    for route in ("/", "/_dash-layout", "/assets/style.css"):
        assert browser.get(route).status_code == 401
        assert browser.get(route, auth=("me", "guess")).status_code == 401
        with browser.get(route, auth=("me", "sésame")) as response:
            assert response.status_code == 200


def test_another_host_needs_a_password(monkeypatch, capsys, tmp_path):
    monkeypatch.delenv("WELLWORTH_PASSWORD", raising=False)
    assert main(["--host", "127.0.0.2", "--no-browser", "--workspace", str(tmp_path)]) == 2
    assert "WELLWORTH_PASSWORD" in capsys.readouterr().err
