"""The files of an EVEREST run that came through the browser. No name in them can lead to the disk."""

import posixpath
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import takewhile

from economics.everest.values import CONFIG_ENDINGS, read_document
from economics.files.summaries.files import as_path, files_of, is_specification
from economics.files.tabular.archives import is_zip, unzipped
from economics.problems import InputError, Problem, name_some


class RunFiles:
    """Unlike a case's upload it keeps an archive's folders, as realisations differ only by folder."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        self.contents = {_normal(name): data for name, data in unzipped(files).items() if not is_zip(name)}
        self._folders: dict[str, list[str]] = defaultdict(list)
        for name in self.contents:
            self._folders[posixpath.dirname(name)].append(name)
        # A run that is there in both formats is one run, and the binary one sorts last.
        runs = {posixpath.splitext(name)[0]: name for name in sorted(filter(is_specification, self.contents))}
        self.runs = sorted(runs.values(), key=lambda name: (len(name), name))

    def read(self, name: str) -> bytes:
        return self.contents[name]

    def neighbours(self, name: str) -> list[str]:
        """Failing that folder, the only one that holds a run of this name."""
        here = self._folders.get(posixpath.dirname(_normal(name)), [])
        if files_of(name, here):
            return here
        elsewhere = files_of(name, self.contents)
        return elsewhere if len({*map(posixpath.dirname, elsewhere)}) == 1 else []

    def runs_named(self, name: str) -> list[str]:
        return _most_alike(name, files_of(name, self.runs))

    def files_named(self, name: str) -> list[str]:
        wanted = as_path(name).name
        return _most_alike(name, [each for each in self.contents if posixpath.basename(each) == wanted])

    def documents(self) -> tuple[dict[str, object], list[Problem]]:
        """The YAML and JSON files that can be read, and the problems of the rest."""
        documents, problems = {}, []
        for name, content in self.contents.items():
            if name.casefold().endswith(CONFIG_ENDINGS):
                try:
                    documents[name] = read_document(content, name)
                except InputError as error:
                    problems += error.problems
        return documents, problems


def is_config(document: object) -> bool:
    """A case file may have `prices` too, but not by summary key."""
    prices = document.get("prices") if isinstance(document, dict) else None
    return isinstance(prices, dict) and any(key.isupper() and isinstance(prices[key], list) for key in prices)


def nearest(candidates: Iterable[str], run: str, what: str) -> str:
    """The one that shares most of its folders with a run."""
    shared = {name: _common(name.split("/")[:-1], run.split("/")[:-1]) for name in candidates}
    best = [name for name, count in shared.items() if count == max(shared.values())]
    if not best:
        raise InputError(Problem(f"{what} was not uploaded. Add it."))
    if len(best) > 1:
        raise InputError(Problem(f"{what} could be any of {name_some(best)}. Upload only one of them.", run))
    return best[0]


def _most_alike(name: str, candidates: list[str]) -> list[str]:
    """Those whose folders end most as the name's do."""
    folders = _normal(name).split("/")[-2::-1]
    shared = {each: _common(folders, each.split("/")[-2::-1]) for each in candidates}
    most = max(shared.values(), default=0)
    return [each for each, count in shared.items() if count == most]


def _common(one: list[str], other: list[str]) -> int:
    return len([*takewhile(bool, map(str.__eq__, one, other))])


def _normal(name: str) -> str:
    return posixpath.normpath(as_path(name))
