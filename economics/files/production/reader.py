"""Reading a production file into each well's monthly volumes.

The steps are a module each: `sheets` picks the sheet, `layout` finds its table, `reshape` gives it a row per
well and date, `columns` and `measures` settle what to read, `readings` parses it and `monthly` adds it up.
A simulator's summary goes by way of `summary_wells` instead.
"""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from economics.files.cases.sources import Files
from economics.files.production.headers import read_header
from economics.files.production.injectors import report_injectors
from economics.files.production.monthly import monthly_volumes
from economics.files.production.options import ALL_SHEETS, ENCODINGS, REPEATS, ROLES, ReadOptions
from economics.files.production.readings import take_readings
from economics.files.production.reshape import EACH_COLUMN
from economics.files.production.sheets import Understood, choose_sheets, joined_wells
from economics.files.production.total_wells import without_total_well
from economics.files.production.units import unit_choices
from economics.files.summaries.files import is_summary
from economics.files.summaries.summary import Summary
from economics.files.summaries.wells import open_summary, summary_wells, vectors_in
from economics.files.tabular.cells import Sheet, cell_text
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
    content: bytes = b""
    """Kept where the encoding was assumed, and so may be corrected."""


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
    lacks_encoding: bool = False


def open_source(content: bytes, name: str, beside: Files | None = None) -> Source:
    """Raises InputError if the file is too large, empty or not a table. A summary's other files are `beside` it."""
    if beside and is_summary(name):
        return Source(name, [], open_summary(name, beside))
    sheets = read_sheets(content, name)
    kept = content if any(sheet.guessed_encoding for sheet in sheets) else b""
    return Source(name, sheets, content=kept)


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
    preview = Preview(
        [sheet.name for sheet in source.sheets if sheet.name], lacks_encoding=bool(source.content)
    )
    try:
        options = _checked(options, source.name)
        sheets = source.sheets
        if options.encoding and source.content:
            sheets = read_sheets(source.content, source.name, code_page=options.encoding)
        if sheets[0].is_of_archive and not options.sheet:
            options = replace(options, sheet=ALL_SHEETS)
        chosen, notes = choose_sheets(sheets, source.name, options)
        preview = _describe(preview, chosen)
        if problems := [problem for choice, _ in chosen for problem in choice.problems]:
            raise InputError(dict.fromkeys(problems))
        wells, warnings = _read_wells(chosen, options, source.name)
        wells = without_total_well(wells, warnings)
    except InputError as error:
        return replace(preview, problems=[*error.problems, *_doubt_of_encoding(source, options, preview)])
    production = Production(wells, preview.columns, preview.units, preview.sheet, [*warnings, *notes])
    return replace(preview, production=production)


def _doubt_of_encoding(source: Source, options: ReadOptions, preview: Preview) -> list[Problem]:
    unknown = [each for each in preview.headers if not each.isascii() and read_header(each).unknown]
    if options.encoding or not source.content or not unknown:
        return []
    return [
        Problem(f"If headers such as {unknown[0]} look wrong, set the encoding (--encoding).", source.name)
    ]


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
    if options.encoding and not _is_encoding(options.encoding):
        faults.append(f"'{options.encoding}' is not a code page. Use one such as {name_some(ENCODINGS)}.")
    if options.vectors:
        faults.append("Only a simulator summary has vectors. Leave 'vectors' out.")
    if faults:
        raise InputError(Problem(fault, file) for fault in faults)
    columns = {role: cell_text(header) for role, header in options.columns.items()}
    return replace(options, columns=columns, decimal=_DECIMAL_MARKS.get(options.decimal or ""))


def _is_encoding(name: str) -> bool:
    try:
        return b"Well,1".decode(name) == "Well,1"
    except (LookupError, ValueError):
        return False


def _read_wells(
    chosen: list[Understood], options: ReadOptions, file: str
) -> tuple[dict[str, Volumes], list[str]]:
    parts, sheets_warned = {}, defaultdict(list)
    for choice, measures in chosen:
        if (
            chosen[1:]
            and not choice.table.well
            and any(u.basis == "cumulative" for u in measures.units.values())
        ):
            message = (
                "Cumulatives may run on from one table to the next. Join the tables, or read one (--sheet)."
            )
            raise InputError(choice.table.problem(message))
        own, name = [*choice.table.warnings, *choice.warnings], choice.table.sheet.name
        readings = take_readings(choice, options, own)
        report_injectors(readings, choice, own)
        parts[name] = monthly_volumes(readings, choice, measures, own)
        for warning in own:
            sheets_warned[warning].append(name)
    warnings = [
        warning if len(names) == len(chosen) else f"{name_some(names, 3)}: {warning}"
        for warning, names in sheets_warned.items()
    ]
    return joined_wells(parts, file) if chosen[1:] else parts[name], warnings


def _describe(preview: Preview, chosen: list[Understood]) -> Preview:
    """By the first table, and for a stream that it lacks, by the first that has it."""
    choice, table = chosen[0][0], chosen[0][0].table
    columns = {role: each.header(role) for each, _ in reversed(chosen) for role in each.columns}
    units = {stream: str(unit) for _, each in reversed(chosen) for stream, unit in each.units.items()}
    shown = {header: [column] for column, header in enumerate(table.headers)}
    shown |= {choice.header(role): columns for role, columns in choice.columns.items()}
    if not choice.streams:
        shown.setdefault(EACH_COLUMN, [])
    return replace(
        preview,
        sheet=ALL_SHEETS if chosen[1:] else table.sheet.name or None,
        headers=list(shown),
        sample=[
            [" + ".join(cell_text(row[column]) for column in columns) for columns in shown.values()]
            for row in table.cells[:_SAMPLE_ROWS]
        ],
        columns={role: columns[role] for role in ROLES if role in columns},
        units={stream: units[stream] for stream in STREAMS if stream in units},
        assumed_units=[*dict.fromkeys(stream for _, each in chosen for stream in each.assumed)],
    )
