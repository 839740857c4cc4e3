"""Files as people have them give the same result as a clean one, or a message that says how to settle it."""

import gzip
import io
import unicodedata
import zipfile
from datetime import date

import openpyxl
import pytest

from economics.files.cases.upload import is_case_upload, read_uploaded_case
from economics.files.inputs.price_columns import price_columns
from economics.files.inputs.prices import read_prices
from economics.files.inputs.wells_table import read_input_table
from economics.files.production.reader import ReadOptions, read_production
from economics.months import month_of
from economics.problems import InputError

TABLES = {
    "wells": "name|api|spud_date|royalty_pct|capital_cost\nPeña 1|0512345678|2027-03-15|12.5|8000000.5\n"
    "B-2|4212345679|2027-04-01|18.75|7500",
    "groups": "name|type|oil_price\nPeña|Area|70.5\nTexas|State|65",
    "capital_schedules": "name|month|fraction\nPeña|1|0.25\nPeña|2|0.75",
    "dated_inputs": "name|date|capex\nPeña 1|2027-03-15|8000000.5\nPeña 1|2027-04-01|7500",
    "prices": "Date|WTI\n2027-03-15|70.5\n2027-04-01|65",
    "production": "Well|Date|Oil (bbl)\nPeña 1|2027-03-15|8000000.5\nPeña 1|2027-04-01|7500",
}


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def csv(text):
    return text.replace("|", ",")


def dated(text, first, second):
    return csv(text.replace("2027-03-15", first).replace("2027-04-01", second)).encode()


def web_page(text):
    rows = "".join(f"<tr><td>{line.replace('|', '</td><td>&nbsp;')}" for line in text.splitlines())
    return f"<html><body><table><tr><th colspan=2><b>Export</b></th></tr>{rows}</table>".encode()


VARIANTS = {
    "byte-order mark": lambda text: csv(text).encode("utf-8-sig"),
    "UTF-16 and tabs": lambda text: text.replace("|", "\t").encode("utf-16"),
    "code page": lambda text: csv(text).encode("cp1252"),
    "separate accents": lambda text: unicodedata.normalize("NFD", csv(text)).encode(),
    "decimal commas": lambda text: (
        text.replace(".", ",").replace("8000000", "8.000.000").replace("|", ";").encode()
    ),
    "title, gaps and total": lambda text: csv(f"Export\n\n{text}\n\nTotal|\n").encode(),
    "case and spaces": lambda text: (
        csv(text.split("\n")[0].upper() + "\n" + text.split("\n", 1)[1]).replace(",", " , ").encode()
    ),
    "day first": lambda text: dated(text, "15/03/2027", "01/04/2027"),
    "month names": lambda text: dated(text, "15-Mar-27", "1 Apr 2027"),
    "serial dates": lambda text: dated(text, "46461", "46478"),
    "dropped zero": lambda text: csv(text.replace("0512", "512")).encode(),
    "columns reversed": lambda text: "\n".join(
        ",".join(r.split("|")[::-1]) for r in text.split("\n")
    ).encode(),
    "code fence": lambda text: f"```csv\n{csv(text)}\n```\n".encode(),
    "zipped": lambda text: zipped({"data/table.csv": csv(text), "readme.txt": "About"}),
    "zipped twice": lambda text: zipped({"inner.zip": zipped({"table.csv": csv(text)})}),
    "padded with NULs": lambda text: csv(text.replace("Peña 1", "Peña 1\0\0")).encode(),
    "gzip": lambda text: gzip.compress(csv(text).encode()),
    "spaced columns": lambda text: text.replace("|", "    ").encode(),
    "lines in quotes": lambda text: "\n".join(f'"{line}"' for line in csv(text).splitlines()).encode(),
    "kept as text": lambda text: csv(text.replace("0512345678", '="0512345678"')).encode(),
    "header again": lambda text: csv(text.replace("\nB-2", "\n" + text.split("\n")[0] + "\nB-2")).encode(),
    "total and footnote": lambda text: csv(f"{text}\nTotal|\n\nSource: our books\n").encode(),
    "all at once": lambda text: (
        f"Informe de campo\r\n\r\n{text}\nTOTAL GENERAL|\n".replace(".", ",")
        .replace("2027-03-15", "15 de marzo de 2027")
        .replace("2027-04-01", "1. april 2027")
        .replace("8000000", "8.000.000")
        .replace("|", " ; ")
        .encode("utf-16")
    ),
    "web page": web_page,
}


def read(kind, content):
    if kind == "prices":
        return read_prices(price_columns(content, "file")[0], "oil_price", "$/bbl").table
    if kind == "production":
        wells = read_production(content, "file").wells
        return {name: (well.first_month, [*well.streams["oil"]]) for name, well in wells.items()}
    table = read_input_table(content, "file", kind)
    assert not table.problems
    return table.entries


@pytest.mark.parametrize("variant", VARIANTS)
def test_every_kind_of_table_reads_as_its_clean_form(variant):
    for kind, text in TABLES.items():
        assert read(kind, VARIANTS[variant](text)) == read(kind, csv(text).encode()), kind


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_case_file_in_any_encoding(encoding):
    case = read_uploaded_case({"case.yaml": "name:\xa0Peña\r\nwells: [Brønn]\r\n".encode(encoding)})
    assert (case.name, case.wells[0].name) == ("Peña", "Brønn")
    assert any("Windows-1252" in warning for warning in case.warnings) == (encoding == "cp1252")


def test_an_ambiguous_date_in_a_table_is_settled_as_its_message_says():
    (problem,) = read_input_table(b"name,spud_date\nA,03/04/2027", "file").problems
    assert "spud_date (dd/mm/yyyy)" in problem.message
    for content, order, month in (
        (b"name,spud_date (dd/mm/yyyy)\nA,03/04/2027", "", "2027-04"),
        (b"name,spud_date\n,mm/dd/yyyy\nA,03/04/2027", "", "2027-03"),
        (b"name,spud_date\nA,03/04/2027", "dmy", "2027-04"),
    ):
        (well,) = read_input_table(content, "file", date_order=order).entries
        assert well["assumptions"]["spud_date"] == month


def test_a_point_that_may_mark_thousands_is_not_guessed():
    content = b"name;fixed_opex\nA;9.000"
    assert "could be 9000 or 9.0000" in read_input_table(content, "file").problems[0].message
    assert read_input_table(content, "file", decimal=",").entries[0]["assumptions"] == {"fixed_opex": 9000}


def test_what_a_table_loses_is_reported():
    assert "row (3)" in read_input_table(b"name,fixed_opex\nA,1\nNorth Total,1", "file").warnings[0]
    assert "rounded" in read_input_table(b"name,api\nA,4.21235E+13", "file").problems[0].message


def test_exact_copies_are_added_with_a_warning_or_counted_once():
    files = {"p.csv": b"Well,Date,Oil (bbl)\nA,2024-01,100\nA,2024-01,100\nA,2024-01,5"}
    added = read_uploaded_case(files | {"c.yaml": b"production: p.csv"})
    once = read_uploaded_case(files | {"c.yaml": b"production: {file: p.csv, repeats: once}"})
    assert (added.wells[0].volumes.total("oil"), once.wells[0].volumes.total("oil")) == (205, 105)
    assert any("--repeats once" in warning for warning in added.warnings)
    assert any("Skipped 1 row (3)" in warning for warning in once.warnings)


@pytest.mark.parametrize(
    "caption", ["Well: {}", "Well name:,{}", "Lease: Smith\nPozo: {}", "Field: X,Well: {}"]
)
@pytest.mark.parametrize("header_again", [True, False])
def test_blocks_of_wells_stay_apart(caption, header_again):
    header = "Date,Oil (bbl)\n"
    text = f"{caption.format('A-1')}\n{header}2024-01,100\n2024-02,90\nTotal,190\n\n"
    text += f"{caption.format('7')}\n{header * header_again}2024-01,10\n"
    start = month_of(2024, 1)
    assert read("production", text.encode()) == {"A-1": (start, [100, 90]), "7": (start, [10])}


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("PROPNUM,P_DATE,OIL,GAS,WATER,DAYSON", "K{0},1/31/2024,{0},200,5,31"),
        ("Unique Id,Date,Production[OIL],Production[GAS]", "K{0},2024-01,{0},200"),
        ("API 14,Date,Oil (BBL/M),Gas (MCF/M)", "42123456780{0},2024-01,{0},200"),
        ("API,Year,Month,Liquid (bbl),Gas (mcf),Ratio Gas Oil", "42123456780{0},2024,JAN,{0},200,2"),
        ("ReportDate,WellName,Oil,Wtr,Days,Runs,Gas,GasSold,Flared", "1/1/2024,A {0},{0},5,31,9,200,9,9"),
        ("WellName,ProducingMonth,Prod_BOE,LiquidsProd_BBL,GasProd_MCF", "A{0},2024-01-01,9,{0},200"),
    ],
)
def test_layouts_of_vendors_and_regulators(header, row):
    production = read_production(f"{header}\n{row.format(100)}\n{row.format(150)}".encode(), "file")
    assert (len(production.wells), production.total("oil"), production.total("gas")) == (2, 250, 400)


def test_a_merged_cell_of_a_web_page_moves_no_column():
    page = b"<table><tr><th>Well<th>Date<th>Oil<tr><td rowspan=2>A<td>2024-01<td>5<tr><td>2024-02<td>4"
    assert read("production", page + b"</table>") == {"A": (month_of(2024, 1), [5, 4])}
    with pytest.raises(InputError, match="stops in the middle"):
        read("production", page)


def test_an_archive_is_a_case_only_if_it_holds_one():
    table = csv(TABLES["production"])
    assert is_case_upload({"a.zip": zipped({"case.yaml": "name: A", "p.csv": table})})
    content = zipped({"2023.csv": table, "2024.csv": table})
    assert not is_case_upload({"a.zip": content})


@pytest.mark.parametrize(
    ("files", "wells"),
    [
        ({"2023.csv": "Well,Date,Oil\nA,2023-12,5", "2024.csv": "Well,Date,Oil\nA,2024-01,4"}, {"A": [5, 4]}),
        ({"2023.csv": "Date,Oil\n2023-12,5", "2024.csv": "Date,Oil\n2024-01,4"}, {"a": [5, 4]}),
        ({"x/A-1.csv": "Date,Oil\n2023-12,5", "x/B-2.csv": "Date,Oil\n2023-12,4"}, {"A-1": [5], "B-2": [4]}),
        ({"oil.csv": "Well,Date,Oil\nA,2023-12,5", "gas.csv": "Well,Date,Gas\nB,2023-12,4"}, {"A": [5], "B": [0]}),
        ({"months.csv": "Well,Date,Oil (bbl)\nA,2023-12,5", "days.csv": "API,Date,Oil\n1,2023-12-01,4"}, {"A": [5]}),
    ],
)  # fmt: skip
def test_the_tables_of_an_archive_that_are_alike_are_read_together(files, wells):
    production = read_production(zipped(files), "a.zip")
    assert {name: [*well.streams["oil"]] for name, well in production.wells.items()} == wells
    assert all(name in " ".join(production.warnings) for name in [*files][1:])


@pytest.mark.parametrize(
    ("header", "second", "words"),
    [
        ("Oil", "2023-12", "sheet b.csv: An earlier table has A in 2023-12"),
        ("Cum oil", "2024-01", "may run on"),
    ],
)
def test_tables_that_could_count_a_volume_twice_are_refused(header, second, words):
    content = zipped(
        {"a.csv": f"Well,Date,{header}\nA,2023-12,5", "b.csv": f"Well,Date,{header}\nA,{second},7"}
    )
    with pytest.raises(InputError, match=words):
        read_production(content, "a.zip")
    assert read_production(content, "a.zip", ReadOptions(sheet="b.csv")).total("oil") == 7


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1251", "Скважина"), ("gb18030", "大庆"), ("cp850", "Peña")]
)
def test_another_code_page_is_settled_as_its_warning_says(encoding, name):
    files = {"p.csv": f"Well,Date,Oil (bbl)\n{name},2024-01,1".encode(encoding)}
    assert "--encoding" in read_uploaded_case(files | {"c.yaml": b"production: p.csv"}).warnings[0]
    case = read_uploaded_case(
        files | {"c.yaml": b"production: {file: p.csv, encoding: %b}" % encoding.encode()}
    )
    assert (case.wells[0].name, case.warnings) == (name, ())


def test_a_case_file_takes_numbers_and_dates_as_people_write_them():
    text = "assumptions:\n  oil_price: 70,5\n  capital_cost: $8.2MM\n  fixed_opex: 1,250.5\n  spud_date: 15 mar 2027"
    assert read_uploaded_case({"c.yaml": text.encode()}).assumptions.values == {
        "oil_price": 70.5,
        "capital_cost": 8_200_000,
        "fixed_opex": 1250.5,
        "spud_date": month_of(2027, 3),
    }
    for line, words in (
        ("oil_price: 1,250", "could be 1250 or 1.250"),
        ("capital_cost: 8M", "thousand or million"),
        ("spud_date: 01/02/2027", "day first or the month first"),
    ):
        with pytest.raises(InputError, match=words):
            read_uploaded_case({"c.yaml": f"assumptions:\n  {line}".encode()})


def uploaded_case(text, **tables):
    files = {f"{name}.csv": table.encode() for name, table in tables.items()}
    return read_uploaded_case({"case.yaml": text.encode(), **files})


def test_the_keys_of_a_case_file_in_another_letter_case():
    case = uploaded_case(
        "Exchange_Rates: {EUR: 1.1}\nASSUMPTIONS: {Oil Price: 70}\nWells: [{Name: Ash Tree}]"
    )
    assert (case.assumptions.values, case.wells[0].name) == ({"oil_price": 70}, "Ash Tree")
    assert case.exchange_rates == {"EUR": 1.1}
    with pytest.raises(InputError, match="given twice"):
        uploaded_case("assumptions: {oil_price: 70, Oil_Price: 60}")


def test_a_name_that_a_comment_cuts_short_is_reported():
    case = uploaded_case(
        "wells:\n  - name: Smith #1H\n  - name: 'Jones #2'  # quoted\n  - name: Ash # 3 is next"
    )
    assert "cuts short Smith #1H." in case.warnings[0]


def test_a_group_in_another_letter_case_is_the_same_group():
    table = "name,area,group\nA,MIDLAND,texas\nB,Delaware,\nC,delaware,"
    case = uploaded_case("groups: [{name: Midland}, {name: Texas}]\nwells: w.csv", w=table)
    assert [well.groups for well in case.wells] == [("Texas", "Midland"), ("Delaware",), ("Delaware",)]


def test_a_named_subtotal_is_no_well():
    table = "name,capital_cost\nA,1\nB,2\nTotal Delaware,3\nTotal E&P 7,4"
    case = uploaded_case("wells: w.csv", w=table)
    assert [well.name for well in case.wells] == ["A", "B", "Total E&P 7"]
    assert "'Total E&P 7'. Remove any row that is a total" in case.warnings[0]


@pytest.mark.parametrize(
    ("table", "words"),
    [("name,area\nA,#N/A", "spreadsheet's error"), ("name,oil_qi,oil_di_pct (%/day)\nA,9,1", "not %/day")],
)
def test_a_table_that_cannot_mean_what_it_says(table, words):
    with pytest.raises(InputError, match=words):
        uploaded_case("wells: w.csv", w=table)


def test_dates_that_a_spreadsheet_swapped_are_reported_in_tables_and_prices():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["name", "date", "oil_price"], ["A", date(2027, 12, 1), 70], ["A", "13/01/2027", 71]):
        book.active.append(row)
    book.save(content)
    table = read_input_table(content.getvalue(), "a.xlsx", "dated_inputs")
    prices = read_prices(price_columns(content.getvalue(), "a.xlsx")[0], "oil_price", "$/bbl")
    assert "swapped day and month" in table.warnings[0]
    assert "swapped day and month" in " ".join(prices.notes)
