"""A case that arrives through the browser, as loose files or as a zip archive. It can name no other file."""

import io
import zipfile
import zlib
from collections.abc import Mapping

from economics.case.model import Case
from economics.files.case_file import read_case
from economics.files.case_sources import Uploaded
from economics.files.cells import MAX_FILE_BYTES
from economics.files.yaml_text import read_yaml
from economics.problems import InputError, Problem, name_some

_CASE_ENDINGS = (".yaml", ".yml", ".json")


def is_case_upload(files: Mapping[str, bytes]) -> bool:
    return any(name.casefold().endswith((*_CASE_ENDINGS, ".zip")) for name in files)


def read_uploaded_case(files: Mapping[str, bytes]) -> Case:
    contents: dict[str, bytes] = {}
    for name, content in files.items():
        contents |= unzipped(content, name) if name.casefold().endswith(".zip") else {name: content}
    uploaded = Uploaded(contents)
    cases = [name for name in contents if name.casefold().endswith(_CASE_ENDINGS)]
    if len(cases) > 1:
        documents = [read_yaml(contents[name], name) for name in cases]
        named = [each.get("reference") for each in documents if isinstance(each, dict)]
        references = {uploaded.identify(name) for name in named if isinstance(name, str)}
        cases = [name for name in cases if uploaded.identify(name) not in references] or cases[:1]
    if len(cases) != 1:
        found = f"There are several cases: {name_some(cases)}." if cases else "It holds no .yaml case file."
        raise InputError(
            Problem(f"{found} Import one case at a time; unzip production first.", name_some(files))
        )
    return read_case(cases[0], uploaded)


def unzipped(content: bytes, name: str) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [
                each for each in archive.infolist() if not each.is_dir() and "__MACOSX" not in each.filename
            ]
            if sum(member.file_size for member in members) > MAX_FILE_BYTES:
                raise InputError(
                    Problem(f"Unpacked, it is over {MAX_FILE_BYTES / 1e6:,.0f} MB. Split the case.", name)
                )
            return {member.filename: archive.read(member) for member in members}
    except (zipfile.BadZipFile, zlib.error, RuntimeError, NotImplementedError, EOFError, OSError):
        raise InputError(
            Problem("The archive is damaged or locked. Make it again, with no password.", name)
        ) from None
