"""Prices that a case file takes from another file: `oil_price: {file: wti.csv}`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import write_value
from economics.case.reader import Reader
from economics.case.values import KeyPath
from economics.files.inputs.price_columns import PriceColumn, price_columns
from economics.files.inputs.prices import PER_MCF, PRICE_UNITS, read_prices
from economics.files.tabular.cells import fold
from economics.files.tabular.dates import DATE_ORDERS
from economics.files.tabular.numbers import DECIMAL_NAMES
from economics.problems import InputError, Problem, name_some, suggest

_OPTIONS = {"date_order": DATE_ORDERS, "decimal": tuple(DECIMAL_NAMES)}
_MARKS_BY_NAME = {name: mark for mark, name in DECIMAL_NAMES.items()}
_OWNERS = ("groups", "wells", "consolidations")


@dataclass
class PriceFiles:
    """Faults of the case go to `reader`, and those of a price file to `problems`."""

    read_file: Callable[[str, KeyPath], bytes]
    reader: Reader
    problems: list[Problem]
    warnings: list[str]
    _columns: dict[str, list[PriceColumn]] = field(default_factory=dict)

    def expanded(self, owner: Any, path: KeyPath = ()) -> Any:
        """A copy of the case, or of one of its entries, with a table in place of each file."""
        if not isinstance(owner, Mapping):
            return owner
        owner = dict(owner)
        if "assumptions" in owner:
            owner["assumptions"] = self._assumptions(owner["assumptions"], (*path, "assumptions"))
        for kind in () if path else _OWNERS:
            if isinstance(owner.get(kind), list):
                owner[kind] = [self.expanded(each, (kind, index)) for index, each in enumerate(owner[kind])]
        return owner

    def _assumptions(self, values: Any, path: KeyPath) -> Any:
        if not isinstance(values, Mapping):
            return values
        values = dict(values)
        for key in PRICE_UNITS:
            if isinstance(values.get(key), Mapping) and "file" in values[key]:
                values[key] = self._table(key, values[key], (*path, key))
        if isinstance(blocks := values.get("by_well_type"), Mapping) and "by_well_type" not in path:
            values["by_well_type"] = {
                name: self._assumptions(block, (*path, "by_well_type", name))
                for name, block in blocks.items()
            }
        return values

    def _table(self, key: str, raw: object, path: KeyPath) -> Any:
        reader, before = self.reader, self.reader.fault_count
        keys = {"file": None, **reader.mapping(raw, path, ("file", "sheet", "column", *_OPTIONS))}
        entry = {word: reader.text(value, (*path, word)) for word, value in keys.items()}
        if entry.get("decimal") in _MARKS_BY_NAME:
            entry["decimal"] = _MARKS_BY_NAME[entry["decimal"]]
        for word, choices in _OPTIONS.items():
            if entry.get(word, choices[0]) not in choices:
                reader.refuse((*path, word), f"Use '{choices[0]}' or '{choices[1]}'.")
        if reader.fault_count > before:
            return None
        try:
            column = self._column(key, entry, path)
            unit = self._unit(key, column)
            prices = read_prices(
                column, key, unit, date_order=entry.get("date_order"), decimal=entry.get("decimal")
            )
        except InputError as error:
            self.problems += error.problems
        except ValueError as error:
            reader.refuse(path, str(error))
        else:
            self._warn(column, *prices.notes)
            return write_value(ASSUMPTIONS[key], prices.table)
        return None

    def _column(self, key: str, entry: Mapping[str, str], path: KeyPath) -> PriceColumn:
        """Raises ValueError with the cure."""
        name = entry["file"]
        if name not in self._columns:
            self._columns[name] = price_columns(self.read_file(name, path), name)
        columns = self._columns[name]
        for word in [word for word in ("sheet", "column") if word in entry]:
            labels = [column.sheet.name if word == "sheet" else column.header for column in columns]
            columns = [
                each for each, label in zip(columns, labels, strict=True) if fold(label) == fold(entry[word])
            ]
            if not columns:
                cure = suggest(entry[word], filter(None, labels)) if any(labels) else "Remove 'sheet'."
                raise ValueError(f"{name} has no {word} '{entry[word]}' with prices. {cure}")
        stated = [each for each in columns if each.product == key]
        unstated = [each for each in columns if (each.is_price and not each.product) or "column" in entry]
        match stated or unstated:
            case [column]:
                return column
            case []:
                raise ValueError(
                    f"{name} holds no {key.replace('_', ' ')}, by its headings. Name another file."
                )
            case several:
                listed = name_some(f"'{each.header}'" for each in several)
                raise ValueError(f"{name} has several prices: {listed}. Choose one with 'column' or 'sheet'.")

    def _unit(self, key: str, column: PriceColumn) -> str:
        own = ASSUMPTIONS[key].unit
        if not column.unit:
            self._warn(column, f"No unit is stated for '{column.header}', so it is read as {own}.")
        elif column.unit not in PRICE_UNITS[key]:
            raise ValueError(
                f"{column.file} is in {column.unit}. Convert it to {own}, and say so in its header."
            )
        elif column.unit == PER_MCF:
            self._warn(
                column, f"Prices per Mcf are read as {own}, which is right for gas of 1 MMBtu/Mcf only."
            )
        return column.unit or own

    def _warn(self, column: PriceColumn, *notes: str) -> None:
        self.warnings += [text for note in notes if (text := f"{column.file}: {note}") not in self.warnings]
