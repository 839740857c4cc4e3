import io

import openpyxl
import pytest

from economics.files.production import readings
from economics.files.production.reader import read_production
from economics.files.tabular import cells, tables
from economics.files.tabular.records import read_records
from economics.files.tabular.tables import read_sheets
from economics.files.tabular.workbooks import reader as workbook
from economics.problems import InputError


def xlsx(**cells_by_address):
    book = openpyxl.Workbook()
    for address, value in cells_by_address.items():
        book.active[address] = value
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def test_records_are_found_under_a_title():
    text = "Our wells\n\n Name ;Oil Price;\n;$/bbl;\n0512;70,5;\n\n1.1;;\nTotal;70,5;\n"
    records = read_records(text.encode("utf-16"), "wells.csv", known=["name", "oil_price"])
    assert records.headers == ["Name", "Oil Price"]
    assert records.cells.tolist() == [["0512", "70,5"], ["1.1", ""]]
    assert (records.row_numbers, records.decimal) == ([5, 7], ",")


def test_records_of_a_workbook_keep_their_types():
    records = read_records(xlsx(B3="name", C3="oil_qi", B4="007", C4=900), "wells.xlsx", known=["name"])
    assert (records.headers, records.row_numbers) == (["name", "oil_qi"], [4])
    assert records.cells.tolist() == [["007", 900]]


def test_records_need_a_header():
    with pytest.raises(InputError, match="No header row"):
        read_records(b"a,b\n1,2", "wells.csv", known=["name"])


def test_old_excel_files(shared_data):
    content = (shared_data / "eia_wti_monthly.xls").read_bytes()
    records = read_records(content, "wti.xls", known=["Date"])
    # January 1986 to July 2016, under two rows of title.
    assert (len(records.cells), records.row_numbers[0]) == (367, 4)


def test_one_far_cell_is_refused_before_it_is_allocated():
    with pytest.raises(InputError, match="over the limit of 60,000,000 cells"):
        read_sheets(xlsx(A1="Date", XFD1048576=1), "far.xlsx")


@pytest.mark.parametrize(
    ("module", "limit", "content"),
    [
        (tables, "MAX_FILE_BYTES", b"Date,Oil\n2024-01,1"),
        (cells, "MAX_CELLS", b"Date,Oil\n2024-01,1"),
        (cells, "MAX_COLUMNS", b"Date,Oil\n2024-01,1"),
        (workbook, "MAX_UNPACKED_BYTES", xlsx(A1="Date")),
        (readings, "MOST_WELLS", b"Well,Date,Oil\nA,2024-01,1\nB,2024-01,1"),
    ],
    ids=["file", "cells", "columns", "unpacked", "wells"],
)
def test_limits(monkeypatch, module, limit, content):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match="over the limit"):
        read_production(content, "large")
