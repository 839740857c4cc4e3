"""The shape of an application's settings: a few inputs, and lists of rows. Reading and writing follow from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from economics.case.inputs import Input
from economics.case.model import Case
from economics.case.reader import Reader
from economics.case.values import KeyPath
from economics.case.written import write_value

Settings: TypeAlias = Mapping[str, Any]
"""Every declared key, with its default where none was given."""


@dataclass(frozen=True)
class Rows:
    noun: str
    inputs: Mapping[str, Input]
    identity: tuple[str, ...] = ("name",)
    """The keys that tell one row from another."""

    @property
    def text_keys(self) -> list[str]:
        return [key for key in self.identity if key not in self.inputs]

    def read(self, reader: Reader, raw: object, path: KeyPath) -> tuple[Settings, ...]:
        rows: dict[tuple[Any, ...], Settings] = {}
        for index, entry in enumerate(reader.sequence(raw, path)):
            before, where = reader.fault_count, (*path, index)
            keys = reader.mapping(entry, where, (*self.text_keys, *self.inputs))
            row = {key: reader.text(keys.get(key), (*where, key)) for key in self.text_keys}
            row |= _read(self.inputs, reader, keys, where)
            identity = tuple(row[key] for key in self.identity)
            if reader.fault_count > before:
                continue
            if identity in rows:
                reader.refuse(
                    where, f"The {self.noun} '{identity[0]}' is listed twice. Keep one, or rename it."
                )
            rows[identity] = row
        return tuple(rows.values())

    def write(self, row: Settings) -> dict[str, Any]:
        return {key: row[key] for key in self.text_keys} | _written(self.inputs, row)


@dataclass(frozen=True)
class Schema:
    key: str
    inputs: Mapping[str, Input]
    lists: Mapping[str, Rows] = field(default_factory=dict)
    names: tuple[str, ...] = ()
    """Keys that name something in the case. The study looks it up, so that removing it spoils nothing else."""

    def of(self, case: Case) -> Settings:
        return case.parts.get(self.key) or self.read(Reader(), None, ())

    def read(self, reader: Reader, raw: object, path: KeyPath) -> Settings:
        keys = reader.mapping(raw, path, (*self.names, *self.inputs, *self.lists))
        return {
            **{key: reader.text(keys[key], (*path, key)) if key in keys else None for key in self.names},
            **_read(self.inputs, reader, keys, path),
            **{key: rows.read(reader, keys.get(key), (*path, key)) for key, rows in self.lists.items()},
        }

    def write(self, settings: Settings) -> dict[str, Any]:
        return {
            **{key: settings[key] for key in self.names if settings[key]},
            **_written(self.inputs, settings),
            **{key: [*map(rows.write, settings[key])] for key, rows in self.lists.items() if settings[key]},
        }


def _read(inputs: Mapping[str, Input], reader: Reader, keys: Settings, path: KeyPath) -> dict[str, Any]:
    reader.require([key for key, declared in inputs.items() if declared.unset == "Required"], keys, path)
    return {key: declared.default for key, declared in inputs.items()} | reader.values(inputs, keys, path)


def _written(inputs: Mapping[str, Input], values: Settings) -> dict[str, Any]:
    return {
        key: write_value(each, values[key]) for key, each in inputs.items() if values[key] != each.default
    }
