"""The functions of the public API."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from economics.case.model import Case
from economics.engine.evaluation import run
from economics.files.cases.reader import build_case, load_case_file
from economics.files.cases.sources import Folder
from economics.result import Result


def load_case(source: str | Path | Mapping[str, Any]) -> Case:
    """Read a case file, or a dictionary with the same keys, whose files lie in the working directory.

    Raises InputError, which lists every problem with its file, its place and its cure.
    """
    return build_case(source, Folder(Path())) if isinstance(source, Mapping) else load_case_file(source)


def evaluate(case: Case) -> Result:
    """Work out the monthly ledger and the indicators of every well, consolidation and the whole case."""
    if not isinstance(case, Case):
        raise TypeError("evaluate takes a case. Read one first: evaluate(load_case('case.yaml')).")
    return Result(run(case))
