"""The portfolio at a glance: its value by reserves category, its years, and the wells that matter most."""

from dataclasses import replace

from economics.case.hierarchy import Scope
from economics.engine.evaluation import TOTAL, Evaluation
from economics.reports.evaluation.case_report import indicators_table
from economics.reports.portfolio.breakdown import CATEGORY
from economics.reports.portfolio.pivot import YEAR, Pivot
from economics.reports.table import Column, Table, text

MOST_WELLS_RANKED = 10

_BY_CATEGORY = ("wells", "net_sold_oil", "net_sold_gas", "capex", "npv_before_tax", "npv")
_BY_YEAR = ("ebitda", "capex", "cash_flow")


def tables(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Table]:
    indicators = indicators_table(evaluation, scope).only(("indicator", "value", "unit", "note"))
    return [indicators, *summaries(evaluation, scope)]


def summaries(evaluation: Evaluation, scope: Scope) -> list[Table]:
    return [
        replace(Pivot(evaluation, scope, [CATEGORY.key]).nested(_BY_CATEGORY), title="By category"),
        replace(Pivot(evaluation, scope, [CATEGORY.key, YEAR]).across("wi_boe"), title="Production"),
        replace(Pivot(evaluation, scope, [YEAR]).nested(_BY_YEAR), title="By year"),
        _ranked_table(evaluation, scope),
    ]


def _ranked_table(evaluation: Evaluation, scope: Scope) -> Table:
    table = evaluation.table
    npv = {name: float(table.scores.values["npv"][table.row_of[name]]) for name in evaluation.wells_in(scope)}
    best = sorted(npv, key=npv.__getitem__, reverse=True)[:MOST_WELLS_RANKED]
    losing = sum(value < 0 for value in npv.values())
    note = f"Each well on its own. Wells with a negative NPV: {losing:,} of {len(npv):,}."
    columns = [text("well", "Well"), Column("npv", "NPV", "$")]
    return Table("Most valuable wells", columns, [[name, npv[name]] for name in best], [note])
