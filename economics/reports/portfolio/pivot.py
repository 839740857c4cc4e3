"""Pivot tables: any lines and indicators, by one or two dimensions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from economics.case.hierarchy import Hierarchy, Scope
from economics.case.settings import WELL_TYPE
from economics.engine.amounts import ratio
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.lines import FLOWS, LINES
from economics.problems import InputError, Problem, suggest
from economics.reports.evaluation.ledgers import INDICATOR_COLUMNS
from economics.reports.periods import years_of
from economics.reports.portfolio.breakdown import (
    ADJUSTMENTS,
    ADJUSTMENTS_NOTE,
    CATEGORY,
    CONSOLIDATION,
    Labels,
    Subtotal,
    breakdown,
    label_order,
)
from economics.reports.table import Cell, Column, Table, cells, text

YEAR = "year"

_REPEATING_A_LINE = ("oil_revenue", "gas_revenue", "total_revenue", "cumulative_cash_flow", "netback")
_CLEARER = {"boe": "Gross volume", "wi_boe": "Working-interest volume"}
MEASURES = {
    "wells": Column("wells", "Wells"),
    **{key: each for key, each in INDICATOR_COLUMNS.items() if key not in _REPEATING_A_LINE},
    **{
        key: Column(key, _CLEARER.get(key, line.label), line.unit, help=line.help)
        for key, line in LINES.items()
        if line.kind != "running"
    },
}
DEFAULT_LINES = ("wells", "npv", "irr_pct", "boe", "ebitda", "capex", "cash_flow")

_NOTE = (
    "Outgoing money is negative. Each row's indicators come from its summed ledger. "
    "A dash marks one that does not exist there, such as the IRR of a single year or of a row with no outlay."
)


def dimensions_of(hierarchy: Hierarchy) -> dict[str, str]:
    """Each key, with its label. A level's key is its group type."""
    fixed = {
        CATEGORY.key: CATEGORY.label,
        WELL_TYPE.key: WELL_TYPE.label,
        CONSOLIDATION: "Consolidation",
        YEAR: "Year",
    }
    return fixed | {level: level for level in hierarchy.group_types if level not in fixed}


def tables(
    evaluation: Evaluation,
    scope: Scope = TOTAL,
    by: str | Sequence[str] = CATEGORY.key,
    lines: str | Sequence[str] = DEFAULT_LINES,
) -> list[Table]:
    """With two dimensions, each line also gets a table with the second dimension across."""
    dimensions = _chosen("dimension", by, [*dimensions_of(evaluation.hierarchy)])
    if len(dimensions) > 2:
        raise InputError(
            Problem(f"A pivot has one or two dimensions, not {len(dimensions)}. Leave some out.")
        )
    keys, pivot = _chosen("line", lines, [*MEASURES]), Pivot(evaluation, scope, dimensions)
    return [pivot.nested(keys), *(pivot.across(key) for key in keys if len(dimensions) == 2)]


class Pivot:
    def __init__(self, evaluation: Evaluation, scope: Scope, dimensions: Sequence[str]) -> None:
        self._headings = [text(key, dimensions_of(evaluation.hierarchy)[key]) for key in dimensions]
        years = [*map(str, years_of(evaluation.timeline))]
        found = breakdown(evaluation, scope, tuple(key for key in dimensions if key != YEAR))
        self._cells: dict[Labels, tuple[Subtotal, int | None]] = (
            dict(_split_by_year(found, years, dimensions.index(YEAR)))
            if YEAR in dimensions
            else {labels: (subtotal, None) for labels, subtotal in found.items()}
        )
        orders = [years if key == YEAR else label_order(evaluation, key) for key in dimensions]
        self._ranks = [{label: rank for rank, label in enumerate(order)} for order in orders]
        self._adjusted = any(subtotal.score is None for subtotal in found.values())

    def nested(self, keys: Sequence[str]) -> Table:
        """A row for each label or pair of labels. A subtotal follows its rows, and the total comes last."""
        listed = sorted(filter(_has_a_row, self._cells), key=self._rank)
        rows = [[*self._shown(labels), *(self._value(labels, key) for key in keys)] for labels in listed]
        totals = [place for place, labels in enumerate(listed) if labels[-1] is None]
        return Table("Pivot", [*self._headings, *(MEASURES[key] for key in keys)], rows, self._notes, totals)

    def across(self, key: str) -> Table:
        """One line, with the first dimension down and the second across."""
        down = sorted((labels for labels in self._cells if labels[1] is None), key=self._rank)
        along = sorted((labels for labels in self._cells if labels[0] is None), key=self._rank)
        seconds, measure = [None, *(second for _, second in along[:-1])], MEASURES[key]
        columns = [replace(measure, key=second or "total", label=second or "Total") for second in seconds]
        rows = [
            [self._shown(labels)[0], *(self._value((labels[0], second), key) for second in seconds)]
            for labels in down
        ]
        return Table(measure.label, [self._headings[0], *columns], rows, self._notes, [len(rows) - 1])

    @property
    def _notes(self) -> list[str]:
        return [_NOTE, ADJUSTMENTS_NOTE] if self._adjusted else [_NOTE]

    def _rank(self, labels: Labels) -> list[tuple[bool, bool, int, str]]:
        return [
            (label is None, label in ADJUSTMENTS, ranks.get(label or "", len(ranks)), label or "")
            for label, ranks in zip(labels, self._ranks, strict=True)
        ]

    def _shown(self, labels: Labels) -> list[Cell]:
        first, *rest = labels
        subtotal = None if first is None or first in ADJUSTMENTS else "Subtotal"
        shown = [first or "Total", *(label or subtotal for label in rest)]
        return [
            int(label) if heading.key == YEAR and label and label.isdigit() else label
            for heading, label in zip(self._headings, shown, strict=True)
        ]

    def _value(self, labels: Labels, key: str) -> Cell:
        if labels not in self._cells:
            return None
        subtotal, year = self._cells[labels]
        return measure_of(subtotal, key, year)


def measure_of(subtotal: Subtotal, key: str, year: int | None = None) -> Cell:
    """One of MEASURES, over the whole evaluation or in the year at this place."""

    def amount(line: str) -> float:
        return (subtotal[line] if year is None else float(subtotal.years[line][year])) + 0.0

    if key in subtotal.years:
        return amount(key)
    if key in LINES:
        return cells([float(ratio(*map(amount, LINES[key].of)))])[0]
    if year is not None or subtotal.score is None:
        return None
    return subtotal.wells if key == "wells" else subtotal.score.values[key]


def _split_by_year(
    found: dict[Labels, Subtotal], years: Sequence[str], place: int
) -> Iterator[tuple[Labels, tuple[Subtotal, int | None]]]:
    """Each subtotal whole, and in each year in which anything happens to it or to its parts."""
    active = {labels: np.any([each.years[key] for key in FLOWS], axis=0) for labels, each in found.items()}
    for labels, subtotal in found.items():
        in_use = active[labels] if any(labels) else np.any([*active.values()], axis=0)
        for year in (*np.flatnonzero(in_use).tolist(), None):
            yield (*labels[:place], None if year is None else years[year], *labels[place:]), (subtotal, year)


def _has_a_row(labels: Labels) -> bool:
    """The second dimension's own totals belong to the table across, and an adjustment is listed once."""
    if len(labels) == 1 or labels[1] is None:
        return True
    return labels[0] is not None and not (labels[0] == labels[1] and labels[0] in ADJUSTMENTS)


def _chosen(kind: str, words: str | Sequence[str], known: Sequence[str]) -> list[str]:
    spelling = {key.casefold(): key for key in reversed(known)}
    listed = [words] if isinstance(words, str) else [*map(str, words)]
    problems = [
        Problem(f"A pivot has no {kind} '{word}'. {suggest(word, known)}")
        for word in listed or [""]
        if word.casefold() not in spelling
    ]
    if problems:
        raise InputError(problems)
    return [*dict.fromkeys(word if word in known else spelling[word.casefold()] for word in listed)]
