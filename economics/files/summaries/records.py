"""The named arrays that a simulator's output files consist of, in binary or as text."""

import io
import re
from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
import resfo
from numpy.typing import NDArray

from economics.problems import InputError, Problem

Record: TypeAlias = tuple[str, NDArray[Any]]

_TEXT_HEADER = r"'([^'\n]{8})' +(\d+) +'(INTE|REAL|DOUB|LOGI|CHAR|MESS|C0\d\d)'"
_NUMBER_TYPES = {"INTE": np.int32, "REAL": np.float32, "DOUB": np.float64}


def damaged(file: str, fault: str) -> InputError:
    return InputError(Problem(f"{fault} Copy the file again once the simulation has finished.", file))


def read_records(content: bytes, file: str) -> Iterator[Record]:
    """The content decides the format, not the name."""
    if content.startswith(b"\0\0\0\x10"):
        records = _binary(content)
    elif content[:80].lstrip().startswith(b"'"):
        records = _formatted(content.decode("latin-1"))
    else:
        raise damaged(file, "This is not a simulator's summary file." if content else "The file is empty.")
    count = 0
    try:
        for record in records:
            count += 1
            yield record
    except (ValueError, OverflowError, TypeError, FloatingPointError):
        raise damaged(file, f"The file is cut short or damaged after record {count:,}.") from None


def _binary(content: bytes) -> Iterator[Record]:
    for entry in resfo.lazy_read(io.BytesIO(content), resfo.Format.UNFORMATTED):
        if entry.read_length():
            yield entry.read_keyword().strip(), np.asarray(entry.read_array())


def _formatted(text: str) -> Iterator[Record]:
    """resfo reads text only from a file on disk, which an upload is not, and a character at a time."""
    before, *parts = re.split(_TEXT_HEADER, text)
    if before.strip():
        raise ValueError
    for first in range(0, len(parts), 4):
        keyword, length, kind, body = parts[first : first + 4]
        words = re.findall(r"'([^']*)'", body) if kind.startswith("C") else body.replace("D", "E").split()
        # Without the line's end, the last number may have lost digits.
        if len(words) != int(length) or (kind in _NUMBER_TYPES and not body[-1:].isspace()):
            raise ValueError
        with np.errstate(over="raise"):
            values = np.array(words, dtype=_NUMBER_TYPES.get(kind, np.str_))
        if words:
            yield keyword.strip(), values
