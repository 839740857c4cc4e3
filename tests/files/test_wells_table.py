import io

import pytest
from openpyxl import Workbook

from economics.files.inputs.wells_table import read_input_table


def read(text):
    return read_input_table(text.encode(), "wells.csv")


def read_cell(header, value, number_format):
    """From a workbook whose first sheet is a decoy with the same header."""
    workbook = Workbook()
    workbook.active.append([header])
    sheet = workbook.create_sheet("Wells")
    for row in (["Our wells"], [], ["name", header], ["A", value]):
        sheet.append(row)
    sheet["B4"].number_format = number_format
    content = io.BytesIO()
    workbook.save(content)
    return read_input_table(content.getvalue(), "wells.xlsx").entries[0]["assumptions"][header]


def test_columns_become_keys_and_an_empty_cell_inherits():
    table = read(
        "name,group,oil_qi,oil_di_pct,royalty_pct,spud_date\n007,East; Texas,900,70,12.5%,2027-03-15\nB,,,,,"
    )
    first = {
        "name": "007",
        "group": ["East", "Texas"],
        "decline": {"oil": {"qi": 900, "di_pct": 70}},
        "assumptions": {"royalty_pct": 12.5, "spud_date": "2027-03"},
    }
    assert (table.entries, table.problems) == ([first, {"name": "B"}], [])


def test_semicolons_and_decimal_commas():
    assert read("Well;Oil opex ($/bbl)\nA;7,25\n").entries == [
        {"name": "A", "assumptions": {"oil_opex": 7.25}}
    ]


@pytest.mark.parametrize(
    ("header", "value", "number_format", "expected"),
    [
        ("royalty_pct", 0.125, "0.0%", 12.5),
        ("condensate_price_pct", 1.05, "0%", 105),
        ("royalty_pct", 12.5, "General", 12.5),
        ("royalty_pct", 0.5, '0.0" %"', 0.5),
        ("royalty_pct", "0.5%", "0.0%", 0.5),
        ("capex_factor", 1.1, "0%", 1.1),
    ],
)
def test_a_percentage_is_read_as_excel_shows_it(header, value, number_format, expected):
    assert read_cell(header, value, number_format) == expected


def test_a_row_of_units_and_amounts_as_people_write_them():
    header = "name,oil_qi,oil_di_pct,oil_b,royalty_pct,capital_cost,fixed_opex,capex_factor"
    table = read(f'{header}\n,bopd,%/yr,-,fraction,USD,$/well/month,\nA,900,70,1,0.2,$8.2MM,"9,000",110%')
    assumptions = {"royalty_pct": 20, "capital_cost": 8_200_000, "fixed_opex": 9000, "capex_factor": 1.1}
    decline = {"oil": {"qi": 900, "di_pct": 70, "b": 1}}
    assert (table.entries, table.problems) == (
        [{"name": "A", "decline": decline, "assumptions": assumptions}],
        [],
    )


def test_subtotals_and_notes_are_not_wells_but_a_bare_name_is():
    table = read("Costs in $000\nname,fixed_opex\nA,1\nNorth total,1\nB,2\n\nC 1H,\n\nPrinted on 2027-01-15")
    assert [entry["name"] for entry in table.entries] == ["A", "B", "C 1H"]
    assert [words in each for words, each in zip(("$000", "(4)", "(9)"), table.warnings, strict=True)] == [
        True
    ] * 3


def test_fractions_in_a_column_of_percentages_get_a_warning():
    (warning,) = read("name,working_interest_pct\nA,1\nB,0.75\n").warnings
    assert "multiply them by 100" in warning


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,oil_opx\nA,1", "column oil_opx: There is no input 'oil_opx'. Did you mean 'oil_opex'?"),
        ("name,oil_opex\nA,1\nB,lots", "row 3, column oil_opex"),
        ("name,spud_date\nA,soon", "row 2, column spud_date"),
        ("name,oil_opex,Oil opex\nA,1,2", "Remove one of the two"),
        ("name,fixed_opex\n,$/year\nA,12000", "This input is in $/month, not $/year"),
        ("name,capital_cost\nUnits,$MM\nA,8", "This input is in $, not $MM"),
        ("name,gas_qi\n,MMcf/d\nA,8", "This input is in Mcf/d, not MMcf/d"),
        ("name,capital_cost\nA,8M", "thousand or million"),
        ("name,capital_cost\nA,$ -", "A dash could mean 0 or nothing"),
        ("name\tfixed_opex\nA\t9.000", "could be 9000"),
        ("name,lateral_length_ft (m)\nA,3000", "This input is in ft, not m"),
    ],
)
def test_problems(text, words):
    (problem,) = read(text).problems
    assert words in str(problem)
