"""The case file that a command is given."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from economics.case.document import write_case
from economics.cli.progress import terminal_progress
from economics.engine.evaluation import Evaluation, run
from economics.files.cases.reader import describe_path, read_case
from economics.files.cases.sources import Folder
from economics.problems import InputError


@dataclass(frozen=True)
class _Watched(Folder):
    opened: set[Path] = field(default_factory=set)

    def read(self, name: str) -> bytes:
        self.opened.add(self.path / name)
        return super().read(name)

    def beside(self, name: str) -> "_Watched":
        return replace(self, path=super().beside(name).path)


def evaluate_file(path: str) -> tuple[Evaluation, set[Path]]:
    """With every file that was read for it, which no output may replace."""
    folder = _Watched(Path(path).parent)
    case = read_case(Path(path).name, folder, path)
    try:
        with terminal_progress() as progress:
            return run(case, progress), folder.opened
    except InputError as error:
        document = write_case(case)
        raise InputError(
            replace(each, file=path, place=describe_path(document, each.path)) for each in error.problems
        ) from None


@contextmanager
def asking_about(path: str) -> Iterator[None]:
    """A problem whose place is one word is about that flag, and any other about the case."""
    try:
        yield
    except InputError as error:
        raise InputError(
            replace(each, place=f"--{each.place}")
            if each.place.isidentifier()
            else replace(each, file=each.file or path)
            for each in error.problems
        ) from None
