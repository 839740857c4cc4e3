"""Archives, checked for size before they are unpacked."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from economics.files.tabular.cells import MAX_FILE_BYTES
from economics.problems import InputError, Problem

ZIP_SIGNATURE = b"PK\x03\x04"

_GZIP_SIGNATURE = b"\x1f\x8b"
_DAMAGED = "The archive is damaged or locked. Make it again, with no password."
_PARTS_OF_A_WORKBOOK = {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}
_TABLE_ENDINGS = (".csv", ".tsv", ".dsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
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
            members = _read(content, name, member_names(content, name), room)
            if twice := members.keys() & contents.keys():
                message = f"Another file is also named {min(twice)}. Rename one of the two."
                raise InputError(Problem(message, name))
            contents |= members
        else:
            contents[name] = content
    return contents


def packed_tables(content: bytes, name: str) -> dict[str, bytes]:
    """The tables in a zip or gzip archive; none if the content is no archive, or is a workbook."""
    if content.startswith(_GZIP_SIGNATURE):
        return {name: _gunzipped(content, name)}
    if not content.startswith(ZIP_SIGNATURE) or not (is_zip(name) or zipfile.is_zipfile(io.BytesIO(content))):
        return {}
    names = member_names(content, name)
    if _PARTS_OF_A_WORKBOOK.intersection(names):
        return {}
    # Beside a CSV file, a .txt file is its description. Petrinex zips its zip archives.
    for endings in (_TABLE_ENDINGS, (".txt", ".xml", ".htm", ".html"), (".zip",)):
        if wanted := [each for each in names if each.casefold().endswith(endings)]:
            tables = _read(content, name, wanted, MAX_FILE_BYTES)
            return unzipped(tables) if endings == (".zip",) else tables
    message = "The archive holds no CSV or Excel file, and no .yaml case. Unpack it, and choose its files."
    raise InputError(Problem(message, name))


def _gunzipped(content: bytes, name: str) -> bytes:
    try:
        table = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_FILE_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError(Problem(_DAMAGED, name)) from None
    _check_room(len(table), MAX_FILE_BYTES, name)
    return table


def _check_room(size: int, room: int, name: str) -> None:
    if size > room:
        message = f"Unpacked, it is over the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB. Split it."
        raise InputError(Problem(message, name))


def _read(content: bytes, name: str, wanted: list[str], room: int) -> dict[str, bytes]:
    with _opened(content, name) as archive:
        members = [archive.getinfo(each) for each in wanted]
        _check_room(sum(member.file_size for member in members), room, name)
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
        raise InputError(Problem(_DAMAGED, name)) from None
