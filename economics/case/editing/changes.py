"""What differs between two case documents, key by key and in words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from economics.case.document import Document
from economics.months import format_month
from economics.problems import name_some
from economics.volumes import Volumes

_NOT_SET = "not set"


@dataclass(frozen=True)
class Change:
    place: tuple[str, ...]
    """Keys, with names in place of positions."""
    before: str
    after: str

    def __str__(self) -> str:
        where = " > ".join(step for step in self.place if step != "assumptions")
        return f"{where}: {self.after}" if not self.before else f"{where}: {self.before} → {self.after}"


def changes_between(before: Document, after: Document) -> list[Change]:
    return [*_changes(before, after, ())]


def _changes(before: Any, after: Any, place: tuple[str, ...]) -> Iterator[Change]:
    if before is after or (before == after and not isinstance(before, Volumes)):
        return
    if _is_named(before) and _is_named(after):
        old, new = ({entry["name"]: entry for entry in entries or ()} for entries in (before, after))
        for what, names in (("added", [*(new.keys() - old)]), ("removed", [*(old.keys() - new)])):
            if names:
                yield Change(place, "", f"{what} {name_some(sorted(names))}")
        for name in (name for name in new if name in old):
            yield from _changes(old[name], new[name], (*place, name))
    elif isinstance(before, Mapping | None) and isinstance(after, Mapping | None):
        old, new = dict(before or {}), dict(after or {})
        for key in {**old, **new}:
            yield from _changes(old.get(key), new.get(key), (*place, key))
    elif not (isinstance(before, Volumes) and isinstance(after, Volumes) and before.equals(after)):
        yield Change(place, _in_words(before), _in_words(after))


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
