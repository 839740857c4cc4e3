"""What users' scripts and files rely on is listed in public_surface.txt, and no release may take a line of it back.

`python tests/test_public_surface.py` adds what is new to the list. It never removes a line.
"""

import argparse
import inspect
import io
import json
import re
import runpy
import tempfile
from contextlib import redirect_stdout
from dataclasses import fields
from pathlib import Path

import pytest

import economics
from economics.case.catalogue import ASSUMPTIONS
from economics.case.currencies import CURRENCIES
from economics.case.signals import PRODUCTION_SIGNALS, SIGNALS
from economics.cli import COMMANDS, main, parser_of
from economics.engine.indicators import INDICATORS
from economics.engine.lines import LINES
from economics.files.production.options import ROLES
from economics.reports.registry import REPORTS
from economics.royalties.registry import CONSTANTS

ROOT = Path(__file__).parents[1]
LISTED = Path(__file__).with_name("public_surface.txt")
CASE = """
name: Surface
format: 1
evaluation_start: 2027-01
months: 14
exchange_rates: {CAD: 0.75}
assumptions:
  {oil_price: 70, gas_price: {value: 3, inflation_pct: 1}, fixed_opex: {table: {2027-01: 900}}, royalty_pct: 20,
   by_well_type: {development: {capital_cost: 1e6}}}
groups: [{name: Land, type: Country}, {name: North, type: Area, parent: Land, assumptions: {oil_opex: 5}}]
type_wells: [{name: T, decline: {oil: {qi: 500, di_pct: 60}, gas: {qi: 500, di_pct: 60}}}]
wells:
  - {name: A, api: "4200000001", group: North, well_type: development, type_well: T, capex: {2027-06: 9},
     interest: {2027-06: 9}, assumptions: {royalty_regime: bc_new}}
consolidations:
  - {name: Pad, wells: [A], facilities: {2027-01: 9}, interest: {2027-06: 9}, assumptions: {shared_opex: 9},
     plan: {start: 2027-01-01, drilling_days: 10}}
reference: {wells: [{name: A, volumes: {oil: {2027-01: 90}}, fit: {oil: {exclude: [2027-01]}}}]}
well_sets:
  - {name: S, wells: [A], groups: [North], well_types: [development], reserves_categories: [unassigned],
     name_contains: A, ranges: {working_interest_pct: {min: 0, max: 100}}}
uncertainty:
  oil_price: {distribution: uniform, low: 0.9, high: 1.1}
  capex: {distribution: uniform, low: 0.9, high: 1.1}
  correlations: [{inputs: [oil_price, capex], rank: 0.5}]
completion:
  {well: A, fixed_cost: 1e6, designs: [{name: D, lateral_length_ft: 9, frac_stages: 9, proppant_lb_per_ft: 9}]}
screening: {asking_prices: [{name: A, price: 1e6}]}
acquisition: {purchase_price: 1e6, loan_pct: 50, price_decks: [{name: P, oil_price: 60}], multipliers: [{name: M}]}
asset_plan: {budgets: [{year: 2027, capital: 9e6}]}
"""
PRINT_JSON = (
    "evaluate case.yaml --monthly",
    "report case.yaml pv-profile",
    "simulate case.yaml --trials 20",
    "sensitivity case.yaml",
    "sensitivity case.yaml --heat-map oil_price capex",
    "sensitivity case.yaml --what-if oil_price=1.1",
    "breakeven case.yaml",
    "explain case.yaml --indicator npv",
    "validate case.yaml",
    "inspect history.csv",
)
LISTED_ELSEWHERE = re.compile(r"evaluate.*\.(total|incremental|wells|consolidations|monthly|notes)$")
"""These hold indicators or lines."""


def python_names():
    yield from (f"python {name}" for name in dir(economics) if name not in economics.__all__)
    members = {f"Result.{name}": getattr(economics.Result, name) for name in dir(economics.Result)}
    for name, value in {**{name: getattr(economics, name) for name in economics.__all__}, **members}.items():
        if "._" in name:
            continue
        yield f"python {name}" + "()" * inspect.isfunction(value)
        parameters = inspect.signature(value).parameters.values() if inspect.isfunction(value) else ()
        for place, each in enumerate([each for each in parameters if each.name != "self"], start=1):
            position = f" as argument {place}" * (each.kind is each.POSITIONAL_OR_KEYWORD)
            default = "" if each.default is each.empty else f"={each.default!r}"
            yield f"python {name}({'**' * (each.kind is each.VAR_KEYWORD)}{each.name}{default}){position}"
    yield from (f"python Problem.{each.name}" for each in fields(economics.Problem))
    yield from (f"python InputError.{name}" for name in vars(economics.InputError([])))
    yield f"python InputError is a {economics.InputError.__base__.__name__}"


def flags(parser):
    yield parser.prog
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for job in action.choices.values():
                yield from flags(job)
            continue
        takes = {None: " VALUE", 0: "", 2: " VALUE VALUE", "+": " VALUE..."}[action.nargs]
        for flag in {*action.option_strings} - {"-h", "--help"}:
            yield f"{parser.prog} {flag}{takes}{', required' * action.required}"
            yield from (f"{parser.prog} {flag} {choice}" for choice in action.choices or ())
        if not action.option_strings:
            yield f"{parser.prog} {action.metavar}"


def inputs():
    """With their units and defaults, since a change of either would move a saved case's numbers."""
    page = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))
    places = {
        title.lower().removeprefix("case "): declared for title, (_, declared) in page["RECORDS"].items()
    }
    places["assumptions"] = ASSUMPTIONS.values()
    places["uncertainty"] = page["UNCERTAINTY"]
    for schema in page["APPLICATIONS"]:
        places[schema.key] = schema.inputs.values()
        places |= {f"{schema.key} {key}": rows.inputs.values() for key, rows in schema.lists.items()}
    for place, declared in places.items():
        for each in declared:
            default = "" if each.key in CONSTANTS or each.default is None else f" = {each.default}"
            yield f"case {place}: {each.key}{f' [{each.unit}]' * bool(each.unit)}{default}"
            if each.choices and each.choices is not CURRENCIES:
                yield from (f"case {place}: {each.key} may be {choice}" for choice in each.choices)
    yield from (f"header {name}" for name in (*SIGNALS, *PRODUCTION_SIGNALS))
    yield from (f"role {role}" for role in ROLES)


def key_paths(value, path):
    if isinstance(value, list) and value:
        yield from key_paths(value[0], f"{path}[]")
    for key, inner in value.items() if isinstance(value, dict) else ():
        yield f"{path}.{key}"
        if not LISTED_ELSEWHERE.search(f"{path}.{key}"):
            yield from key_paths(inner, f"{path}.{key}")


def outputs(folder):
    (folder / "case.yaml").write_text(CASE)
    (folder / "history.csv").write_text("Well,Date,Oil (bbl)\nA,2027-01,90\n")
    for command in PRINT_JSON:
        name, file, *more = command.split()
        with redirect_stdout(io.StringIO()) as printed:
            assert main([name, str(folder / file), *more, "--json"]) == 0
        yield from key_paths(json.loads(printed.getvalue()), f"json {command}: ")

    result = economics.evaluate(economics.load_case(folder / "case.yaml"))
    yield from (f"indicator {key} [{INDICATORS[key].unit}]" for key in result.wells)
    yield from (f"line {key} [{LINES[key].unit}]" for key in result.monthly)
    frames = {f"Result.{name}": getattr(result, name) for name in ("reserves", "forecasts")}
    for name, report in REPORTS.items():
        yield from (f"report {name}({option})" for option in report.options)
        tables = result.report(name, **({"trials": 20} if name == "simulate" else {}))
        frames |= {f"report {name}: {title}": frame for title, frame in tables.items()}
    for name, frame in frames.items():
        columns = [*frame.index.names, *frame.columns]
        yield from (f"{name}: {key}" for key in columns if not re.fullmatch(r"[-\d.]+", key))  # not the years


def surface(folder):
    commands = [line for name in ("", *COMMANDS) for line in flags(parser_of(name))]
    return {*python_names(), *commands, *inputs(), *outputs(folder)}


def listed():
    return {*LISTED.read_text(encoding="utf-8").splitlines()}


@pytest.fixture(scope="module")
def present(tmp_path_factory):
    return surface(tmp_path_factory.mktemp("surface"))


def test_nothing_is_taken_back(present):
    assert sorted(listed() - present) == [], "Users rely on these. Keep them, and add beside them."


def test_nothing_is_added_unseen(present):
    assert sorted(present - listed()) == [], (
        "If these are here to stay, run: python tests/test_public_surface.py"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        lines = sorted(listed() | surface(Path(scratch)))
    LISTED.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8", newline="\n")
