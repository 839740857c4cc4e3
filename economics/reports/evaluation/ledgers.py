"""Indicators and ledgers as tables."""

from collections.abc import Sequence

from economics.case.hierarchy import Scope
from economics.engine.evaluation import Evaluation
from economics.engine.indicators import INDICATORS, Score
from economics.engine.ledger import Ledger, lines_in_use, tabulate
from economics.engine.lines import LINES
from economics.engine.timeline import Timeline
from economics.reports.periods import period_cells, period_column
from economics.reports.table import Cell, Column, Table, cells, text

INDICATOR_COLUMNS = {
    key: Column(key, each.label, each.unit, help=each.definition) for key, each in INDICATORS.items()
}


def scope_label(evaluation: Evaluation, scope: Scope) -> str:
    if scope.kind == "incremental" and evaluation.reference:
        return f"Incremental to {evaluation.reference.case.name}"
    return scope.name or "All wells"


def scores_table(title: str, heading: str, scores: dict[str, Score]) -> Table:
    """A row for each score, and a column for each indicator."""
    rows: list[list[Cell]] = [
        [name, *score.values.values(), score.notes.get("irr_pct")] for name, score in scores.items()
    ]
    return Table(
        title, [text("name", heading), *INDICATOR_COLUMNS.values(), text("irr_note", "IRR note")], rows
    )


def well_scores_table(evaluation: Evaluation, names: Sequence[str]) -> Table:
    return scores_table("Wells", "Well", {name: evaluation.score(Scope("well", name)) for name in names})


def main_lines(table: Table) -> Table:
    """A ledger's table without the parts of its lines and the detail of its volumes."""
    ratios = [key for key, line in LINES.items() if line.kind == "ratio"]
    totals = [
        key
        for key, line in LINES.items()
        if line.headline or key in (*LINES["cash_flow"].parts, *LINES["ebitda"].parts)
    ]
    return table.only([table.columns[0].key, *totals, *ratios])


def ledger_table(ledger: Ledger, timeline: Timeline, yearly: bool) -> Table:
    """The lines that are in use, with a row for each month or calendar year."""
    table = tabulate(ledger, timeline, yearly)
    lines = [LINES[key] for key in lines_in_use(table)]
    columns = [
        period_column(yearly),
        *(Column(line.key, line.label, line.unit, help=line.help) for line in lines),
    ]
    rows = list(
        zip(period_cells(timeline, yearly), *(cells(table[line.key].tolist()) for line in lines), strict=True)
    )
    return Table("Yearly" if yearly else "Monthly", columns, rows, ["Outgoing money is negative."])
