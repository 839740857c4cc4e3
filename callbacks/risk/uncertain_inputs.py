"""Editing a case's uncertain inputs and their correlations."""

from dataclasses import replace
from typing import Any

from callbacks.actions import action, save
from callbacks.typed import typed_value
from economics.case.parts.uncertainty import (
    DISTRIBUTION,
    KEY,
    PARAMETERS,
    PER_WELL,
    RANK,
    VARIABLES,
    Distribution,
    Uncertainty,
    uncertainty_of,
    write,
)
from economics.problems import InputError, Problem
from economics.studies.placeholders import NARROW, PLACEHOLDERS, reshaped
from layouts.page import Page


@action("start-uncertainty")
def start(page: Page) -> None:
    _save(page, Uncertainty(PLACEHOLDERS))
    page.go(study="inputs")
    page.say("These ranges are placeholders. Replace them with your own.")


@action("add-uncertain")
def add(page: Page, value: str) -> None:
    if value in VARIABLES:
        _save_input(page, value, PLACEHOLDERS.get(value, NARROW))


@action("remove-uncertain")
def remove(page: Page, key: str) -> None:
    now = uncertainty_of(page.saved.case)
    inputs = {each: distribution for each, distribution in now.inputs.items() if each != key}
    _save(
        page, Uncertainty(inputs, {pair: rank for pair, rank in now.correlations.items() if key not in pair})
    )


@action("set-uncertain")
def change(page: Page, key: str, name: str, value: Any, decimal: str | None = None) -> None:
    now = uncertainty_of(page.saved.case).inputs[key]
    if name == PER_WELL.key:
        changed = replace(now, per_well=bool(value))
    elif name == DISTRIBUTION.key:
        changed = reshaped(now, typed_value(DISTRIBUTION, value))
    elif (typed := typed_value(PARAMETERS[name], value, decimal or _mark(value))) is None:
        raise InputError(Problem("This is needed. Type a multiplier, as in 1.2."))
    else:
        changed = replace(now, parameters=(*(now.named | {name: typed}).values(),))
    _save_input(page, key, changed)


@action("add-correlation")
def add_correlation(page: Page, value: str) -> None:
    if value:
        set_correlation(page, value, "0")


@action("set-correlation")
def set_correlation(page: Page, pair: str, value: str, decimal: str | None = None) -> None:
    """An empty value removes it."""
    now, (one, _, other) = uncertainty_of(page.saved.case), pair.partition(",")
    ranks = {**now.correlations, (one, other): typed_value(RANK, value, decimal or _mark(value))}
    _save(page, replace(now, correlations={key: rank for key, rank in ranks.items() if rank is not None}))


def _mark(text: str) -> str:
    """No multiplier runs into thousands."""
    return "," if "," in text else "."


def _save_input(page: Page, key: str, distribution: Distribution) -> None:
    now = uncertainty_of(page.saved.case)
    _save(page, replace(now, inputs={**now.inputs, key: distribution}))


def _save(page: Page, uncertainty: Uncertainty) -> None:
    earlier = page.saved
    try:
        save(page, "Edit the uncertain inputs", {**earlier.document, KEY: write(uncertainty)})
    except InputError as error:
        error.problems = [replace(each, place="") for each in error.problems]  # it shows at its field
        raise
    page.saved.reuse_evaluation(earlier)
