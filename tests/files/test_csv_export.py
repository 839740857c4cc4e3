from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from economics.cli import main
from economics.files.export.csv_export import table_csv
from economics.reports.table import Column, Table, text

THREE_MONTHS = Path(__file__).parents[1] / "cases" / "model" / "three_months.yaml"


def test_numbers_keep_every_digit_and_dates_are_iso():
    columns = [text("well", "Well"), Column("month", "Month", kind="month"), Column("npv", "NPV", "$")]
    rows = [
        ['Añelo, "1"', date(2027, 2, 1), np.float64(0.1) + 0.2],
        ["B", None, -5.0],
        ["C", None, float("nan")],
    ]
    assert table_csv(Table("", columns, rows, ["Left out."])).decode() == (
        '\ufeffWell,Month,NPV ($)\r\n"Añelo, ""1""",2027-02-01,0.30000000000000004\r\nB,,-5\r\nC,,\r\n'
    )


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@A1", "\t=1", "\r=1"])
def test_text_that_a_spreadsheet_would_run_is_made_safe(name):
    content = table_csv(Table("", [text("well", name)], [[name]])).decode("utf-8-sig")
    assert content.replace('"', "") == f"'{name}\r\n" * 2


def test_the_command_writes_a_file_for_each_sheet(tmp_path):
    assert main(["evaluate", str(THREE_MONTHS), "--csv", str(tmp_path)]) == 0
    assert {"wells.csv", "yearly.csv", "inputs.csv", "dated_amounts.csv"} < {
        p.name for p in tmp_path.iterdir()
    }
    indicators = pd.read_csv(tmp_path / "indicators.csv", index_col="Key")
    assert indicators.loc["npv", "All wells"] == pytest.approx(12052.48682)
    monthly = pd.read_csv(tmp_path / "monthly.csv", index_col="Month")
    assert monthly.loc["2027-02-01", "Revenue ($)"] == pytest.approx(0.8 * 78_910)
