"""Choosing among a file's sheets or tables, and putting the wells of several together."""

import re
from dataclasses import replace
from pathlib import PurePath
from typing import TypeAlias

import numpy as np

from economics.case.settings import MOST_MONTHS, MOST_WELL_MONTHS, MOST_WELLS
from economics.files.production.choice import Choice, find_columns
from economics.files.production.columns import choose_columns
from economics.files.production.headers import words_of
from economics.files.production.layout import DATE_ROLES, find_table
from economics.files.production.measures import Measures, choose_measures
from economics.files.production.options import ALL_SHEETS, ReadOptions
from economics.files.production.reshape import EACH_COLUMN, rearrange
from economics.files.production.vocabulary import CONCEPTS
from economics.files.tabular.cells import Sheet, fold
from economics.months import format_month
from economics.problems import InputError, Problem, name_some, suggest
from economics.volumes import STREAMS, Volumes

Understood: TypeAlias = tuple[Choice, Measures]

_YEAR_OR_MONTH = re.compile(r"(?<!\d)(19|20)\d\d([-_ ]?[01]\d)?(?!\d)")


def choose_sheets(sheets: list[Sheet], file: str, options: ReadOptions) -> tuple[list[Understood], list[str]]:
    """The sheet asked for; else the best with production, or all that are like it. Then any warnings."""
    if options.sheet and options.sheet != ALL_SHEETS:
        return [_understand(_named(sheets, options.sheet, file), file, options)], []
    understood, problems = [], []
    for sheet in sheets:
        try:
            understood.append(_understand(sheet, file, options))
        except InputError as error:
            problems += error.problems
    usable = [each for each in understood if each[0].streams and each[0].is_dated]
    if problems and not usable:
        raise InputError(problems)
    best = max(understood, key=lambda each: _sheet_score(each[0], each[1], options))
    alike = [each for each in usable if _keys(each[0]) == _keys(best[0]) and not each[0].table.sheet.hidden]
    chosen = alike if options.sheet and alike[1:] else [best]
    warnings, read = [], _names(chosen)
    if chosen[1:]:
        warnings.append(f"{len(read):,} tables were read together: {name_some(read)}.")
        _name_wells_after_sheets([choice for choice, _ in chosen])
    if others := [name for name in _names(usable) if name not in read]:
        only = "" if chosen[1:] else f"Only sheet {read[0]} was read. "
        cure = ' If they hold other wells or months, read them all (--sheet "*").' * (
            len(alike) > len(chosen)
        )
        warnings.append(f"{only}Production is also on: {name_some(others)}.{cure}")
    warnings.extend(f"Not read: {problem.place}: {problem.message}" for problem in problems)
    return chosen, warnings


def joined_wells(parts: dict[str, dict[str, Volumes]], file: str) -> dict[str, Volumes]:
    """`parts` are each table's wells. Tables that overlap may hold the same volumes twice, and are refused."""
    by_well: dict[str, list[tuple[str, Volumes]]] = {}
    names: dict[str, str] = {}
    for sheet, wells in parts.items():
        for name, volumes in wells.items():
            by_well.setdefault(names.setdefault(name.casefold(), name), []).append((sheet, volumes))
    spans = {
        name: range(min(each.first_month for _, each in own), max(each.last_month for _, each in own) + 1)
        for name, own in by_well.items()
    }
    lengths = [*map(len, spans.values())]
    for count, most, what in (
        (len(spans), MOST_WELLS, "wells"),
        (max(lengths), MOST_MONTHS, "months"),
        (sum(lengths), MOST_WELL_MONTHS, "well-months"),
    ):
        if count > most:
            raise InputError(
                Problem(f"{count:,} {what} is over the limit of {most:,}. Read fewer tables.", file)
            )
    streams = {stream for own in by_well.values() for _, each in own for stream in each.streams}
    return {name: _joined(name, own, spans[name], streams, file) for name, own in by_well.items()}


def _joined(
    well: str, parts: list[tuple[str, Volumes]], span: range, streams: set[str], file: str
) -> Volumes:
    totals = {stream: np.zeros(len(span)) for stream in STREAMS if stream in streams}
    for sheet, volumes in parts:
        for stream, values in volumes.streams.items():
            months = totals[stream][volumes.first_month - span.start :][: len(values)]
            if (twice := (months != 0) & (values != 0)).any():
                month = format_month(volumes.first_month + int(np.argmax(twice)))
                message = f"An earlier table has {well} in {month} too. Remove one of the two, or read one (--sheet)."
                raise InputError(Problem(message, file, f"sheet {sheet}"))
            months += values
    return Volumes(span.start, totals)


def _named(sheets: list[Sheet], name: str, file: str) -> Sheet:
    for same in (str, fold):
        for sheet in sheets:
            if sheet.name and same(sheet.name) == same(name):
                return sheet
    names = [sheet.name for sheet in sheets if sheet.name]
    cure = suggest(name, names) if names else "A CSV file has no sheets: leave the sheet out."
    raise InputError(Problem(f"There is no sheet '{name}' with data. {cure}", file))


def _names(understood: list[Understood]) -> list[str]:
    return [choice.table.sheet.name for choice, _ in understood]


def _keys(choice: Choice) -> list[str]:
    """Tables that name their wells in different ways cannot be checked for overlap."""
    return [fold(choice.header(role)) for role in ("well", *DATE_ROLES) if role in choice.columns]


def _name_wells_after_sheets(choices: list[Choice]) -> None:
    """Unless they are named after years or streams: then they are one well's."""
    names = [re.sub(r"\.[a-z]{3,4}$", "", PurePath(choice.table.sheet.name).name) for choice in choices]
    own_words = {
        tuple(w for w in words_of(_YEAR_OR_MONTH.sub("", name)) if w not in CONCEPTS) for name in names
    }
    if len(own_words) > 1 and "well" not in choices[0].columns:
        for choice, name in zip(choices, names, strict=True):
            choice.table = replace(choice.table, well=name)


def _sheet_score(choice: Choice, measures: Measures, options: ReadOptions) -> tuple[int, ...]:
    table = choice.table
    return (
        sum(role in choice.columns for role in options.columns),
        bool(table.with_role(*STREAMS) or choice.streams) + choice.is_dated + bool(len(table.cells)),
        not table.sheet.hidden,
        "well" in choice.columns,
        all(table.meanings[choice.columns[stream][0]].size for stream in choice.streams),
        len(measures.units),
    )


def _understand(sheet: Sheet, file: str, options: ReadOptions) -> Understood:
    named = [header for header in options.columns.values() if header]
    table = find_table(sheet, file, named)
    rearranged = rearrange(table, each_column=EACH_COLUMN in named)
    # Naming one of the file's own columns overrules a rearrangement that would hide it.
    if all(find_columns(rearranged, header) or not find_columns(table, header) for header in named):
        table = rearranged
    choice = choose_columns(table, options.columns)
    if not len(table.cells):
        choice.problems = [
            table.problem("There are no rows under the header. Add one for each well and date.")
        ]
    return choice, choose_measures(choice, options.units, options.columns)
