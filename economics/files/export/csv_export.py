"""Tables as CSV files that a spreadsheet opens safely and a program reads exactly."""

import csv
import io
import math
from datetime import date

from economics.case.hierarchy import Scope
from economics.engine.evaluation import TOTAL, Evaluation
from economics.progress import cancellable
from economics.reports.evaluation.case_report import case_tables
from economics.reports.presentation import Presentation, showing
from economics.reports.presented import presented
from economics.reports.table import Cell, Table

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def table_csv(table: Table) -> bytes:
    table, text = presented(table), io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_field(column.header) for column in table.columns)
    writer.writerows(map(_field, row) for row in cancellable(table.rows))
    # Without the byte order mark, Excel reads the file in the computer's legacy encoding.
    return text.getvalue().encode("utf-8-sig", errors="replace")


def case_csv_files(evaluation: Evaluation, scope: Scope = TOTAL) -> dict[str, bytes]:
    """A file for each sheet of the workbook."""
    with showing(Presentation.of(evaluation.case)):
        return {
            f"{table.title.lower().replace(' ', '_')}.csv": table_csv(table)
            for table in case_tables(evaluation, scope)
        }


def _field(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell
    if isinstance(cell, date):
        return cell.isoformat()
    return repr(float(cell) + 0.0).removesuffix(".0") if math.isfinite(cell) else ""
