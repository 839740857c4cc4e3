"""Text tables: their encoding, their separator and their cells."""

import csv
import io
import re
from collections import Counter
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from economics.files.tabular.cells import SPACES, Cells, Sheet, check_cell_count, distinct
from economics.files.tabular.text import decode
from economics.files.tabular.web_page import read_web_page
from economics.problems import InputError, Problem

# In order of preference: a comma inside a semicolon file is usually a decimal mark.
# The Texas Railroad Commission separates with "}".
_DELIMITERS = "\t;|},"
_SEPARATOR_LINE = re.compile(r'"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|!--|html|table|head|body|meta|style|div)", re.IGNORECASE)
_QUOTED_LINE = re.compile(r'"(?:[^"]|"")*+"')
_PARTING_COMMA = re.compile(r"(?<!\d),|,(?!\d+(?:[\s.]|,\d{3}|$))")
_TWO_NUMBERS_LAST = re.compile(r"\d +-?[\d.]+ *$")
_KEPT_AS_TEXT = re.compile(r"""(?<![^,;\t|\r\n])(?:=("[\w./ -]*")|"="("[\w./ -]*")"")(?![^,;\t|\r\n])""")
"""Exports write ="0512345678" so that a spreadsheet keeps the zero."""
_KEPT_FROM_FORMULA = re.compile(r"""'(?<![^,;\t"\r\n]')(?=[=+@-])""")
"""And '=1+1, as ours do, so that it does not work the name out."""
_RULE = re.compile(r"^(?:[-=]{3}[-= ]*|\(\d+ rows?(?: affected)?\))$", re.MULTILINE)
"""What a database prints under its header, and under its rows."""
_CONTROL = re.compile("[\x01-\x08\x0e-\x1f]")
_SAVE_AS = "Open it in a spreadsheet and save it as CSV or .xlsx."
_CHUNK_ROWS = 2_000


def read_text_tables(content: bytes, file: str, code_page: str | None = None) -> list[Sheet]:
    text, guessed = _decode(content, file, code_page)
    check_cell_count(text.count("\n"), 1, file)
    if _MARKUP.match(text[:500]):
        return [replace(sheet, guessed_encoding=guessed) for sheet in read_web_page(text, file)]
    return [_read_delimited(text, guessed, file)]


def _read_delimited(text: str, guessed: bool, file: str) -> Sheet:
    if declared := _SEPARATOR_LINE.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        text, delimiter = _with_delimiter(text)
    check_cell_count(text.count(delimiter), 1, file)  # before one endless row is split
    if "'" in text:
        text = _KEPT_FROM_FORMULA.sub("", text)
    if '="' in text:
        text = _KEPT_AS_TEXT.sub(lambda match: match[1] or match[2] or "", text)
    try:
        flat, lengths = _split(text, delimiter, file, strict=True)
    except InputError:
        # Text after a closing quote is harmless, as long as no quote has swallowed a line.
        flat, lengths = _split(text, delimiter, file, strict=False)
    counts = np.array(lengths, dtype=np.int64)
    width = int(counts.max(initial=0))
    cells = np.full((len(counts), width), "", dtype=object)
    cells[np.arange(width) < counts[:, None]] = flat
    return Sheet("", cells, delimiter=delimiter, lengths=counts, guessed_encoding=guessed)


def _decode(content: bytes, file: str, code_page: str | None) -> tuple[str, bool]:
    try:
        text, guessed = decode(content, code_page)
    except UnicodeError:
        if code_page:
            raise InputError(
                Problem(f"The file is not in {code_page}. Set another encoding.", file)
            ) from None
        raise InputError(Problem(f"The file is damaged, or is not a table. {_SAVE_AS}", file)) from None
    text = text.replace("\u200b", "").rstrip("\x1a\0")
    # Exports of fixed width pad text with NULs. Binary data has other control characters too.
    if ("\0" in text and _CONTROL.search(text)) or text.startswith("%PDF"):
        message = "This is not a CSV or Excel file: it holds binary data. Export the table as one of those."
        raise InputError(Problem(message, file))
    return text.replace("\0", ""), guessed


def _with_delimiter(text: str) -> tuple[str, str]:
    start = text[:200_000]
    lines = [line for line in start.splitlines()[:200] if line.strip()]
    # A spreadsheet that opened the file as one column saves each line in quotes.
    if lines[1:] and all(map(_QUOTED_LINE.fullmatch, lines[:-1])) and not _detect_delimiter(start):
        text = "\n".join(line.removeprefix('"').removesuffix('"') for line in text.splitlines())
        text = text.replace('""', '"')
    delimiter = _detect_delimiter(text[:200_000])
    if delimiter in ("", ",") and (gap := _gap_between_columns(lines)):
        return re.sub(gap, SPACES, _RULE.sub("", "\n".join(map(str.strip, text.splitlines())))), SPACES
    return text, delimiter or ","


def _gap_between_columns(lines: list[str]) -> str:
    """A pattern for it, where spaces part the columns and any commas are within numbers."""
    lines = [line for line in lines if not _RULE.fullmatch(line.strip())]
    if len(lines) < 2 or any(map(_PARTING_COMMA.search, lines)):
        return ""
    if 2 * sum("  " in line.strip() for line in lines) > len(lines):
        return "  +"
    # A column of names has spaces too, but seldom ends in two numbers.
    is_spaced = all(" " in line.strip() and "," not in line for line in lines)
    return " +" if is_spaced and all(map(_TWO_NUMBERS_LAST.search, lines[1:-1] or lines[1:])) else ""


def _detect_delimiter(start: str) -> str:
    """The separator that splits the most lines, and splits them evenly; "" if none splits any."""
    lines = [line[:100_000] for line in start.splitlines() if line.strip()][:200]

    def evenness(delimiter: str) -> int:
        rows = (next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in lines)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return widths.total() + max(widths.values(), default=0)

    best = max(_DELIMITERS, key=evenness)
    return best if evenness(best) else ""


def _split(text: str, delimiter: str, file: str, *, strict: bool) -> tuple[Cells, list[int]]:
    """All cells in reading order, and the number in each row."""
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), encoding="utf-8", newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ", strict=strict)
    chunks: list[Cells] = [np.empty(0, dtype=object)]
    lengths: list[int] = []
    width = 1
    while True:
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, _CHUNK_ROWS))
        except csv.Error:
            raise _unclosed_quote(file, len(lengths) + len(rows) + 1) from None
        if not rows:
            return np.concatenate(chunks), lengths
        if not strict:
            for number, row in enumerate(rows, len(lengths) + 1):
                if any("\n" in cell or "\r" in cell for cell in row):
                    raise _unclosed_quote(file, number)
        lengths.extend(map(len, rows))
        width = max(width, *map(len, rows))
        check_cell_count(len(lengths), width, file)
        # Equal cells share one string, which keeps a large file's memory near its size on disk.
        codes, values = distinct(np.fromiter(map(str.strip, chain.from_iterable(rows)), object))
        chunks.append(values[codes])


def _unclosed_quote(file: str, row: int) -> InputError:
    message = 'A quote (") opens a cell and never closes it, or a cell is far too long. Mend that cell.'
    return InputError(Problem(message, file, f"row {row}"))
