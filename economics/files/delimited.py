"""Text tables: their encoding, their separator and their cells."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import chain, islice

import numpy as np

from economics.files.cells import Cells, Sheet, check_cell_count, distinct
from economics.problems import InputError, Problem

# In order of preference: a comma inside a semicolon file is usually a decimal mark.
# The Texas Railroad Commission separates with "}".
_DELIMITERS = "\t;|},"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATOR_LINE = re.compile(r'"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")
_SAVE_AS = "Open it in a spreadsheet and save it as CSV or .xlsx."
_CHUNK_ROWS = 2_000


def read_delimited(content: bytes, file: str) -> Sheet:
    text, guessed = _decode(content, file)
    if declared := _SEPARATOR_LINE.match(text):
        text, delimiter = text[declared.end() :], declared[1]
    else:
        delimiter = _detect_delimiter(text[:200_000])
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


def _decode(content: bytes, file: str) -> tuple[str, bool]:
    """The text, and whether its code page had to be assumed."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), "utf-8")
    start = content[:2000]
    if encoding == "utf-8" and start.count(0) > len(start) / 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text, guessed = content.decode(encoding), False
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(Problem(f"The file is damaged, or is not a table. {_SAVE_AS}", file)) from None
        # Byte by byte, since a file joined from several may hold both encodings.
        escaped = content.decode("utf-8", "surrogateescape")
        text, guessed = _NOT_UTF8.sub(_as_windows_text, escaped), True
    # Files joined end to end keep their byte-order marks, and DOS tools add an end-of-file mark.
    text = text.replace("\ufeff", "").replace("\u200b", "").rstrip("\x1a\0")
    if "\0" in text or text.startswith("%PDF"):
        message = "This is not a CSV or Excel file: it holds binary data. Export the table as one of those."
        raise InputError(Problem(message, file))
    if re.match(r"\s*<(\?xml|!doctype|html|table|head|meta|style|div)", text[:500], re.IGNORECASE):
        raise InputError(Problem(f"This is a web page or XML, whatever its name says. {_SAVE_AS}", file))
    return text, guessed


def _as_windows_text(escaped: re.Match[str]) -> str:
    return escaped[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _detect_delimiter(start: str) -> str:
    """The separator that splits the most lines, and splits them evenly."""
    lines = [line[:100_000] for line in start.splitlines() if line.strip()][:200]

    def evenness(delimiter: str) -> int:
        rows = (next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in lines)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return widths.total() + max(widths.values(), default=0)

    best = max(_DELIMITERS, key=evenness)
    return best if evenness(best) else ","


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
