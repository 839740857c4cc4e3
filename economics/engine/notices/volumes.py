"""Warnings about when wells are live, and about their forecasts."""

from collections.abc import Iterator

from economics.engine.capital import is_idle
from economics.engine.evaluation import Evaluation
from economics.engine.limits import End
from economics.engine.notices.notice import Notice, about
from economics.forecast.fitting import STOPPED_AFTER_MONTHS
from economics.forecast.forecasts import fit_wells, is_fitted_automatically
from economics.months import format_month
from economics.volumes import HYDROCARBONS


def of_lives(evaluation: Evaluation) -> Iterator[Notice]:
    table, timeline = evaluation.table, evaluation.timeline
    span = f"{format_month(timeline.start)} to {format_month(timeline.months[-1])}"
    if not evaluation.wells:
        yield Notice("The case has no wells. Add some, or a production file.")
    empty = table.named(table.end == End.NO_VOLUMES)
    idle = {name: None for name in empty if is_idle(evaluation.wells[name], timeline)}
    cure = "Each closes in the first month. Start the evaluation earlier, or add a forecast."
    yield from about([*idle], f"All volumes lie before the evaluation, {span}", cure, "evaluation_start")
    cure = "Check the dates, or add volumes, a decline or a type well."
    yield from about(
        [name for name in empty if name not in idle], f"No volumes from {span}", cure, "production_start"
    )

    for end, what, key in (
        (End.RATE_LIMIT, "Never reaching the limit rate", "limit_rate"),
        (End.ECONOMIC_LIMIT, "Operating costs are not covered", "economic_limit"),
        (End.CONSOLIDATION_LIMIT, "The consolidation's limit comes before the first month", "shared_opex"),
    ):
        yield from about(
            table.named(~table.is_live & (table.end == end)), what, "No production is counted.", key
        )
    cure = "What follows has no value here, and any abandonment is paid in that month."
    what = f"Still live in the last month, {format_month(timeline.months[-1])}"
    yield from about(table.named(table.end == End.END_OF_EVALUATION), what, cure, "evaluation_end")

    last_produced = table.last.max(initial=-1, where=table.is_producer & table.is_live)
    outliving = table.is_live & ~table.is_producer & (table.last > last_produced) & table.is_producer.any()
    cure = "Put injectors and producers in one consolidation, so that they end together."
    yield from about(table.named(outliving), "An injector outlives every producer", cure)


def of_corrections(evaluation: Evaluation) -> Iterator[Notice]:
    start, count = evaluation.timeline.start, evaluation.timeline.count
    names = []
    for name, resolved in evaluation.wells.items():
        if volumes := resolved.well.volumes:
            offset = start - volumes.first_month
            counted = slice(max(offset, 0), max(offset + count, 0))
            if any(months[counted].min(initial=0) < 0 for months in volumes.streams.values()):
                names.append(name)
    yield from about(names, "A month's volume is negative", "It counts as a correction, with its sign.")


def of_forecasts(evaluation: Evaluation) -> Iterator[Notice]:
    fits = fit_wells(filter(is_fitted_automatically, evaluation.wells.values()), evaluation.case.month_length)
    statuses = {
        name: {fit.status for stream, fit in by_stream.items() if stream in HYDROCARBONS}
        for name, by_stream in fits.items()
    }
    young = [name for name, found in statuses.items() if "too_few_points" in found]
    yield from about(
        young, "Too few points to fit a decline", "Give each a type well or a decline.", "forecast"
    )
    stopped = [name for name, found in statuses.items() if found - {"no_volumes"} == {"stopped"}]
    yield from about(stopped, "Production has stopped, so there is no forecast", key="forecast")

    # Many files have no rows for a well that has stopped, and the fit cannot tell that from a late report.
    ends = {name: end for name, well in evaluation.wells.items() if (end := well.history_end) is not None}
    overdue = max(ends.values(), default=0) - STOPPED_AFTER_MONTHS
    silent = [
        name
        for name, end in ends.items()
        if end <= overdue and evaluation.wells[name].decline_source == "fitted"
    ]
    what = f"A forecast follows records that end {STOPPED_AFTER_MONTHS} months or more before other wells'"
    yield from about(silent, what, "If such a well has stopped, set its forecast to none.", "forecast")
