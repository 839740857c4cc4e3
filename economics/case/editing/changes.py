"""What differs between two case documents, key by key and in words."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document
from economics.case.settings import DECLINE, DISCOUNTING, PLAN, SETTINGS
from economics.months import format_month
from economics.problems import name_some
from economics.volumes import Volumes

_NOT_SET = "not set"
_INPUTS = DECLINE | PLAN | DISCOUNTING | SETTINGS | ASSUMPTIONS
_LABELS = {key: each.label for key, each in _INPUTS.items()} | {
    "capex": "CAPEX",
    "assumptions": "",
    "plan": "",
}


@dataclass(frozen=True)
class Change:
    place: tuple[str, ...]
    """Keys, with names in place of positions."""
    labels: tuple[str, ...]
    """The place as the screen words it."""
    before: str
    after: str

    def __str__(self) -> str:
        where = " > ".join(filter(None, self.labels))
        return f"{where}: {self.after}" if not self.before else f"{where}: {self.before} → {self.after}"


def changes_between(before: Document, after: Document) -> list[Change]:
    return [*_changes(before, after, (), ())]


def _changes(before: Any, after: Any, place: tuple[str, ...], labels: tuple[str, ...]) -> Iterator[Change]:
    if before is after or (before == after and not isinstance(before, Volumes)):
        return
    if _is_named(before) and _is_named(after):
        old, new = ({entry["name"]: entry for entry in entries or ()} for entries in (before, after))
        yield from (Change(place, labels, "", words) for words in _membership(old, new))
        for name in (name for name in new if name in old):
            yield from _changes(old[name], new[name], (*place, name), (*labels, name))
    elif isinstance(before, Mapping | None) and isinstance(after, Mapping | None):
        old, new = dict(before or {}), dict(after or {})
        for key in {**old, **new}:
            label = _LABELS.get(key, key[:1].upper() + key[1:].replace("_", " "))
            yield from _changes(old.get(key), new.get(key), (*place, key), (*labels, label))
    elif place[-1] == "wells":  # by name, and too many to list twice
        found = _membership(before or (), after or ()) or ["in another order"]
        yield from (Change(place, labels, "", words) for words in found)
    elif not (isinstance(before, Volumes) and isinstance(after, Volumes) and before.equals(after)):
        choices = _INPUTS[place[-1]].choices if place[-1] in _INPUTS else {}
        yield Change(place, labels, *(choices.get(each, each) for each in map(_in_words, (before, after))))


def _membership(old: Iterable[str], new: Iterable[str]) -> list[str]:
    moves = {"added": {*new} - {*old}, "removed": {*old} - {*new}}
    return [f"{what} {name_some(sorted(names))}" for what, names in moves.items() if names]


def _is_named(entries: object) -> bool:
    """A list such as `wells`, or nothing."""
    listed = [] if entries is None else entries
    return isinstance(listed, list) and all(isinstance(each, Mapping) and "name" in each for each in listed)


def _in_words(value: Any) -> str:
    match value:
        case None:
            return _NOT_SET
        case Volumes():
            totals = f"{value.total('oil'):,.0f} bbl, {value.total('gas'):,.0f} Mcf"
            return f"{format_month(value.first_month)} to {format_month(value.last_month)} ({totals})"
        case {"table": table}:
            return f"a table of {len(table):,}"
        case Mapping():
            return ", ".join(f"{key} {_in_words(each)}" for key, each in value.items())
        case list():
            return name_some(map(_in_words, value))
        case float():
            return f"{value:,.10g}"
    return str(value)
