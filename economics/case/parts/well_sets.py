"""To be written."""

from typing import Any

from economics.case.values import KeyPath, Reader


def read(reader: Reader, raw: object, path: KeyPath) -> Any:
    return raw


def write(part: Any) -> Any:
    return part
