"""Choosing the columns that name the wells."""

import numpy as np

from economics.files.production.choice import Choice
from economics.files.production.headers import words_of
from economics.files.production.layout import Table
from economics.files.tabular.cells import distinct, fold, is_total
from economics.files.tabular.date_spellings import looks_like_date
from economics.files.tabular.numbers import is_number


def choose_well(choice: Choice) -> None:
    """A name is preferred to a number, unless the number tells more wells apart."""
    table = choice.table
    meanings = table.meanings
    candidates = [column for column in choice.free("well") if _can_name_wells(table, column)]
    # A well's own name or number, or failing those the best of lease, field and the like.
    worst = max(1, meanings[candidates[0]].rank[0]) if candidates else 0
    options = [[column] for column in candidates if meanings[column].rank[0] <= worst]
    if options and meanings[options[0][0]].concepts - {"filler"} == {"well", "number"}:
        # Well 1 of one lease is not well 1 of the next.
        leases = [column for column in candidates if "lease" in meanings[column].concepts]
        options = [[lease, *options[0]] for lease in leases] + options
    if (api_parts := _api_parts(table)) and _count_wells(table, api_parts) > 1:
        options = [option for option in options if meanings[option[0]].rank[0] < 4] + [api_parts]
    # In Texas, a lease's number is its own only within its district.
    districts = [column for column, meaning in enumerate(meanings) if "district" in meaning.unknown]
    numbered = [option for option in options if {"lease", "number"} <= meanings[option[0]].concepts]
    options += [[district, *option] for district in districts[:1] for option in numbered]
    if not options:
        _report_possible_names(choice)
        return
    first = best = options[0]
    if len(options) > 1:
        best = max(options, key=lambda option: (_filled_rows(table, option), _count_wells(table, option)))
    choice.columns["well"] = best
    if best != first and not meanings[first[0]].rank[1]:
        choice.warnings.append(
            f"Wells are named by {choice.header('well')}, because {table.headers[first[0]]} "
            "does not tell them all apart."
        )
    elif len(best) == 1 and worst > 1:
        choice.warnings.append(f"Column {choice.header('well')} was read as the well.")


def _report_possible_names(choice: Choice) -> None:
    """Names under a header that is not known here would leave several wells to be read as one."""
    table, taken = choice.table, [column for columns in choice.columns.values() for column in columns]
    for column in range(min(taken, default=0)):
        names = {cell for cell in table.sample(column) if not (is_number(cell) or looks_like_date(cell))}
        if len(names) > 1 and "other" not in table.meanings[column].concepts:
            header = table.headers[column]
            choice.warnings.append(
                f'All rows were read as one well. If {header} names wells, choose it (--column "well={header}").'
            )
            return


def _can_name_wells(table: Table, column: int) -> bool:
    if not table.mostly(column, is_number):
        return bool(table.sample(column).size)
    if table.meanings[column].concepts == {"id"}:  # Often the row's own number.
        return len(distinct(table.cells[:, column])[1]) < len(table.cells)
    return "wells" not in words_of(table.labels[column])  # A count of wells.


def _api_parts(table: Table) -> list[int]:
    """An API number split over columns: state, county, sequence and sidetrack."""
    parts = [i for i, meaning in enumerate(table.meanings) if {"api", "other"} <= meaning.concepts]
    parts = [
        i for i in parts if not {"gravity", "grau", "density"}.intersection(fold(table.labels[i]).split())
    ]
    return parts if len(parts) > 1 else []


def _filled_rows(table: Table, columns: list[int]) -> int:
    """Without the last row, so that the label of a total does not decide between two columns."""
    filled = (table.cells[:, columns] != "").all(axis=1)
    return int(filled[:-1].sum())


def _count_wells(table: Table, columns: list[int]) -> int:
    cells = table.cells[:, columns]
    cells = cells[(cells != "").all(axis=1)]
    keys = np.zeros(len(cells), dtype=np.int64)
    for column in cells.T:
        codes, values = distinct(column)
        keys = np.unique(keys * len(values) + codes, return_inverse=True)[1]
        keys[np.fromiter(map(is_total, values), bool, len(values))[codes]] = 0
    return len(np.unique(keys))
