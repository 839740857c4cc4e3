"""Price files, alone and named in a case file."""

import pytest

import economics
from economics.case.document import write_dated
from economics.files.inputs.price_columns import price_columns
from economics.files.inputs.prices import read_prices
from economics.months import format_month


def read(text, key="oil_price", **options):
    (column,) = price_columns(text.encode(), "prices.csv")
    prices = read_prices(column, key, column.unit or "$/bbl", **options)
    return write_dated(dict(zip(prices.table.months, prices.table.values, strict=True))), " ".join(
        prices.notes
    )


@pytest.mark.parametrize(
    ("name", "key", "unit", "count", "first", "last"),
    [
        ("eia_wti_monthly.csv", "oil_price", "$/bbl", 34 * 12 + 3, 22.93, 29.21),
        ("eia_wti_monthly.xls", "oil_price", "$/bbl", 30 * 12 + 7, 22.93, 44.65),
        ("eia_henry_hub_monthly.xls", "gas_price", "$/MMBtu", 18 * 12 + 10, 3.45, 2.34),
    ],
)
def test_the_eia_files(shared_data, name, key, unit, count, first, last):
    (column,) = price_columns((shared_data / name).read_bytes(), name)
    assert (column.product, column.unit) == (key, unit)
    prices = read_prices(column, key, unit)
    assert (len(prices.table.values), prices.table.values[0], prices.table.values[-1]) == (count, first, last)
    assert not prices.notes


@pytest.mark.parametrize(
    ("text", "table", "note"),
    [
        ("Date,WTI\n2020-04-17,18\n2020-04-20,-37\n2020-04-21,10\n2020-04-22,.", {"2020-04": -3}, "Negative"),
        ("Date,WTI\n2027-01-08,70\n2027-01-15,72\n2027-02-05,60", {"2027-01": 71, "2027-02": 60}, "averaged"),
        ("Year,Oil\n2027,70\n2028,65\nSource: made up", {"2027-01": 70, "2028-01": 65}, "from January"),
        ("Date,Oil\n2027-06-30,70\n2028-06-30,65", {"2027-01": 70, "2028-01": 65}, "from January"),
        ("Date,Oil\n2027-12,70\nCal 2028,65", {"2027-12": 70, "2028-01": 65}, "from January"),
        ("Date;Oil\n01.2027;70,5\n02.2027;NA\n03.2027;71", {"2027-01": 70.5, "2027-03": 71}, "(2027-02)"),
        ("Year,Month,Oil\n2027,1,70\n2027,2,71", {"2027-01": 70, "2027-02": 71}, ""),
        ("Måned;År;Olje\njuli;2027;70\naugust;2027;71", {"2027-07": 70, "2027-08": 71}, ""),
        ("Year,Month,Day,Oil\n2027,1,1,70\n2027,1,2,72", {"2027-01": 71}, "averaged"),
        ("Year,Quarter,Oil\n2027,3,70\n2027,4,71", {"2027-07": 70, "2027-10": 71}, ""),
        ("Period,Oil\n4Q27,70\n2028E,71\nThereafter,65", {"2027-10": 70, "2028-01": 71, "2029-01": 65}, ""),
        ("Deck,2027,2028\nOil ($/bbl),70,71", {"2027-01": 70, "2028-01": 71}, ""),
        ("As of,2026-12-15,1\nDate (dd/mm/yyyy),Oil\n01/02/2027,70", {"2027-02": 70}, ""),
        ("No,Date,Oil\n1,2027-01,70\n\n,Source,2026", {"2027-01": 70}, "Skipped 1 row (4)"),
        ("Date,Brent (NOK/bbl)\n2027-01,700", {"2027-01": 700}, "says 'NOK'"),
        ("Period,Oil\nCal 27,70\n2028 and thereafter,65", {"2027-01": 70, "2028-01": 65}, ""),
        (
            "Trade date,Contract month,Oil\n2026-12-15,Jan-27,70\n2026-12-15,Feb-27,70",
            {"2027-01": 70, "2027-02": 70},
            "",
        ),
        ("Date,Oil ($C/bbl)\n2027-01,90", {"2027-01": 90}, "says '$C'"),
        ("Date,Oil\n2027-01,0", {"2027-01": 0}, "price of 0"),
        ("2027-01,70\n2027-02,71", {"2027-01": 70, "2027-02": 71}, ""),
        ("Date,Oil (cents per gallon)\n2027-01,150", {"2027-01": 63}, "cents/gal"),
        (
            "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2027,70,71,,,,,,,,,,",
            {"2027-01": 70, "2027-02": 71},
            "",
        ),
    ],
)
def test_a_file_becomes_months(text, table, note):
    found, notes = read(text)
    assert found == table
    assert note in notes


@pytest.mark.parametrize(
    ("text", "prices"),
    [
        ("Date,Oil,,Date,Gas\n2027-01,70,,2027-06,3\n,,,2027-07,4", {"Gas": {"2027-06": 3, "2027-07": 4}}),
        (
            "Year,Oil,,Gas,\n,Low,High,Low,High\n2027,50,70,2,3",
            {"Gas Low": {"2027-01": 2}, "Gas High": {"2027-01": 3}},
        ),
        ("Date;Oil;Gas;Gas volume (Mcf);Gas basis\n2027-01;70,5;3,125;900;-1", {"Gas": {"2027-01": 3.125}}),
    ],
)
def test_a_price_among_other_columns(text, prices):
    columns = [each for each in price_columns(text.encode(), "prices.csv") if each.product == "gas_price"]
    tables = {each.header: read_prices(each, "gas_price", "$/MMBtu").table for each in columns}
    assert {
        header: dict(zip(map(format_month, table.months), table.values, strict=True))
        for header, table in tables.items()
    } == prices


def test_a_row_for_each_product():
    columns = price_columns(b"Date,Product,Price\n2027-01,Oil,70\n2027-01,Gas,3", "prices.csv")
    assert [(each.product, each.rows[0][2]) for each in columns] == [("oil_price", "70"), ("gas_price", "3")]


@pytest.mark.parametrize(
    ("header", "unit"),
    [("$/MMcf", "$/MMcf"), ("USD per e3m3", "$/e3m3"), ("$/Dth", "$/MMBtu"), ("$/1000 m3", "$/1000 m3")],
)
def test_a_unit_that_is_stated_is_never_replaced_by_an_assumed_one(header, unit):
    assert price_columns(f"Date,Gas ({header})\n2027-01,3".encode(), "prices.csv")[0].unit == unit


def test_a_price_per_mcf_is_divided_by_the_calorific_value():
    assert read("Date,Gas ($/Mcf)\n2027-01,3.3", "gas_price", heat_value=1.1)[0] == {"2027-01": 3}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Date,Oil\n2027-01,70\n2027-02,7o", "row 3, column Oil: '7o' is not a number"),
        ("Date,Oil\n2027-01,70\n2027-01,71", "row 3, column Oil: An earlier row has another price"),
        ("Date,Oil\n2027-01,70\nsoon,71", "row 3, column Oil: 'soon' is not a date"),
        ("Date,Oil\n2027-01,70,5", "row 2: The row has 3 cells"),
        ("Year,Oil\nBal 2026,60\n2027,70", "row 2, column Oil: 'Bal 2026' is not a date"),
        ("Year,Oil\nQ1 2027,60\n2027,70", "row 3, column Oil: This period has prices for its parts"),
        ("Date,Oil\n2027-01,NaN\n2027-02,70", "row 2, column Oil: 'NaN' is not a finite number"),
        ("Oil,Gas\n70,3", "No prices were found"),
    ],
)
def test_a_fault_is_placed(text, words):
    with pytest.raises(economics.InputError, match=words):
        read(text)


@pytest.fixture
def load(tmp_path):
    (tmp_path / "strip.csv").write_text(
        "Month,WTI ($/bbl),Brent ($/bbl),Henry Hub\n2027-01,70,74,3\n2027-02,60,64,4"
    )
    (tmp_path / "gas.csv").write_text("Month,Gas\n2027-01,3")

    def load(assumptions, own="{}"):
        volumes = "{oil: {2027-01: 10, 2027-02: 10}, gas: {2027-02: 100}}"
        wells = f"[{{name: A, volumes: {volumes}, assumptions: {own}}}]"
        (tmp_path / "case.yaml").write_text(
            f"evaluation_start: 2027-01\nassumptions: {assumptions}\nwells: {wells}"
        )
        return economics.load_case(tmp_path / "case.yaml")

    return load


def test_a_case_names_its_price_files(load):
    result = economics.evaluate(
        load("{gas_price: {file: strip.csv}}", own="{oil_price: {file: strip.csv, column: Brent ($/bbl)}}")
    )
    assert (result.total["oil_revenue"], result.total["gas_revenue"]) == (740 + 640, 400)
    assert "strip.csv: No unit is stated for 'Henry Hub', so it is read as $/MMBtu." in result.warnings


@pytest.mark.parametrize(
    ("price", "words"),
    [
        ("{file: strip.csv}", "line 2, assumptions > oil_price: strip.csv has several prices"),
        ("{file: strip.csv, column: Brent}", "Did you mean 'Brent"),
        ("{file: strip.csv, colum: Brent}", "Did you mean 'column'"),
        ("{file: gas.csv}", "holds no oil price"),
        ("{file: none.csv}", "cannot be read"),
        ("{file: }", "A name is missing"),
    ],
)
def test_a_price_file_that_does_not_fit(load, price, words):
    with pytest.raises(economics.InputError, match=words) as refusal:
        load(f"{{oil_price: {price}}}")
    assert len(refusal.value.problems) == 1
