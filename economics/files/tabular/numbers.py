"""Numbers as people write them, with a decimal point or a decimal comma."""

import math
import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from economics.volumes import Array

DECIMAL_NAMES = {".": "point", ",": "comma"}
_OTHER_MARK = {".": ",", ",": "."}
_CURRENCY = re.compile(r"^(?:US\$|R\$|C\$|A\$|[$€£])\s*|\s*[$€£]$")
_SIGNS = str.maketrans("−–’", "--'")
_MULTIPLE = re.compile(r"(.*\d)\s*(k|mm?|thousand|million|billion|bn)(\s*\)?\s*[$€£]?)", re.IGNORECASE)
_POWERS = {"k": 3, "thousand": 3, "mm": 6, "million": 6, "billion": 9, "bn": 9}
_EVIDENCE_LIMIT = 2_000


def _number_pattern(decimal: str) -> re.Pattern[str]:
    mark, group = re.escape(decimal), re.escape(_OTHER_MARK[decimal])
    thousands = rf"[1-9]\d{{0,2}}(?:(?:{group}\d{{3}})+|(?:[ ']\d{{3}})+)"
    lakhs = rf"[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    return re.compile(
        rf"[-+]?(?:(?:\d+|{thousands}|{lakhs})(?:{mark}\d*)?|{mark}\d+)(?:[eE][-+]?\d+)?", re.ASCII
    )


_NUMBER = {decimal: _number_pattern(decimal) for decimal in DECIMAL_NAMES}


class CellError(ValueError):
    """A value that cannot be read. `index` is its position among the values given."""

    def __init__(self, message: str, index: int) -> None:
        super().__init__(message)
        self.index = index


class AmbiguousNumberError(ValueError):
    """Text that could be either of two numbers."""


def quoted(value: object) -> str:
    """A cell's text for a message, cut short if it is long."""
    text = " ".join(str(value).split())
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def parse_number(value: object, decimal: str | None = None) -> float:
    """Read a cell or a typed number. Without a `decimal` mark, "1,234" is refused as ambiguous."""
    if isinstance(value, str):
        number = _parse_text(value, decimal)
    elif isinstance(value, Real | Decimal) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            raise ValueError("The number is too large. Write a smaller one.") from None
    else:
        number = _parse_text("" if value is None else str(value), decimal)
    if not math.isfinite(number):
        raise ValueError(f"{quoted(value)} is not a finite number. Write a number such as 1250.5.")
    return number


def parse_amount(value: object, decimal: str | None = None) -> float:
    """A number that may end in k or MM. Not for volumes, where 5 MM may mean MMcf."""
    match = _MULTIPLE.fullmatch(value.strip()) if isinstance(value, str) else None
    if not match or match[2].lower() not in _POWERS or not is_number(match[1] + match[3]):
        return parse_number(value, decimal)
    number = Decimal(repr(parse_number(match[1] + match[3], decimal)))  # 8.2 * 1e6 is not 8,200,000
    return parse_number(number.scaleb(_POWERS[match[2].lower()]))


def parse_numbers(cells: NDArray[np.object_], decimal: str | None) -> Array:
    """Read a column at once, with NaN for empty cells. Raises CellError."""
    numbers = np.full(len(cells), np.nan)
    filled = cells != ""
    if (plain := _parse_plain(cells[filled].tolist(), decimal)) is not None:
        numbers[filled] = plain
    else:
        kinds = np.fromiter(map(type, cells), object, len(cells))
        is_float = np.equal(kinds, np.array(float, object))
        numbers[is_float] = cells[is_float]
        if decimal:
            texts = np.flatnonzero(np.equal(kinds, np.array(str, object)) & filled)
            fits = np.fromiter(map(bool, map(_NUMBER[decimal].fullmatch, cells[texts])), bool, len(texts))
            digits = _plain_digits("\n".join(cells[texts[fits]]), decimal).split()
            numbers[texts[fits]] = np.fromiter(map(float, digits), float, len(digits))
    for index in np.flatnonzero(filled & ~np.isfinite(numbers)).tolist():
        try:
            numbers[index] = parse_number(cells[index], decimal)
        except ValueError as error:
            raise CellError(str(error), index) from None
    return numbers


def is_number(value: object) -> bool:
    """Whether a cell is a number under either decimal mark."""
    if isinstance(value, str):
        return bool(_marks_that_fit(_bare(value)))
    return isinstance(value, Real) and not isinstance(value, bool)


def detect_decimal(values: Iterable[object]) -> str | None:
    """The decimal mark that most of the values prove, or None if they could be read either way."""
    votes = dict.fromkeys(DECIMAL_NAMES, 0)
    marked = (value for value in values if isinstance(value, str) and ("." in value or "," in value))
    fits = (_marks_that_fit(_bare(text).removesuffix("%").strip()) for text in marked)
    for (mark,) in islice((marks for marks in fits if len(marks) == 1), _EVIDENCE_LIMIT):
        votes[mark] += 1
        if 2 * votes[mark] > _EVIDENCE_LIMIT:
            break
    return None if votes["."] == votes[","] else max(votes, key=votes.__getitem__)


def _parse_plain(texts: list[str], decimal: str | None) -> Array | None:
    """The fast path, for a column that is all text with only digits, signs and the decimal mark."""
    try:
        if "".join(texts).encode().translate(None, f"0123456789+-eE{decimal or '.'}".encode()):
            return None
        if decimal == ",":
            texts = [text.replace(",", ".") for text in texts]
        return np.fromiter(map(float, texts), float, len(texts))
    except (TypeError, ValueError):
        return None


def _parse_text(value: str, decimal: str | None) -> float:
    text = _bare(value)
    marks = _marks_that_fit(text)
    if not marks:
        if text.lstrip("+-").lower() in ("nan", "inf", "infinity"):
            return math.nan
        if (match := _MULTIPLE.fullmatch(value.strip())) and match[2].lower() == "m":
            raise AmbiguousNumberError(
                f"The M of {quoted(value)} could mean thousand or million. "
                "Write the number in full or, for money, end it in k or MM."
            )
        if text == "-":
            raise ValueError("A dash could mean 0 or nothing. Write 0, or leave it empty.")
        what = f"{quoted(value)} is not a number" if value.strip() else "A number is missing"
        raise ValueError(f"{what}. Write a number such as 1250{decimal or '.'}5.")
    if decimal and decimal not in marks:
        raise ValueError(
            f"{quoted(value)} does not fit the decimal {DECIMAL_NAMES[decimal]} in use here. "
            f"Write every number the same way, as in 1250{decimal}5."
        )
    if not decimal and len(marks) == 2 and "," in text:
        whole, fraction = text.replace(",", ""), text.replace(",", ".")
        raise AmbiguousNumberError(f"{quoted(value)} could be {whole} or {fraction}. Write the one you mean.")
    return float(_plain_digits(text, decimal or marks[0]))


def _bare(value: str) -> str:
    """Without currency signs, odd spaces, and accountants' ways of writing a minus."""
    text = value.strip()
    if not text.isascii():
        # Superscripts stay, or 10³ would become 103.
        text = "".join(
            c if c.isdigit() and not c.isdecimal() else unicodedata.normalize("NFKC", c) for c in text
        )
        text = text.translate(_SIGNS)
    text = _CURRENCY.sub("", text)
    if text.startswith("(") and text.endswith(")"):
        return "-" + _CURRENCY.sub("", text[1:-1].strip())
    if text.startswith("-"):
        return "-" + _CURRENCY.sub("", text[1:].strip())
    return "-" + text[:-1] if text.endswith("-") else text


def _marks_that_fit(text: str) -> list[str]:
    return [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(text)]


def _plain_digits(text: str, decimal: str) -> str:
    return text.replace(_OTHER_MARK[decimal], "").replace(" ", "").replace("'", "").replace(",", ".")
