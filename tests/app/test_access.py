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


@pytest.mark.parametrize(
    ("host", "origin", "status"),
    [
        ("wells.example", "https://wells.example", 200),
        ("wells.example:443", "https://wells.example", 200),
        ("wells.example:8443", "https://wells.example:8443", 200),
        ("wells.example", "https://wells.example:8443", 403),
        ("wells.example", "https://elsewhere.example", 403),
        ("wells.example", "null", 403),
        ("wells.example", "https://[", 403),
        ("127.0.0.1:8050", "https://wells.example", 403),
    ],
)
def test_behind_a_proxy_that_adds_https(client, host, origin, status):
    response = client("word").post("/upload", headers={"Host": host, "Origin": origin}, auth=("me", "word"))
    assert response.status_code == status


def test_an_upload_over_the_limit_is_refused_unread(client):
    response = client().post(
        "/upload",
        content_type="multipart/form-data; boundary=x",
        environ_overrides={"CONTENT_LENGTH": "300000000"},
    )
    assert response.status_code == 413
    assert "at most 200 MB" in response.json["refusal"]


def test_a_fault_shows_no_traceback(client):
    browser = client()
    for response in (
        browser.post("/_dash-update-component", json={"output": "nothing"}),
        browser.post("/_dash-update-component", data="{", content_type="application/json"),
        browser.get("/_dash-component-suites/nothing/here.js"),
    ):
        assert response.status_code >= 400
        assert not {"Traceback", "File"} & set(response.text.split())
    assert '"ui":true' not in browser.get("/").text.replace(" ", "")
