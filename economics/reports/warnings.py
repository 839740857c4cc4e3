"""A case's warnings as a table, so that they travel with whatever is exported."""

from economics.engine.evaluation import Evaluation
from economics.engine.notices import notices
from economics.reports.table import Table, text


def warnings_table(evaluation: Evaluation) -> Table:
    rows = [
        [number, notice.text, "; ".join(notice.wells) or None]
        for number, notice in enumerate(notices(evaluation), start=1)
    ]
    columns = [text("number", "No."), text("warning", "Warning"), text("wells", "Wells")]
    return Table("Warnings", columns, rows, ["These are the warnings of the whole case."])


def any_warnings(evaluation: Evaluation) -> list[Table]:
    table = warnings_table(evaluation)
    return [table] if table.rows else []
