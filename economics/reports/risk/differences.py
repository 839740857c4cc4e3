"""The inputs in which two cases differ."""

from collections.abc import Iterator
from typing import TypeAlias

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import write_case
from economics.case.editing.changes import changes_between
from economics.case.hierarchy import Hierarchy
from economics.case.inputs import Input
from economics.case.model import Case
from economics.case.settings import DISCOUNTING, SETTINGS
from economics.reports import presentation
from economics.reports.table import Table, text

Row: TypeAlias = tuple[str, str, str, str]

_LISTS = {"groups": "Group", "type_wells": "Type well", "wells": "Well", "consolidations": "Consolidation"}


def differences_table(first: Case, second: Case) -> Table:
    columns = [
        text("input", "Input"),
        text("place", "Set on"),
        text("first", first.name),
        text("second", second.name),
    ]
    rows = [*_settings(first, second), *_assumptions(first, second), *_entries(first, second)]
    return Table("Inputs that differ", columns, rows)


def _named(declared: Input) -> str:
    return (
        f"{declared.label} ({presentation.shown().input_unit(declared.key, declared.unit)})"
        if declared.unit
        else declared.label
    )


def _settings(*cases: Case) -> Iterator[Row]:
    for catalogue, records in ((SETTINGS, cases), (DISCOUNTING, [case.discounting for case in cases])):
        for key, declared in catalogue.items():
            one, other = (getattr(record, key) for record in records)
            if one != other:
                yield _named(declared), "The case", declared.describe(one), declared.describe(other)


def _assumptions(*cases: Case) -> Iterator[Row]:
    """Not those of a well, group or consolidation that only one case has."""
    one, other = ({level.label: level for level in Hierarchy(case).all_levels()} for case in cases)
    shared = {
        key: set.intersection(*({each.name for each in getattr(c, key)} for c in cases)) for key in _LISTS
    }
    for label, level in (one | other).items():
        kind, owner = str(level.path[0]), cases[label in other]
        if kind in shared and getattr(owner, kind)[level.path[1]].name not in shared[kind]:
            continue
        values = [levels[label].values if label in levels else {} for levels in (one, other)]
        for key in {**values[0], **values[1]}:
            if values[0].get(key) != values[1].get(key):
                before, after = (ASSUMPTIONS[key].describe(v[key]) if key in v else "Not set" for v in values)
                yield _named(ASSUMPTIONS[key]), label[0].upper() + label[1:], before, after


def _entries(first: Case, second: Case) -> Iterator[Row]:
    """Whatever else moves a ledger: wells, volumes, curves, dated amounts, plans and exchange rates."""
    keys = (*_LISTS, "exchange_rates")
    documents = ({key: each.get(key) for key in keys} for each in map(write_case, (first, second)))
    for change in changes_between(*documents):
        kind, *steps = change.place
        if "assumptions" not in steps:
            owner = f"{_LISTS[kind]} {steps.pop(0)}" if kind in _LISTS and steps else "The case"
            labels = change.labels if owner == "The case" else change.labels[2:]
            yield " > ".join(filter(None, labels)), owner, change.before, change.after
