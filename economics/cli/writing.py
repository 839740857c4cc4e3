"""Writing a command's files. It stands apart from `output`, so that the EVEREST jobs import no tables."""

import argparse
import os
import shutil
from collections.abc import Callable, Collection, Mapping
from pathlib import Path

from economics.problems import InputError, Problem


def ending_in(*endings: str) -> Callable[[str], Path]:
    """The type of a flag that names a file to write. Another ending is a slip, which could cost that file."""

    def path(text: str) -> Path:
        if Path(text).suffix.casefold() not in ("", *endings):
            raise argparse.ArgumentTypeError(
                f"'{text}' is another kind of file. End the name with {endings[0]}."
            )
        return Path(text)

    return path


def write_files(files: Mapping[Path, bytes], inputs: Collection[Path] = ()) -> None:
    """Writes none of them if one would replace an input."""
    path = Path()
    try:
        for path in files:
            if path.exists() and any(map(path.samefile, inputs)):
                message = "The case reads this file, so it is not replaced. Choose another name or folder."
                raise InputError(Problem(message, str(path)))
        for path, content in files.items():
            _write(path, content)
    except (FileExistsError, NotADirectoryError):
        message = "This cannot be written: a file stands where its folder should be. Choose another folder."
        raise InputError(Problem(message, str(path))) from None
    except OSError as error:
        message = (
            f"This cannot be written: {error.strerror}. Close it if it is open, or choose another place."
        )
        raise InputError(Problem(message, str(path))) from None


def _write(path: Path, content: bytes) -> None:
    """Through a draft beside it, so that a full disk leaves an earlier file whole and no half of a new one."""
    if path.exists() and not (path.is_file() and os.access(path, os.W_OK)):
        path.write_bytes(content)  # a device takes it, and anything else raises the fitting error
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".wellworth-{os.urandom(6).hex()}.part")
    try:
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
