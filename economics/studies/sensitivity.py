"""NPV as one input moves (tornado and spider), as two do (heat map), and under sliders."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from economics.case.hierarchy import NRI, Scope
from economics.case.inputs import percent
from economics.case.parts.uncertainty import DRIVERS, uncertainty_of
from economics.engine.amounts import Mask
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.indicators import Score, score
from economics.engine.timeline import Timeline
from economics.progress import Progress
from economics.studies.chunks import in_chunks
from economics.studies.trial_block import Trials
from economics.studies.trial_model import Model
from economics.studies.trials import run_trials, run_units
from economics.volumes import Array

SWING = percent("swing", "Swing", "Each input moves this far down and up.", 20.0, low_excluded=True)

MAIN_INPUTS = ("oil_price", "gas_price", *DRIVERS)
_WHERE_SET = (
    *("royalty_pct", "income_tax_pct", "oil_severance_pct", "gas_severance_pct", "ad_valorem_pct"),
    *("sales_tax_pct", "oil_transport", "gas_transport", "abandonment_cost", "inflation_pct"),
)
_MOST_WELLS_IN_FINE_STEPS = 200


@dataclass(frozen=True, eq=False)
class Sensitivity:
    scope: Scope
    base: float
    changes_pct: Array
    npv: dict[str, Array]
    """At each change, by input; the widest range first."""
    inert: list[str]
    bounded: list[str]


@dataclass(frozen=True, eq=False)
class HeatMap:
    scope: Scope
    across: str
    down: str
    changes_pct: Array
    npv: Array
    """A row for each change of `down`."""
    inert: list[str]
    bounded: list[str]


@dataclass(frozen=True, eq=False)
class WhatIf:
    """Each pair is the case as it is, and then as changed."""

    scope: Scope
    multipliers: Mapping[str, float]
    timeline: Timeline
    scores: tuple[Score, ...]
    cumulative: Array


def sensitivity(
    evaluation: Evaluation, swing: float, progress: Progress | None = None, scope: Scope = TOTAL
) -> Sensitivity:
    model = Model.of(evaluation, scope)
    keys, changes = _inputs_in_play(evaluation, model), _changes(model, swing)
    moves = [{key: 1 + change / 100} for key in keys for change in changes if change]
    npv, bounded = _npvs(model, [{}, *moves], progress)
    base = float(npv[0])
    curves = dict(
        zip(keys, np.insert(npv[1:].reshape(len(keys), -1), len(changes) // 2, base, 1), strict=True)
    )
    moving = [key for key in keys if _varies(curves[key])]
    moving.sort(key=lambda key: -abs(curves[key][-1] - curves[key][0]))
    inert = [key for key in keys if key not in moving]
    return Sensitivity(scope, base, changes, {key: curves[key] for key in moving}, inert, bounded)


def heat_map(
    evaluation: Evaluation,
    across: str,
    down: str,
    swing: float,
    progress: Progress | None = None,
    scope: Scope = TOTAL,
) -> HeatMap:
    model = Model.of(evaluation, scope)
    changes = _changes(model, swing)
    moves = [{across: 1 + x / 100, down: 1 + y / 100} for y in changes for x in changes]
    npv, bounded = _npvs(model, moves, progress)
    grid = npv.reshape(len(changes), -1)
    inert = [key for key, lines in ((across, grid), (down, grid.T)) if not any(map(_varies, lines))]
    return HeatMap(scope, across, down, changes, grid, inert, bounded)


def what_if(evaluation: Evaluation, multipliers: Mapping[str, float], scope: Scope = TOTAL) -> WhatIf:
    changed = run_units(Model.of(evaluation, scope), _trials([multipliers]))
    ledgers, timeline = (evaluation.ledger(scope), changed), evaluation.timeline
    scores = tuple(score(ledger, np.zeros(1), timeline).row(0) for ledger in ledgers)
    flows = np.vstack([np.zeros(timeline.count) + ledger["cash_flow"] for ledger in ledgers])
    return WhatIf(scope, multipliers, timeline, scores, np.cumsum(flows, axis=1))


def without_effect(model: Model, ranges: Mapping[str, Array], progress: Progress | None = None) -> list[str]:
    """The inputs that leave NPV as it is when each alone takes its multipliers."""
    moves = [{key: by} for key, multipliers in ranges.items() for by in multipliers]
    npv, _ = _npvs(model, [{}, *moves], progress)
    found = zip(ranges, npv[1:].reshape(len(ranges), -1), strict=True)
    return [key for key, moved in found if not _varies(np.append(moved, npv[0]))]


def _varies(npv: Array) -> bool:
    return bool(np.ptp(npv) > 1e-9 * max(np.abs(npv).max(), 1))


def _inputs_in_play(evaluation: Evaluation, model: Model) -> list[str]:
    used = set().union(*(well.assumptions for unit in model.units for well in unit.counted))
    used |= {"royalty_pct"} if NRI in used else set()
    others = [key for key in _WHERE_SET if key in used]
    return [*dict.fromkeys([*MAIN_INPUTS, *others, *uncertainty_of(evaluation.case).inputs])]


def _changes(model: Model, swing: float) -> Array:
    steps = 4 if model.size <= _MOST_WELLS_IN_FINE_STEPS else 2
    return np.arange(-steps, steps + 1) * swing / steps


def _trials(moves: Sequence[Mapping[str, float]]) -> Trials:
    keys = dict.fromkeys(key for move in moves for key in move)
    return Trials(len(moves), {key: np.array([[move.get(key, 1.0)] for move in moves]) for key in keys})


def _npvs(
    model: Model, moves: Sequence[Mapping[str, float]], progress: Progress | None
) -> tuple[Array, list[str]]:
    """With the inputs that some move took out of range."""
    done = in_chunks(_run_chunk, model, len(moves), lambda rows: _trials(moves[rows]), progress)
    bounded = dict.fromkeys(key for _, held in done for key, trials in held.items() if trials.any())
    return np.concatenate([npv for npv, _ in done]), [*bounded]


def _run_chunk(model: Model, trials: Trials) -> tuple[Array, dict[str, Mask]]:
    totals = run_trials(model, trials)
    return totals.npv, totals.bounded
