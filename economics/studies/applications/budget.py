"""The choice among options that has the highest value within yearly budgets, as a mixed-integer program."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from economics.volumes import Array


@dataclass(frozen=True)
class Option:
    wells: tuple[str, ...]
    npv: float
    capital: Array
    """By year."""
    one_of: str | None = None
    """Of the options that have the same word here, at most one is taken."""
    needs: str | None = None
    """The facilities that come with it."""
    provides: str | None = None
    """Facilities are taken if, and only if, an option that needs them is."""


@dataclass(frozen=True)
class Choice:
    options: list[Option]
    is_proven: bool
    """False if the search stopped at its time limit."""
    shortfall: float | None = None
    """Then, the most that another choice could add, if that is known."""


def best_choice(options: Sequence[Option], room: Array, time_limit_seconds: float) -> Choice:
    """`room` is each year's capital: 0 or more, or infinite. So taking nothing is always allowed."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    if not options:
        return Choice([], True)
    capital = np.array([option.capital for option in options]).T
    npv = np.array([option.npv for option in options])
    # The solver's tolerances are absolute, so the size of the currency must not reach it.
    money, value = (max(np.abs(each).max(), 1e-30) / 1000 for each in (capital, npv))
    constraints = [LinearConstraint(capital / money, ub=room / money)]
    if rules := _rules(options):
        terms = [(row, *term) for row, (weights, _) in enumerate(rules) for term in weights.items()]
        rows, places, weights = zip(*terms, strict=True)
        matrix = coo_array((weights, (rows, places)), shape=(len(rules), len(options)))
        constraints.append(LinearConstraint(matrix, ub=[most for _, most in rules]))
    found = milp(
        -npv / value,
        constraints=constraints,
        integrality=np.ones(len(options)),
        bounds=Bounds(0, 1),
        options={"time_limit": time_limit_seconds, "mip_rel_gap": 0},
    )
    if found.x is None:
        return Choice([], False)
    taken = [option for option, share in zip(options, found.x, strict=True) if share > 0.5]
    shortfall = (found.fun - found.mip_dual_bound) * value
    return Choice(taken, found.status == 0, float(shortfall) if np.isfinite(shortfall) else None)


def _rules(options: Sequence[Option]) -> list[tuple[dict[int, int], int]]:
    """Weights by the options' places, and the most that they may add up to."""
    rivals: dict[str, list[int]] = defaultdict(list)
    users: dict[str, list[int]] = defaultdict(list)
    for place, option in enumerate(options):
        if option.one_of:
            rivals[option.one_of].append(place)
        if option.needs:
            users[option.needs].append(place)
    rules = [(dict.fromkeys(places, 1), 1) for places in rivals.values()]
    for place, option in enumerate(options):
        if option.provides:
            rules += [({user: 1, place: -1}, 0) for user in users[option.provides]]
            rules.append(({place: 1, **dict.fromkeys(users[option.provides], -1)}, 0))
    return rules
