"""A study's options, checked alike for the command line, Python and the screen."""

from typing import Any

from economics.case.inputs import Input
from economics.case.parts.uncertainty import VARIABLES
from economics.case.values import read_plain
from economics.problems import InputError, Problem, name_some


def checked(declared: Input, given: object) -> Any:
    try:
        return declared.default if given in (None, "") else read_plain(declared, given)
    except ValueError as error:
        raise InputError(Problem(str(error), place=declared.key)) from None


def labels(keys: list[str]) -> str:
    return name_some((VARIABLES[key] for key in keys), 12)


def bounded_note(keys: list[str]) -> list[str]:
    return [f"Held within the allowed range: {labels(keys)}."] if keys else []
