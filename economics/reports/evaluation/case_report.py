"""Every table of an evaluated case, in the order of the workbook's sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL, TOTAL, Evaluation
from economics.engine.indicators import INDICATORS, Score
from economics.engine.ledger import Ledger, period_starts, tabulate
from economics.engine.lines import LINES
from economics.engine.timeline import Timeline
from economics.forecast.forecasts import type_well_declines
from economics.months import format_month
from economics.reports.evaluation import royalties
from economics.reports.evaluation.incremental import comparison_table
from economics.reports.evaluation.inputs import (
    dated_amounts_table,
    inputs_table,
    schedules_table,
    type_wells_table,
)
from economics.reports.evaluation.ledgers import ledger_table, scope_label, scores_table
from economics.reports.evaluation.wells import well_summary_table, well_years_table
from economics.reports.forecast.forecasts import forecast_table
from economics.reports.periods import MOST_MONTHS_CHARTED, period_cell, period_column
from economics.reports.plans.schedule import schedule_table, wedge_table
from economics.reports.portfolio.breakdown import consolidations_in
from economics.reports.portfolio.reserves import reserves_table
from economics.reports.provenance import provenance_table
from economics.reports.remembered import score_of
from economics.reports.table import Cell, Column, Table, cells, notes_table, text
from economics.reports.warnings import warnings_table

CASH_FLOW = "Cash flow"
MOST_WELL_YEARS = 25_000

_LEFT_OUT = "Left out for its size. Export a group or a consolidation to get its wells by year."
_WELLS_ALONE = "Each well is taxed on its own, and bears no consolidation's facilities or shared opex."


def case_tables(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Table]:
    """The tables that have something to show. Titles are fixed, since they name sheets and files."""
    scope = TOTAL if scope.kind == "incremental" else scope  # the whole case's report holds the increment
    names = evaluation.wells_in(scope)
    tables = [
        *_results(evaluation, scope, names),
        *_inputs(evaluation, scope, names),
        warnings_table(evaluation),
    ]
    return [
        *(table for table in tables if table.rows),
        _export_notes(evaluation, scope, tables),
        provenance_table(evaluation.case),
    ]


def indicators_table(evaluation: Evaluation, scope: Scope = TOTAL) -> Table:
    """A row for each indicator. One that does not exist is empty, and the note beside it says why."""
    score = score_of(evaluation, scope)
    columns = [
        text("indicator", "Indicator"),
        Column("value", scope_label(evaluation, scope), places=2),
        text("unit", "Unit"),
        text("note", "Note"),
    ]
    compared: dict[str, Score] = {}
    if evaluation.reference:
        compared = {"incremental": evaluation.score(INCREMENTAL), "reference": evaluation.reference.score()}
    for key in compared:
        label = key.title() if scope.kind == "case" else f"{key.title()}, all wells"
        columns += [Column(key, label, places=2), text(f"{key}_note", f"{key.title()} note")]
    rows: list[list[Cell]] = [
        [
            each.label,
            score.values[key],
            each.unit,
            score.notes.get(key),
            *(cell for other in compared.values() for cell in (other.values[key], other.notes.get(key))),
            each.definition,
            key,
        ]
        for key, each in INDICATORS.items()
    ]
    return Table(
        "Indicators",
        [*columns, text("definition", "Definition"), text("key", "Key")],
        rows,
        in_row_unit=["value", *compared],
    )


def cash_flow_table(ledger: Ledger, timeline: Timeline) -> Table:
    """What the cash-flow chart draws, up to the last cash flow: by month, or by year if that is far off."""
    last = int(np.flatnonzero(ledger["cash_flow"]).max(initial=0))
    yearly = last >= MOST_MONTHS_CHARTED
    lines = tabulate(ledger, timeline, yearly)
    running = [LINES["cumulative_discounted_cash_flow"], LINES["cumulative_cash_flow"]]
    columns = [
        period_column(yearly),
        Column("positive", "Positive cash flow", "$"),
        Column("negative", "Negative cash flow", "$"),
        *(Column(line.key, line.label, line.unit) for line in running),
    ]
    series = [np.maximum(lines["cash_flow"], 0), np.minimum(lines["cash_flow"], 0)]
    series += [lines[line.key] for line in running]
    starts = [month for month in period_starts(timeline, yearly) if month <= timeline.start + last]
    periods = [period_cell(month, yearly) for month in starts]
    rows = zip(periods, *(cells(values[: len(periods)].tolist()) for values in series), strict=True)
    return Table(CASH_FLOW, columns, list(rows))


def _results(evaluation: Evaluation, scope: Scope, names: Sequence[str]) -> Iterator[Table]:
    ledger, timeline = evaluation.ledger(scope), evaluation.timeline
    consolidated = any(evaluation.wells[name].consolidation for name in names)
    alone = [_WELLS_ALONE] if consolidated else []
    summed = alone if scope.kind in ("well", "group", "set") else []

    yield _noting(indicators_table(evaluation, scope), summed)
    yield cash_flow_table(ledger, timeline)
    yield _noting(_scores_table(evaluation, "well", names), alone)
    yield _scores_table(evaluation, "consolidation", consolidations_in(evaluation, scope))
    for yearly in (False, True):
        yield _noting(ledger_table(ledger, timeline, yearly), summed)
    yield reserves_table(ledger)
    if royalties.has_crown_wells(evaluation, scope):
        yield from royalties.tables(evaluation, scope)
    yield well_summary_table(evaluation, names)
    if len(names) > 1:
        yield _noting(_well_years_table(evaluation, names), alone)
    if evaluation.reference and scope.kind == "case":
        yield comparison_table(evaluation)
        for yearly in (False, True):
            table = ledger_table(evaluation.ledger(INCREMENTAL), timeline, yearly)
            yield replace(table, title=f"Incremental {table.title.lower()}")


def _inputs(evaluation: Evaluation, scope: Scope, names: Sequence[str]) -> Iterator[Table]:
    case, chosen = evaluation.case, set(names)
    yield inputs_table(case, scope)
    if schedules := schedules_table(case, scope):
        yield schedules
    if case.reference and scope.kind == "case":
        yield replace(inputs_table(case.reference, TOTAL), title="Reference inputs")
    yield forecast_table(evaluation, names)

    used = {evaluation.wells[name].well.type_well for name in names}
    declines = type_well_declines(case, [*evaluation.wells.values()])
    type_wells = [each for each in case.type_wells if scope.kind == "case" or each.name in used]
    yield type_wells_table([replace(each, decline=declines[each.name]) for each in type_wells])

    schedule = schedule_table(case)
    if planned := [row for row in schedule.rows if row[0] in chosen]:
        yield replace(schedule, rows=planned)
        yield wedge_table(evaluation, yearly=False, names=names)

    consolidations = consolidations_in(evaluation, scope)
    yield dated_amounts_table(
        replace(
            case,
            wells=tuple(well for well in case.wells if well.name in chosen),
            consolidations=tuple(each for each in case.consolidations if each.name in consolidations),
        ),
        evaluation.hierarchy,
    )


def _scores_table(evaluation: Evaluation, kind: str, names: Sequence[str]) -> Table:
    scores = {name: evaluation.score(Scope(kind, name)) for name in names}
    table = scores_table(f"{kind.title()}s", kind.title(), scores)
    # The IRR's note has a column already; the other indicators share a few reasons.
    reasons = [
        " ".join(dict.fromkeys(note for key, note in score.notes.items() if key != "irr_pct")) or None
        for score in scores.values()
    ]
    rows = [[*row, reason] for row, reason in zip(table.rows, reasons, strict=True)]
    return replace(table, columns=[*table.columns, text("missing", "Why other cells are empty")], rows=rows)


def _well_years_table(evaluation: Evaluation, names: Sequence[str]) -> Table:
    rows = [evaluation.table.row_of[name] for name in names]
    live_months = np.maximum(evaluation.table.last[rows] - evaluation.table.first[rows] + 1, 0)
    if live_months.sum() <= 12 * MOST_WELL_YEARS:
        return well_years_table(evaluation, names)
    return replace(well_years_table(evaluation, []), notes=[_LEFT_OUT])


def _export_notes(evaluation: Evaluation, scope: Scope, tables: Sequence[Table]) -> Table:
    """What was exported, and every table's notes, for which a CSV file has no other place."""
    case = evaluation.case
    span = f"{format_month(case.evaluation_start)} to {format_month(case.evaluation_end)}"
    rows = [
        ["Case", case.name],
        ["Selection", f"{scope.kind.title()} {scope.name}" if scope.name else "All wells"],
        ["Evaluation", f"{span}, discounted at {case.discount_rate_pct:g}% a year"],
        *([["Reference case", case.reference.name]] if case.reference else []),
    ]
    for table in tables:
        rows += [[table.title, note] for note in table.notes if table.rows or note == _LEFT_OUT]
    return notes_table(rows)


def _noting(table: Table, notes: Sequence[str]) -> Table:
    return replace(table, notes=[*table.notes, *notes])
