"""Present value at several discount rates, by the case's own discounting convention."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import TypeAlias

from economics.case.hierarchy import Scope
from economics.case.settings import SETTINGS
from economics.engine.evaluation import TOTAL, Evaluation
from economics.problems import InputError, Problem
from economics.reports.portfolio.breakdown import discounted
from economics.reports.remembered import ledger_of
from economics.reports.table import Column, Table

Rates: TypeAlias = str | float | Iterable[str | float]

DEFAULT_RATES = (0, 5, 8, 10, 12, 15, 20, 25, 30, 50)
MOST_RATES = 16
"""As many as fit on the yearly report's page."""

_RATE = SETTINGS["discount_rate_pct"]
_COLUMNS = (
    Column("rate_pct", "Rate", "%", places=-1),
    Column("npv_before_tax", "NPV before tax", "$"),
    Column("npv", "NPV after tax", "$"),
)


def tables(evaluation: Evaluation, scope: Scope = TOTAL, rates: Rates = DEFAULT_RATES) -> list[Table]:
    return [pv_table(evaluation, scope, rates)]


def pv_table(evaluation: Evaluation, scope: Scope, rates: Rates = DEFAULT_RATES) -> Table:
    """The case's own rate is always among them, in bold."""
    ledger, own = ledger_of(evaluation, scope), evaluation.case.discount_rate_pct
    listed, rows = sorted({own, *read_rates(rates)}), []
    for rate in listed:
        timeline = replace(evaluation.timeline, discount_rate_pct=rate)
        npv = float(discounted(ledger, timeline).sum())
        rows.append([rate, npv - float((ledger["income_tax"] * timeline.factor).sum()), npv])
    return Table("Present-value profile", _COLUMNS, rows, [], [listed.index(own)])


def read_rates(rates: Rates) -> list[float]:
    """Numbers, or text such as "5, 7.5, 10%"."""
    given = [rates] if isinstance(rates, str | float | int) else rates
    words = [word for each in given for word in re.split(r"[;%\s]+|,\s+|,$", str(each)) if word]
    if not 0 < len(words) <= MOST_RATES:
        raise InputError(Problem(f"Give 1 to {MOST_RATES} discount rates, such as 5, 10, 15."))
    return [*map(_read_rate, words)]


def _read_rate(word: str) -> float:
    try:
        rate = float(word)
    except ValueError:
        # 7,5 could be one rate or two, so a comma without a space is never taken for either.
        cure = "Put a space between rates, and write decimals with a point: 5, 7.5, 10."
        raise InputError(Problem(f"'{word}' is not a discount rate. {cure}")) from None
    if not _RATE.allows(rate):
        raise InputError(Problem(f"A discount rate of {word}% is out of range. Use {_RATE.allowed_range}."))
    return rate
