"""Petrinex's public reports for Alberta and Saskatchewan. They are metric, and their headers do not say so."""

from dataclasses import replace

import numpy as np

from economics.files.production.headers import read_header
from economics.files.production.layout import Table
from economics.files.tabular.cells import fold
from economics.problems import count_of
from economics.volumes import STREAMS

_OF_EVERY_REPORT = {"reportingfacilityid", "productionmonth"}
_OF_FACILITIES = ("activityid", "productid", "fromtoid", "volume")
_STREAMS = {
    ("PROD", "OIL"): "oil",
    ("PROD", "GAS"): "gas",
    ("PROD", "COND"): "condensate",
    ("PROD", "WATER"): "water",
    ("INJ", "WATER"): "water_injection",
    ("INJ", "GAS"): "gas_injection",
}
_NOTE = "This is a Petrinex report, so liquids were read in m3 and gas in e3m3."


def with_petrinex_conventions(table: Table) -> Table:
    places = {fold(header).replace(" ", ""): column for column, header in enumerate(table.headers)}
    if not places.keys() >= _OF_EVERY_REPORT or any(
        table.meanings[i].size for i in table.with_role(*STREAMS)
    ):
        return table
    if places.keys() >= set(_OF_FACILITIES):
        table = _by_stream(table, *(places[header] for header in _OF_FACILITIES))
    labels = [
        f"{label} ({'e3m3' if 'gas' in role else 'm3'})"
        if (role := read_header(label).role) in STREAMS
        else label
        for label in table.labels
    ]
    return replace(table, labels=labels, warnings=(*table.warnings, _NOTE))


def _by_stream(table: Table, activity: int, product: int, well: int, volume: int) -> Table:
    """A facility reports its fuel, receipts and deliveries in the same column as its wells' production."""
    rows = {
        stream: (table.cells[:, activity] == done) & (table.cells[:, product] == fluid)
        for (done, fluid), stream in _STREAMS.items()
    }
    rows = {stream: mask for stream, mask in rows.items() if mask.any()}
    if not rows:
        return table
    is_read, names = np.any([*rows.values()], axis=0), [STREAMS[stream].label for stream in rows]
    note = f"Skipped {count_of(int((~is_read).sum()), 'row')} of other activities or products than the wells' own."
    return replace(
        table,
        headers=[*table.headers, *names],
        labels=["Well" if column == well else label for column, label in enumerate(table.labels)] + names,
        cells=np.column_stack(
            [table.cells, *(np.where(mask, table.cells[:, volume], "") for mask in rows.values())]
        ),
        warnings=table.warnings + (note,) * (not is_read.all()),
    ).only(is_read)
