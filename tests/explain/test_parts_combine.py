"""Every explanation's parts give the number that it explains, and that number is the engine's."""

import json
import math
import os
import random
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import economics
from economics.case.catalogue import NGLS
from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL, TOTAL, run
from economics.engine.indicators import INDICATORS
from economics.engine.ledger import period_starts, tabulate
from economics.engine.lines import LINES
from economics.explain.figure import MOST_PARTS
from economics.explain.questions import WHYS, Question, answer
from economics.explain.wording import as_data
from economics.months import format_month
from economics.volumes import STREAMS

ROOT = Path(__file__).parents[2]
CASE_FILES = [*sorted((ROOT / "tests/cases/model").glob("*.yaml")), ROOT / "examples/texas-and-canada.yaml"]
MONTHS = 26


def assert_parts_combine(figure, scale):
    """By the JSON alone, as its reader would. Rounding is allowed for at the `scale` of the ledger."""
    data = json.loads(json.dumps(as_data(figure), allow_nan=False))

    def number(each):
        return each["value"] / 100 if each["unit"] == "%" else each["value"]

    assert len(data["parts"]) <= MOST_PARTS + 2
    assert figure.is_plain or data["parts"] or data["notes"] or data["facts"]
    if data["value"] is None or not data["parts"]:
        return
    numbers = [number(part) for part in data["parts"]]
    operators = [part["operator"] for part in data["parts"]]
    first = {"+": 1, "−": -1}[operators[0]] * numbers[0]
    rest = [*zip(operators[1:], numbers[1:], strict=True)]
    match data["rule"]:
        case "sum":
            value = first + sum({"+": each, "−": -each}[sign] for sign, each in rest)
        case "product" | "ratio":
            value = first * math.prod(1 / each if sign == "÷" else {"×": each}[sign] for sign, each in rest)
        case rule:
            value = {"power": math.pow, "max": max}[rule](first, numbers[1])
    size = max(map(abs, numbers)) if data["rule"] == "sum" else 0
    rounding = 1e-9 * size + (1e-11 * scale if data["unit"] == "$" else 1e-9)
    assert value == approx(number(data), rel=1e-8, abs=rounding), data


def identity(figure):
    return figure.label, figure.where, figure.when, figure.value, figure.text


def assert_all_the_way_down(figure, scale, chance, checked):
    """Along one way, which prefers the parts that count, and ends where all that follows has been checked."""
    for _ in range(40):
        assert_parts_combine(figure, scale)
        checked.add(identity(figure))
        deeper = [each for each in figure.branches if not each.is_plain]
        counting = [each for each in deeper if each.value != 0] or deeper
        if not (fresh := [each for each in counting if identity(each) not in checked]):
            return
        figure = chance.choice(fresh)


def assert_scope_is_explained(evaluation, scope, chance):
    timeline, ledger = evaluation.timeline, evaluation.ledger(scope)
    scale = 1 + sum(np.abs(evaluation.total[key]).sum() for key in ("revenue", "capex"))
    score, checked = evaluation.score(scope), set()
    for key in INDICATORS:
        value = score.values[key]
        figure = answer(evaluation, Question(scope, indicator=key))
        assert figure.value == approx(value)
        assert figure.working.parts or not value or key == "irr_pct"
        assert_all_the_way_down(figure, scale, chance, checked)

    tables = {yearly: tabulate(ledger, timeline, yearly) for yearly in (False, True)}
    for key in LINES:
        yearly = chance.random() < 0.25
        column, starts = tables[yearly][key], period_starts(timeline, yearly)
        in_use = np.flatnonzero(np.nan_to_num(column)).tolist()
        place = chance.choice(in_use if in_use and chance.random() < 0.8 else range(len(column)))
        month = format_month(starts[place])[: 4 if yearly else 7]
        figure = answer(evaluation, Question(scope, line=key, month=month))
        expected = None if np.isnan(column[place]) else approx(column[place], rel=1e-9, abs=1e-11 * scale)
        assert figure.value == expected
        is_volume = LINES[key].unit != "$" and LINES[key].kind == "flow"
        assert figure.working.parts or is_volume or not figure.value, f"{key} has no formula"
        assert_all_the_way_down(figure, scale, chance, checked)

    for why in WHYS if scope.kind == "well" else ():
        assert_all_the_way_down(answer(evaluation, Question(scope, why=why)), scale, chance, checked)


def month(index):
    return f"{2027 + index // 12}-{index % 12 + 1:02d}"


def whole(low, high):
    return lambda chance: chance.randint(low, high)


def one_of(*choices):
    return lambda chance: chance.choice(choices)


def scheduled(high):
    def draw(chance):
        value, later = chance.uniform(0, high), chance.uniform(0, high)
        inflating = {"value": value, "inflation_pct": chance.randint(-5, 9)}
        return chance.choice([value, value, 0, inflating, {"table": {"2026-01": value, "2027-11": later}}])

    return draw


def keys(words, values):
    return dict.fromkeys(words.split(), values)


def each_ngl(pattern):
    return " ".join(pattern.format(ngl) for ngl in NGLS)


INPUTS = {
    **keys("oil_opex oil_transport condensate_opex condensate_transport water_opex", scheduled(9)),
    **keys("water_injection_opex oil_price_offset condensate_price_offset", scheduled(4)),
    **keys(f"{each_ngl('{}_transport')} {each_ngl('{}_price_offset')}", scheduled(4)),
    **keys("gas_opex gas_transport gas_injection_opex plant_opex plant_capital_recovery", scheduled(0.4)),
    **keys("gas_opex_before_compression gas_opex_after_compression gas_price_offset", scheduled(0.4)),
    **keys(f"{each_ngl('{}_yield')} electricity_price", scheduled(0.05)),
    **keys("royalty_pct oil_severance_pct gas_severance_pct ad_valorem_pct sales_tax_pct", scheduled(12)),
    **keys("mining_tax_pct gas_loss_pct gas_consumption_pct plant_loss_pct plant_fuel_pct", scheduled(9)),
    **keys(f"condensate_methane_pct {each_ngl('condensate_{}_pct')}", scheduled(9)),
    **keys(f"income_tax_pct condensate_price_pct {each_ngl('{}_price_pct')}", scheduled(50)),
    **keys("fixed_opex abandonment_cost drilling_cost completion_cost capital_cost", scheduled(60_000)),
    **keys("drilling_cost_per_ft completion_cost_per_stage", scheduled(20)),
    **keys("measured_depth_ft true_vertical_depth_ft lateral_length_ft well_spacing_ft", whole(1, 5000)),
    **keys("inflation_pct limit_rate royalty_interest_pct compression_hurdle_rate", whole(0, 30)),
    **keys("working_interest_pct working_interest_after_payout_pct capital_interest_pct", whole(0, 100)),
    **keys("frac_stages lift_efficiency_pct injection_efficiency_pct gas_per_boe", whole(5, 90)),
    **keys("liquid_price_factor gas_price_factor gas_heat_value payout_multiple", one_of(0.8, 1.2)),
    **keys("capex_factor opex_factor volume_factor depreciation_years", one_of(0.55, 1.3)),
    **keys("spud_date history_through", one_of(*map(month, range(-2, 10)))),
    "production_offset_months": whole(0, 4),
    "capital_schedule": one_of([0.25, 0, 0.75]),
    **keys("oil_price_currency gas_price_currency opex_currency capex_currency", one_of("USD", "CAD", "EUR")),
    "ngl_basis": one_of("inlet", "sales", "none"),
    "gas_transport_basis": one_of("sales"),
    "primary_phase": one_of("oil", "gas"),
    "economic_limit": one_of("first_negative", "last_positive", "none"),
    "depreciation": one_of("straight_line", "immediate", "none"),
    "tax_losses": one_of("carried_forward", "offset"),
}


DISCOUNTING = {
    "timing": one_of("end", "mid", "start"),
    "period": one_of("month", "year"),
    "compounding": one_of("annual", "monthly", "continuous"),
    "discount_date": one_of("2026-07", "2028-01"),
    "capex_at_start": one_of(True, False),
}


def some_of(draws, chance):
    return {key: draw(chance) for key, draw in draws.items() if chance.random() < 0.6}


def curve(chance):
    return {
        "qi": chance.randint(20, 200),
        "di_pct": chance.randint(0, 98),
        "b": chance.choice([0, 0.5, 1, 1.5]),
    }


def dated(chance):
    return {month(chance.randint(-3, 14)): chance.randint(-500, 5000) for _ in range(4)}


def random_well(name, chance):
    draws = {"capex": dated, "interest": dated, "volumes": lambda chance: {"oil": dated(chance)}}
    return {
        "name": name,
        "group": "Field",
        "assumptions": some_of(INPUTS, chance),
        "decline": some_of(dict.fromkeys(STREAMS, curve), chance),
        **some_of(draws, chance),
    }


def random_case(chance):
    wells = [random_well(name, chance) for name in "ABC"]
    common = {
        "evaluation_start": "2027-03",
        "months": MONTHS,
        "discounting": some_of(DISCOUNTING, chance),
        "assumptions": {"oil_price": 60, "gas_price": 3, "income_tax_pct": 25, "capital_cost": 200_000},
        "exchange_rates": {"CAD": 0.75, "EUR": {"table": {"2026-01": 1.1, "2027-09": 1.2}}},
        "groups": [{"name": "Field"}],
    }
    pad = {
        "name": "Pad",
        "wells": ["A", "B"],
        "assumptions": {
            "shared_opex": scheduled(150_000)(chance),
            "tax_losses": INPUTS["tax_losses"](chance),
        },
        "facilities": dated(chance),
        "interest": dated(chance),
    }
    return common | {"wells": wells, "consolidations": [pad], "reference": common | {"wells": wells[1:]}}


@pytest.mark.parametrize("seed", range(int(os.environ.get("WELLWORTH_RANDOM_CASES", 12))))
def test_random_cases(seed):
    chance = random.Random(seed)
    evaluation = run(economics.load_case(random_case(chance)))
    sums = [TOTAL, INCREMENTAL, Scope("group", "Field"), Scope("consolidation", "Pad")]
    for scope in (sums[seed % 4], Scope("well", "ABC"[seed % 3])):
        assert_scope_is_explained(evaluation, scope, chance)


@pytest.mark.parametrize("path", CASE_FILES, ids=lambda path: path.stem)
def test_known_cases(path):
    evaluation, chance = run(economics.load_case(path)), random.Random(path.stem)
    by_regime = {well.assumptions["royalty_regime"]: name for name, well in evaluation.wells.items()}
    for scope in (TOTAL, *(Scope("well", name) for name in by_regime.values())):
        assert_scope_is_explained(evaluation, scope, chance)


@pytest.mark.parametrize("key", LINES)
def test_every_line_has_a_formula_in_a_live_month(key, producing):
    working = answer(producing, Question(Scope("well", "A"), line=key, month="2027-01")).working
    assert working.parts or working.notes


@pytest.fixture(scope="module")
def producing():
    well = {"name": "A", "volumes": {stream: {"2027-01": 100} for stream in STREAMS}}
    case = {"evaluation_start": "2027-01", "months": 2, "assumptions": {"oil_price": 60}, "wells": [well]}
    return run(economics.load_case(case))
