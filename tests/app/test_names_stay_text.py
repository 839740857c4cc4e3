"""A name that looks like a formula, markup or a chart's placeholder stays that text wherever it is shown."""

import csv
import io
import json
import re
import zipfile
from contextlib import closing, suppress

import pytest
from plotly.io.json import to_json_plotly

from callbacks.actions import ACTIONS, load_actions
from economics import load_case
from economics.engine.evaluation import run
from economics.files.cases.upload import read_uploaded_case
from economics.files.cases.writer import case_download
from economics.files.export.csv_export import table_csv
from economics.files.export.excel import case_workbook, workbook
from economics.problems import InputError
from economics.reports.registry import REPORTS, report_tables
from economics.workspace.cases import add_case
from economics.workspace.store import Workspace
from layouts.kit.controls import flattened
from layouts.page import Page, View
from layouts.screens import SCREENS

NAME = "=1+1 <b>x</b> %{y}! \"'/\\\n"
WELL, NEW, GROUP, PAD, CURVE = (NAME + letter for letter in "WNGPC")
CASE = {
    "name": NAME + "case",
    "evaluation_start": "2027-01",
    "months": 14,
    "assumptions": {"oil_price": 70, "fixed_opex": 900},
    "groups": [{"name": GROUP, "type": NAME + "type"}],
    "type_wells": [{"name": CURVE, "decline": {"oil": {"qi": 90, "di_pct": 50}}}],
    "wells": [
        {
            "name": WELL,
            "group": GROUP,
            "forecast": "auto",
            "volumes": {"oil": {f"2026-{month:02d}": 900 - 30 * month for month in range(5, 13)}},
        },
        {
            "name": NEW,
            "well_type": "development",
            "type_well": CURVE,
            "assumptions": {"capital_cost": 1e5, "lateral_length_ft": 5000, "frac_stages": 20},
        },
    ],
    "consolidations": [{"name": PAD, "wells": [NEW], "plan": {"start": "2027-01-01", "drilling_days": 9}}],
    "well_sets": [{"name": NAME + "set", "groups": [GROUP]}],
    "uncertainty": {"capex": {"distribution": "uniform", "low": 1, "high": 2}},
    "completion": {
        "well": NEW,
        "fixed_cost": 1e5,
        "designs": [
            {"name": NAME + "design", "lateral_length_ft": 5000, "frac_stages": 20, "proppant_lb_per_ft": 900}
        ],
    },
    "screening": {"asking_prices": [{"name": WELL, "price": 1e4}]},
    "acquisition": {
        "purchase_price": 1e5,
        "price_decks": [{"name": NAME + "deck", "oil_price": 50}],
        "multipliers": [{"name": NAME + "low", "volume": 0.9}],
    },
    "asset_plan": {"budgets": [{"year": 2027, "capital": 1e6}]},
    "reference": {"name": NAME + "reference", "wells": [{"name": WELL, "volumes": {"oil": {"2027-01": 5}}}]},
}
UNSHOWN = {"uirevision", "customdata"}


@pytest.fixture
def workspace(tmp_path):
    with closing(Workspace(tmp_path / "workspace.db")) as workspace:
        with workspace.edit("Add") as edit:
            add_case(workspace, edit, load_case(CASE))
        yield workspace


def texts(node, path=()):
    if isinstance(node, str):
        yield path, node
    for key, child in (
        node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    ):
        yield from texts(child, (*path, key))


def test_in_every_report_and_export():
    evaluation = run(load_case(CASE))
    options = {"simulate": {"trials": 5}}
    tables = [table for name in REPORTS for table in report_tables(evaluation, name, **options.get(name, {}))]
    rows = (csv.reader(io.StringIO(table_csv(table).decode("utf-8-sig"), newline="")) for table in tables)
    fields = {field for each in rows for row in each for field in row}
    assert f"'{WELL}" in fields
    assert not [field for field in fields if field.startswith("=")]
    for content in (workbook(tables), case_workbook(evaluation)):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            xml = b"".join(archive.read(name) for name in archive.namelist() if "chart" not in name)
        assert b"=1+1 &lt;b&gt;x&lt;/b&gt;" in xml
        assert not re.search(rb"<f[ >]|<b>x", xml)
    name, content = case_download(evaluation.case)
    assert re.fullmatch(r"[\w.-]+", name)
    assert [well.name for well in read_uploaded_case({name: content}).wells] == [WELL, NEW]


def test_on_every_screen(workspace):
    """Follows each screen's links. React shows text as text, so what is left to check is Plotly's markup."""
    load_actions()
    views = [{"screen": key} for key in SCREENS]
    views += [{"screen": key, "scope": f"well:{WELL}"} for key in ("evaluation", "forecast")]
    followed, faults, charted = set(), set(), 0
    for view in views:
        page = Page(workspace, View(view))
        screen, drawn = SCREENS[view["screen"]], []
        for region in (screen.toolbar, screen.body):
            with suppress(InputError):
                drawn.append(flattened(region(page)))
        for path, text in texts(json.loads(to_json_plotly(drawn))):
            assert text != "Markdown"
            if "figure" in path and UNSHOWN.isdisjoint(path):
                charted += "&lt;b&gt;x" in text
                is_template = str(path[-1]).endswith("template")
                if "<b>x" in text or (is_template and re.search(r"%\{(y\}!|customdata)", text)):
                    faults.add(
                        (
                            view["screen"],
                            view.get("part"),
                            view.get("tab"),
                            *(key for key in path[path.index("figure") :] if isinstance(key, str)),
                        )
                    )
            elif path[-1] == "data-click" and (view["screen"], text) not in followed:
                followed.add((view["screen"], text))
                if (event := json.loads(text))["action"] == "go":
                    there = Page(workspace, View(view))
                    ACTIONS["go"](there, **event["parameters"])
                    views += [there.view] if there.view["screen"] == view["screen"] else []
    assert not faults, "\n".join(map(str, faults))
    assert charted > 5
    assert len(views) > 30
