"""Where a case file finds the files that it names: beside it on disk, or among those uploaded with it."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Protocol

from economics.files.tabular.tables import check_file_size
from economics.problems import InputError, Problem


class Files(Protocol):
    def read(self, name: str) -> bytes:
        """Raises InputError."""

    def identify(self, name: str) -> str:
        """The same text for every way of naming one file."""

    def beside(self, name: str) -> "Files":
        """Where that file's own names lead."""

    def neighbours(self, name: str) -> list[str]:
        """The files in the folder where this one would be, named as `read` takes them."""


@dataclass(frozen=True)
class Folder:
    path: Path

    def read(self, name: str) -> bytes:
        file = self._find(name)
        try:
            if file.is_dir():
                raise InputError(Problem("This is a folder. Name a file in it.", str(file)))
            if file.exists() and not file.is_file():
                raise InputError(
                    Problem("This is a device or a pipe. Save its content as a file.", str(file))
                )
            check_file_size(file.stat().st_size, str(file))
            return file.read_bytes()
        except InputError:
            raise
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "the name is not valid"
            raise InputError(
                Problem(f"The file cannot be read: {reason}. Check its name and folder.", str(file))
            ) from None

    def identify(self, name: str) -> str:
        try:
            return str(self._find(name).resolve())
        except (OSError, RuntimeError, ValueError):  # reading it will say what is wrong
            return name

    def beside(self, name: str) -> "Folder":
        return Folder(self._find(name).parent)

    def neighbours(self, name: str) -> list[str]:
        try:
            return [str(Path(name).parent / file.name) for file in (self.path / name).parent.iterdir()]
        except (OSError, ValueError):
            return []

    def _find(self, name: str) -> Path:
        """A case that was written on Windows parts its folders with backslashes."""
        return self.path / name.replace("\\", "/")


@dataclass(frozen=True)
class Uploaded:
    """Never touches the disk. A browser sends no folders, so only the last part of a name counts."""

    contents: Mapping[str, bytes]

    def read(self, name: str) -> bytes:
        for uploaded, content in self.contents.items():
            if self.identify(uploaded) == self.identify(name):
                return content
        message = "The case names this file, but it was not uploaded. Choose it together with the case file."
        raise InputError(Problem(message, name))

    def identify(self, name: str) -> str:
        return PurePosixPath(name.replace("\\", "/")).name.casefold()

    def beside(self, name: str) -> "Uploaded":
        return self

    def neighbours(self, name: str) -> list[str]:
        return [*self.contents]
