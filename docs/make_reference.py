"""Writes docs/reference.md from the engine's own declarations: python docs/make_reference.py"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from economics.case import settings, signals
from economics.case.catalogue import ASSUMPTIONS, MENUS, SECTIONS
from economics.case.currencies import CURRENCIES
from economics.case.inputs import Input
from economics.case.parts import uncertainty
from economics.case.parts.acquisition import ACQUISITION
from economics.case.parts.asset_plan import ASSET_PLAN
from economics.case.parts.completion import COMPLETION
from economics.case.parts.screening import SCREENING
from economics.engine.indicators import INDICATORS
from economics.engine.lines import LINES
from economics.reports.portfolio.asset_pnl import ITEMS
from economics.royalties.registry import CONSTANTS

PAGE = Path(__file__).with_name("reference.md")

INTRODUCTION = """# Reference

Every input, ledger line and indicator. `python docs/make_reference.py` writes this page; do not edit it by hand.
[The case file](case-file.md) shows where the keys go, and [the model](model.md) gives the arithmetic.
`$` stands for the [reporting currency, or an input's own](case-file.md#currencies)."""

SIGNALS_INTRODUCTION = """Where each signal and workspace value of PetroVisor's Economics Package goes in Wellworth.
The signals are headers in [tables of inputs](portfolio.md#tables-of-inputs).

- A header may carry its unit in brackets, as in `flat royalty rate [%]`. Another unit is refused, never converted.
- An empty cell inherits, and then takes [its default](#assumptions). That is 0, except for the factors,
  the payout multiple and the heat value (1), and the working interest and condensate price (100%).
- The signals give a fixed cost to evaluation and development wells only. For others, add a column `fixed_opex`."""

PRODUCTION_RULE = """Headers in a [production file](production-files.md). Where a stream has both columns, rows with any
history are read as history, and the others as forecast. A row with a forecast beside a history of zero is refused.
Give the last month of history when importing, or `history_through` in a case file."""

SIGNAL_REMARKS = {
    "well_type": "0 to 5: " + ", ".join(settings.WELL_TYPE.choices.values()).lower() + ".",
    "working_interest_after_payout_pct": "Empty means no reversion, unless a higher level sets one.",
    "ngl_basis": "`produced`, `inlet` or `sales`; a number is refused. An empty cell under this header means no NGL. "
    "With no such column, yields apply to produced gas.",
    "royalty_regime": "`Current`, `Transition` or `New`. An Alberta well needs `alberta_modernized`; "
    "see [Crown royalties](canada.md).",
    "bc_gas_type": "`Conservation` or `Non-Conservation`.",
    "bc_gas_base": "`Base 9`, `Base 12` or `Base 15`.",
    "bc_reduction": "`None`, `Low Prod`, `Marginal`, `Ultra-Marginal` or `CBM`.",
    "bc_oil_vintage": "`Old`, `New`, `3Tier` or `Heavy`.",
}

RECORDS = {
    "Case settings": ("At the top level of a case.", settings.SETTINGS.values()),
    "Discounting": ("Under `discounting`.", settings.DISCOUNTING.values()),
    "Well type": ("On a well.", [settings.WELL_TYPE]),
    "Decline": ("Under `decline` and a stream.", settings.DECLINE.values()),
    "Fitting window": ("Under `fit` and a stream, beside `exclude`.", settings.FIT_WINDOW.values()),
    "Analogs": ("Under a type well's `analogs`, beside `wells`.", settings.ANALOGS.values()),
    "Plan": ("Under a consolidation's `plan`.", settings.PLAN.values()),
}
APPLICATIONS = (COMPLETION, SCREENING, ACQUISITION, ASSET_PLAN)
# Its declared default is only the form's first choice.
DISTRIBUTION = replace(uncertainty.DISTRIBUTION, default=None, unset="Required")
UNCERTAINTY = (DISTRIBUTION, *uncertainty.PARAMETERS.values(), uncertainty.PER_WELL)


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def keys(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def allowed(declared: Input) -> str:
    if declared.choices is CURRENCIES:
        return "an ISO 4217 code"
    if declared.choices:
        return keys(declared.choices)
    if declared.columns:
        return "a list of lists" if declared.kind == "rows" else "a list"
    words = {"flag": "`true`, `false`", "month": "a month", "day": "a day", "fractions": "a list"}
    values = words.get(declared.kind, declared.allowed_range)
    return values + "; whole" * (declared.kind == "integer") + " †" * declared.varies + "‡" * declared.is_cost


def default(declared: Input) -> str:
    if declared.kind in ("choice", "flag") and declared.default is not None:
        return f"`{str(declared.default).lower() if declared.kind == 'flag' else declared.default}`"
    return declared.describe(declared.default)


def inputs_table(inputs: Iterable[Input]) -> str:
    rows = [
        (f"`{each.key}`", each.label, each.unit, default(each), allowed(each), each.help) for each in inputs
    ]
    return table(("Key", "Name", "Unit", "Default", "Allowed", "Meaning"), rows)


def blocks() -> Iterator[str]:
    yield INTRODUCTION
    for title, (place, inputs) in RECORDS.items():
        yield from (f"## {title}", place, inputs_table(inputs))

    yield "## Assumptions"
    yield "Under `assumptions`, at any level. † may be a schedule. ‡ follows `inflation_pct` when a plain number."
    for section in SECTIONS:
        menu = MENUS[section.menu]
        yield f"### {menu}" if menu == section.title else f"### {menu}: {section.title}"
        yield inputs_table(section.inputs)

    yield from ("## Applications", "[The applications' page](applications.md) shows these keys in use.")
    for schema in APPLICATIONS:
        yield from (f"### `{schema.key}`", inputs_table(schema.inputs.values()))
        for key, rows in schema.lists.items():
            named = ", beside its `name`" * bool(rows.text_keys)
            yield from (f"Each entry of `{key}`{named}:", inputs_table(rows.inputs.values()))

    yield from ("## Uncertainty", "Each entry of `uncertainty`. [Risk](risk.md) shows these keys in use.")
    yield inputs_table(UNCERTAINTY)
    yield from ("Each entry of its `correlations`, beside `inputs`:", inputs_table([uncertainty.RANK]))

    yield from ("## Ledger lines", "Outgoing money is negative. Money is at the owner's interest.")
    lines = [(f"`{line.key}`", line.label, line.unit, line.help) for line in LINES.values()]
    yield table(("Key", "Name", "Unit", "Meaning"), lines)

    yield "## Indicators"
    indicators = [(f"`{each.key}`", each.label, each.unit, each.definition) for each in INDICATORS.values()]
    yield table(("Key", "Name", "Unit", "Definition"), indicators)

    yield from (
        "## Items of the asset P&L",
        "A subtotal sums items above it, and any other item ledger lines.",
    )
    sums = {key: keys(item.items or item.lines) for key, item in ITEMS.items()}
    sums["added_back"] = "`depreciation`, with its sign reversed"
    items = [
        (f"`{key}`", item.label, "Items" if item.items else "Lines", sums[key]) for key, item in ITEMS.items()
    ]
    yield table(("Key", "Name", "Sums", "Of"), items)

    yield "## Sources of the royalty constants"
    yield "[Crown royalties](canada.md#how-far-it-is-verified) explains each status and lists the sources."
    groups: dict[tuple[str, str], list[str]] = {}
    for key, constant in CONSTANTS.items():
        groups.setdefault((constant.status, constant.source), []).append(key)
    yield table(("Status", "Source", "Constants"), sorted((*each, keys(groups[each])) for each in groups))

    yield from signal_blocks()


def signal_row(name: str, signal: signals.Signal) -> tuple[str, ...]:
    declared = ASSUMPTIONS.get(signal.key, settings.WELL_TYPE)
    remarks = (
        "Multiplied by 100 into a percentage." * signal.is_fraction,
        f"For {signal.well_type} wells only." * bool(signal.well_type),
        SIGNAL_REMARKS.get(signal.key, ""),
    )
    unit = "fraction" if signal.is_fraction else signal.unit
    return name, unit, f"`{signal.key}`", declared.label, " ".join(filter(None, remarks))


def signal_blocks() -> Iterator[str]:
    yield from ("## Signal names", SIGNALS_INTRODUCTION)
    headers = ("Signal", "Unit", "Key", "Input", "Remark")
    yield "### Signals of wells and parents"
    yield "Headers in a table of wells or of groups. A price, cost or tax rate may also head a table by date."
    yield table(headers, (signal_row(name, signal) for name, signal in signals.SIGNALS.items()))

    yield "### Capital by month"
    yield "A schedule's table has the columns `Month` and `FractionToExpense`."
    dated = (signals.CAPEX_SIGNAL, "USD", "`capex`", "Dated capital", "In a table with a well and a date.")
    yield table(headers, [dated, *(signal_row(*each) for each in signals.SCHEDULE_TABLES.items())])

    yield from ("### Production signals", PRODUCTION_RULE)
    streams = [
        (name, each.unit, f"`volumes`, `{each.key}`", "After `history_through`" * name.endswith("forecast"))
        for name, each in signals.PRODUCTION_SIGNALS.items()
    ]
    yield table(("Signal", "Unit", "Key", "Remark"), streams)

    yield "### Workspace values, entity sets and hierarchies"
    values = [(name, f"`{key}`", remark) for name, (key, remark) in signals.WORKSPACE_VALUES.items()]
    yield table(("Name", "Key of the case", "Remark"), values)


def page() -> str:
    return "\n\n".join(blocks()) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
