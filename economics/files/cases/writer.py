"""Writing a case so that it travels: one YAML file, with its production beside it when that is large."""

import csv
import io
import re
import zipfile
from collections.abc import Mapping

from economics import __version__
from economics.case.document import Document, write_case
from economics.case.fingerprint import fingerprint
from economics.case.model import Case
from economics.case.settings import CASE_FORMAT
from economics.files.cases.yaml_text import write_yaml
from economics.files.production.reader import read_production
from economics.months import format_month
from economics.problems import InputError
from economics.volumes import STREAMS, Volumes

MOST_INLINE_VALUES = 100_000


def file_stem(name: str) -> str:
    """A name that is safe on every file system and in a header."""
    return re.sub(r"[^\w.-]+", "-", name).strip(".-")[:80] or "case"


def case_files(case: Case, stem: str) -> dict[str, bytes]:
    """The case file comes first."""
    beside: dict[str, bytes] = {}
    document = {"format": CASE_FORMAT, **_portable(write_case(case), f"{stem}-production.csv", beside)}
    if "reference" in document:
        document["reference"] = _portable(document["reference"], f"{stem}-reference-production.csv", beside)
    heading = (
        f"# Written by Wellworth {__version__}. Fingerprint of the inputs as written: {fingerprint(case)}\n"
    )
    return {f"{stem}.yaml": heading.encode() + write_yaml(document), **beside}


def case_download(case: Case) -> tuple[str, bytes]:
    """One file: the case, or a zip archive where there are several."""
    stem = file_stem(case.name)
    files = case_files(case, stem)
    return next(iter(files.items())) if len(files) == 1 else (f"{stem}.zip", zipped(files))


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def _portable(document: Document, csv_name: str, beside: dict[str, bytes]) -> Document:
    volumes: dict[str, Volumes] = {
        well["name"]: well["volumes"] for well in document.get("wells", []) if "volumes" in well
    }
    filed: dict[str, Volumes] = {}
    if sum(each.month_count * len(each.streams) for each in volumes.values()) > MOST_INLINE_VALUES:
        filed = _surviving_csv({name: each for name, each in volumes.items() if name[0].isalnum()})
    if filed:
        beside[csv_name] = _production_csv(filed)
        document = {**document, "production": [csv_name]}

    def portable_well(well: Document) -> Document:
        rest = {key: value for key, value in well.items() if key != "volumes"}
        return (
            rest
            if well["name"] in filed or "volumes" not in well
            else {**rest, "volumes": _dated(well["volumes"])}
        )

    return {**document, "wells": [*map(portable_well, document.get("wells", []))]}


def _surviving_csv(wells: dict[str, Volumes]) -> dict[str, Volumes]:
    """Those that read back to the last digit. Any other, such as a well named "Total", stays in the case."""
    try:
        read = read_production(_production_csv(wells), "production.csv").wells
    except InputError:
        return {}
    return {name: volumes for name, volumes in wells.items() if name in read and read[name].equals(volumes)}


def _production_csv(wells: Mapping[str, Volumes]) -> bytes:
    streams = [stream for stream in STREAMS if any(stream in volumes.streams for volumes in wells.values())]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(
        ["Well", "Date", *(f"{STREAMS[stream].label} ({STREAMS[stream].unit})" for stream in streams)]
    )
    for name, volumes in wells.items():
        months = map(format_month, range(volumes.first_month, volumes.last_month + 1))
        columns = [
            volumes.streams[stream].tolist() if stream in volumes.streams else [0] * volumes.month_count
            for stream in streams
        ]
        writer.writerows((name, *row) for row in zip(months, *columns, strict=True))
    return text.getvalue().encode()


def _dated(volumes: Volumes) -> Document:
    """Zeros at either end are kept, since they fix a well's age and where its decline starts."""
    ends = (0, volumes.month_count - 1)
    return {
        stream: {
            format_month(volumes.first_month + index): value
            for index, value in enumerate(values.tolist())
            if value or index in ends
        }
        for stream, values in volumes.streams.items()
    }
