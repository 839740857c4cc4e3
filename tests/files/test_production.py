"""The production reader, on kinds of file written out here, with totals worked by hand."""

# ruff: noqa: E501 (a file to a line)

import io
from datetime import date

import openpyxl
import pytest

from economics.files.production.reader import (
    ReadOptions,
    open_source,
    preview_production,
    read_production,
    unit_choices,
)
from economics.files.production.template import template_csv, template_xlsx
from economics.months import format_month
from economics.problems import InputError

BBL, MCF = 6.289814, 0.0353147


def read(text, name="wells.csv", **options):
    """`text` has "|" for a line break."""
    content = text if isinstance(text, bytes) else text.replace("|", "\n").encode()
    return read_production(content, name, ReadOptions(**options))


def by_month(production, stream="oil"):
    return {
        name: (format_month(well.first_month), pytest.approx(well.streams[stream].tolist()))
        for name, well in production.wells.items()
    }


def refusal(text, **options):
    with pytest.raises(InputError) as error:
        read(text, **options)
    return str(error.value)


def warned(production, words):
    return any(words in warning for warning in production.warnings)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


CLEAN = "Well,Date,Oil (bbl)|A-1,2024-01,1200.5|A-1,2024-02,900|B-2,2024-02,30"
EXPECTED = {"A-1": ("2024-01", [1200.5, 900]), "B-2": ("2024-02", [30])}
SAME_AS_CLEAN = {
    "clean": CLEAN,
    "semicolons": "Well;Date;Oil (bbl)|A-1;2024-01;1.200,5|A-1;2024-02;900|B-2;2024-02;30",
    "tabs": CLEAN.replace(",", "\t"),
    "braces": CLEAN.replace(",", "}"),
    "declared separator": "sep=;|" + CLEAN.replace(",", ";"),
    "thousands": CLEAN.replace("1200.5", '"1,200.5"'),
    "spaced thousands": CLEAN.replace("1200.5", '"1\u202f200,5"'),
    "title": "Oil production, by well|Operator:,Acme,Date:,2024-03-05||" + CLEAN,
    "units row": CLEAN.replace("Oil (bbl)", "Oil|,,bbl"),
    "totals": CLEAN + "|Total,,2130.5",
    "subtotals": CLEAN.replace("|B-2", "|A-1 Total,,2100.5|B-2") + "|Grand total,2024-02,2130.5",
    "unlabelled total": CLEAN + "|,,2130.5",
    "footnote": CLEAN + "||Source: state records, revised",
    "repeated header": CLEAN.replace("|B-2", "|Well,Date,Oil (bbl)|B-2"),
    "empty rows": CLEAN.replace("|", "|,,||"),
    "case and spaces": " WELL , date ,OIL  (BBL)| A-1 , 2024-01 , 1200.5 |a-1,2024-02,900|B-2,2024-02,30",
    "newest first": "Well,Date,Oil|A-1,Feb 2024,900|B-2,Feb 2024,30|A-1,Jan 2024,1200.5",
    "serials": "Well,Date,Oil|A-1,45292,1200.5|A-1,45323,900|B-2,45351,30",
    "year and month": "Well,Year,Month,Oil|A-1,2024,1,1200.5|A-1,2024,February,900|B-2,2024,02,30",
    "year, month and day": "Well,Year,Month,Day,Oil|A-1,2024,1,1,1200|A-1,2024,1,2,.5|A-1,2024,2,9,900|B-2,2024,2,9,30",
    "daily": "Well,Date,Oil|A-1,1/30/24,1000|A-1,1/31/24,200.5|A-1,2/1/24,900|B-2,2/29/24,30",
    "well named once": "Well,Date,Oil|A-1,2024-01,1200|,2024-01-02,.5|,2024-02,900|B-2,2024-02,30",
    "column per well": "Oil (bbl)|Date,A-1,B-2,Total|2024-01,1200.5,,1200.5|2024-02,900,30,930",
    "columns per well": "Date,A-1 Oil (bbl),A-1 Gas,B-2 oil (bbl),B-2 Gas|2024-01,1200.5,1,,|2024-02,900,2,30,3",
    "stream before well": "Date,Oil_A-1,Oil_B-2|2024-01,1200.5,|2024-02,900,30",
    "wells above streams": ",A-1,,B-2,|Date,Oil,Gas,Oil,Gas|2024-01,1200.5,1,,|2024-02,900,2,30,3",
    "wells above one stream": "Date,A-1,B-2|,Oil,Oil|2024-01,1200.5,|2024-02,900,30",
    "streams above wells": ",Oil,,Gas,|Date,A-1,B-2,A-1,B-2|2024-01,1200.5,,1,|2024-02,900,30,2,3",
    "streams above kinds": "Well,Date,Oil,|,,Rate,Volume|A-1,2024-01,1,1200.5|A-1,2024-02,1,900|B-2,2024-02,1,30",
    "column per month": "Oil volumes|Well,2024-01,2024-02,Total|A-1,1200.5,900,2100.5|B-2,,30,30",
    "months and products": "Well,Product,Jan 2024,Feb 2024|A-1,Oil,1200.5,900|A-1,Gas,1,2|B-2,Oil,,30",
    "named months": "API,Year,Jan_Oil,Feb_Oil,Total_Oil|A-1,2024,1200.5,900,2100.5|B-2,2024,,30,30",
    "row per product": "Well,Date,Product,Volume|A-1,2024-01,OIL,1200.5|A-1,2024-01,GAS,7|A-1,2024-02,OIL,900|B-2,2024-02,Oil,30",
    "product codes": "Well,Date,Product,Volume|A-1,2024-01,O,1200.5|A-1,2024-01,G,7|A-1,2024-02,O,900|B-2,2024-02,O,30",
    "units above": ",,bbl|" + CLEAN.replace(" (bbl)", ""),
    "pivot table": "Well,Date,Sum of Oil|A-1,2024-01,1200.5|A-1,2024-02,900|B-2,2024-02,30|Total (2 wells),2024-02,930",
    "year written once": 'Well,Year,Month,Oil|A-1,"2,024",1,1200.5|A-1,,2,900|B-2,,02-Feb,30',
    "bare titles": "Report|A-1|Date,Oil|2024-01,1200.5|2024-02,900||Report|B-2|Date,Oil|2024-02,30|End of report",
    "bare titles under one header": "Date,Oil|A-1,|2024-01,1200.5|2024-02,900|B-2,|2024-02,30",
    "total by another name": "Oil (bbl)|Date,A-1,B-2,Whole field|2024-01,1200.5,,1200.5|2024-02,900,30,930",
    "order from another column": "Well,Date,Filed,Oil|A-1,1/1/2024,3/15/2024,1200.5|A-1,2/1/2024,,900|B-2,2/1/2024,,30",
    "cumulative": "Well,Date,Cum oil|A-1,2024-02,2100.5|A-1,2024-01,1200.5|B-2,2024-02,30",
}  # fmt: skip


@pytest.mark.parametrize("kind", SAME_AS_CLEAN)
def test_every_layout_gives_the_same_volumes(kind):
    assert by_month(read(SAME_AS_CLEAN[kind])) == EXPECTED


@pytest.mark.parametrize("kind", SAME_AS_CLEAN)
def test_a_preview_can_be_fed_back_as_options(kind):
    source = open_source(SAME_AS_CLEAN[kind].replace("|", "\n").encode(), "wells.csv")
    first = preview_production(source)
    assert set(first.columns.values()) <= set(first.headers)
    assert all(unit in unit_choices(role) for role, unit in first.units.items())
    again = preview_production(source, ReadOptions(first.sheet, first.columns, first.units))
    assert by_month(again.production) == EXPECTED


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings(encoding):
    content = "Brønn;År;Måned;Olje (Sm³)\r\nÆgir;2024;mai;10\r\n".encode(encoding)
    assert by_month(read(content)) == {"Ægir": ("2024-05", [10 * BBL])}


def test_one_well_in_two_encodings_is_one_well():
    content = "Well,Date,Oil\nPeña,2024-01,1\n".encode() + "Peña,2024-02,2".encode("cp1252")
    assert by_month(read(content)) == {"Peña": ("2024-01", [1, 2])}


@pytest.mark.parametrize(
    ("header", "stream", "factor"),
    [
        ("BOPD", "oil", 29),
        ("Oil Rate, STB/D", "oil", 29),
        ("Avg Daily Oil", "oil", 29),
        ("CDLiquids_BBLPerDAY", "oil", 29),
        ("Oil (bbl/month)", "oil", 1),
        ("Oil rate (bbl/mo)", "oil", 1),
        ("Oil (Mbbl)", "oil", 1e3),
        ("Oil (MBOPD)", "oil", 29e3),
        ("Oil (thousand barrels per day)", "oil", 29e3),
        ("Oil ('000 bbl)", "oil", 1e3),
        ("OilorCondensateProduced", "oil", 1),
        ("OIL_M3D", "oil", 29 * BBL),
        ("oil_m3_d", "oil", 29 * BBL),
        ("Petróleo (m³/día)", "oil", 29 * BBL),
        ("oljeproduksjon Sm3", "oil", BBL),
        ("PRFPRDOILNETMILLSM3", "oil", 1e6 * BBL),
        ("MCF", "gas", 1),
        ("MCFD", "gas", 29),
        ("Gas (MMcf)", "gas", 1e3),
        ("GasMMscfd", "gas", 29e3),
        ("Gas (MMscf/d)", "gas", 29e3),
        ("Gas (scf)", "gas", 1e-3),
        ("Gas (Bcf)", "gas", 1e6),
        ("Gas (10³m³)", "gas", 1e3 * MCF),
        ("Gas (10^3 m^3/d)", "gas", 29e3 * MCF),
        ("gas_e3m3", "gas", 1e3 * MCF),
        ("Gas (1000 Sm3)", "gas", 1e3 * MCF),
        ("Gas (kSm3/d)", "gas", 29e3 * MCF),
        ("Gas (miles de m3)", "gas", 1e3 * MCF),
        ("Gas (MMm3)", "gas", 1e6 * MCF),
        ("Gas (10E3 m3)", "gas", 1e3 * MCF),
        ("AGASPROKSM", "gas", 1e3 * MCF),
        ("Gas (Mcf at 14.73 psia)", "gas", 1),
        ("Gas (Mcf d-1)", "gas", 29),
        ("Petróleo (barriles diarios)", "oil", 29),
        ("Petróleo (m3/dc)", "oil", 29 * BBL),
        ("Oil (kbopd)", "oil", 29e3),
        ("Oil (BPCD)", "oil", 29),
        ("BPPD", "oil", 29),
        ("Gass (mrd Sm3)", "gas", 1e9 * MCF),
        ("BBLS_WTR", "water", 1),
        ("BWPD", "water", 29),
        ("Lease Condensate", "condensate", 1),
        ("Water Inj. (bbl)", "water_injection", 1),
        ("BORE_WI_VOL", "water_injection", 1),
    ],
)
def test_headers(header, stream, factor):
    production = read(f'Well,Date,"{header}"|A,2024-02,10')
    assert list(production.units) == [stream]
    assert production.total(stream) == pytest.approx(10 * factor)


@pytest.mark.parametrize(
    "header",
    ["Oil price", "Oil Gravity", "Gas Flared", "Gas lift (Mcf)", "GOR (scf/bbl)", "Gas/Oil Ratio", "Water cut %",
     "Liquid rate (bbl/d)", "Water disposed", "WI", "BOE", "NGL (bbl)", "Oil equivalent (bbl)", "Gas Days", "Frac water (bbl)", "Gas (Mcf/bbl)",
     "Gas (10^4 m3)", "Water (100 bbl)", "Gas (Mcf/qtr)", "Gas (Mcf/kft)"],
)  # fmt: skip
def test_columns_that_are_not_production(header):
    assert list(read(f"Well,Date,Condensate,{header}|A,2024-02,10,5").units) == ["condensate"]


@pytest.mark.parametrize(
    ("text", "wells", "oil", "gas"),
    [
        ("PROPNUM,P_DATE,OIL,GAS,WATER,DAYSON|X9,1/31/2024,10,20,1,15", ["X9"], 10, 20),
        ("API/UWI,Monthly Production Date,Monthly Oil,Monthly Gas,Daily Avg Oil,Well Count|0512308053,2024-01-01,10,20,1,1", ["0512308053"], 10, 20),
        ("File No,Pool,Date,Days,BBLS Oil,Runs,BBLS Water,MCF Prod,MCF Sold,Vent/Flare|17,BAKKEN,1-2024,31,10,9,1,20,15,5", ["17"], 10, 20),
        ("LEASE_NO}CYCLE_YEAR_MONTH}LEASE_OIL_PROD_VOL}LEASE_OIL_ALLOW}LEASE_GAS_PROD_VOL}LEASE_CSGD_PROD_VOL|0123}202401}10}99}5}15", ["0123"], 10, 20),
        ("Lease Name,Well No,Date,Oil,Gas|Ash,1,2024-01,4,8|Elm,1,2024-01,6,12", ["Ash 1", "Elm 1"], 10, 20),
        ("PERMIT_NUM,PRODUCTION_PERIOD_START_DATE,WELL_NUM,GAS_QUANTITY,OIL_QUANTITY|001-1,1/1/2024,1H,8,4|001-2,1/1/2024,1H,12,6", ["001-1", "001-2"], 10, 20),
        ("Well Name,API,Date,Oil,Gas|Ash,01,2024-01,4,8|Ash,02,2024-01,6,12", ["01", "02"], 10, 20),
        ("API,Spud Date,Report Date,Year,Month,Oil Sold,Oil,Gas|512308053,2020-05-14,2024-03-15,2024,1,9,10,20", ["0512308053"], 10, 20),
        ("Date,Oil,Gas,Wells|2024-01,4,8,3|2024-02,6,12,4", ["wells"], 10, 20),
        ("DISTRICT_NO}LEASE_NO}CYCLE_YEAR_MONTH}LEASE_OIL_PROD_VOL}LEASE_CSGD_PROD_VOL|08}123}202401}4}NO RPT|10}123}202401}6}20", ["08 123", "10 123"], 10, 20),
        ("api_st_cde,api_cnty_cde,api_well_idn,prodn_mth,prodn_yr,prd_knd_cde,prod_amt|30,15,12,1,2024,O,10|30,25,12,1,2024,G,20", ["30-015-00012", "30-025-00012"], 10, 20),
        ("API,Date,Oil,Gas|05-123-00001,2024-01,4,8|512300001,2024-02,6,12", ["05-123-00001"], 10, 20),
        ("Date,Well,Oil,Gas|2024-01,A,1,2|,B,2,4|2024-02,A,3,6|,B,4,8", ["A", "B"], 10, 20),
        ("Smith 1H|Date,Oil,Gas|2024-01,4,8|Shut in for a workover|2024-02,6,12", ["wells"], 10, 20),
        ("CF Ranch|Date,Oil,Gas|2024-01,4,8|CF Ranch continued|Date,Oil,Gas|2024-02,6,12|Cum oil: 10 bbl", ["wells"], 10, 20),
        ("Well,Date,Oil,Gas|'=1+1,2024-01,4,8|<b>x</b>,2024-01,6,12", ["=1+1", "<b>x</b>"], 10, 20),
        ("Well,Date,Oil,Gas|101,2024-01,10,20", ["101"], 10, 20),
        ("Case Name,Period Year,Period Month,Oil,Associated Gas,Dry Gas|A,2024,1,10,5,15", ["A"], 10, 20),
        ("PUN,Production Month,Product Code,Gross Volume,Gross Value|7-1,2024-01,Oil,10,700|7-1,2024-01,Gas,20,60", ["7-1"], 10, 20),
        ("Lease,Well,Date,Oil,Gas|Ash,1H,2024-01,4,8|Elm,1H,2024-02,6,12", ["Ash 1H", "Elm 1H"], 10, 20),
        ("API,Well,Date,Oil,Gas|4232900001,Old,2024-01,4,8|4232900001,New,2024-02,6,12", ["4232900001"], 10, 20),
        ("API,Well,Date,Oil,Gas|4232900001,Upper,2024-01,4,8|4232900001,Lower,2024-01,6,12", ["Upper", "Lower"], 10, 20),
        ("Well,Date,Oil,Gas|O'Day-1,2024-01,4,8|O’Day–1,2024-02,6,12", ["O'Day-1"], 10, 20),
        ("Well,Date,Oil,Gas|A,2024-01,4,8|Total Jan,2024-01,4,8|A,2024-02,6,12|Total Feb,2024-02,6,12", ["A"], 10, 20),
        ("Date,Oil,Gas|2024-01,10,20|Total to date,10,20", ["wells"], 10, 20),
        ("Date,Oil,,Gas,|,A-1,B-2,A-1,B-2|2024-01,4,6,8,12", ["A-1", "B-2"], 10, 20),
        ("Date,Oil (bbl) D-1,Oil (bbl) M-2,Gas D-1,Gas M-2|2024-01,4,6,8,12", ["D-1", "M-2"], 10, 20),
        ("Date,WOPT:P1,WOPT:P2,WGPT:P1,WGPT:P2|,STB,STB,MSCF,MSCF|2024-01,4,6,8,12", ["P1", "P2"], 10, 20),
        ("Oil|Date,May 12,June 14|2024-01,4,6", ["May 12", "June 14"], 10, 0),
        ("Well,Oil 2024-01,Oil 2024-02,Gas 2024-01,Gas 2024-02|A,4,6,8,12", ["A"], 10, 20),
        ("Well,Jan-24,,Feb-24,|,Oil,Gas,Oil,Gas|A,4,8,6,12", ["A"], 10, 20),
        ("Oil|Well,202401,202402|A,4,6", ["A"], 10, 0),
        ("Oil|Well,45292,45323|A,4,6", ["A"], 10, 0),
        ("Oil|No,Date,Wells online,A,B,WTI|1,2024-01,2,4,6,70", ["A", "B"], 10, 0),
        (",,Cumulative,|Well,Date,Oil,Gas|A,2024-01,4,8|A,2024-02,10,20", ["A"], 10, 20),
        ("Well,Pool,Date,Oil,Gas|A,X,2024-01,4,8|A,Y,2024-01,6,12|A,Total,2024-01,10,20", ["A"], 10, 20),
        ("Well,Start Date,Month,Oil,Gas|A,2019-03-31,2024-01,4,8|A,2019-03-31,2024-02,6,12", ["A"], 10, 20),
        ("Well ID,Date,Oil,Gas|0512345678,2024-01,4,8|512345678,2024-02,6,12", ["0512345678"], 10, 20),
        ("Well,Date,Product,Disposition,Volume|A,2024-01,Gas,Produced,20|A,2024-01,Gas,Sold,18", ["A"], 0, 20),
        ("Month,Jan-24,Feb-24|Oil,4,6|Gas,8,12", ["wells"], 10, 20),
        ("Well,Stream,Jan-24,Feb-24|A,Oil,1,3|,Gas,2,6|B,Oil,2,4|,Gas,4,8", ["A", "B"], 10, 20),
        ("Well  Date  Oil  Gas|---- ---- --- ---|A  2024-01  10  20||(1 row affected)", ["A"], 10, 20),
    ],
)  # fmt: skip
def test_regulators_and_vendors(text, wells, oil, gas):
    production = read(text)
    assert list(production.wells) == wells
    summary = production.summary()
    assert (summary["oil_bbl"], summary["gas_mcf"], summary["first_month"]) == (oil, gas, "2024-01")


@pytest.mark.parametrize(
    ("text", "options", "volumes"),
    [
        ("Date,BOPD|2024-01-31,10|2024-02-29,10", {}, [310, 290]),
        (",Daily|Date,Oil|2024-01,10", {}, [310]),
        ("Date,Oil (bbl)|,per day|2024-01,10", {}, [310]),
        ("Date,BOPD|2024-01-30,10|2024-01-31,20|2024-02-01,5", {}, [30, 5]),
        ("Date,BOPD|2024-01-01,10|2024-02-01,10|2024-03-01,1|2024-03-02,2|2024-03-03,3", {}, [310, 290, 6]),
        ("Date,BOPD|2024-01-01,10|2024-01-15,20|2024-02-01,5", {}, [465, 145]),
        ("Date,BOPD,Days on|2024-01,10,15|2024-02,10,", {}, [150, 290]),
        ("Date,BOPD,Days on|2024-01,10,15", {"columns": {"days_on": ""}}, [310]),
        ("Date,BOPD,Days on|2024-01-01,10,200|2024-01-02,10,201", {}, [20]),
        ("Date,Calendar day oil (bbl/d),Days on|2024-01,10,15", {}, [310]),
        ("Date,Oil rate per producing day,Hours on|2024-01,10,36", {}, [15]),
        ("Date,Oil,Days on|2024-01,10,15", {}, [10]),
        ("Date,Oil|2024-01,10", {"units": {"oil": "m3/d"}}, [310 * BBL]),
        ("Date,Oil|2024-01,10|2024-02,25", {"units": {"oil": "bbl cum"}}, [10, 15]),
        ("Date,Cum oil|2024-01,10|2024-02,|2024-03,25", {"units": {"oil": "mbbl"}}, [1e4, 0, 1.5e4]),
        ("Date,Cum oil|2024-01,9000|2024-02,9010|2024-03,9015", {}, [0, 10, 5]),
        ("Date,Oil,Oil UOM|2024-01,10,m3", {}, [10 * BBL]),
        ("Date,A,B|2024-01,1,2", {"columns": {"oil": "a + b"}}, [3]),
        ("Date,Oil|01/01/2024,1|01/02/2024,2", {"date_order": "dmy"}, [1, 2]),
        ("Date (dd/mm/yyyy),Oil|01/01/2024,1|01/02/2024,2", {}, [1, 2]),
        ("Month,Oil|1/1/2024,1|2/1/2024,2", {}, [1, 2]),
        ("Date;Oil|2024-01;1.234", {"decimal": "comma"}, [1234]),
        ("Date;Oil|2024-01;1.234|2024-02;987", {}, [1234, 987]),
        ('Date,Oil|2024-01,"1,234"', {}, [1234]),
        ("Date,Oil|2024-01,1.234", {}, [1.234]),
        ("Date,Oil|2024-01,NULL|2024-02,-|2024-03,(5)", {}, [0, 0, -5]),
    ],
)
def test_rates_cumulatives_and_options(text, options, volumes):
    assert by_month(read(text, **options)) == {"wells": ("2024-01", volumes)}


@pytest.mark.parametrize("header", ["{} Oil (bbl)", "{}_oil", "Oil {}", "Oil (bbl) {}", "{} (BOPM)"])
def test_a_wells_name_is_not_taken_for_a_multiple(header):
    names = ["W-103", "W-1000", "Pad E3", "Well M", "7"]
    production = read("Date," + ",".join(map(header.format, names)) + "|2024-01,1,1,1,1,1")
    assert by_month(production) == dict.fromkeys(names, ("2024-01", [1]))


def test_columns_are_wells_when_the_user_says_so():
    text = "Date,A-1,B-2|2024-01,1200.5,|2024-02,900,30"
    assert "oil=*" in refusal(text)
    assert by_month(read(text, columns={"oil": "*"})) == EXPECTED
    assert by_month(read(text, name="oil.csv")) == EXPECTED


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Date,Oil|01/02/2024,1|03/04/2024,1", "wells.csv: row 2, column Date: '01/02/2024' is ambiguous"),
        ("Date,Oil|13/02/2024,1|02/14/2024,1", "row 3, column Date: '13/02/2024' has the day first"),
        ("Date,Oil|2024-01,1|soon,1", "row 3, column Date: 'soon' is not a date"),
        ("Year,Month,Oil|2024,1,1|2024,13,1", "row 3, column Month: '13' is not a month"),
        ("Year,Oil|2024,1", "years but no months"),
        ("Date;Oil|2024-01;1,234", "row 2, column Oil: '1,234' is ambiguous"),
        ("Date;Oil|2024-01;1.234", "row 2, column Oil: '1.234' is ambiguous"),
        ("Date;Oil|2024-01;1,5|2024-02;2,5|2024-03;3.5", "row 4, column Oil: '3.5' does not fit"),
        ("Date,Oil|2024-01,NaN", "row 2, column Oil: 'NaN' is not a finite number"),
        ("Date,Oil|2024-01,1e999", "not a finite number"),
        ("Date,Oil|2024-01,1e300", "too large"),
        ("Date,Oil|2024-01,lots", "'lots' is not a number"),
        ("Date,Oil|2024-01,1,234", "row 2: The row has 3 cells but the header has 2"),
        ("Date,Oil,Gas|2024-01,5,|2024-02,1,234,", "row 3: The row has 4 cells but the header has 3"),
        ('Well,Date,Oil|"A,2024-01,1|B,2024-01,2', "row 2: A quote"),
        ("Date,Gas (Mm3)|2024-01,1", "e3m3, e6m3 (--unit gas=UNIT)"),
        ("Date,Gas (MSm3)|2024-01,1", "ambiguous"),
        ("Date,Oil (tonnes)|2024-01,1", "not a volume of oil"),
        ("Date,Oil (Mcf)|2024-01,1", "not a volume of oil"),
        ("Date,Oil (thousands)|2024-01,1", "not a volume of oil"),
        ("Date,Gas (MMBtu)|2024-01,1", "not a volume of gas"),
        ("Fecha,Petróleo|2024-01,1", "does not state a unit"),
        ("Date,Oil (m3),Gas|2024-01,1,1", "column Gas: The header does not state a unit"),
        ("All volumes in m3|Date,Oil|2024-01,1", "does not state a unit"),
        ("Date,Oil,Unit|2024-01,1,bbl|2024-02,1,m3", "The unit changes from row to row"),
        ("Date,Oil,Oil|2024-01,1,2", "Several columns could be oil"),
        ("Date,A-1 Oil (bbl),B-2 Oil (m3)|2024-01,1,2", "measured differently"),
        ("Oil|Date,A-1,B-2|2024-01,1,2|2024-02,1,x", "row 4, column B-2: 'x' is not a number"),
        ("Date,BOPD,Days on|2024-01,10,45", "row 2, column Days on: 45 days"),
        ("Date,Oil per producing day|2024-01,10", "needs the days on production"),
        ("Date,Cum oil|2024-01,1|2024-01,2", "two different cumulatives"),
        ("API,Date,Oil|4.2E+13,2024-01,1", "rounded the API number"),
        ("Date,Oil|1924-01,1|2023-12,1|2024-01,1", "row 2, column Date: The dates run from 1924-01"),
        ("Date,BOPD|2024-01-01 06:00,1|2024-01-01 18:00,1", "several times of one day"),
        ("Date,Oil,Gas|2024-01,1,2|Date,Gas,Oil|2024-02,2,1", "row 3, column Oil: 'Gas' starts a table"),
        ("A-1,,B-2,|Date,Oil,Date,Oil|2024-01,1,2024-05,2", "side by side"),
        ("Rates in bbl/d|Date,Oil|2024-01,1", "does not state a unit"),
        ("Date,Well 103 oil (bbl)|2024-01,1", "Set the unit of oil"),
        ("Volumes in bbl and MMcf|Date,Gas|2024-01,1", "the file says 'Volumes in bbl and MMcf'"),
        ("Date,Oil|2024-01,1||Note: oil in m3", "the file says 'Note: oil in m3'"),
        ("Date,Oil,Units|2024-01,1,Metric", "the file says 'Metric'"),
        ("Oil|Date,A,B|2024-01,1,2|Gas|Date,A,B|2024-01,3,4", "row 4: Another table starts here"),
        ("Oil|,A,B|2024-01,1,2|,C,D|2024-01,3,4", "row 4: Another table starts here"),
        ("Date,Oil|2024-01,1.2M", "thousand or million"),
        ("Date,Gas|2024-01,5 MM", "not a number"),
        ("Well,Date,Oil|#N/A,2024-01,1", "row 2, column Well: '#N/A' is a spreadsheet's error"),
        ("Date  Oil  Gas|2024-01  1  2|2024-02       2", "row 3: Spaces part the columns"),
        ("Date,Oil", "no rows"),
        ("", "empty"),
        ("<html><table>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a CSV or Excel file"),
    ],
)
def test_what_cannot_be_settled_is_refused(text, words):
    assert words in refusal(text)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": {"oil": "Oill bbl"}}, "Did you mean 'Oil (bbl)'?"),
        ({"columns": {"oyl": "Oil (bbl)"}}, "Did you mean 'oil'?"),
        ({"columns": {"oil": "Oil (bbl)", "water": "Oil (bbl)"}}, "both Oil and Water"),
        ({"units": {"oil": "mcf"}}, "not a unit of oil"),
        ({"units": {"oil": "Mm3"}}, "thousand or million"),
        ({"sheet": "Monthly"}, "no sheets"),
        ({"encoding": "klingon"}, "not a code page"),
        ({"date_order": "dym"}, "dmy or mdy"),
    ],
)
def test_bad_options(options, words):
    assert words in refusal(CLEAN, **options)


@pytest.mark.parametrize(
    ("rows", "oil", "words"),
    [
        ("A,2024-02,-4", 6, "negative in 1 row (3)"),
        ("A,2024-01,5", 15, "repeated in 1 row (3)"),
        ("A,2024-01,10", 20, "duplicated exactly in 1 row (3)"),
        ("A,,5", 10, "Skipped 1 row (3) with volumes but no date"),
        ("A,2024-02,1|,2024-03,5", 11, "Skipped 1 row (4) with no well"),
        ("Total,,10", 10, "Skipped 1 row (3) of totals"),
        ("A,2024-02,N/A", 10, "'N/A' in 1 row (3)"),
        ("A,2024-02", 10, "Fewer cells than the header in 1 row (3)"),
    ],
)
def test_odd_rows_are_reported(rows, oil, words):
    production = read(f"Well,Date,Oil (bbl)|A,2024-01,10|{rows}")
    assert production.total("oil") == oil
    assert warned(production, words)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Well,Case,Date,Oil|A,Low,2024-01,1|A,High,2024-01,2", "rows differ in Case"),
        ("Location,Date,Oil|A,2024-01,1|B,2024-02,2", "If Location names wells"),
        ("Date,Petr?leo (m3),Gas (m3)|2024-01,1,2", "Column Petr?leo (m3) was not read"),
        ("Start date,End date,Oil|2023-01-01,2023-12-31,1", "several months in 1 row (2)"),
        ("UWI,Date,Oil|100/01-02-003-04W5/00,2024-01,1", "may be in m3"),
        ("Date,Year,Month,Oil|2024-03-15,2024,1,1", "Year + Month give other months"),
        ("In thousands|Date,Oil (bbl)|2024-01,1", "The title says 'thousands'"),
        ("Date,Asset,Oil|2024-01,A,1|2024-02,B,2", "If Asset names wells"),
        ("Date,Oil,XGASVOLQ|2024-01,1,2", "Column XGASVOLQ was not read"),
        ("Date,Average oil (bbl)|2024-01,1", "is an average"),
        ("Date,Oil + Cond,Cond|2024-01,5,2", "Column Cond was not read"),
        ("Well,Date,Oil|Total E&P 1,2024-01,1|B,2024-01,2", "Remove any that is a total"),
        ("Date,Oil|2023-01-01,1|2023-01-02,1|2023-01-03,1|2024-01-01,1", "may be swapped"),
        ("Date,Oil|2025-01-21,1|2025-02-21,1|2025-03-21,1|2025-01-22,1", "years may have become days"),
        ("Date,Oil|2023-12-31T23:00:00Z,1|2024-01-31T23:00:00Z,1", "first of the next month"),
        (
            workbook(Data=[["Date", "Oil"], [date(2024, 12, 1), 1], ["13/01/2024", 1]]),
            "swapped day and month",
        ),
        ("Average rates|Date,Oil|2024-01,1", "speaks of rates"),
        ("Date,Oil|2024-01,1.100|2024-02,950", "read as marking decimals"),
        (
            "Oil|Date,A,B,Pad 7|2024-01,1,2,3|2024-02,2,2,4|2024-03,5,1,6",
            "Pad 7 is the sum of the other wells",
        ),
    ],
)
def test_what_may_be_misread_is_reported(text, words):
    assert warned(read(text), words)


@pytest.mark.parametrize(
    "text",
    [
        "ProductionMonth,ReportingFacilityID,ActivityID,ProductID,FromToID,Volume,Hours|2024-01,F,PROD,OIL,W1,100,744"
        "|2024-01,F,PROD,GAS,W1,10,744|2024-01,F,FUEL,GAS,F,3,|2024-01,F,DISP,OIL,P,90,",
        "ReportingFacilityID,ProductionMonth,WellID,GasProduction,OilProduction,ResidueGasVolume|F,2024-01,W1,10,100,9",
    ],
)
def test_petrinex_is_metric(text):
    production = read(text)
    assert by_month(production) == {"W1": ("2024-01", [100 * BBL])}
    assert production.total("gas") == pytest.approx(10_000 * MCF)


def test_an_unstated_unit_is_assumed_and_flagged():
    preview = preview_production(open_source(b"Date,Oil,Gas (Mcf)\n2024-01,1,2", "a.csv"))
    assert (preview.units, preview.assumed_units) == ({"oil": "bbl", "gas": "mcf"}, ["oil"])
    assert warned(preview.production, "Oil as bbl")


def test_setting_one_unit_leaves_the_others_assumed():
    production = read("Date,Oil,Gas,Water|2024-01,1,2,3", units={"oil": "m3"})
    assert production.units == {"oil": "m3", "gas": "mcf", "water": "bbl"}
    assert warned(production, "Gas as Mcf, Water as bbl")
    assert read("Date,Oil (m3),Water|2024-01,1,3").units["water"] == "m3"


def test_a_failed_preview_still_shows_the_file():
    preview = preview_production(open_source(b"Fecha,Crudo\n2024-01,1", "a.csv"))
    assert (preview.headers, preview.sample) == (["Fecha", "Crudo"], [["2024-01", "1"]])
    assert (preview.columns, preview.assumed_units) == ({"date": "Fecha", "oil": "Crudo"}, ["oil"])
    assert preview.problems and preview.production is None


def test_one_sheet_is_read_by_preference_one_with_units():
    content = workbook(
        Notes=[["Read me"]],
        Daily=[["Well", "Date", "Oil"], ["0512308053", date(2024, 1, 5), 1]],
        Monthly=[[], [None, "Well", "Date", "Oil (m3)"], [None, 7405, date(2024, 1, 1), 10]],
    )
    production = read(content)
    assert (production.sheet, by_month(production)) == ("Monthly", {"7405": ("2024-01", [10 * BBL])})
    assert warned(production, "also on: Daily")
    assert by_month(read(content, sheet="daily")) == {"0512308053": ("2024-01", [1])}


@pytest.mark.parametrize(("cell", "words"), [("#DIV/0!", "#DIV/0!"), ("=1+1", "formula"), (True, "True")])
def test_a_cell_with_no_number_is_not_read_as_zero(cell, words):
    rows = [["Date", "Oil"], ["2024-01", 1], ["2024-02", cell]]
    message = refusal(workbook(Data=rows))
    assert "sheet Data, row 3, column Oil" in message and words in message


@pytest.mark.parametrize("template", [template_csv, template_xlsx])
def test_the_template_reads_back_cleanly(template):
    production = read(template())
    assert (len(production.wells), production.total("oil"), production.warnings) == (2, 32_800, [])


@pytest.mark.parametrize("kind", ["injection", "Water Injector", "SWD", "Inyección de Agua"])
def test_injection_that_only_another_column_marks_is_reported(kind):
    text = f"Well,Date,Flow kind,Oil,Water\nP,2027-01,production,9,5\nI,2027-01,{kind},0,70\nI,2027-02,{kind},0,0"
    assert warned(read(text), "1 row (3), whose Water was read as produced")
    assert not warned(read(text.replace(",70", ",0")), "read as produced")
