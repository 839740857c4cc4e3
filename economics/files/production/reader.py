"""Reading a production file into each well's monthly volumes.

The steps are a module each: `tables` decodes the file, `layout` finds the table, `reshape` gives it a row per
well and date, `columns` and `measures` settle what to read, `readings` parses it and `monthly` adds it up.
A simulator's summary goes by way of `summary_wells` instead.
"""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from economics.files.cases.sources import Files
from economics.files.production.columns import Choice, choose_columns, find_columns
from economics.files.production.layout import find_table
from economics.files.production.measures import Measures, choose_measures
from economics.files.production.monthly import monthly_volumes
from economics.files.production.options import REPEATS, ROLES, ReadOptions
from economics.files.production.readings import take_readings
from economics.files.production.reshape import EACH_COLUMN, rearrange
from economics.files.production.units import unit_choices
from economics.files.summaries.files import is_summary
from economics.files.summaries.summary import Summary
from economics.files.summaries.wells import open_summary, summary_wells, vectors_in
from economics.files.tabular.cells import Sheet, cell_text, fold
from economics.files.tabular.dates import DATE_ORDERS
from economics.files.tabular.tables import read_sheets
from economics.months import format_month
from economics.problems import InputError, Problem, name_some, suggest
from economics.volumes import STREAMS, Volumes

__all__ = [
    "ROLES",
    "Preview",
    "Production",
    "ReadOptions",
    "Source",
    "open_source",
    "preview_production",
    "read_production",
    "unit_choices",
]

_SAMPLE_ROWS = 8
_DECIMAL_MARKS = {".": ".", "point": ".", ",": ",", "comma": ","}
_DETECT = ReadOptions()


@dataclass(frozen=True, eq=False)
class Source:
    """A file, decoded once so that it can be previewed with one set of options after another."""

    name: str
    sheets: list[Sheet]
    summary: Summary | None = None


@dataclass(frozen=True, eq=False)
class Production:
    wells: dict[str, Volumes]
    columns: dict[str, str]
    units: dict[str, str]
    sheet: str | None
    warnings: list[str]

    def summary(self) -> dict[str, Any]:
        """What `inspect --json` prints."""
        wells = self.wells.values()
        return {
            "wells": len(wells),
            "first_month": format_month(min(well.first_month for well in wells)),
            "last_month": format_month(max(well.last_month for well in wells)),
            **{f"{key}_{stream.unit.lower()}": self.total(key) for key, stream in STREAMS.items()},
            "sheet": self.sheet,
            "columns": self.columns,
            "units": self.units,
            "warnings": self.warnings,
        }

    def total(self, stream: str) -> float:
        """All wells' volume of a stream, in bbl or Mcf."""
        if stream not in self.units:
            return 0.0
        return float(np.concatenate([well.streams[stream] for well in self.wells.values()]).sum())


@dataclass(frozen=True, eq=False)
class Preview:
    """As much as was understood of a file. `production` is None exactly when there are problems."""

    sheets: list[str]
    """Empty for a text file."""
    sheet: str | None = None
    headers: list[str] = field(default_factory=list)
    """Every choice of column, including joined ones such as "A + B"."""
    sample: list[list[str]] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    assumed_units: list[str] = field(default_factory=list)
    """The streams whose unit the file does not state. One that cannot be assumed is missing from `units`."""
    problems: list[Problem] = field(default_factory=list)
    production: Production | None = None
    vectors: str = ""
    vector_choices: list[str] = field(default_factory=list)
    """Those that a simulator summary has."""


def open_source(content: bytes, name: str, beside: Files | None = None) -> Source:
    """Raises InputError if the file is too large, empty or not a table. A summary's other files are `beside` it."""
    if beside and is_summary(name):
        return Source(name, [], open_summary(name, beside))
    return Source(name, read_sheets(content, name))


def read_production(
    content: bytes, name: str, options: ReadOptions = _DETECT, beside: Files | None = None
) -> Production:
    """Raises InputError."""
    preview = preview_production(open_source(content, name, beside), options)
    if preview.production is None:
        raise InputError(preview.problems)
    return preview.production


def preview_production(source: Source, options: ReadOptions = _DETECT) -> Preview:
    if source.summary:
        return _preview_summary(source.summary, options)
    preview = Preview([sheet.name for sheet in source.sheets if sheet.name])
    try:
        options = _checked(options, source.name)
        choice, measures = _choose_sheet(source, options)
        preview = _describe(preview, choice, measures)
        if choice.problems:
            raise InputError(dict.fromkeys(choice.problems))
        warnings = [*choice.table.warnings, *choice.warnings]
        wells = monthly_volumes(take_readings(choice, options, warnings), choice, measures, warnings)
    except InputError as error:
        return replace(preview, problems=error.problems)
    return replace(
        preview, production=Production(wells, preview.columns, preview.units, preview.sheet, warnings)
    )


def _preview_summary(summary: Summary, options: ReadOptions) -> Preview:
    preview = Preview([], vectors=options.vectors or "wells", vector_choices=vectors_in(summary))
    try:
        if replace(options, vectors=None) != _DETECT:
            message = "A summary states its own columns, units and dates. Leave out all but 'vectors'."
            raise InputError(Problem(message, summary.name))
        read = summary_wells(summary, options.vectors)
    except InputError as error:
        return replace(preview, problems=error.problems)
    production = Production(read.wells, read.keywords, read.units, None, read.warnings)
    return replace(preview, vectors=read.vectors, production=production)


def _checked(options: ReadOptions, file: str) -> ReadOptions:
    faults = [
        f"'{role}' is not a role. {suggest(role, ROLES)}" for role in options.columns if role not in ROLES
    ]
    faults += [
        f"'{role}' takes no unit. {suggest(role, STREAMS)}" for role in options.units if role not in STREAMS
    ]
    if options.date_order and options.date_order not in DATE_ORDERS:
        faults.append(f"'{options.date_order}' is not a date order. Use dmy or mdy.")
    if options.decimal and options.decimal not in _DECIMAL_MARKS:
        faults.append(f"'{options.decimal}' is not a decimal mark. Use point or comma.")
    if options.repeats and options.repeats not in REPEATS:
        faults.append(f"'{options.repeats}' is not a way to treat repeated rows. Use add or once.")
    if options.vectors:
        faults.append("Only a simulator summary has vectors. Leave 'vectors' out.")
    if faults:
        raise InputError(Problem(fault, file) for fault in faults)
    columns = {role: cell_text(header) for role, header in options.columns.items()}
    return replace(options, columns=columns, decimal=_DECIMAL_MARKS.get(options.decimal or ""))


def _choose_sheet(source: Source, options: ReadOptions) -> tuple[Choice, Measures]:
    """The sheet asked for; else one with production, by preference one that states its units."""
    if options.sheet:
        for sheet in source.sheets:
            if fold(sheet.name) == fold(options.sheet):
                return _understand(sheet, source.name, options)
        names = [sheet.name for sheet in source.sheets if sheet.name]
        cure = suggest(options.sheet, names) if names else "A CSV file has no sheets: leave the sheet out."
        raise InputError(Problem(f"There is no sheet '{options.sheet}' with data. {cure}", source.name))
    understood, problems = [], []
    for sheet in source.sheets:
        try:
            understood.append(_understand(sheet, source.name, options))
        except InputError as error:
            problems += error.problems
    usable = [choice for choice, _ in understood if choice.streams and choice.is_dated]
    if problems and not usable:
        raise InputError(problems)
    choice, measures = max(understood, key=lambda pair: _sheet_score(pair[0], pair[1], options))
    if others := [other.table.sheet.name for other in usable if other is not choice]:
        choice.warnings.append(
            f"Only sheet {choice.table.sheet.name} was read. Production is also on: {name_some(others)}."
        )
    choice.warnings.extend(f"Not read: {problem.place}: {problem.message}" for problem in problems)
    return choice, measures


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


def _understand(sheet: Sheet, file: str, options: ReadOptions) -> tuple[Choice, Measures]:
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


def _describe(preview: Preview, choice: Choice, measures: Measures) -> Preview:
    table = choice.table
    shown = {header: [column] for column, header in enumerate(table.headers)}
    shown |= {choice.header(role): columns for role, columns in choice.columns.items()}
    if not choice.streams:
        shown.setdefault(EACH_COLUMN, [])
    return replace(
        preview,
        sheet=table.sheet.name or None,
        headers=list(shown),
        sample=[
            [" + ".join(cell_text(row[column]) for column in columns) for columns in shown.values()]
            for row in table.cells[:_SAMPLE_ROWS]
        ],
        columns={role: choice.header(role) for role in ROLES if role in choice.columns},
        units={stream: str(unit) for stream, unit in measures.units.items()},
        assumed_units=measures.assumed,
    )
