"""A&D candidate screening: the candidates that pass the filters, ranked."""

import math

from economics.case.hierarchy import Scope
from economics.case.parts.acquisition import BUYER_TAX
from economics.case.parts.screening import SCREENING
from economics.engine.evaluation import TOTAL, Evaluation
from economics.problems import count_of
from economics.reports.table import Cell, Column, Table, cells, text
from economics.studies.applications.candidates import FIGURES, Screened, per_unit, study, within
from economics.studies.applications.columns import settings_table

_ADDITIVE = (
    "wells",
    "flowing_boe",
    "reserves_boe",
    "npv",
    "asking_price",
    "npv_at_asking",
    "bid",
    "headroom",
)


def ranking_table(screened: Screened) -> Table:
    figures = {key: cells(values.tolist()) for key, values in screened.figures.items()}
    ranking, ranked = figures[screened.settings["rank_by"]], screened.ranked
    rows: list[list[Cell]] = [
        [
            screened.names[place],
            None if ranking[place] is None else rank,
            *(values[place] for values in figures.values()),
            screened.remarks[place],
        ]
        for rank, place in enumerate(ranked, 1)
    ]
    columns = [
        text("candidate", "Candidate"),
        Column("rank", "Rank"),
        *FIGURES.values(),
        text("remark", "Remark"),
    ]
    passing = f"The filters pass {len(ranked):,} of {count_of(len(screened.names), 'candidate')}."
    return Table("Candidates", columns, rows, [passing, *screened.warnings, *screened.notes])


def sum_row(screened: Screened) -> list[Cell] | None:
    """For the foot of `ranking_table`. Groups and sets have none, since they may share wells."""
    ranked = screened.ranked
    if screened.settings["candidates"] not in ("well", "consolidation") or len(ranked) < 2:
        return None
    # A figure that any candidate lacks is NaN there, and so has no sum.
    sums = {key: screened.figures[key][ranked].sum(keepdims=True) for key in _ADDITIVE}
    sums |= per_unit(sums)
    return [
        f"Sum of {len(ranked):,}",
        None,
        *cells([sums[key][0] if key in sums else math.nan for key in FIGURES]),
        None,
    ]


def tables_of(screened: Screened) -> list[Table]:
    return [ranking_table(screened), settings_table({**SCREENING.inputs, **BUYER_TAX}, screened.settings)]


def tables(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Table]:
    return tables_of(within(study(evaluation), evaluation.hierarchy, scope))
