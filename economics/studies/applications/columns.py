"""Columns and tables that the applications share."""

from collections.abc import Iterable, Mapping

from economics.case.inputs import Input
from economics.case.parts.schema import Settings
from economics.reports.table import Cell, Column, Table, text


def input_column(declared: Input) -> Column:
    return Column(declared.key, declared.label, declared.unit, help=declared.help, places=-1)


def settings_table(inputs: Mapping[str, Input], settings: Settings, notes: Iterable[str] = ()) -> Table:
    """What an export needs for its numbers to be traced."""

    def cell(declared: Input) -> Cell:
        value = settings[declared.key]
        return value if isinstance(value, float | int) else declared.describe(value)

    columns = [text("key", "Key"), text("setting", "Setting"), Column("value", "Value", places=-1)]
    rows = [[key, each.label, cell(each), each.unit, each.help] for key, each in inputs.items()]
    return Table("Settings", [*columns, text("unit", "Unit"), text("meaning", "Meaning")], rows, [*notes])
