"""A number that is typed for an input, perhaps with a unit or a currency. It must be the input's own."""

import re

from economics.case.currencies import DEFAULT_CURRENCY
from economics.case.inputs import Input
from economics.files.tabular.numbers import parse_amount, parse_number, quoted
from economics.reports.presentation import shown

_THREE_DIGITS_AFTER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_ACCOUNTANTS_ZERO = re.compile(r"[$€£]\s*-|-\s*[$€£]")
_CURRENCY_SIGNS = {"US$": "USD", "C$": "CAD", "A$": "AUD", "R$": "BRL", "€": "EUR", "£": "GBP"}
_OTHER_SPELLINGS = {
    "bbl/d": ("bopd", "bpd", "stb/d"),
    "Mcf/d": ("mcfd", "mcfpd", "mscf/d"),
    "ft": ("feet",),
    "month": ("mo",),
}
_WORDS_AFTER_A_NUMBER = re.compile(r".*?\d\s*([$€£]?\s*[/%a-z].*)", re.IGNORECASE)


def lone_mark(text: str) -> str:
    """The point or comma of a number such as 9,500, which could part either thousands or decimals."""
    match = _THREE_DIGITS_AFTER.fullmatch(text.strip("$€£-() "))
    return match[1] if match else ""


def typed_number(declared: Input, text: str, decimal: str | None) -> float:
    """Raises ValueError."""
    unit = shown().input_unit(declared.key, declared.unit)
    number = _without_unit(text, unit)
    if "$" in declared.unit:
        _check_currency(text, unit)
    if _ACCOUNTANTS_ZERO.fullmatch(number):
        return 0.0
    if declared.is_in_whole_units and not decimal and (mark := lone_mark(number)):
        if mark == ".":
            small = abs(parse_number(number, "."))
            raise ValueError(
                f"{quoted(text)} could be {small * 1000:.0f} or {small:g}. "
                "Leave the point out, or write fewer or more decimals than three."
            )
        decimal = "."
    try:
        return (parse_amount if declared.is_in_whole_units else parse_number)(number, decimal)
    except ValueError:
        words = _WORDS_AFTER_A_NUMBER.fullmatch(number)
        is_multiple = words and "$" in declared.unit and words[1].lower() in ("k", "m", "mm")
        if unit and words and not is_multiple:
            raise ValueError(
                f"{quoted(text)} is not a number in {unit}. Convert it if need be, and leave the unit out."
            ) from None
        raise


def _without_unit(text: str, unit: str) -> str:
    """For $/bbl, the number of "8 $/bbl", "$8/bbl", "8 USD per bbl" or "USD 8"."""
    if not unit:
        return text
    money, _, per = unit.replace("$", DEFAULT_CURRENCY).partition("/")
    if not re.fullmatch("[A-Z]{3}", money):
        return re.sub(rf"(?i)(?<=\d)\s*(?:{_spellings(unit)})$", "", text)
    if per:
        text = re.sub(rf"(?i)\s*(?:/|\bper\b)\s*(?:{_spellings(per)})$", "", text)
    return re.sub(rf"(?i)^{money}\s*|\s*{money}$", "", text)


def _spellings(unit: str) -> str:
    return "|".join(map(re.escape, (unit, *_OTHER_SPELLINGS.get(unit, ()))))


def _check_currency(text: str, unit: str) -> None:
    code = next((code for sign, code in _CURRENCY_SIGNS.items() if sign in text), None)
    if code and code not in unit.replace("$", DEFAULT_CURRENCY):
        raise ValueError(
            f"{quoted(text)} is in {code}, and this input in {unit}. Convert it, or change the input's currency."
        )
