"""Zip archives, checked for size before they are unpacked."""

import io
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from economics.files.tabular.cells import MAX_FILE_BYTES
from economics.problems import InputError, Problem

ZIP_SIGNATURE = b"PK\x03\x04"

_PARTS_OF_A_WORKBOOK = {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}
_TABLE_ENDINGS = (".csv", ".tsv", ".dsv", ".xlsx", ".xlsm", ".xls")
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
"""Python unpacks the others whole, whatever size the archive declares."""


def is_zip(name: str) -> bool:
    return name.casefold().endswith(".zip")


def member_names(content: bytes, name: str) -> list[str]:
    with _opened(content, name) as archive:
        return [member.filename for member in _members(archive)]


def unzipped(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The files, with each archive's members in its place. The limit on size holds for all together."""
    contents: dict[str, bytes] = {}
    for name, content in files.items():
        if is_zip(name):
            room = MAX_FILE_BYTES - sum(map(len, contents.values()))
            contents |= _read(content, name, member_names(content, name), room)
        else:
            contents[name] = content
    return contents


def zipped_tables(content: bytes, name: str) -> dict[str, bytes]:
    """The tables in an archive; none if the content is no archive, or is itself a workbook."""
    if not content.startswith(ZIP_SIGNATURE) or not (is_zip(name) or zipfile.is_zipfile(io.BytesIO(content))):
        return {}
    names = member_names(content, name)
    if _PARTS_OF_A_WORKBOOK.intersection(names):
        return {}
    # Beside a CSV file, a .txt file is its description.
    for endings in (_TABLE_ENDINGS, (".txt",)):
        if tables := [each for each in names if each.casefold().endswith(endings)]:
            return _read(content, name, tables, MAX_FILE_BYTES)
    message = "The archive holds no CSV or Excel file, and no .yaml case. Unpack it, and choose its files."
    raise InputError(Problem(message, name))


def _read(content: bytes, name: str, wanted: list[str], room: int) -> dict[str, bytes]:
    with _opened(content, name) as archive:
        members = [archive.getinfo(each) for each in wanted]
        if sum(member.file_size for member in members) > room:
            message = f"Unpacked, it is over the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB. Split it."
            raise InputError(Problem(message, name))
        if any(member.compress_type not in _BOUNDED_METHODS for member in members):
            message = "The archive is compressed in an unusual way. Unpack it, and choose its files."
            raise InputError(Problem(message, name))
        return {member.filename: archive.open(member).read(member.file_size + 1) for member in members}


def _members(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [each for each in archive.infolist() if not each.is_dir() and "__MACOSX" not in each.filename]


@contextmanager
def _opened(content: bytes, name: str) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            yield archive
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError, IndexError):
        message = "The archive is damaged or locked. Make it again, with no password."
        raise InputError(Problem(message, name)) from None
