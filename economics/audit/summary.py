"""The sheets that set the workbook's results beside the engine's, and say where both came from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from economics.audit.sheets import CENTS, WHOLE, LedgerSheet, Look, Sheet, format_for
from economics.audit.terms import Term, total
from economics.audit.writer import DIFFERS
from economics.engine.indicators import INDICATORS, Score
from economics.engine.ledger import Ledger
from economics.engine.lines import FLOWS, LINES
from economics.reports.presentation import shown
from economics.reports.table import MISSING, Table

_TOLERANCE = 1e-6
_HEADER = ("Unit", "This workbook", "Wellworth", "Difference", "Check")
_WIDTHS = {2: 10, 3: 18, 4: 18, 5: 18, 6: 10, 7: 60}
_KEY: tuple[tuple[Look, str, str], ...] = (
    (
        "input",
        "Input or volume",
        "Change these. Prices and costs are on Inputs, and volumes on each well's sheet.",
    ),
    ("fixed", "Fixed value", "Worked out by Wellworth, and not by a formula. It stays when inputs change."),
    ("plain", "Formula", "A name is its column's cell in the same month; with _all, it is the whole column."),
)


@dataclass(frozen=True)
class Audited:
    """A sheet, with the engine's results for the same wells."""

    sheet: LedgerSheet
    label: str
    ledger: Ledger
    score: Score


def add_monthly_check(each: Audited) -> None:
    sheet = each.sheet
    sheet.section("Check")
    engine = sheet.given("engine_cash_flow", "Wellworth's cash flow ($)", each.ledger["cash_flow"], "fixed")
    sheet.with_total(engine)
    sheet.column("difference", "Difference ($)", sheet["cash_flow"] - engine, CENTS)


def checks_sheet(audited: Sequence[Audited]) -> tuple[Sheet, Term]:
    """Every sheet's indicators and line totals; and the count of those that differ."""
    sheet = Sheet("Checks", {1: 44, **_WIDTHS}, "A4")
    sheet.put(1, 1, "Every result beside Wellworth's", "title")
    sheet.put_header(3, "Result", *_HEADER, "Note at export")
    row, failed = 4, 0
    for each in audited:
        sheet.put(row, 1, each.label, "section")
        failed += _put_indicators(sheet, row + 1, each)
        row += len(INDICATORS) + 1
        for key in FLOWS:
            if not key.startswith("sold_") and (line := each.sheet.afar(key)):
                label, engine = f"{LINES[key].label}, all months", float(np.sum(each.ledger[key]))
                failed += _put_check(sheet, row, label, LINES[key].unit, total(line), engine)
                row += 1
        row += 1
    sheet.name("checks", 6, 4, row)
    sheet.checks.append(f"F4:F{row}")
    return sheet, Term(f'COUNTIF(checks,"{DIFFERS}")', failed)


def summary_sheet(heading: str, audited: Sequence[Audited], failed: Term, notes: Sequence[str]) -> Sheet:
    """The first of `audited` is what was exported."""
    sheet = Sheet("Summary", {1: 36, **_WIDTHS})
    sheet.put(1, 1, heading, "title")
    sheet.put(
        2, 1, "Wellworth's figures are those at export, so checks differ once you change an input.", "note"
    )
    sheet.put(3, 1, "Results that differ from Wellworth's", "bold")
    sheet.put(3, 3, failed, "bold", WHOLE)
    sheet.name("checks_failed", 3, 3)
    sheet.put_header(5, "Indicator", *_HEADER, "Note at export")
    _put_indicators(sheet, 6, audited[0])
    sheet.name("npv", 3, 6 + [*INDICATORS].index("npv"))

    row = len(INDICATORS) + 7
    for look, label, meaning in _KEY:
        sheet.put(row, 1, label, look)
        sheet.put(row, 2, meaning, "note")
        row += 1
    for note in notes:
        sheet.put(row, 1, note, "bold")
        row += 1
    if audited[1:]:
        sheet.put_header(row := row + 1, "NPV of", *_HEADER, "Sheet")
    for each in audited[1:]:
        row += 1
        _put_check(sheet, row, each.label, "$", each.sheet.afar("result_npv"), each.score.values["npv"])
        sheet.put(row, 7, each.sheet.title)
    sheet.checks.append(f"F6:F{row}")
    return sheet


def table_sheet(table: Table) -> Sheet:
    sheet = Sheet(table.title, {1: 30, 2: 90})
    sheet.put_header(1, *(column.header for column in table.columns))
    for row, cells in enumerate(table.rows, start=2):
        for place, (column, cell) in enumerate(zip(table.columns, cells, strict=True), start=1):
            sheet.put(row, place, column.show(cell))
    for row, note in enumerate(table.notes, start=len(table.rows) + 3):
        sheet.put(row, 1, note, "note")
    return sheet


def _put_indicators(sheet: Sheet, top: int, each: Audited) -> int:
    failed = 0
    for row, (key, indicator) in enumerate(INDICATORS.items(), start=top):
        result = each.sheet.afar(f"result_{key}")
        failed += _put_check(sheet, row, indicator.label, indicator.unit, result, each.score.values[key])
        if note := each.score.notes.get(key):
            sheet.put(row, 7, note, "note")
    return failed


def _put_check(sheet: Sheet, row: int, label: str, unit: str, result: Term, engine: float | None) -> bool:
    """Returns whether the two differ. They agree within a part in a million, or if neither exists."""
    ours, theirs, gap = (f"{letter}{row}" for letter in "CDE")
    difference: float | str = MISSING
    if engine is None or isinstance(result.value, str):
        agrees = engine is None and isinstance(result.value, str)
    else:
        difference = result.value - engine
        agrees = abs(result.value - engine) <= _TOLERANCE * max(abs(engine), 1)
    close = f"ABS({gap})<={_TOLERANCE:f}*MAX(ABS({theirs}),1)"
    verdict = f'IF(IFERROR(IF(ISNUMBER({gap}),{close},{ours}={theirs}),FALSE),"OK","{DIFFERS}")'
    sheet.put(row, 1, label)
    sheet.put(row, 2, shown().money(unit))
    sheet.put(row, 3, result, "plain", format_for(unit))
    sheet.put(row, 4, MISSING if engine is None else engine, "fixed", format_for(unit))
    subtraction = f'IF(COUNT({ours}:{theirs})=2,{ours}-{theirs},"{MISSING}")'
    sheet.put(row, 5, Term(subtraction, difference), "plain", CENTS)
    sheet.put(row, 6, Term(verdict, "OK" if agrees else DIFFERS))
    return not agrees
