"""A column such as Volume, whose stream is named beside it in each row, or by the title."""

from dataclasses import replace
from pathlib import PurePath

import numpy as np

from economics.files.production.headers import names_stream, read_header, read_title
from economics.files.production.layout import Table
from economics.files.tabular.cells import Cells, cell_text, distinct, fold
from economics.volumes import STREAMS

QUANTITY_WORDS = {
    "volume",
    "produced",
    "rate",
    "cumulative",
    "monthly",
    "calendar",
    "producing_day",
    "per",
    "day",
}
_PRODUCT_CODES = {"O": "Oil", "G": "Gas", "W": "Water", "C": "Condensate"}


def _quantity_columns(table: Table) -> list[int]:
    """Columns such as Volume or Rate (bbl/d), which do not say of what."""
    found = [
        column
        for column, meaning in enumerate(table.meanings)
        if not meaning.unknown
        and meaning.concepts & {"volume", "produced", "rate", "cumulative"}
        and meaning.concepts <= QUANTITY_WORDS | {"filler", "total"}
        and meaning.role != "days_on"
    ]
    # Beside a volume, a value is money.
    return [i for i in found if not {"value", "valor"}.intersection(fold(table.labels[i]).split())] or found


def products_down(table: Table) -> Table | None:
    """A row per product: one column says Oil or Gas, and another holds the volume."""
    quantities = _quantity_columns(table)
    if len(quantities) != 1 or any(
        names_stream(table.labels[i]) for i in table.with_role(*STREAMS) if i not in quantities
    ):
        return None
    (quantity,) = quantities
    product = next((i for i in range(len(table.headers)) if _holds_products(table, i)), None)
    if product is None:
        return None
    units = [
        i for i, meaning in enumerate(table.meanings) if meaning.concepts - {"filler", "volume"} == {"unit"}
    ][:1]
    # A report may list production, fuel and deliveries alike, told apart by an activity.
    activities = [
        i
        for i, meaning in enumerate(table.meanings)
        if "activity" in meaning.unknown or fold(table.labels[i]) == "disposition"
    ][:1]
    said: Cells = np.full(len(table.cells), "", dtype=object)
    for column in (product, *activities, *units):
        codes, values = distinct(table.cells[:, column])
        said = said + np.array([f" {_spelled_out(value)}" for value in values], dtype=object)[codes]
    codes, values = distinct(said)
    if len(values) > 60:
        return None
    names = [cell_text(value) or "No product" for value in values]
    spread = np.full((len(said), len(names)), "", dtype=object)
    spread[np.arange(len(said)), codes] = table.cells[:, quantity]
    kept = [i for i in range(len(table.headers)) if i not in (quantity, product, *units)]
    origin = table.headers[quantity] if table.origins is None else table.origins[:, [quantity]]
    origins = np.full((len(said), len(kept) + len(names)), "", dtype=object)
    origins[:, len(kept) :] = origin
    return replace(
        table,
        headers=[table.headers[i] for i in kept] + names,
        labels=[table.labels[i] for i in kept] + [f"{name} {table.labels[quantity]}" for name in names],
        cells=np.hstack([table.cells[:, kept], spread]),
        origins=origins,
    )


def _holds_products(table: Table, column: int) -> bool:
    meaning = table.meanings[column]
    if meaning.role == "well" or "well" in meaning.concepts:
        return False
    values = set(table.sample(column, 200))
    if "product" in meaning.concepts:
        return any(names_stream(_spelled_out(value)) for value in values)
    return 2 * sum(names_stream(cell_text(value)) for value in values) > len(values)


def _spelled_out(cell: object) -> str:
    text = cell_text(cell).capitalize()
    return _PRODUCT_CODES.get(text, text)


def with_stream_from_title(table: Table) -> Table:
    """Lend a column of bare volumes the stream that the title, the sheet or the file names."""
    quantities, context = _quantity_columns(table), stream_in_title(table)
    if len(quantities) != 1 or not context or any(names_stream(label) for label in table.labels):
        return table
    labels = list(table.labels)
    labels[quantities[0]] += f" {context}"
    stream = STREAMS[read_header(context).role].label.lower()
    note = f"The volumes were read as {stream}, going by the title or the name of the sheet or file."
    return replace(table, labels=labels, warnings=(*table.warnings, note))


def stream_in_title(table: Table) -> str:
    """As a header would say it. The names of the sheet and the file count as titles."""
    stated = (read_title(text) for text in (table.title, table.sheet.name, PurePath(table.file).stem))
    return next((label for label in stated if read_header(label).role in STREAMS), "")
