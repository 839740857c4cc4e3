"""What each well costs to drill and complete, once its inputs are inherited and multiplied out."""

from collections.abc import Sequence

from economics.case.resolve import ResolvedWell
from economics.engine.block import Block
from economics.engine.capital import initial_capital
from economics.engine.timeline import Timeline
from economics.engine.wells import in_blocks
from economics.reports.table import Cell, Column, Table, text

AS_SPENT = "At 100% and as spent within the evaluation, with inflation and the CAPEX factor."

_PARTS = {"drilling_capex": "Drilling", "completion_capex": "Completion", "other_initial_capex": "Other"}


def well_costs_table(wells: Sequence[ResolvedWell], timeline: Timeline) -> Table:
    rows: list[list[Cell]] = []
    for some in in_blocks(wells):
        block = Block([well.assumptions for well in some], timeline)
        capital = initial_capital(some, block)
        parts = [(0.0 - block.full(capital[key]).sum(axis=1)).tolist() for key in _PARTS]
        rows += [[well.name, *costs, sum(costs)] for well, *costs in zip(some, *parts, strict=True)]
    labels = {**_PARTS, "initial_capex": "Total"}
    columns = [Column(key, f"{label} spent", "$", help=AS_SPENT) for key, label in labels.items()]
    return Table("Well costs", [text("well", "Well"), *columns], rows, [AS_SPENT])
