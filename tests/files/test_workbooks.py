"""Each format of workbook keeps its percentages and errors, which a plain read of the values loses.

LibreOffice wrote the .xls and .ods samples, and SheetJS the .xlsb and .xml ones.
"""

import io
import re
import zipfile
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from economics.files.inputs.wells_table import read_input_table
from economics.files.production.reader import ReadOptions, read_production
from economics.files.tabular.tables import read_sheets
from economics.problems import InputError

SAMPLES = Path(__file__).parent / "samples"
EXCEL_2003 = '<Workbook xmlns="{0}" xmlns:ss="{0}">%s</Workbook>'.format(
    "urn:schemas-microsoft-com:office:spreadsheet"
)


def rewritten(content, part, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name)) if name == part else source.read(name))
    return packed.getvalue()


def xlsx(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("ending", ["xls", "xlsb", "ods", "xml"])
def test_percentages_dates_api_numbers_and_errors(ending):
    content = (SAMPLES / f"synthetic.{ending}").read_bytes()
    first, second = read_input_table(content, "file").entries
    assumptions = {"spud_date": "2027-03", "royalty_pct": 12.5, "capital_cost": 8_000_000.5}
    assert first == {"name": "Peña 1", "api": "0512345678", "assumptions": assumptions}
    assert second["assumptions"] == {"spud_date": "2027-04", "royalty_pct": 18.75, "capital_cost": 7500}
    with pytest.raises(InputError, match=r"sheet Oil, row 3.*#DIV/0!"):
        read_production(content, "file")


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(rb' r="\w+"', b"", xml),
        lambda xml: re.sub(rb'<c (r="\w+") ([^>]*)>', rb"<c \2 \1>", xml),
        lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
    ],
    ids=["no places", "another order", "prefixes"],
)
def test_an_error_is_found_however_a_program_writes_its_xml(change):
    content = xlsx(Oil=[["Date", "Oil"], ["2024-01", 1], ["2024-02", "#REF!"]])
    with pytest.raises(InputError, match="row 3, column Oil: '#REF!'"):
        read_production(rewritten(content, "xl/worksheets/sheet1.xml", change), "file")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_excel_2003_leaves_out_empty_cells_and_the_styles_of_columns(encoding):
    xml = """<Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style></Styles>
    <Worksheet ss:Name="A"><Table><Column ss:Index="3" ss:StyleID="p"/>
    <Row><Cell ss:MergeAcross="1"><Data ss:Type="String">Peña</Data></Cell><Cell><Data ss:Type="Number">0.5</Data></Cell></Row>
    <Row ss:Index="3"><Cell ss:Index="2"><Data ss:Type="DateTime">2024-01-31T00:00:00.000</Data>
    <Comment><Data>Checked</Data></Comment></Cell></Row></Table></Worksheet>"""  # noqa: E501
    (sheet,) = read_sheets(
        f'<?xml version="1.0" encoding="{encoding}"?>{EXCEL_2003 % xml}'.encode(encoding), "a.xls"
    )
    assert sheet.cells.tolist() == [["Peña", "", 0.5], ["", "", ""], ["", datetime(2024, 1, 31), ""]]
    assert sheet.percentages == {(0, 2)}


def test_a_cell_repeated_past_the_limit_is_refused_before_it_is_allocated():
    def repeated(xml):
        return xml.replace(
            b"<table:table-row ", b'<table:table-row table:number-rows-repeated="999999999" ', 1
        )

    with pytest.raises(InputError, match="over the limit of 60,000,000 cells"):
        read_sheets(rewritten((SAMPLES / "synthetic.ods").read_bytes(), "content.xml", repeated), "a.ods")


def test_a_sheet_for_each_well_is_read_when_all_are_asked_for():
    oil = {"North": 5, "South": 4, "Summary": 9}
    content = xlsx(**{name: [["Date", "Oil (bbl)"], ["2024-01", bbl]] for name, bbl in oil.items()})
    assert '--sheet "*"' in read_production(content, "a.xlsx").warnings[0]
    wells = read_production(content, "a.xlsx", ReadOptions(sheet="*")).wells
    assert {name: well.total("oil") for name, well in wells.items()} == {"North": 5, "South": 4}
