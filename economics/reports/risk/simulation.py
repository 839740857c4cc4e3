"""A Monte Carlo run as tables and JSON."""

from typing import Any

import numpy as np

from economics.case.hierarchy import Scope
from economics.case.parts.uncertainty import VARIABLES, Uncertainty
from economics.engine.evaluation import TOTAL, Evaluation
from economics.months import first_day
from economics.problems import count_of
from economics.progress import Progress
from economics.reports.risk.options import checked, headline_columns, labels, scope_note
from economics.reports.table import Cell, Column, Table, cells, notes_table, show_number, text
from economics.studies import spread
from economics.studies.monte_carlo import RUN, Simulation, simulate
from economics.studies.sampling import quantiles

STATISTICS = {"p90": "P90", "p50": "P50", "p10": "P10", "mean": "Mean"}

_LACKS = {"irr_pct": "no IRR", "payback_months": "no payback", "npv_over_investment": "no CAPEX, so no NPV/I"}
_USUAL_MEDIANS = (0.25, 2)


def study(
    evaluation: Evaluation,
    progress: Progress | None = None,
    scope: Scope = TOTAL,
    trials: object = None,
    seed: object = None,
) -> Simulation:
    return simulate(
        evaluation, checked(RUN["trials"], trials), checked(RUN["seed"], seed), progress, scope=scope
    )


def tables(evaluation: Evaluation, **options: Any) -> list[Table]:
    return tables_of(study(evaluation, **options))


def tables_of(simulation: Simulation) -> list[Table]:
    summary, *rest = overview(simulation)
    # The chance of a loss and the trials with no IRR are too important for a comment in a cell.
    notes = notes_table([[summary.title, note] for note in summary.notes])
    return [summary, notes, *rest, fan_table(simulation), trials_table(simulation)]


def overview(simulation: Simulation) -> list[Table]:
    return [summary_table(simulation), error_table(simulation), drivers_table(simulation)]


def unlikely_multipliers(uncertainty: Uncertainty) -> list[str]:
    """Other tools take the distribution of the price itself, or of its change."""
    medians = {key: quantiles(each, np.array([0.5]))[0] for key, each in uncertainty.inputs.items()}
    return [
        f"{VARIABLES[key]} is multiplied by about {median:z.3g}. Give a multiplier, where 1.2 is 20% more, "
        "not the input's value or its change."
        for key, median in medians.items()
        if not _USUAL_MEDIANS[0] < median < _USUAL_MEDIANS[1]
    ]


def cautions(simulation: Simulation) -> list[str]:
    outcomes, found = simulation.outcomes, unlikely_multipliers(simulation.uncertainty)
    trials = count_of(simulation.trials, "trial")
    if simulation.inert:
        found.append(f"Uncertain, but with no effect here: {labels(simulation.inert)}.")
    for key, lack in _LACKS.items():
        if count := int(np.isnan(outcomes.indicators[key]).sum()):
            rest = "; its statistics cover the others" * (count < simulation.trials)
            verb = "has" if count == 1 else "have"
            found.append(f"{count:,} of {trials} {verb} {lack}{rest}.")
    for key, held in outcomes.bounded.items():
        if count := int(held.sum()):
            found.append(
                f"{VARIABLES[key]} was drawn out of its range in {count:,} of {trials}, "
                "and held at the bound."
            )
    return found


def summary_table(simulation: Simulation) -> Table:
    columns = [text("statistic", "Statistic"), *headline_columns()]
    found = [*map(spread.summary, simulation.outcomes.indicators.values())]
    rows: list[list[Cell]] = [
        [label, *(each[key] for each in found)]
        for key, label in (STATISTICS | {"sd": "Standard deviation"}).items()
    ]
    rows.append(["Base case", *simulation.base.values()])
    loss = show_number(100 * spread.probability_of_loss(simulation), 1)
    notes = [
        f"{count_of(simulation.trials, 'trial')}, seed {simulation.seed}. NPV is below 0 in {loss}% of them.",
        "P90 is the low value: 90% of trials exceed it.",
    ]
    return Table("Summary", columns, rows, notes + scope_note(simulation.scope) + cautions(simulation))


def error_table(simulation: Simulation) -> Table:
    npv = simulation.outcomes.indicators["npv"]
    found, within = spread.summary(npv), spread.intervals(npv) if simulation.trials > 1 else {}
    columns = [
        text("statistic", "NPV"),
        *(
            Column(key, label, "$")
            for key, label in (("npv", "Estimate"), ("low", "At least"), ("high", "At most"))
        ),
    ]
    rows = [[label, found[key], *within.get(key, (None, None))] for key, label in STATISTICS.items()]
    note = "95% confidence intervals for independent draws. A Latin hypercube's error is usually smaller."
    return Table("Sampling error", columns, rows, [note])


def drivers_table(simulation: Simulation) -> Table:
    columns = [
        text("input", "Input"),
        text("distribution", "Multiplier"),
        Column("rank_correlation", "Rank correlation with NPV", places=2),
        Column("share_pct", "Share of the spread", "%"),
        Column("bounded", "Trials bounded"),
    ]
    inputs, bounded = simulation.uncertainty.inputs, simulation.outcomes.bounded
    rows: list[list[Cell]] = [
        [VARIABLES[key], str(inputs[key]), rank, share, int(bounded[key].sum())]
        for key, rank, share in spread.drivers(simulation)
    ]
    notes = [
        f"{VARIABLES[one]} and {VARIABLES[other]} have a rank correlation of {rank:g}, so each shows some of "
        "the other's effect."
        for (one, other), rank in simulation.uncertainty.correlations.items()
    ]
    return Table("Drivers", columns, rows, notes)


def fan_table(simulation: Simulation) -> Table:
    bands = spread.fan(simulation)
    columns = [Column("month", "Month", kind="month"), *(Column(k, v, "$") for k, v in STATISTICS.items())]
    rows: list[list[Cell]] = [
        [first_day(month), *(float(bands[key][place]) for key in STATISTICS)]
        for place, month in enumerate(simulation.months)
    ]
    return Table(
        "Cumulative cash flow", columns, rows, ["Each month's percentiles, not any one trial's path."]
    )


def trials_table(simulation: Simulation) -> Table:
    outcomes = simulation.outcomes
    columns = [
        Column("trial", "Trial"),
        *(Column(f"{key}_multiplier", VARIABLES[key], "×", places=4) for key in outcomes.multipliers),
        *headline_columns(),
    ]
    values = [
        cells(each.tolist()) for each in (*outcomes.multipliers.values(), *outcomes.indicators.values())
    ]
    note = "Multipliers are as drawn, before any bound. One that is drawn per well shows its mean."
    return Table("Trials", columns, [*zip(range(1, simulation.trials + 1), *values, strict=True)], [note])


def to_json(simulation: Simulation) -> dict[str, Any]:
    return {
        "trials": simulation.trials,
        "seed": simulation.seed,
        "probability_of_loss": spread.probability_of_loss(simulation),
        **{key: spread.summary(values) for key, values in simulation.outcomes.indicators.items()},
        "rank_correlations": {each.key: each.rank_correlation for each in spread.drivers(simulation)},
        "bounded": {key: int(held.sum()) for key, held in simulation.outcomes.bounded.items()},
        "warnings": cautions(simulation),
    }
