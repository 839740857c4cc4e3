"""Monte Carlo: the case's headline indicators over many draws of its uncertain inputs."""

from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from economics.case.hierarchy import Scope
from economics.case.inputs import by_key, number
from economics.case.parts.uncertainty import KEY, Uncertainty, uncertainty_of
from economics.engine.amounts import Indices, Mask
from economics.engine.evaluation import TOTAL, Evaluation
from economics.engine.indicators import HEADLINE_INDICATORS, score
from economics.engine.timeline import Timeline
from economics.months import Month
from economics.problems import InputError, Problem
from economics.progress import Progress, stage
from economics.studies.chunks import in_chunks
from economics.studies.sampling import Sampler, quantiles
from economics.studies.sensitivity import without_effect
from economics.studies.trial_block import Trials
from economics.studies.trial_model import Model
from economics.studies.trials import run_trials
from economics.volumes import Array

# fmt: off
RUN = by_key(
    number("trials", "Trials", "", "More trials lower the sampling error.", 1000, kind="integer", low=1, high=100_000),
    number("seed", "Seed", "", "The same seed gives the same numbers.", 1, kind="integer", high=2**53),
)
# fmt: on

_FAN_POINTS = 72
_EXTREME_SHARES = np.array([0.001, 0.999])


@dataclass(frozen=True)
class Outcomes:
    """Every array has a row for each trial."""

    indicators: dict[str, Array]
    """NaN where one does not exist."""
    cumulative: Array
    """Cash flow to the end of each of `fan_months`."""
    multipliers: dict[str, Array]
    """As drawn, before any bound; the mean over wells for an input that is drawn per well."""
    bounded: dict[str, Mask]


@dataclass(frozen=True, eq=False)
class Simulation:
    scope: Scope
    trials: int
    seed: int
    uncertainty: Uncertainty
    months: list[Month]
    """Those of `fan_months`."""
    base: dict[str, float | None]
    """The same indicators with no multiplier."""
    outcomes: Outcomes
    inert: list[str]
    """The uncertain inputs that add nothing to the spread, as when the case does not set them."""


def simulate(
    evaluation: Evaluation,
    trials: int = RUN["trials"].default,
    seed: int = RUN["seed"].default,
    progress: Progress | None = None,
    executor: Executor | None = None,
    scope: Scope = TOTAL,
) -> Simulation:
    uncertainty = uncertainty_of(evaluation.case)
    if not uncertainty.inputs:
        example = "uncertainty: {oil_price: {distribution: normal, mean: 1, sd: 0.2}}"
        raise InputError(Problem(f"No input is uncertain. Add one, as in {example}.", path=(KEY,)))
    model = Model.of(evaluation, scope)
    sampler = Sampler(uncertainty, trials, seed, model.columns)
    extremes = {key: quantiles(each, _EXTREME_SHARES) for key, each in uncertainty.inputs.items()}
    share = trials / (trials + len(_EXTREME_SHARES) * len(extremes))
    chunks = in_chunks(run_chunk, model, trials, sampler.trials, stage(progress, 0, share), executor)
    inert = without_effect(model, extremes, stage(progress, share, 1))
    months = (model.timeline.start + fan_months(model.timeline)).tolist()
    scored = evaluation.score(scope).values
    base = {key: scored[key] for key in HEADLINE_INDICATORS}
    return Simulation(scope, trials, seed, uncertainty, months, base, _joined(chunks), inert)


def run_chunk(model: Model, trials: Trials) -> Outcomes:
    totals, counted = run_trials(model, trials), trials.part(columns=model.counted_columns)
    scores = score(totals.ledger, np.zeros(trials.count), model.timeline).values
    return Outcomes(
        {key: scores[key] for key in HEADLINE_INDICATORS},
        np.cumsum(totals.ledger["cash_flow"], axis=1)[:, fan_months(model.timeline)],
        {key: drawn.mean(axis=1) for key, drawn in counted.multipliers.items()},
        totals.bounded,
    )


def fan_months(timeline: Timeline) -> Indices:
    """Close together at the start, where cumulative cash flow turns."""
    if timeline.count <= _FAN_POINTS:
        return np.arange(timeline.count)
    return np.unique(np.rint(np.linspace(0, 1, _FAN_POINTS) ** 2 * (timeline.count - 1)).astype(np.int64))


def _joined(parts: list[Outcomes]) -> Outcomes:
    first = parts[0]
    return Outcomes(
        {key: np.concatenate([each.indicators[key] for each in parts]) for key in first.indicators},
        np.concatenate([each.cumulative for each in parts]),
        {key: np.concatenate([each.multipliers[key] for each in parts]) for key in first.multipliers},
        {key: np.concatenate([each.bounded[key] for each in parts]) for key in first.bounded},
    )
