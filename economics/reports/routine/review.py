"""What a step of the monthly routine changes, to read before it is saved."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from economics.problems import count_of, name_some
from economics.reports.table import Table


@dataclass(frozen=True)
class Review:
    title: str
    npvs: Mapping[str, float | None]
    """By label; None where the case cannot run."""
    counts: Mapping[str, int]
    cautions: Sequence[str]
    tables: Sequence[Table]


def some_wells(names: Sequence[str]) -> str:
    return f"{count_of(len(names), 'well')} ({name_some(names)})"
