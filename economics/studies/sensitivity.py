"""NPV as one input moves (tornado and spider), as two do (heat map), and under sliders."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from economics.case.hierarchy import NRI
from economics.case.inputs import percent
from economics.case.parts.uncertainty import DRIVERS, uncertainty_of
from economics.engine.amounts import Mask
from economics.engine.evaluation import Evaluation
from economics.engine.indicators import HEADLINE_INDICATORS, Score, score
from economics.engine.parallel import in_order
from economics.engine.timeline import Timeline
from economics.forecast.forecasts import Progress
from economics.studies.chunks import chunks_of, gathered
from economics.studies.trial_block import Trials
from economics.studies.trials import Model, run_trials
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
    base: float
    changes_pct: Array
    npv: dict[str, Array]
    """At each change, by input; the widest range first."""
    inert: list[str]
    bounded: list[str]


@dataclass(frozen=True, eq=False)
class HeatMap:
    across: str
    down: str
    changes_pct: Array
    npv: Array
    """A row for each change of `down`."""
    bounded: list[str]


@dataclass(frozen=True, eq=False)
class WhatIf:
    """Each pair is the case as it is, and then as changed."""

    multipliers: Mapping[str, float]
    timeline: Timeline
    scores: tuple[Score, ...]
    cumulative: Array


def inputs_in_play(evaluation: Evaluation) -> list[str]:
    used = set().union(*(well.assumptions for well in evaluation.wells.values()))
    used |= {"royalty_pct"} if NRI in used else set()
    others = [key for key in _WHERE_SET if key in used]
    return [*dict.fromkeys([*MAIN_INPUTS, *others, *uncertainty_of(evaluation.case).inputs])]


def sensitivity(evaluation: Evaluation, swing: float, progress: Progress | None = None) -> Sensitivity:
    keys, changes = inputs_in_play(evaluation), _changes(evaluation, swing)
    moves = [{key: 1 + change / 100} for key in keys for change in changes if change]
    npv, bounded = _npvs(evaluation, [{}, *moves], progress)
    base = float(npv[0])
    curves = dict(
        zip(keys, np.insert(npv[1:].reshape(len(keys), -1), len(changes) // 2, base, 1), strict=True)
    )
    moving = [key for key in keys if np.ptp(curves[key]) > 1e-9 * max(abs(base), 1)]
    moving.sort(key=lambda key: -abs(curves[key][-1] - curves[key][0]))
    inert = [key for key in keys if key not in moving]
    return Sensitivity(base, changes, {key: curves[key] for key in moving}, inert, bounded)


def heat_map(
    evaluation: Evaluation, across: str, down: str, swing: float, progress: Progress | None = None
) -> HeatMap:
    changes = _changes(evaluation, swing)
    moves = [{across: 1 + x / 100, down: 1 + y / 100} for y in changes for x in changes]
    npv, bounded = _npvs(evaluation, moves, progress)
    return HeatMap(across, down, changes, npv.reshape(len(changes), -1), bounded)


def what_if(evaluation: Evaluation, multipliers: Mapping[str, float]) -> WhatIf:
    ledger = run_trials(Model.of(evaluation), _trials([multipliers])).ledger
    changed = score(ledger, np.zeros(1), evaluation.timeline).row(0)
    scores = tuple(
        Score({key: each.values[key] for key in HEADLINE_INDICATORS}, each.notes)
        for each in (evaluation.score(), changed)
    )
    flows = np.vstack(
        [np.zeros(evaluation.timeline.count) + evaluation.total["cash_flow"], ledger["cash_flow"]]
    )
    return WhatIf(multipliers, evaluation.timeline, scores, np.cumsum(flows, axis=1))


def _changes(evaluation: Evaluation, swing: float) -> Array:
    steps = 4 if len(evaluation.wells) <= _MOST_WELLS_IN_FINE_STEPS else 2
    return np.arange(-steps, steps + 1) * swing / steps


def _trials(moves: Sequence[Mapping[str, float]]) -> Trials:
    keys = dict.fromkeys(key for move in moves for key in move)
    return Trials(len(moves), {key: np.array([[move.get(key, 1.0)] for move in moves]) for key in keys})


def _npvs(
    evaluation: Evaluation, moves: Sequence[Mapping[str, float]], progress: Progress | None
) -> tuple[Array, list[str]]:
    """With the inputs that some move took out of range."""
    model = Model.of(evaluation)
    chunks = chunks_of(model, len(moves))
    done = gathered(
        in_order(_run_chunk, ((model, _trials(moves[rows])) for rows in chunks)), chunks, progress
    )
    bounded = dict.fromkeys(key for _, held in done for key, trials in held.items() if trials.any())
    return np.concatenate([npv for npv, _ in done]), [*bounded]


def _run_chunk(model: Model, trials: Trials) -> tuple[Array, dict[str, Mask]]:
    totals = run_trials(model, trials)
    return totals.npv, totals.bounded
