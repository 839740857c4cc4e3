"""Reading a table of wells by column is only a faster way to what reading its rows gives."""

from hypothesis import given, settings
from hypothesis import strategies as st

from economics.case.by_column import Columns, read_wells
from economics.case.model import Assumptions, Well
from economics.case.parse import parse_leniently
from economics.forecast.arps import Decline

CELLS = {
    ("api",): ["0512345678"],
    ("group",): [["East"], ["East", "West"]],
    ("well_type",): ["development", "1", "Farm in existing", "dry"],
    ("type_well",): ["Typical"],
    ("assumptions", "royalty_pct"): [12.5, 0.0, 100.0, 1e-40, 101.0],
    ("assumptions", "oil_price"): [70.0, -5.0, 0.0, 1e30],
    ("assumptions", "gas_per_boe"): [6.0, 5.8, 0.0],
    ("assumptions", "production_offset_months"): [2.0, 0.0, 1.5],
    ("assumptions", "spud_date"): ["2027-03", "2028-01"],
    ("assumptions", "forecast"): ["none", "Auto", "guess"],
    ("assumptions", "capital_schedule"): [[0.5, 0.5], [1.0], [0.5]],
    ("assumptions", "by_well_type", "development", "fixed_opex"): [900.0],
    ("decline", "oil", "b"): [0.9, 0.0, 11.0],
    ("decline", "oil", "di_type"): ["nominal", "Tangent"],
    ("decline", "oil", "terminal_pct"): [6.0, 100.0],
    ("decline", "gas", "qi"): [2000.0],
}
ALWAYS = {("decline", "oil", "qi"): [900.0, 0.0], ("decline", "oil", "di_pct"): [65.0, 0.0, 99.0, 150.0]}


@st.composite
def tables(draw):
    count = draw(st.integers(1, 3))
    chosen = {path: CELLS[path] for path in draw(st.lists(st.sampled_from([*CELLS]), max_size=4))}
    cells = {("name",): [draw(st.sampled_from([name] * 9 + [None, "A"])) for name in "ABC"[:count]]}
    for path, values in (ALWAYS | chosen).items():
        cells[path] = [draw(st.sampled_from([*values, *values[:1] * 4, None])) for _ in range(count)]
    return Columns(count, cells)


@settings(max_examples=400)
@given(tables())
def test_columns_give_the_wells_and_the_problems_that_rows_give(table):
    case = {"evaluation_start": "2027-01", "groups": [{"name": "East"}, {"name": "West"}]}
    by_column = parse_leniently({**case, "wells": table})
    assert by_column == parse_leniently({**case, "wells": table.entries()})


def test_a_sound_table_with_gaps_is_read_by_column():
    cells = {
        ("name",): ["A", "B"],
        ("assumptions", "royalty_pct"): [None, 0.0],
        ("decline", "oil", "qi"): [900.0, None],
        ("decline", "oil", "di_pct"): [65.0, None],
    }
    assert read_wells(Columns(2, cells)) == (
        Well("A", decline={"oil": Decline(900, 65)}),
        Well("B", assumptions=Assumptions({"royalty_pct": 0})),
    )
