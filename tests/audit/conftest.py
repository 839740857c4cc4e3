import csv
import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl.utils import rows_from_range
from python_calamine import CalamineWorkbook

UNROUNDED_CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false"


class Book:
    """A workbook's saved values, and a copy to recalculate."""

    def __init__(self, content):
        with ZipFile(BytesIO(content)) as archive:
            self.parts = {path: archive.read(path).decode() for path in archive.namelist()}
        self._reader = CalamineWorkbook.from_filelike(BytesIO(content))
        self.titles = self._reader.sheet_names

    def rows(self, title):
        return self._reader.get_sheet_by_name(title).to_python(skip_empty_area=False)

    def without_values(self, **factors):
        """With no formula's value saved, and with each named input multiplied by its factor."""
        parts = {path: re.sub(r"</f><v>[^<]*</v>", "</f>", text) for path, text in self.parts.items()}
        inputs = f"xl/worksheets/sheet{self.titles.index('Inputs') + 1}.xml"
        for name, factor in factors.items():
            cells = re.search(f"name=\"{name}\">'Inputs'!([^<]+)", parts["xl/workbook.xml"])[1]
            for (address,) in rows_from_range(cells.replace("$", "")):
                found = re.search(f'(<c r="{address}" s="\\d+"><v>)([^<]+)', parts[inputs])
                parts[inputs] = parts[inputs].replace(found[0], f"{found[1]}{float(found[2]) * factor!r}")
        with ZipFile(output := BytesIO(), "w") as archive:
            for path, text in parts.items():
                archive.writestr(path, text)
        return output.getvalue()


def _convert(workbooks, folder, target):
    folder.mkdir()
    paths = [folder / f"{place}.xlsx" for place in range(len(workbooks))]
    for path, content in zip(paths, workbooks.values(), strict=True):
        path.write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", target, "--outdir", folder / "out"]
    subprocess.run([*command, *paths], check=True, capture_output=True, timeout=600)
    ending = target.partition(":")[0]
    return {name: folder / "out" / f"{place}.{ending}" for place, name in enumerate(workbooks)}


@pytest.fixture(scope="session")
def book():
    return Book


@pytest.fixture(scope="session")
def recalculate(tmp_path_factory):
    """LibreOffice works out workbooks, given by name. Of most it saves only the Summary, which is quicker."""
    if not shutil.which("soffice"):
        reason = "there is no LibreOffice; install libreoffice-calc-nogui"
        (pytest.fail if os.environ.get("WELLWORTH_REQUIRE_BROWSER") else pytest.skip)(reason)

    def run(whole, summarised):
        folder = tmp_path_factory.mktemp("calc")
        with ThreadPoolExecutor() as pool:
            jobs = (whole, summarised), (folder / "whole", folder / "summary"), ("xlsx", UNROUNDED_CSV)
            saved, printed = pool.map(_convert, *jobs)
        books = {name: Book(path.read_bytes()) for name, path in saved.items()}
        summaries = {name: each.rows("Summary") for name, each in books.items()}
        for name, path in printed.items():
            summaries[name] = [*csv.reader(path.read_text(encoding="utf-8").splitlines())]
        return books, summaries

    return run
