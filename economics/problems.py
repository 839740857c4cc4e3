"""Faults in a user's input, as data, so that every front end can show all of them at once."""

from bisect import bisect
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

_MOST_COMPARED = 500


@dataclass(frozen=True)
class Problem:
    """One fault. The message says what is wrong and how to cure it."""

    message: str
    file: str = ""
    place: str = ""
    """Where it is, in words: "row 12, column Oil", or "line 7, wells > A-1 > capex"."""
    path: tuple[str | int, ...] = ()
    """The keys that lead to it in a case document, so that a form can mark the field."""

    def __str__(self) -> str:
        return ": ".join(part for part in (self.file, self.place, self.message) if part)


class InputError(ValueError):
    """A case or a file that cannot be used. `problems` lists everything found wrong with it."""

    def __init__(self, problems: Problem | Iterable[Problem]) -> None:
        self.problems = [problems] if isinstance(problems, Problem) else list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def suggest(word: object, known: Iterable[str]) -> str:
    """The cure for an unknown name: the nearest known one, or the first few."""
    choices = list(known)
    by_folded = {choice.casefold(): choice for choice in choices}
    folded, compared = str(word).casefold()[:200], [*by_folded]
    if len(compared) > _MOST_COMPARED:  # comparing is slow, so only alphabetical neighbours take part
        compared.sort()
        compared = compared[max(bisect(compared, folded) - _MOST_COMPARED // 2, 0) :][:_MOST_COMPARED]
    # 'di' is spelled more like 'qi', but stands for 'di_pct'.
    nearest = [f"{folded}_pct"] if f"{folded}_pct" in by_folded else []
    nearest = nearest or get_close_matches(folded, compared, n=1, cutoff=0.5)
    if nearest:
        return f"Did you mean '{by_folded[nearest[0]]}'?"
    return f"Use one of: {name_some(choices, 12)}." if choices else "None is defined; add it first."


def name_some(names: Iterable[str], most: int = 5) -> str:
    """A list of names that stays short: "A, B and 7 more"."""
    listed = list(names)
    rest = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + rest


def count_of(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
