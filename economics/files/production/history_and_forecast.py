"""A file that has a column of history and another of forecast for a stream, under their signal names."""

from dataclasses import replace

import numpy as np

from economics.files.production.layout import Table
from economics.files.tabular.cells import Cells, Mask, cell_text, fold
from economics.problems import InputError, count_of
from economics.volumes import STREAMS


def with_forecast_joined(table: Table) -> Table:
    """One column for each stream: the history in rows that have any, and the forecast in the others."""
    signals = {
        (meaning.role, "forecast" in meaning.concepts): column
        for column, meaning in enumerate(table.meanings)
        if meaning.role in STREAMS and "per time increment" in fold(table.labels[column])
    }
    paired = [stream for stream in STREAMS if {(stream, False), (stream, True)} <= signals.keys()]
    if not paired:
        return table
    history, forecast = ([signals[stream, ahead] for stream in paired] for ahead in (False, True))
    for one, other in zip(history, forecast, strict=True):
        if table.meanings[one].size != table.meanings[other].size:
            message = f"Its unit is not that of {table.headers[one]}. Convert one of the two."
            raise InputError(table.problem(message, other))

    is_history = (table.cells[:, history] != "").any(axis=1)
    has_forecast = _has_volume(table.cells[:, forecast])
    if (unclear := np.flatnonzero(is_history & has_forecast & ~_has_volume(table.cells[:, history]))).size:
        message = (
            "This row has a forecast beside a history of zero. Empty the history if the month is still to come, "
            "or the forecast if the well was shut in."
        )
        raise InputError(table.problem(message, history[0], int(unclear[0])))
    cells = table.cells.copy()
    cells[:, history] = np.where(is_history[:, None], cells[:, history], cells[:, forecast])
    kept = [column for column in range(len(table.headers)) if column not in forecast]
    note = (
        f"The forecast columns were read in {count_of(int((has_forecast & ~is_history).sum()), 'row')} with no "
        "history. Give the last month of history (history_through), or they count as history too."
    )
    return replace(
        table,
        headers=[table.headers[column] for column in kept],
        labels=[table.labels[column] for column in kept],
        cells=cells[:, kept],
        warnings=(*table.warnings, note),
    )


def _has_volume(cells: Cells) -> Mask:
    rows = (any(cell_text(cell).strip("0.,") for cell in row) for row in cells)
    return np.fromiter(rows, bool, len(cells))
