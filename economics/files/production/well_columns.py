"""Choosing the columns that name the wells."""

import re

import numpy as np

from economics.case.well_names import api_digits
from economics.files.production.choice import Choice
from economics.files.production.headers import words_of
from economics.files.production.layout import DATE_ROLES, Table
from economics.files.tabular.cells import cell_text, distinct, fold, is_total
from economics.files.tabular.date_spellings import looks_like_date
from economics.files.tabular.numbers import is_number

_WELL_NUMBER = re.compile(r"#? ?\d{1,4}[A-Za-z]{0,2}")


def choose_well(choice: Choice) -> None:
    """A name is preferred to a number, unless the number tells more wells apart."""
    table = choice.table
    meanings = table.meanings
    candidates = [column for column in choice.free("well") if _can_name_wells(table, column)]
    # A well's own name or number, or failing those the best of lease, field and the like.
    worst = max(1, meanings[candidates[0]].rank[0]) if candidates else 0
    options = [[column] for column in candidates if meanings[column].rank[0] <= worst]
    if options and _numbers_wells(table, options[0][0]):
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
    if renamed := _number_of_renamed(choice, best, options):
        choice.columns["well"] = renamed
        choice.warnings.append(
            f"Wells are named by {choice.header('well')}, because some change their {table.headers[best[0]]} over time."
        )
        return
    choice.columns["well"] = best
    if best != first and not meanings[first[0]].rank[1]:
        choice.warnings.append(
            f"Wells are named by {choice.header('well')}, because {table.headers[first[0]]} "
            "does not tell them all apart."
        )
    elif len(best) == 1 and worst > 1:
        choice.warnings.append(f"Column {choice.header('well')} was read as the well.")


def _number_of_renamed(choice: Choice, names: list[int], options: list[list[int]]) -> list[int] | None:
    """An API number with two names is one well, if they follow one another. Side by side, they are two."""
    table = choice.table
    dates = [choice.columns[role][0] for role in DATE_ROLES if role in choice.columns]
    for number in options:
        if (
            "api" in table.meanings[number[0]].concepts
            and "api" not in table.meanings[names[0]].concepts
            and _filled_rows(table, number) == _filled_rows(table, names)
            and _count_wells(table, number)
            < _count_wells(table, names)
            == _count_wells(table, names + number)
            and _count_wells(table, number + dates) == _count_wells(table, names + dates)
            and table.mostly(number[0], lambda cell: api_digits(cell_text(cell)))
        ):
            return number
    return None


def _numbers_wells(table: Table, column: int) -> bool:
    """As 1 and 2H do, whatever the header calls them."""
    concepts = table.meanings[column].concepts - {"filler"}
    if concepts not in ({"well"}, {"well", "name"}):
        return concepts == {"well", "number"}
    leases = [each for each in table.with_role("well") if "lease" in table.meanings[each].concepts]
    return table.mostly(column, lambda cell: _WELL_NUMBER.fullmatch(cell_text(cell))) and any(
        _count_wells(table, [lease, column]) > _count_wells(table, [column]) for lease in leases
    )


def _report_possible_names(choice: Choice) -> None:
    """Names under a header that is not known here would leave several wells to be read as one."""
    table, taken = choice.table, [column for columns in choice.columns.values() for column in columns]
    last = min((choice.columns[stream][0] for stream in choice.streams), default=0)
    for column in sorted({*range(last)} - {*taken}):
        meaning = table.meanings[column]
        is_code = meaning.concepts & {"id", "number", "unit"} and table.mostly(column, is_number)
        cells = [cell for cell in table.sample(column) if not looks_like_date(cell)]
        names = {cell for cell in cells if not is_number(cell) or (is_code and len({*cells}) < len(cells))}
        if len(names) > 1 and "other" not in meaning.concepts and not meaning.role:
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
