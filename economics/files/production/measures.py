"""Settling the unit of each stream's column, and the days that a rate applies to."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from economics.files.production.choice import Choice
from economics.files.production.headers import read_header, read_title, words_of
from economics.files.production.layout import Table
from economics.files.production.units import (
    AMBIGUOUS,
    UNIT,
    UNKNOWN,
    Basis,
    Unit,
    parse_unit,
    sizes_of,
    take_unit,
)
from economics.files.tabular.cells import cell_text, distinct, fold
from economics.files.tabular.numbers import is_number, quoted
from economics.problems import name_some
from economics.volumes import STREAMS

# Where field units cannot be assumed, a column that states no unit is in that of its nearest relative.
_RELATIVES = {
    "condensate": ("oil",),
    "water": ("oil", "condensate"),
    "water_injection": ("water", "oil"),
    "gas_injection": ("gas",),
}
_SCALES = {"thousand", "thousands", "million", "millions", "metric", "tonnes"}
_MEANS = {"avg", "average", "mean", "promedio", "media", "gjennomsnitt"}
_OTHER_MEASURE = re.compile(
    r"\b(thousands|millions|000s|cumulative (production|volumes)|average daily|per day)\b"
)
_FOOTNOTE_ROWS = 10
_NOT_UNITS = re.compile(r"\b(CF|CM|PC)\b")
"""In a title, these are far more often initials."""
_CANADIAN_UWI = re.compile(r"\w{2,3}/?\d\d-?\d\d-?\d{3}-?\d\d ?W\d(/?\d\d?)?")


@dataclass
class Measures:
    units: dict[str, Unit] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)
    """The streams whose unit neither the file nor the user has stated."""
    per_producing_day: set[str] = field(default_factory=set)


def choose_measures(choice: Choice, units: Mapping[str, str], columns: Mapping[str, str]) -> Measures:
    """Problems and warnings are added to `choice`, and so is the column of days on, if rates need it."""
    measures = Measures()
    stated = {stream: _stated(choice, stream) for stream in choice.streams}
    for stream, (size, basis) in stated.items():
        if units.get(stream):
            _take_given(choice, measures, stream, units[stream], basis)
        elif size in sizes_of(stream):
            measures.units[stream] = Unit(size, basis)
        else:
            measures.assumed.append(stream)
    for stream in measures.assumed:
        _assume(choice, measures, stream, stated)
    if assumed := [stream for stream in measures.assumed if stream in measures.units]:
        read_as = ", ".join(f"{choice.header(s)} as {_shown(measures.units[s])}" for s in assumed)
        choice.warnings.append(
            f"The file does not state every unit. Read {read_as}. Set the unit if that is wrong."
        )
        _report_doubts(choice, measures, assumed)
    for stream in units.keys() - stated.keys() - columns.keys():
        if units[stream]:
            choice.warnings.append(f"A unit is set for {stream}, but no column is read as {stream}.")
    measures.units = {stream: measures.units[stream] for stream in stated if stream in measures.units}
    for stream, unit in measures.units.items():
        words = fold(choice.table.labels[choice.columns[stream][0]]).split()
        if unit.basis == "volume" and not units.get(stream) and _MEANS.intersection(words):
            choice.warnings.append(
                f"Column {choice.header(stream)} is an average, but was read as volumes. "
                f"For a rate, set the unit to {unit}/d."
            )
    said = _OTHER_MEASURE.search(fold(choice.table.title))
    plain = [
        s for s, unit in measures.units.items() if str(unit) in ("bbl", "mcf", "m3") and not units.get(s)
    ]
    if said and plain and len(plain) == len(measures.units):
        choice.warnings.append(
            f"The title says '{said[0]}', but the volumes were read as they stand. Set the units if that is wrong."
        )
    _choose_days_on(choice, measures, columns)
    return measures


def _report_doubts(choice: Choice, measures: Measures, assumed: list[str]) -> None:
    table, units = choice.table, [measures.units[stream] for stream in assumed]
    if {"rate", "rates"} & set(fold(table.title).split()) and any(unit.basis == "volume" for unit in units):
        choice.warnings.append(
            "The title speaks of rates, but volumes were read. For a rate, end its unit in /d."
        )
    names = [cell for column in choice.columns.get("well", []) for cell in table.sample(column, 5)]
    if any(_CANADIAN_UWI.fullmatch(cell_text(name)) for name in names) and not any(
        "m3" in u.size for u in units
    ):
        choice.warnings.append("The wells are Canadian, so the volumes may be in m3, and the gas in e3m3.")


def _shown(unit: Unit) -> str:
    return str(unit).replace("mcf", "Mcf") if unit.size == "mcf" else str(unit)


def _stated(choice: Choice, stream: str) -> tuple[str, Basis]:
    table, columns = choice.table, choice.columns[stream]
    note = "" if table.meanings[columns[0]].size else _unit_in_cells(choice, stream)
    meanings = [read_header(f"{table.labels[column]} {note}") for column in columns]
    if len({(meaning.size, meaning.basis) for meaning in meanings}) > 1:
        choice.refuse(
            f"The columns {choice.header(stream)} are in different units. Convert one, or read only one."
        )
    return meanings[0].size, meanings[0].basis


def _unit_in_cells(choice: Choice, stream: str) -> str:
    """The unit that a column such as "Oil UOM" gives for the stream."""
    table = choice.table
    for column, meaning in enumerate(table.meanings):
        about = meaning.concepts - {"filler", "volume", "produced", "rate"}
        if about not in ({"unit", stream}, {"unit"}) or set(meaning.unknown) - {"measure"}:
            continue
        values = {fold(value): cell_text(value) for value in distinct(table.cells[:, column])[1]}
        units = [value for value in values.values() if read_header(value).size]
        if len(units) > 1:
            message = (
                f"The unit changes from row to row ({name_some(units)}). Convert to one, or split the file."
            )
            choice.refuse(message, column)
        if units:
            return units[0]
    return ""


def _take_given(choice: Choice, measures: Measures, stream: str, text: str, basis: Basis) -> None:
    try:
        unit = parse_unit(text, stream)
    except ValueError as error:
        choice.refuse(str(error))
        return
    if basis == "cumulative" and unit.basis == "volume":
        unit = Unit(unit.size, basis)
    elif basis == "rate" and unit.basis == "volume":
        choice.warnings.append(
            f"Column {choice.header(stream)} looks like a rate, but was read as volumes because its unit "
            f"is set to {unit}. For a rate, set {unit}/d."
        )
    measures.units[stream] = unit


def _assume(choice: Choice, measures: Measures, stream: str, stated: dict[str, tuple[str, Basis]]) -> None:
    table, (size, basis), column = choice.table, stated[stream], choice.columns[stream][0]
    # "gas" is spelt alike in many languages, so the other streams' headers count too.
    is_english = not any(table.meanings[column].foreign for each in stated for column in choice.columns[each])
    is_metric = any("m3" in other for other, _ in stated.values())
    note = _note_of_other_units(table, basis)
    is_plain = not note and not _has_odd_note(choice, column)
    is_field = not size and is_english and is_plain and not is_metric
    for relative in _RELATIVES.get(stream, ()):
        if relative in stated and size in ("", AMBIGUOUS) and size in ("", stated[relative][0]):
            is_injection = "injection" in stream
            if relative in measures.units and (is_injection or not is_field):
                measures.units[stream] = Unit(measures.units[relative].size, basis)
                return
            if is_injection:
                return  # Settling the relative's unit will settle this one.
    if is_field:
        measures.units[stream] = Unit(STREAMS[stream].unit.lower(), basis)
        return
    suffix = "/d" if basis == "rate" else ""
    if size == AMBIGUOUS:
        cause, sizes = (
            "Mm3 is ambiguous: a thousand m3 in the Americas, a million in Europe",
            ["e3m3", "e6m3"],
        )
    elif size:
        cause, sizes = (
            f"The header's unit is not a volume of {stream} that can be read",
            list(sizes_of(stream)),
        )
    else:
        cause, sizes = "The header does not state a unit", list(sizes_of(stream))
        cause += f", and the file says {quoted(note)}" if note else ""
    names = ", ".join(name + suffix for name in sizes)
    choice.refuse(f"{cause}. Set the unit of {stream} to one of {names} (--unit {stream}=UNIT).", column)


def _note_of_other_units(table: Table, basis: Basis) -> str:
    """A title, a footnote or a cell under "Units" that speaks of units other than plain bbl and Mcf."""
    said = read_header(read_title(_NOT_UNITS.sub("", table.title)))
    if said.size == UNKNOWN or (said.basis != basis and (said.size or said.basis == "cumulative")):
        return table.title
    notes = [table.title, table.sheet.name]
    notes += [
        cell_text(max(row, key=bool)) for row in table.cells[-_FOOTNOTE_ROWS:] if (row != "").sum() == 1
    ]
    for column, meaning in enumerate(table.meanings):
        if meaning.concepts == {"unit"}:
            notes += [cell_text(cell) for cell in table.sample(column, 5) if fold(cell) in ("metric", "si")]
    return next(filter(_has_other_sizes, notes), "")


def _has_other_sizes(note: str) -> bool:
    words = " ".join(words_of(_NOT_UNITS.sub("", note[:600])))
    sizes = {take_unit(unit[0])[0] for unit in UNIT.finditer(words)} | {read_header(read_title(words)).size}
    return bool(sizes - {"", "bbl", "mcf"} or _SCALES.intersection(words.split()) or words == "si")


def _has_odd_note(choice: Choice, column: int) -> bool:
    """Whether brackets in the header hold a word that may be a unit unknown here."""
    _, _, note = choice.table.labels[column].replace("[", "(").partition("(")
    return bool(read_header(note).unknown)


def _choose_days_on(choice: Choice, measures: Measures, given: Mapping[str, str]) -> None:
    table = choice.table
    rates = {
        s: table.meanings[choice.columns[s][0]].concepts
        for s, u in measures.units.items()
        if u.basis == "rate"
    }
    rates = {stream: words for stream, words in rates.items() if "calendar" not in words}
    stated = [stream for stream, words in rates.items() if "producing_day" in words]
    if rates and "days_on" not in given:
        # Regulators print a column of zeros where the time was not reported.
        found = [
            c
            for c in choice.free("days_on")
            if any(is_number(x) and cell_text(x).strip("0.,") for x in table.sample(c))
        ]
        if found and (stated or "hours" not in table.meanings[found[0]].concepts):
            choice.columns["days_on"] = found[:1]
        elif found:
            choice.warnings.append(
                f"Rates were read as per calendar day. If they are per producing day, choose "
                f"{table.headers[found[0]]} as the days on production."
            )
    if rates and "days_on" in choice.columns:
        measures.per_producing_day = set(rates)
        return
    choice.columns.pop("days_on", None)
    if stated and "days_on" not in given:
        message = (
            "A rate per producing day needs the days on production. "
            "Choose their column (--column days_on=HEADER)."
        )
        choice.refuse(message, choice.columns[stated[0]][0])
