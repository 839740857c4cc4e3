"""The one-line summary: a row for each well, adding up to the selection's total."""

import numpy as np

from economics.case.catalogue import NGLS
from economics.case.hierarchy import Scope
from economics.case.settings import WELL_TYPE
from economics.engine.evaluation import TOTAL, Evaluation
from economics.reports.portfolio.breakdown import ADJUSTMENTS, ADJUSTMENTS_NOTE, CATEGORY, by_category
from economics.reports.portfolio.pivot import MEASURES, measure_of
from economics.reports.remembered import remembered
from economics.reports.table import Cell, Column, Table, cells, text

_INDICATORS = ("npv", "npv_before_tax", "irr_pct", "payback_months", "life_months")
_AFTER_ROYALTY = ("revenue", "royalty", "royalty_income")
_SUMS = {
    Column("sold_oil", "Gross oil", "bbl"): ("sold_oil",),
    Column("sold_gas", "Gross gas", "Mcf"): ("sold_gas",),
    Column("net_sold_oil", "Net oil", "bbl"): ("net_sold_oil",),
    Column("net_sold_gas", "Net gas", "Mcf"): ("net_sold_gas",),
    Column("net_sold_condensate", "Net condensate", "bbl"): ("net_sold_condensate",),
    Column("net_sold_ngl", "Net NGL", "bbl"): tuple(f"net_sold_{ngl}" for ngl in NGLS),
    Column("net_revenue", "Net revenue", "$", help="After royalty, with any royalty income."): _AFTER_ROYALTY,
    MEASURES["production_tax"]: ("production_tax",),
    Column("operating_cost", "Opex and T&T", "$"): ("opex", "transport"),
    **{MEASURES[key]: (key,) for key in ("capex", "abandonment", "interest", "income_tax", "cash_flow")},
}


def tables(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Table]:
    return [one_line_table(evaluation, scope)]


@remembered
def one_line_table(evaluation: Evaluation, scope: Scope) -> Table:
    is_increment = scope.kind == "incremental"
    scope = TOTAL if is_increment else scope
    sums = by_category(evaluation, scope)
    closing = {label: sums[label] for label in (*ADJUSTMENTS, "Total") if label in sums}
    rows = _well_rows(evaluation, evaluation.wells_in(scope))
    for label, subtotal in closing.items():
        indicators = [measure_of(subtotal, key) for key in _INDICATORS]
        rows.append(
            [label, None, None, *indicators, *(sum(subtotal[key] for key in keys) for keys in _SUMS.values())]
        )
    columns = [
        text("well", "Well"),
        text(CATEGORY.key, "Category"),
        text(WELL_TYPE.key, "Type"),
        *(MEASURES[key] for key in _INDICATORS),
        *_SUMS,
    ]
    notes = [
        "Volumes are sold volumes. Outgoing money is negative. A well has no IRR without an outlay to repay, "
        "and no payback if its cash flow ends below 0.",
        *([ADJUSTMENTS_NOTE] if len(closing) > 1 else []),
        *(["These are the case's own wells; the reference is not subtracted."] if is_increment else []),
    ]
    return Table("One-line summary", columns, rows, notes, [len(rows) - 1])


def _well_rows(evaluation: Evaluation, names: list[str]) -> list[list[Cell]]:
    table = evaluation.table
    figures = np.column_stack(
        [
            *(table.scores.values[key] for key in _INDICATORS),
            *(np.sum([table.totals[key] for key in keys], axis=0) for keys in _SUMS.values()),
        ]
    )
    return [
        [
            name,
            CATEGORY.choices[evaluation.wells[name].assumptions[CATEGORY.key]],
            WELL_TYPE.choices[evaluation.wells[name].well.well_type],
            *cells(figures[table.row_of[name]].tolist()),
        ]
        for name in names
    ]
