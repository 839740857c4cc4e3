"""A figure in words, as plain data and as a table."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from economics.explain.figure import Figure
from economics.reports import presentation
from economics.reports.table import MISSING, Cell, Column, Table, show_amount, text

_DIGITS = 6
_RULES = {"÷": "ratio", "×": "product", "^": "power", "max": "max"}


def shown(figure: Figure) -> str:
    """With enough digits for a formula to be checked on a calculator."""
    value, unit = figure.value, figure.unit
    if value is None:
        return figure.text or MISSING
    digits = _digits(abs(value), unit)
    sign = "−" if value < 0 and digits.strip("0.") else ""
    if unit.startswith("$"):
        symbol = presentation.shown().money("$")
        return f"{sign}{symbol}{' ' * symbol.isalpha()}{digits}{unit[1:]}"
    return sign + digits + ("" if unit in ("", "×") else unit if unit == "%" else f" {unit}")


def in_metric(figure: Figure) -> str:
    """Formulas are in field units, as the inputs are. This is the figure as a metric case shows it elsewhere."""
    is_converted = presentation.shown().unit(figure.unit).factor != 1
    return show_amount(figure.value, figure.unit) if is_converted and figure.value is not None else ""


def _digits(size: float, unit: str) -> str:
    if size >= 1e15:
        return f"{size:.4g}"
    if unit == "$":
        return f"{size:,.{0 if size >= 1000 else 2}f}".removesuffix(".00")
    decimals = min(max(_DIGITS - 1 - math.floor(math.log10(size or 1)), 0), 10)
    whole, _, fraction = f"{size:,.{decimals}f}".partition(".")
    fraction = fraction.rstrip("0").ljust(2 if unit.startswith("$") and size < 1000 else 0, "0")
    return f"{whole}.{fraction}" if fraction else whole


def context(figure: Figure, parent: Figure | None = None) -> str:
    """Its well and its months, unless they are its parent's or already its name."""
    known = (parent.where, parent.when, figure.alias) if parent else ()
    return ", ".join(each for each in (figure.where, figure.when) if each and each not in known)


def name(figure: Figure) -> str:
    return figure.alias or figure.label


def in_words(figure: Figure) -> str:
    return figure.working.summary or _formula(figure.working.parts, name)


def in_numbers(figure: Figure) -> str:
    def bracketed(part: Figure) -> str:
        number = shown(part)
        leads = part is figure.working.parts[0] and part.operator == "+"
        return f"({number})" if number.startswith("−") and not leads else number

    return _formula(figure.working.parts, bracketed)


def _formula(parts: Sequence[Figure], word: Callable[[Figure], str]) -> str:
    formula = ""
    for part in parts:
        if part.operator == "max":
            formula = f"max({formula}, {word(part)})"
        elif formula:
            formula += f" {part.operator} {word(part)}"
        else:
            formula = part.operator.strip("+") + word(part)
    return formula


def rule(figure: Figure) -> str:
    operators = {part.operator for part in figure.working.parts}
    if {"×", "÷"} <= operators:
        return "product"
    return next((word for sign, word in _RULES.items() if sign in operators), "sum" if operators else "given")


def as_data(figure: Figure, depth: int = 1) -> dict[str, Any]:
    """What `wellworth explain --json` prints. Parts at the last level come without their own working."""
    data: dict[str, Any] = {
        "label": figure.label,
        "value": figure.value,
        "unit": figure.unit,
        "text": shown(figure),
        "scope": figure.where or None,
        "period": figure.when or None,
        "input": {"key": figure.source.key, "level": figure.source.level} if figure.source else None,
    }
    if depth < 1:
        return data
    working = figure.working
    return {
        **data,
        "rule": rule(figure),
        "formula": in_words(figure) or None,
        "numbers": in_numbers(figure) or None,
        "notes": [*working.notes],
        "parts": [{"operator": part.operator, **as_data(part, depth - 1)} for part in working.parts],
        "facts": [as_data(fact, depth - 1) for fact in working.facts],
    }


def as_table(figures: Sequence[Figure]) -> Table:
    """Each figure of a trail, in bold, over its parts and facts."""
    columns = [
        text("operator", "Operator"),
        text("figure", "Figure"),
        text("of", "Of"),
        Column("value", "Value", places=-1),
        text("unit", "Unit"),
        text("basis", "Formula or level"),
    ]

    def row(operator: str, figure: Figure, basis: str) -> list[Cell]:
        basis = basis or (figure.source.level if figure.source else "")
        return [
            operator,
            figure.label,
            context(figure),
            figure.text or figure.value,
            presentation.shown().money(figure.unit),
            basis,
        ]

    words = {"+": "plus", "−": "minus", "×": "times", "÷": "over", "^": "to the power", "max": "at least"}
    rows: list[list[Cell]] = []
    heads = []
    for figure in figures:
        heads.append(len(rows))
        rows.append(row("", figure, in_words(figure)))
        rows += [row(words[part.operator], part, "") for part in figure.working.parts]
        rows += [row("see also", fact, "") for fact in figure.working.facts]
    notes = [f"{figure.label}: {note}" for figure in figures for note in figure.working.notes]
    return Table("Explanation", columns, rows, notes, heads, is_verbatim=True)
