import pytest

import economics
from economics.case.document import write_case
from economics.case.editing import groups as group_edits
from economics.case.editing.edits import entries, without_wells
from economics.case.editing.wells import with_wells_renamed
from economics.case.hierarchy import Hierarchy, Scope
from economics.case.parse import parse_case
from economics.problems import InputError
from economics.reports.portfolio.groups import branches

CASE = {
    "evaluation_start": "2027-01",
    "months": 12,
    "assumptions": {"oil_price": 50, "royalty_pct": 20},
    "groups": [
        {"name": "Basin", "type": "Basin"},
        {"name": "East", "type": "Area", "parent": "Basin", "assumptions": {"working_interest_pct": 50}},
        {"name": "West", "type": "Area"},
        {"name": "United States", "type": "Country", "assumptions": {"income_tax_pct": 21}},
        {"name": "Canada", "type": "Country"},
        {"name": "Alberta", "type": "Province", "parent": "Canada"},
    ],
    "wells": [
        {"name": "A-1H", "group": ["East", "Alberta"], "volumes": {"oil": {"2027-01": 100}}},
        {"name": "A-2", "group": "West", "well_type": "rework", "volumes": {"oil": {"2027-01": 10}}},
        {"name": "B-1H", "assumptions": {"reserves_category": "pud", "net_revenue_interest_pct": 70}},
    ],
}


def document(**filters):
    return write_case(parse_case({**CASE, "well_sets": [{"name": "S", **filters}]}))


def members(document):
    return Hierarchy(parse_case(document)).wells_in(Scope("set", "S"))


def test_a_well_with_no_country_is_reported_in_the_united_states_but_inherits_nothing_from_it():
    hierarchy = Hierarchy(parse_case(CASE))
    assert [hierarchy.group_of_type(well, "country") for well in ("A-1H", "A-2")] == [
        "Canada",
        "United States",
    ]
    assert hierarchy.group_of_type("A-2", "Basin") is None
    assert hierarchy.resolve(hierarchy.well("A-2"))["income_tax_pct"] == 0
    placed = Hierarchy(
        parse_case(group_edits.with_default_country(document(), hierarchy.wells_without_country()))
    )
    assert [placed.resolve(well)["income_tax_pct"] for well in placed.case.wells] == [0, 21, 21]


def test_the_tree_counts_the_wells_of_subgroups():
    found = [(each.group.name, each.depth, each.wells) for each in branches(Hierarchy(parse_case(CASE)))]
    assert found[:3] == [("Basin", 0, 1), ("East", 1, 1), ("West", 0, 1)]


@pytest.mark.parametrize(
    ("group", "expected"), [("West", ["West", "Alberta"]), ("United States", ["East", "United States"])]
)
def test_joining_a_group_leaves_only_its_own_hierarchy(group, expected):
    assert group_edits.with_members(document(), group, ["A-1H"])["wells"][0]["group"] == expected


def test_deleting_a_group_moves_its_wells_up():
    assert group_edits.without_group(document(), "East")["wells"][0]["group"] == ["Basin", "Alberta"]
    with pytest.raises(InputError, match="filter of the well set S"):
        group_edits.without_group(document(groups=["East"]), "East")


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({}, ["A-1H", "A-2", "B-1H"]),
        ({"groups": ["Basin", "West"]}, ["A-1H", "A-2"]),
        ({"groups": ["Basin", "West"], "name_contains": "h"}, ["A-1H"]),
        ({"well_types": "rework"}, ["A-2"]),
        ({"reserves_categories": ["PUD"]}, ["B-1H"]),
        ({"wells": ["B-1H", "Gone"]}, ["B-1H"]),
        ({"ranges": {"working_interest_pct": {"max": 50}}}, ["A-1H"]),
        ({"ranges": {"royalty_pct": {"min": 30, "max": 30}}}, ["B-1H"]),
        ({"ranges": {"net_revenue_interest_pct": {"min": 75}}}, ["A-2"]),
    ],
)
def test_filters(filters, expected):
    assert members(document(**filters)) == expected


def test_a_set_follows_renames_and_never_widens():
    changed = with_wells_renamed(document(groups=["East"], wells=["A-1H"]), {"A-1H": "Z"})
    changed["wells"] = [{**changed["wells"][0], "name": "Z"}, *changed["wells"][1:]]
    changed = group_edits.with_group(changed, "Orient", "Area", "Basin", replacing="East")
    assert members(changed) == ["Z"]
    assert entries(changed, "groups")["Orient"]["assumptions"] == {"working_interest_pct": 50}
    assert members(without_wells(document(wells=["A-2"]), ["A-2"])) == []


@pytest.mark.parametrize(
    ("filters", "words"),
    [
        ({"groups": ["Eastt"]}, "Did you mean 'East'"),
        ({"well_types": ["new"]}, "not a choice"),
        ({"ranges": {"oil_price": {"min": 9, "max": 1}}}, "Swap the two"),
        ({"ranges": {"oil_price": {}}}, "no ends"),
    ],
)
def test_refusals(filters, words):
    with pytest.raises(InputError, match=words):
        document(**filters)


def test_studies_follow_renames():
    prices = [{"name": "East", "kind": "group", "price": 1}, {"name": "A-2", "price": 2}]
    before = {**document(), "screening": {"asking_prices": prices}, "completion": {"well": "A-2"}}
    after = with_wells_renamed(group_edits.with_group(before, "Orient", replacing="East"), {"A-2": "Z"})
    assert [each["name"] for each in after["screening"]["asking_prices"]] == ["Orient", "Z"]
    assert after["completion"] == {"well": "Z"}


def test_a_sets_ledger():
    """100 bbl x $50 x 80% x 50%."""
    result = economics.evaluate(parse_case(document(groups=["East"])))
    assert result.ledger(well_set="S").cash_flow.sum() == pytest.approx(2000)
