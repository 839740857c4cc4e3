"""Development plans: when each well is drilled, and what each year's drilling produces."""

from collections import defaultdict
from collections.abc import Sequence

from economics.case.model import Case
from economics.engine.evaluation import Evaluation
from economics.engine.ledger import by_period
from economics.forecast.rigs import schedule_case, schedule_plan
from economics.months import first_day
from economics.reports.periods import period_cells, period_column
from economics.reports.table import Cell, Column, Table, cells, text
from economics.volumes import Array

BASE = "Base"

_SCHEDULE_COLUMNS = (
    text("well", "Well"),
    text("plan", "Plan"),
    text("type_well", "Type well"),
    Column("rig", "Rig"),
    Column("drilling_start", "Drilling starts", kind="day"),
    Column("drilling_end", "Drilling ends", kind="day"),
    Column("crew", "Frac crew"),
    Column("completion_start", "Completion starts", kind="day"),
    Column("completion_end", "Completion ends", kind="day"),
    Column("spud_date", "Spud", kind="month"),
    Column("production_start", "Production start", kind="month"),
)


def schedule_table(case: Case) -> Table:
    type_wells = {well.name: well.type_well for well in case.wells}
    rows: list[list[Cell]] = [
        [
            slot.well,
            each.name,
            type_wells.get(slot.well),
            slot.rig,
            slot.drilling_start.date(),
            slot.drilling_end.date(),
            slot.crew,
            slot.completion_start.date(),
            slot.completion_end.date(),
            first_day(slot.spud_date),
            first_day(slot.production_start),
        ]
        for each in case.consolidations
        if each.plan
        for slot in schedule_plan(each.plan, each.wells)
    ]
    note = "Work that starts on day d and lasts n days ends on day d + n. Production starts the month after."
    return Table("Plan schedule", _SCHEDULE_COLUMNS, rows, [note])


def wedge(evaluation: Evaluation, line: str = "boe", names: Sequence[str] | None = None) -> dict[str, Array]:
    """A line by month: for the wells in no plan, and then for each year of drilling, as in "2027"."""
    slots = schedule_case(evaluation.case)
    by_year: dict[int, list[str]] = defaultdict(list)
    for name in evaluation.wells if names is None else names:
        by_year[slots[name].drilling_start.year if name in slots else 0].append(name)
    return {
        str(year or BASE): by_period(evaluation.sum_of(wells)[line], evaluation.timeline, yearly=False)
        for year, wells in sorted(by_year.items())
    }


def wedge_table(evaluation: Evaluation, yearly: bool, names: Sequence[str] | None = None) -> Table:
    timeline = evaluation.timeline
    layers = {
        label: by_period(boe, timeline, yearly) for label, boe in wedge(evaluation, "boe", names).items()
    }
    columns = [
        period_column(yearly),
        *(
            Column(label.lower(), label if label == BASE else f"Drilled in {label}", "BOE")
            for label in layers
        ),
        Column("total", "Total", "BOE"),
    ]
    periods = period_cells(timeline, yearly)
    amounts = [*layers.values(), sum(layers.values(), by_period(0.0, timeline, yearly))]
    rows = list(zip(periods, *(cells(boe.tolist()) for boe in amounts), strict=True))
    note = f"At the wellhead and at 100%, within the limits. {BASE} is the wells in no plan."
    return Table("Production wedge", columns, rows, [note])
