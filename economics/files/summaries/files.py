"""Finding the files of one simulator run: its specification, and its data in one file or one for each step."""

import re
from collections.abc import Iterable, Mapping
from pathlib import PurePosixPath
from typing import NamedTuple, Protocol

from economics.problems import InputError, Problem

_ENDING = re.compile(r"\.(f?smspec|f?unsmry|[sa]\d{4})$", re.IGNORECASE)
_FORMATS = (("SMSPEC", "UNSMRY", r"S\d{4}"), ("FSMSPEC", "FUNSMRY", r"A\d{4}"))


class SummarySource(Protocol):
    def read(self, name: str) -> bytes:
        """Raises InputError."""

    def neighbours(self, name: str) -> list[str]:
        """The files in the folder where this one would be, named as `read` takes them."""


class Run(NamedTuple):
    specification: str
    data: list[str]


def is_summary(name: str) -> bool:
    return _ENDING.search(name) is not None


def is_specification(name: str) -> bool:
    return _ending(name) in ("SMSPEC", "FSMSPEC")


def as_path(name: str) -> PurePosixPath:
    return PurePosixPath(name.replace("\\", "/"))


def files_of(case: str, names: Iterable[str]) -> list[str]:
    """Those summary files that belong to a case, which is named with any extension or none."""
    path, summaries = as_path(case), sorted(filter(is_summary, names))
    for spell in (str, str.casefold):
        for stem in (path.name, path.stem):
            if found := [name for name in summaries if spell(as_path(name).stem) == spell(stem)]:
                return found
    return []


def run_first(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The same files in the same order, except that a summary goes by its specification."""
    first = next(iter(files))
    own = filter(is_specification, files_of(first, files) if is_summary(first) else [])
    return {**{name: files[name] for name in own}, **files}


def after_first(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """What is left once the first file is read, with the rest of its run if it is a summary."""
    first = next(iter(files))
    read = files_of(first, files) if is_summary(first) else [first]
    return {name: content for name, content in files.items() if name not in read}


def find_run(case: str, source: SummarySource) -> Run | None:
    """None if the case has no summary files at all. Binary files go first, unless a formatted one is named."""
    names = files_of(case, source.neighbours(case))
    if not names:
        return None

    def ending_in(pattern: str) -> list[str]:
        return [name for name in names if re.fullmatch(pattern, _ending(name))]

    named = [each for each in _FORMATS if re.fullmatch("|".join(each), _ending(case))]
    present = [each for each in _FORMATS if ending_in("|".join(each))]
    formats = [each for each in named if each in present] or present
    for specification, unified, steps in formats:
        if ending_in(specification) and (data := ending_in(unified)[:1] or ending_in(steps)):
            return Run(ending_in(specification)[0], data)
    pair = [f"{as_path(names[0]).stem}.{ending}" for ending in formats[0][:2]]
    missing = pair[1] if ending_in(formats[0][0]) else pair[0]
    message = f"{missing} is missing. A summary is two files, {' and '.join(pair)}: give both, from one run."
    raise InputError(Problem(message, case))


def _ending(name: str) -> str:
    return as_path(name).suffix[1:].upper()
