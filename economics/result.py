"""What `evaluate` returns: an evaluation as data frames, JSON and files."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from economics.case.hierarchy import Scope
from economics.engine.evaluation import INCREMENTAL, TOTAL, Evaluation
from economics.engine.indicators import INDICATORS
from economics.engine.ledger import period_starts, tabulate
from economics.engine.notices import notices
from economics.months import first_day, format_month
from economics.reports.forecast.forecasts import forecast_table
from economics.reports.json_output import to_json
from economics.reports.portfolio.reserves import reserves_table
from economics.reports.presentation import Presentation, showing
from economics.reports.registry import report_tables, selected_scope
from economics.reports.table import Table


class Result:
    """The outcome of an evaluation. An indicator that does not exist is None, or NaN in a data frame."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation

    def __repr__(self) -> str:
        return f"<Result of {self._evaluation.case.name!r}: NPV {self.total['npv']:,.0f}>"

    @cached_property
    def total(self) -> dict[str, float | None]:
        """The case's indicators."""
        return self._evaluation.score(TOTAL).values

    @cached_property
    def incremental(self) -> dict[str, float | None] | None:
        """The indicators of the case less its reference; None if it has no reference."""
        return self._evaluation.score(INCREMENTAL).values if self._evaluation.reference else None

    @cached_property
    def wells(self) -> pd.DataFrame:
        """A row for each well, and a column for each indicator."""
        table = self._evaluation.table
        return pd.DataFrame(table.scores.values, index=pd.Index(table.names, name="well"))

    @cached_property
    def consolidations(self) -> pd.DataFrame:
        """A row for each consolidation, and a column for each indicator."""
        names = [*self._evaluation.consolidations]
        rows = [self._evaluation.score(Scope("consolidation", name)).values for name in names]
        return pd.DataFrame(rows, pd.Index(names, name="consolidation"), [*INDICATORS], dtype=np.float64)

    @cached_property
    def monthly(self) -> pd.DataFrame:
        """The case's ledger, with a row for each month."""
        return self.ledger()

    @cached_property
    def yearly(self) -> pd.DataFrame:
        """The case's ledger, with a row for each calendar year."""
        return self.ledger(yearly=True)

    @cached_property
    def reserves(self) -> pd.DataFrame:
        """Sold volumes by product: gross, working interest and net."""
        return _frame(reserves_table(self._evaluation.total))

    @cached_property
    def forecasts(self) -> pd.DataFrame:
        """A row for each well and stream: its decline, where that came from, and its volumes."""
        return _frame(forecast_table(self._evaluation), index=2)

    @cached_property
    def warnings(self) -> list[str]:
        return [notice.text for notice in notices(self._evaluation)]

    def ledger(
        self,
        *,
        well: str | None = None,
        consolidation: str | None = None,
        group: str | None = None,
        well_set: str | None = None,
        incremental: bool = False,
        yearly: bool = False,
    ) -> pd.DataFrame:
        """The ledger of one well, consolidation, group or well set, of the increment, or else of the case."""
        evaluation = self._evaluation
        named = {"well": well, "consolidation": consolidation, "group": group, "well_set": well_set}
        scope = selected_scope(evaluation, {**named, "incremental": incremental})
        starts = period_starts(evaluation.timeline, yearly)
        index = (
            pd.Index([first_day(month).year for month in starts], name="year")
            if yearly
            else pd.PeriodIndex([*map(format_month, starts)], freq="M", name="month")
        )
        return pd.DataFrame(tabulate(evaluation.ledger(scope), evaluation.timeline, yearly), index=index)

    def report(self, name: str, **options: Any) -> dict[str, pd.DataFrame]:
        """The tables of `wellworth report`, by title. Its flags are the options, as in `by="year"`.

        A frame is indexed by its table's first column, and `attrs["notes"]` holds the table's notes.
        """
        return {table.title: _frame(table) for table in report_tables(self._evaluation, name, **options)}

    def explain(
        self,
        indicator: str = "",
        *,
        line: str = "",
        month: str | int = "",
        why: str = "",
        well: str | None = None,
        consolidation: str | None = None,
        group: str | None = None,
        well_set: str | None = None,
        incremental: bool = False,
        part: Sequence[int] = (),
        depth: int = 1,
    ) -> dict[str, Any]:
        """What `wellworth explain --json` prints, as in `explain(line="royalty", month="2027-03")`."""
        from economics.explain.questions import Question, answer, check_depth, follow
        from economics.explain.wording import as_data

        check_depth(depth)
        named = {"well": well, "consolidation": consolidation, "group": group, "well_set": well_set}
        scope = selected_scope(self._evaluation, {**named, "incremental": incremental})
        figure = answer(self._evaluation, Question(scope, indicator, line, str(month), why))
        with showing(Presentation.of(self._evaluation.case)):
            return as_data(follow(figure, part)[-1], depth)

    def to_dict(self, *, monthly: bool = False) -> dict[str, Any]:
        """What `wellworth evaluate --json` prints."""
        return to_json(self._evaluation, monthly)

    def to_excel(self, path: str | Path) -> None:
        from economics.files.export.excel import case_workbook

        Path(path).write_bytes(case_workbook(self._evaluation))

    def to_audit(self, path: str | Path, *, well: str | None = None) -> None:
        """Writes a workbook of live formulas for one well, or else for a case of up to 50 wells."""
        from economics.audit.workbook import audit_workbook

        scope = selected_scope(self._evaluation, {"well": well})
        Path(path).write_bytes(audit_workbook(self._evaluation, scope))

    def to_csv(self, folder: str | Path) -> None:
        """Writes a file for each sheet of the workbook."""
        from economics.files.export.csv_export import case_csv_files

        Path(folder).mkdir(parents=True, exist_ok=True)
        for name, content in case_csv_files(self._evaluation).items():
            (Path(folder) / name).write_bytes(content)


def _frame(table: Table, index: int = 1) -> pd.DataFrame:
    keys = [column.key for column in table.columns]
    frame = pd.DataFrame(table.rows, columns=keys).set_index(keys[:index])
    frame.attrs["notes"] = [*table.notes]
    return frame
