"""What calamine does not tell of an Excel sheet. It reads an error as an empty cell, and 12.5% as 0.125."""

import re
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from xml.etree import ElementTree

from economics.files.tabular.cells import Position

_BUILT_IN_PERCENTAGES = (9, 10)
_LITERAL_TEXT = re.compile(r'"[^"]*"|[\\_*].')


@dataclass
class Marks:
    errors: dict[Position, str] = field(default_factory=dict)
    percentages: set[Position] = field(default_factory=set)


def is_percent_format(number_format: str) -> bool:
    return "%" in _LITERAL_TEXT.sub("", number_format)


def percent_styles(format_ids: list[int], formats: Mapping[int, str]) -> set[int]:
    """Of a workbook's styles, each given by its number format's id, those that show a percentage."""
    return {
        style
        for style, key in enumerate(format_ids)
        if (is_percent_format(formats[key]) if key in formats else key in _BUILT_IN_PERCENTAGES)
    }


def linked_parts(archive: zipfile.ZipFile, links: str) -> dict[str, str]:
    """By the id that the workbook knows it by, the path of each part that the archive has."""
    targets = {
        link.get("Id", ""): link.get("Target", "") for link in ElementTree.fromstring(archive.read(links))
    }
    paths = {key: path[1:] if path.startswith("/") else f"xl/{path}" for key, path in targets.items()}
    members = set(archive.namelist())
    return {key: path for key, path in paths.items() if path in members}
