"""The functions of the public API."""

import os
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np

from economics.case.model import Case
from economics.engine.evaluation import run
from economics.files.cases.reader import build_case, load_case_file
from economics.files.cases.sources import Folder
from economics.problems import InputError, Problem
from economics.result import Result


def load_case(source: str | Path | Mapping[str, Any]) -> Case:
    """Read a case file, or a dictionary with the same keys, whose files lie in the working directory.

    Raises InputError, which lists every problem with its file, its place and its cure.
    """
    if isinstance(source, str | os.PathLike):
        return load_case_file(source)
    if not isinstance(source, Mapping):
        raise TypeError("load_case takes the path of a case file, or a dictionary with its keys.")
    try:
        document = _as_in_a_file(source)
    except RecursionError:
        raise InputError(Problem("The dictionary holds itself. Put a copy in its place.")) from None
    return build_case(document, Folder(Path()))


def evaluate(case: Case) -> Result:
    """Work out the monthly ledger and the indicators of every well, consolidation and the whole case."""
    if not isinstance(case, Case):
        raise TypeError("evaluate takes a case. Read one first: evaluate(load_case('case.yaml')).")
    return Result(run(case))


def _as_in_a_file(value: Any) -> Any:
    """With Python's paths, arrays and decimals as the text and lists that a case file would hold."""
    if isinstance(value, str | float | int):
        return value
    if isinstance(value, Mapping):
        return {key: _as_in_a_file(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [*map(_as_in_a_file, value)]
    if isinstance(value, np.ndarray):
        return value.tolist()
    if isinstance(value, Decimal):
        return float(value)
    return os.fspath(value) if isinstance(value, os.PathLike) else value
