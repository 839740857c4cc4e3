"""Writes docs/reference.md from the engine's own declarations: python docs/make_reference.py"""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from economics.case import settings
from economics.case.catalogue import MENUS, SECTIONS
from economics.case.inputs import Input
from economics.case.signals import SIGNALS
from economics.engine.indicators import INDICATORS
from economics.engine.lines import LINES

PAGE = Path(__file__).with_name("reference.md")

INTRODUCTION = """# Reference

Every input, ledger line and indicator. `python docs/make_reference.py` writes this page; do not edit it by hand.
[The case file](case-file.md) shows where the keys go, and [the model](model.md) gives the arithmetic.
`$` stands for the case's currency."""

RECORDS = {
    "Case settings": ("At the top level of a case.", settings.SETTINGS.values()),
    "Discounting": ("Under `discounting`.", settings.DISCOUNTING.values()),
    "Well type": ("On a well.", [settings.WELL_TYPE]),
    "Decline": ("Under `decline` and a stream.", settings.DECLINE.values()),
    "Fitting window": ("Under `fit` and a stream, beside `exclude`.", settings.FIT_WINDOW.values()),
    "Analogs": ("Under a type well's `analogs`, beside `wells`.", settings.ANALOGS.values()),
    "Plan": ("Under a consolidation's `plan`.", settings.PLAN.values()),
}


def table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def allowed(declared: Input) -> str:
    if declared.choices:
        return ", ".join(f"`{word}`" for word in declared.choices)
    words = {"flag": "`true`, `false`", "month": "a month", "day": "a day", "fractions": "a list"}
    values = words.get(declared.kind, declared.allowed_range)
    return values + "; whole" * (declared.kind == "integer") + " †" * declared.varies + "‡" * declared.is_cost


def default(declared: Input) -> str:
    if declared.kind in ("choice", "flag"):
        return f"`{str(declared.default).lower()}`"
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

    yield from ("## Ledger lines", "Outgoing money is negative. Money is at the owner's interest.")
    lines = [(f"`{line.key}`", line.label, line.unit, line.help) for line in LINES.values()]
    yield table(("Key", "Name", "Unit", "Meaning"), lines)

    yield "## Indicators"
    indicators = [(f"`{each.key}`", each.label, each.unit, each.definition) for each in INDICATORS.values()]
    yield table(("Key", "Name", "Unit", "Definition"), indicators)

    yield "## Signal names"
    yield "A table of wells or groups may use these signal names of PetroVisor's Economics Package as headers."
    signals = [
        (name, f"`{signal.key}`", "fraction" if signal.is_fraction else signal.unit, signal.well_type)
        for name, signal in SIGNALS.items()
    ]
    yield table(("Header", "Key", "Unit", "Only for well type"), signals)


def page() -> str:
    return "\n\n".join(blocks()) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
