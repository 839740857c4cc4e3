"""Noticing injection that a file lists among the produced volumes, and marks only in another column."""

import re

import numpy as np

from economics.files.production.choice import Choice
from economics.files.production.readings import Readings
from economics.files.tabular.cells import distinct, fold, name_rows
from economics.files.tabular.numbers import quoted

_KIND_OF_ROW = re.compile(r"kind|type|tipo|flow|status|estado|purpose|activity|direction|mode|\buse\b")
_INJECTING = re.compile(r"\b(inj|inyec|disposal|swd\b|[wg]i\b)")


def report_injectors(readings: Readings, choice: Choice, warnings: list[str]) -> None:
    table = readings.table
    columns = [column for column, header in enumerate(table.headers) if _KIND_OF_ROW.search(fold(header))]
    for stream in ("water", "gas"):
        if stream not in choice.streams or f"{stream}_injection" in choice.streams:
            continue
        for column in columns:
            codes, kinds = distinct(table.cells[:, column])
            injecting = np.array([bool(_INJECTING.search(fold(kind))) for kind in kinds])[codes]
            if (marked := injecting & (readings.numbers[stream] > 0)).any():
                warnings.append(
                    f"Column {table.headers[column]} says {quoted(table.cells[marked, column][0])} in "
                    f"{name_rows(table.rows[marked])}, whose {choice.header(stream)} was read as produced. "
                    f"If it was injected, move it to a column headed {stream} injection."
                )
                break
