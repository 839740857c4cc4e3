import json
from datetime import date, datetime
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import numpy as np
import openpyxl
import pandas as pd
import pytest

from economics import load_case
from economics.cli import main
from economics.engine.evaluation import run
from economics.files.export import excel
from economics.files.export.excel import case_workbook, workbook
from economics.reports.table import Column, Table, text

MODEL = Path(__file__).parents[1] / "cases" / "model"


def opened(content):
    with ZipFile(BytesIO(content)) as archive:
        for name in archive.namelist():
            ElementTree.fromstring(archive.read(name))  # every part is well-formed
    return openpyxl.load_workbook(BytesIO(content))


def frames(content):
    """By a second reader, which shares no code with the writer."""
    return pd.read_excel(BytesIO(content), sheet_name=None, engine="calamine", index_col=0)


def test_a_table_keeps_its_types_formats_and_notes():
    columns = [
        Column("month", "Month", kind="month"),
        Column("day", "Day", kind="day"),
        text("year", "Year"),
        Column("npv", "NPV", "$", help="Net present value."),
        Column("irr", "IRR", "%"),
    ]
    rows = [
        [date(2027, 1, 1), date(2027, 1, 21), 2027, 0.1 + 0.2, None],
        [date(1859, 8, 1), None, None, np.float64(-1234567890.5), 12.25],
        ["Total", None, None, float("nan"), float("inf")],
    ]
    content = workbook([Table("Money", columns, rows, ["A note."], bold_rows=[2])])
    sheet = opened(content)["Money"]

    assert list(sheet.values) == [
        ("Month", "Day", "Year", "NPV ($)", "IRR (%)"),
        (datetime(2027, 1, 1), datetime(2027, 1, 21), 2027, 0.30000000000000004, None),
        ("1859-08", None, None, -1234567890.5, 12.25),
        ("Total", None, None, None, None),
    ]
    formats = [sheet[address].number_format for address in ("A2", "B2", "C2", "D2", "E3")]
    assert formats == ["yyyy-mm", "yyyy-mm-dd", "General", "#,##0", "#,##0.0"]
    assert [cell.font.bold for cell in sheet["A"]] == [True, False, False, True]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", "A1:E4")
    assert sheet.column_dimensions["D"].width > len("-1,234,567,890")
    assert (sheet["A1"].comment.text, sheet["D1"].comment.text) == ("A note.", "Net present value.")
    assert frames(content)["Money"].shape == (3, 4)


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        *((name, name) for name in ("=1+1", "#N/A", "007", " <A & B> ", "_x0041_", "a\tb\r\nc", "Añelo 🛢")),
        ("a\x00b\x1bc\ud800", "a\ufffdb\ufffdc\ufffd"),
        pytest.param("x" * 40_000, "x" * 32_766 + "…", id="long"),
        pytest.param("🛢" * 20_000, "🛢" * 16_383 + "…", id="long in UTF-16"),
    ],
)
def test_text_stays_text(name, stored):
    content = workbook([Table(name, [text("well", name)], [[name]], [name])])
    assert [cell.data_type for cell in opened(content).active["A"]] == ["s", "s"]
    read = pd.read_excel(BytesIO(content), engine="calamine", header=None, dtype=object, na_filter=False)
    assert read[0].tolist() == [stored, stored]


def test_sheet_names_are_legal_and_distinct():
    titles = ["Wells", "wells", "a/b:[c]?", "'O'Brien'", "", "History", "x" * 40, "x" * 41]
    book = opened(workbook([Table(title, [text("a", "A")], []) for title in titles]))
    assert book.sheetnames == [
        *("Wells", "wells (2)", "a b c", "O'Brien", "Table", "History (2)"),
        *("x" * 30 + "…", "x" * 26 + "… (2)"),
    ]


def test_a_table_too_long_for_a_sheet_goes_on_in_the_next(monkeypatch):
    monkeypatch.setattr(excel, "MOST_ROWS", 2)
    book = opened(workbook([Table("Long", [Column("n", "N")], [[1], [2], [3]], bold_rows=[2])]))
    assert [list(sheet.values) for sheet in book] == [[("N",), (1,), (2,)], [("N",), (3,)]]
    assert book["Long (2)"]["A2"].font.bold


def test_the_command_writes_the_known_figures(tmp_path):
    expected = json.loads((MODEL / "pad.json").read_text())
    assert main(["evaluate", str(MODEL / "pad.yaml"), "--excel", str(tmp_path / "pad.xlsx")]) == 0
    sheets = frames((tmp_path / "pad.xlsx").read_bytes())

    assert next(iter(sheets)) == "Indicators"
    for _, row in sheets["Indicators"].iterrows():
        if (known := expected["total"][row["Key"]]) is None:
            assert np.isnan(row["All wells"])
            assert "no acres" in row["Note"]
        else:
            assert row["All wells"] == pytest.approx(known)
    for kind in ("wells", "consolidations"):
        npvs = {name: indicators["npv"] for name, indicators in expected[kind].items()}
        assert sheets[kind.title()]["NPV ($)"].to_dict() == pytest.approx(npvs)
    assert "There is no CAPEX." in sheets["Wells"].loc["Outside", "Why other cells are empty"]
    cash_flow = expected["monthly"]["cash_flow"]
    assert sheets["Monthly"]["Cash flow ($)"].tolist() == pytest.approx(cash_flow, abs=1e-2)
    assert sheets["Monthly"].index[0] == pd.Timestamp("2027-01-01")
    assert sheets["Yearly"].loc[2028, "Cash flow ($)"] == pytest.approx(sum(cash_flow[12:24]))


def test_the_chart_shows_its_axes_and_draws_the_cells_beside_it():
    content = case_workbook(run(load_case(MODEL / "three_months.yaml")))
    sheet = opened(content)["Cash flow"]
    assert [cell.value for cell in sheet[2]][:3] == [datetime(2027, 1, 1), 0, -80_000]
    assert [sheet["D5"].value, sheet["E5"].value] == pytest.approx([12052.48682, 13498.55])

    chart = ElementTree.fromstring(ZipFile(BytesIO(content)).read("xl/charts/chart1.xml"))
    drawn = [
        (series.find("{*}val//{*}f").text, series.find(".//{*}srgbClr").get("val"))
        for series in chart.findall(".//{*}ser")
    ]
    colours = {"B": "2E9E5B", "C": "D64545", "D": "F08C00", "E": "7B4FD1"}
    assert drawn == [(f"'Cash flow'!${column}$2:${column}$5", rgb) for column, rgb in colours.items()]
    assert [each.get("val") for each in chart.findall(".//{*}delete")] == ["0", "0"]


def test_a_case_with_no_wells_still_opens():
    assert "Warnings" in opened(case_workbook(run(load_case({"months": 1})))).sheetnames
