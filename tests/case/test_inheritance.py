import pytest

import economics


def price(well=None, **case):
    """What the well is left with from one barrel."""
    well = {"name": "A", "volumes": {"oil": {"2027-01": 1}}, **(well or {})}
    document = {"evaluation_start": "2027-01", "months": 1, "wells": [well], **case}
    return economics.evaluate(economics.load_case(document)).total["cumulative_cash_flow"]


@pytest.mark.parametrize("nearest", range(1, 7))
def test_the_nearest_level_wins(nearest):
    def level(rank):
        return {"assumptions": {"oil_price": rank} if rank >= nearest else {}}

    groups = [{"name": "Field", "parent": "Basin", **level(3)}, {"name": "Basin", **level(4)}]
    case = {
        "consolidations": [{"name": "Pad", "wells": ["A"], **level(2)}],
        "groups": [*groups, {"name": "State", **level(5)}],
    }
    assert price({"group": ["Field", "State"], **level(1)}, **case, **level(6)) == nearest


@pytest.mark.parametrize(
    ("well_type", "expected"), [("existing", 10), (2, 19), ("farm_in_development", 18), ("4", 10)]
)
def test_a_well_types_block_wins_and_a_farm_in_falls_back_key_by_key(well_type, expected):
    blocks = {"development": {"oil_price": 20, "oil_opex": 1}, "farm_in_development": {"oil_opex": 2}}
    assert price({"well_type": well_type}, assumptions={"oil_price": 10, "by_well_type": blocks}) == expected


def test_a_nearer_plain_value_wins_over_a_farther_block():
    case = {"by_well_type": {"existing": {"oil_price": 20}}}
    assert price({"assumptions": {"oil_price": 10}}, assumptions=case) == 10


def test_royalty_and_net_revenue_interest_are_one_assumption():
    lease = {"oil_price": 100, "working_interest_pct": 50}
    royalty, nri = {"royalty_pct": 10}, {"net_revenue_interest_pct": 40}
    assert price({"assumptions": nri}, assumptions=lease | royalty) == pytest.approx(40)
    assert price({"assumptions": royalty}, assumptions=lease | nri) == pytest.approx(45)
