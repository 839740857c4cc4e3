"""Choosing the columns to read for each role."""

from collections.abc import Mapping

from economics.files.production.choice import Choice, find_columns
from economics.files.production.date_columns import choose_date
from economics.files.production.layout import Table
from economics.files.production.options import ROLES
from economics.files.production.reshape import EACH_COLUMN
from economics.files.production.units import UNKNOWN
from economics.files.production.well_columns import choose_well
from economics.files.tabular.cells import cell_text, fold
from economics.files.tabular.numbers import is_number
from economics.problems import name_some, suggest
from economics.volumes import STREAMS

_NOT_READ = "Column {} was not read. If it holds {}, choose it as that."
_SAYS_NO_STREAM = {"filler", "produced", "volume", "rate", "per", "monthly"}
_ADDED_TO_PLAIN = {"casinghead", "disposal"}
"""Parts that regulators report beside the plain stream, not within it."""


def choose_columns(table: Table, given: Mapping[str, str]) -> Choice:
    choice = Choice(table)
    for role, name in given.items():
        if name and (columns := find_columns(table, name)):
            choice.columns[role] = columns
        elif name:
            choice.refuse(f"There is no column '{name}' to read as {role}. {suggest(name, table.headers)}")
    choose_date(choice, given)
    for stream in STREAMS:
        if stream not in given:
            _choose_stream(choice, stream)
    _count_condensate_once(choice, given)
    _report_passed_over(choice, given)
    if "well" not in given:
        choose_well(choice)
    if not choice.problems:
        _check_complete(choice)
    return choice


def _choose_stream(choice: Choice, stream: str) -> None:
    table = choice.table
    meanings, label = table.meanings, STREAMS[stream].label.lower()
    candidates = [column for column in choice.free(stream) if not _holds_only_words(table, column)]
    candidates = [column for column in candidates if table.sample(column).size] or candidates
    if not candidates:
        return
    best = meanings[candidates[0]]
    if best.unknown and not (
        best.size not in ("", UNKNOWN) or best.concepts & {"produced", "volume", "rate"}
    ):
        choice.warnings.append(_NOT_READ.format(table.headers[candidates[0]], label))
        return
    rivals = [column for column in candidates if meanings[column].rank == best.rank]
    if {meanings[column].part for column in rivals} == {"associated"}:
        # Beside associated gas, dry or free gas is the rest. Elsewhere it is what a plant leaves.
        rest = [column for column in candidates if meanings[column].unknown in (("dry",), ("free",))]
        if rest := [column for column in rest if meanings[column].rank[3:] == best.rank[3:]]:
            choice.columns[stream] = [rivals[0], rest[0]]
            choice.warnings.append(f"Gas was read as {choice.header(stream)}. Choose another if it is not.")
            return
    columns = _whole_or_parts(table, rivals)
    if columns is None:
        names = name_some(f"'{table.headers[column]}'" for column in rivals)
        choice.refuse(
            f"Several columns could be {label}: {names}. Choose one, or join them with + to add them "
            f'(--column "{stream}={table.headers[rivals[0]]}").'
            + (f" If each is a well, choose {EACH_COLUMN}." if best.unknown else "")
        )
        return
    choice.columns[stream] = columns
    if best.unknown or best.rank[0] or best.concepts & {"sold", "forecast"}:
        choice.warnings.append(
            f"Column {choice.header(stream)} was read as {label}. Choose another if it is not."
        )


def _count_condensate_once(choice: Choice, given: Mapping[str, str]) -> None:
    if "condensate" in given or not {"oil", "condensate"} <= choice.columns.keys():
        return
    oil = choice.columns["oil"][0]
    if "liquid" in choice.table.meanings[oil].concepts or "cond" in fold(choice.table.labels[oil]):
        choice.warnings.append(
            f"Column {choice.header('condensate')} was not read, since {choice.header('oil')} includes "
            "condensate. If it does not, choose it as that."
        )
        del choice.columns["condensate"]


def _report_passed_over(choice: Choice, given: Mapping[str, str]) -> None:
    """A stream with no column totals 0, so name any volume of it that was taken for something else."""
    table = choice.table
    taken = {column for columns in choice.columns.values() for column in columns}
    for column, meaning in enumerate(table.meanings):
        has_unit = meaning.size not in ("", UNKNOWN)
        is_nameless = has_unit and meaning.unknown and meaning.concepts <= _SAYS_NO_STREAM
        streams = {"oil", "gas"} if is_nameless else meaning.concepts & STREAMS.keys()
        missing = sorted(streams - choice.columns.keys() - given.keys())
        if (
            missing
            and (has_unit or "produced" in meaning.concepts)
            and not meaning.role
            and column not in taken
        ):
            choice.warnings.append(_NOT_READ.format(table.headers[column], " or ".join(missing)))
    for stream in sorted({"oil", "gas"} - choice.columns.keys() - given.keys()):
        # In a name of a database, such as AGASVOLM.
        for column, meaning in enumerate(table.meanings):
            is_within = any(stream in word for word in meaning.unknown) and not meaning.concepts
            if is_within and column not in taken and table.mostly(column, is_number):
                choice.warnings.append(_NOT_READ.format(table.headers[column], stream))
                break


def _holds_only_words(table: Table, column: int) -> bool:
    """As a column named Gas does when it says yes or no."""
    cells = [cell_text(cell).lower() for cell in table.sample(column)]
    return bool(cells) and all(cell in ("y", "n", "yes", "no", "true", "false", "t", "f") for cell in cells)


def _whole_or_parts(table: Table, rivals: list[int]) -> list[int] | None:
    """Of columns that fit equally well, those that make up the stream once. None if that is unclear."""
    meanings = table.meanings
    parts = [column for column in rivals if meanings[column].part]
    wholes = [column for column in rivals if column not in parts]
    for word in ("total", "produced"):
        wholes = [column for column in wholes if word in meanings[column].concepts] or wholes
    if not all(_are_alike(table, wholes[0], other) for other in wholes[1:]):
        return None
    if wholes and "total" in meanings[wholes[0]].concepts:
        return wholes[:1]
    added = [column for column in parts if not wholes or meanings[column].part in _ADDED_TO_PLAIN]
    return wholes[:1] + added if len({meanings[column].part for column in added}) == len(added) else None


def _are_alike(table: Table, one: int, other: int) -> bool:
    """The same numbers twice, or the same rows in two units."""
    first, second = table.meanings[one], table.meanings[other]
    if first.size != second.size and first.unknown == second.unknown:
        return bool(((table.cells[:, one] == "") == (table.cells[:, other] == "")).all())
    return bool((table.cells[:, one] == table.cells[:, other]).all())


def _check_complete(choice: Choice) -> None:
    headers = name_some(choice.table.headers, 12)
    if not choice.streams:
        choice.refuse(
            f"No column of oil, gas or water was recognised among: {headers}. "
            "Choose one (--column oil=HEADER) or, if each column is a well or a month, "
            f'choose {EACH_COLUMN} (--column "oil={EACH_COLUMN}").'
        )
    if "year" in choice.columns and not choice.is_dated:
        message = "The file has years but no months. Use monthly production, or choose the month's column."
        choice.refuse(message, choice.columns["year"][0])
    elif not choice.is_dated:
        choice.refuse(
            f"No column of dates was recognised among: {headers}. Choose one (--column date=HEADER), "
            "or one for the year and one for the month."
        )
    roles: dict[int, str] = {}
    for role, columns in choice.columns.items():
        for column in columns:
            if (first := roles.setdefault(column, role)) != role:
                choice.refuse(
                    f"It is chosen for both {ROLES[first]} and {ROLES[role]}. Choose it once.", column
                )
