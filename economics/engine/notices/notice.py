"""What a warning says, and of which wells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from economics.problems import count_of, name_some


@dataclass(frozen=True)
class Notice:
    text: str
    wells: Sequence[str] = ()
    key: str = ""
    """The input that most likely needs a look."""
    gist: str = ""
    """The text without the wells' names."""


def about(wells: Sequence[str], what: str, cure: str = "", key: str = "") -> Iterator[Notice]:
    if wells:
        text = f"{what}: {count_of(len(wells), 'well')} ({name_some(wells)}). {cure}"
        yield Notice(text.strip(), wells, key, f"{what}. {cure}".strip())
