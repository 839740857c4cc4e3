"""What the studies' reports share. Options are checked alike for the command line, Python and the screen."""

from typing import Any

from economics.case.hierarchy import Scope
from economics.case.inputs import Input
from economics.case.parts.uncertainty import VARIABLES
from economics.case.values import read_plain
from economics.engine.indicators import HEADLINE_INDICATORS, INDICATORS
from economics.problems import InputError, Problem, name_some
from economics.reports.table import Column


def checked(declared: Input, given: object) -> Any:
    try:
        return declared.default if given in (None, "") else read_plain(declared, given)
    except ValueError as error:
        raise InputError(Problem(str(error), place=declared.key)) from None


def headline_columns() -> list[Column]:
    return [Column(key, INDICATORS[key].label, INDICATORS[key].unit) for key in HEADLINE_INDICATORS]


def labels(keys: list[str]) -> str:
    return name_some((VARIABLES[key] for key in keys), 12)


def scope_note(scope: Scope) -> list[str]:
    """Nothing for the whole case."""
    if scope.kind == "incremental":
        return ["This is the case less its reference. Each input moves in both."]
    if scope.kind == "consolidation":
        return [f"This is the consolidation '{scope.name}', with its own costs."]
    alone = "A well is taxed on its own, and bears none of a consolidation's costs."
    return [f"This is the {scope.kind} '{scope.name}'. {alone}"] if scope.name else []


def inert_note(keys: list[str]) -> list[str]:
    return [f"No effect here: {labels(keys)}."] if keys else []


def bounded_note(keys: list[str]) -> list[str]:
    return [f"Held within the allowed range: {labels(keys)}."] if keys else []
