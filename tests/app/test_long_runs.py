"""Progress and Cancel, from the events of a tab to its replies."""

from concurrent.futures import CancelledError
from urllib.parse import urlencode

import pytest
from dash import no_update
from plotly.io.json import to_json_plotly

from app import create_app
from callbacks import threads
from callbacks.dispatch import respond
from economics import load_case
from economics.engine.evaluation import run
from economics.files.export.csv_export import table_csv
from economics.files.export.excel import workbook
from economics.progress import watched_by
from economics.reports.table import Table, text
from economics.workspace.cases import add_case
from economics.workspace.store import Workspace

CASE = {
    "evaluation_start": "2027-01",
    "discount_rate_pct": 0,
    "assumptions": {"oil_price": 70},
    "wells": [{"name": "W", "volumes": {"oil": {"2027-07": 1000}}}],
}


class Tab:
    def __init__(self, workspace):
        self.workspace, self.client = workspace, create_app(workspace).server.test_client()
        self.state, self.shown = {}, {}

    def send(self, action, **parameters):
        reply = respond(self.workspace, {"action": action, "parameters": parameters, "serial": 1}, self.state)
        self.state = reply.pop("tab")
        self.shown |= {key: to_json_plotly(each) for key, each in reply.items() if each is not no_update}

    def finish(self, action, **parameters):
        self.send(action, **parameters)
        while self.state["drawing"] or "job" in self.state["dialog"]:
            self.send("poll")

    def poll_until(self, region, words):
        while words not in self.shown[region]:
            assert self.state["drawing"] or "job" in self.state["dialog"]
            self.send("poll")


@pytest.fixture
def tab(tmp_path, monkeypatch):
    monkeypatch.setattr(threads, "_SECONDS_OF_PATIENCE", 0.02)
    workspace = Workspace(tmp_path / "workspace.db")
    with workspace.edit("") as edit:
        add_case(workspace, edit, load_case(CASE))
    yield Tab(workspace)
    workspace.close()


def test_a_cancelled_evaluation_stops_and_waits_to_be_asked_again(tab, held):
    tab.send("open-url", query="screen=portfolio")
    tab.poll_until("working", "40%")
    tab.finish("cancel-drawing")
    assert held.stopped.wait(10)
    assert "was cancelled" in tab.shown["body"]
    assert "Hierarchy" in tab.shown["body"]

    tab.finish("go", period="yearly")
    tab.finish("open-url", query=tab.state["query"])
    assert (held.started, tab.shown["working"]) == (1, "null")
    assert "was cancelled" in tab.shown["body"]

    held.release.set()
    tab.finish("go", cancelled="")
    assert "$70,000" in tab.shown["body"]


def test_another_view_carries_on_with_the_same_evaluation_and_cancels_it(tab, held):
    tab.send("open-url", query="")
    tab.poll_until("working", "40%")
    tab.send("go", screen="portfolio")
    assert "40%" in tab.shown["working"]
    assert not held.stopped.is_set()
    tab.finish("cancel-drawing")
    assert held.stopped.wait(10)
    assert held.started == 1


@pytest.mark.parametrize("way", ["another case", "a screen without results", "closing", "a crash"])
def test_an_evaluation_that_nobody_waits_for_stops(tab, held, monkeypatch, way):
    tab.send("open-url", query="")
    tab.poll_until("working", "40%")
    if way == "another case":
        tab.send("duplicate-case")
    elif way == "a screen without results":
        tab.finish("go", screen="wells")
    elif way == "closing":
        tab.client.post(f"/leave?{urlencode({'ticket': tab.state['drawing']})}")
    else:
        monkeypatch.setattr(threads, "_SECONDS_UNTIL_ABANDONED", 0)
    assert held.stopped.wait(10)
    tab.finish("cancel-drawing")


def test_a_cancelled_job_stops_gives_back_its_dialog_and_can_run_again(tab, held):
    tab.finish("open-url", query="screen=wells")
    tab.send("open-dialog", dialog={"name": "help"})
    tab.send("export-csv")
    tab.poll_until("dialog", "40%")
    ticket = tab.state["dialog"]["job"]
    tab.send("close-dialog")
    assert held.stopped.wait(10)
    assert tab.state["dialog"] == {"name": "help"}
    assert "Cancelled: Writing the CSV files" in tab.shown["toast"]
    assert ticket in tab.shown["toast"]
    assert "download" not in tab.shown

    held.release.set()
    tab.finish("restart-job", ticket=ticket)
    assert "-csv.zip" in tab.shown["download"]


@pytest.mark.parametrize(
    "work",
    [
        lambda table: run(load_case(CASE)),
        lambda table: workbook([table]),
        table_csv,
    ],
)
def test_work_that_is_given_no_progress_still_stops(work):
    def cancel(done, total):
        raise CancelledError

    with watched_by(cancel), pytest.raises(CancelledError):
        work(Table("Names", [text("name", "Name")], [["A"]]))
