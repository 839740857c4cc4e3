"""Writing a command's files. It stands apart from `output`, so that the EVEREST jobs import no tables."""

from collections.abc import Mapping
from pathlib import Path

from economics.problems import InputError, Problem


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    path = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            path = folder / name
            path.write_bytes(content)
    except OSError as error:
        message = (
            f"This cannot be written: {error.strerror}. Close it if it is open, or choose another place."
        )
        raise InputError(Problem(message, str(path))) from None
