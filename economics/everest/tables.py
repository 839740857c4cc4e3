"""An ensemble's results as tables. Only the two columns of what a job writes bear the multiplier."""

from dataclasses import replace

import numpy as np

from economics.everest.ensemble import JOBS, Ensemble
from economics.everest.model import Config
from economics.everest.valuation import Valuation
from economics.files.summaries.summary import date_of, day_number
from economics.problems import name_some
from economics.reports.table import Cell, Column, Table, cells, notes_table, text

_PERIODS = {"day": "D", "month": "M", "year": "Y"}
_PERCENTILES = {"Lowest": 0, "P90 (low)": 10, "P50": 50, "P10 (high)": 90, "Highest": 100}


def ensemble_tables(ensemble: Ensemble, realisation: str) -> list[Table]:
    """The results of every realisation, and the gains and costs of one."""
    valuation = ensemble.valuations[realisation]
    return [
        results_table(ensemble),
        *([distribution_table(ensemble)] if len(ensemble.valuations) > 1 else []),
        costs_table(valuation),
        *(gains_table(valuation, period) for period in reversed(_PERIODS)),
        _notes_table(ensemble, realisation),
    ]


def per_barrel(config: Config) -> str:
    return f"{config.output_currency}/bbl" if config.output_currency else "per bbl"


def results_table(ensemble: Ensemble) -> Table:
    config, money = ensemble.config, ensemble.config.output_currency
    columns = [
        text("realisation", "Realisation"),
        Column("npv", "NPV", money, places=2),
        Column("bep", "Break-even price", per_barrel(config), places=2),
        Column("gains", "Discounted gains", money),
        Column("costs", "Discounted costs", money),
        Column("recovered", "Discounted costs with opex", money),
        Column("barrels", "Discounted oil equivalent", "bbl"),
        Column("npv_written", f"NPV × {config.multiplier:g}", places=2),
        Column("bep_written", f"Break-even price × {config.multiplier:g}", places=2),
    ]
    rows: list[list[Cell]] = [
        [
            *(name, each.npv, each.bep, each.discounted_gains()),
            *(each.discounted_costs, each.costs_to_recover),
            each.discounted_barrels,
            each.npv * config.multiplier,
            None if each.bep is None else each.bep * config.multiplier,
        ]
        for name, each in ensemble.valuations.items()
    ]
    unused = [
        *(() if config.remap else ("bep", "recovered", "barrels", "bep_written")),
        *(() if config.bep_consider_opex else ("recovered",)),
        *(("npv_written", "bep_written") if config.multiplier == 1 else ()),
    ]
    return Table("Results", columns, rows).only([each.key for each in columns if each.key not in unused])


def distribution_table(ensemble: Ensemble) -> Table:
    """Realisations count alike."""
    results = results_table(ensemble).only(["npv", "bep"])
    series = []
    for column in zip(*results.rows, strict=True):
        known = [cell for cell in column if isinstance(cell, float)] or [np.nan]
        series.append(cells([float(np.mean(known)), *np.percentile(known, [*_PERCENTILES.values()])]))
    rows = [*zip(["Mean", *_PERCENTILES], *series, strict=True)]
    note = "90% of the realisations exceed P90. Each column is ranked on its own."
    return Table("Distribution", [text("statistic", "Statistic"), *results.columns], rows, [note])


def costs_table(valuation: Valuation) -> Table:
    money = valuation.config.output_currency
    columns = [
        Column("date", "Date", kind="day"),
        text("item", "Item"),
        Column("amount", "Amount"),
        text("currency", "Currency"),
        Column("exchange_rate", "Exchange rate", places=6),
        Column("cost", "Cost", money),
        Column("discount", "Discount factor", places=6),
        Column("discounted", "Discounted cost", money),
    ]
    rows: list[list[Cell]] = [
        [
            *(each.cost.day, each.cost.label, each.cost.value, each.cost.currency or "Base"),
            *(each.exchange_rate, each.amount, each.discount, each.discounted),
        ]
        for each in sorted(valuation.costs, key=lambda each: each.cost.day)
    ]
    spent = sum(each.amount for each in valuation.costs)
    total: list[Cell] = ["Total", "", "", "", "", spent, "", valuation.discounted_costs]
    return Table("Costs", columns, [*rows, total], bold_rows=[len(rows)])


def gains_table(valuation: Valuation, period: str) -> Table:
    """Gains and costs by day, month or year. The last column ends at the NPV."""
    money, costs, count = valuation.config.output_currency, valuation.costs, len(valuation.days)
    days = np.array([*valuation.days, *(day_number(each.cost.day) for each in costs)], "datetime64[D]")
    periods, places = np.unique(days.astype(f"datetime64[{_PERIODS[period]}]"), return_inverse=True)

    def daily(values: np.ndarray) -> np.ndarray:
        return np.bincount(places[:count], values, len(periods))

    def lumps(values: list[float]) -> np.ndarray:
        return np.bincount(places[count:], values, len(periods))

    gains = np.sum([*valuation.gains.values()], axis=0)
    discounted = daily(gains * valuation.discount) - lumps([each.discounted for each in costs])
    series = {
        **{Column(key, key, valuation.units[key]): daily(each) for key, each in valuation.volumes.items()},
        **{
            Column(f"{key}_gain", f"Gain on {key}", money): daily(each)
            for key, each in valuation.gains.items()
        },
        Column("gains", "Gains", money): daily(gains),
        Column("costs", "Costs", money): lumps([each.amount for each in costs]),
        Column("discounted", "Discounted net", money): discounted,
        Column("cumulative", "Cumulative discounted", money): np.cumsum(discounted),
    }
    starts = [*map(date_of, periods.astype("datetime64[D]").astype(np.int64))]
    first = Column("period", period.title(), kind="day" if period == "day" else "month")
    labels: list[Cell] = [start.year if period == "year" else start for start in starts]
    rows = [*zip(labels, *(cells(values.tolist()) for values in series.values()), strict=True)]
    columns = [replace(first, kind="text") if period == "year" else first, *series]
    note = "A day's volume is dated, priced and discounted at its end: that of 31 December counts in the new year."
    return Table(f"By {period}", columns, rows, [note])


def ensemble_warnings(ensemble: Ensemble) -> list[str]:
    """One that only some realisations have says which."""
    found: dict[str, list[str]] = {}
    for name, valuation in ensemble.valuations.items():
        for warning in valuation.warnings:
            found.setdefault(warning, []).append(name)
    longest = max(each.days[-1] for each in ensemble.valuations.values())
    if short := [name for name, each in ensemble.valuations.items() if each.days[-1] < longest]:
        found[f"The run ends before {date_of(longest)}, unlike others. Check that it finished."] = short
    everywhere = len(ensemble.valuations)
    return [
        each if len(names) == everywhere else f"{name_some(names)}: {each}" for each, names in found.items()
    ]


def _notes_table(ensemble: Ensemble, realisation: str) -> Table:
    valuation = ensemble.valuations[realisation]
    rows = [
        ["Config", valuation.config.name],
        ["Job", JOBS[ensemble.job]],
        ["Gains and costs of", realisation],
        ["Reference", ensemble.subtracted[realisation] or "None"],
        ["Currency", valuation.config.output_currency or "The config's base currency"],
        ["Discounted to", valuation.ref_date.isoformat()],
        *(["Warning", warning] for warning in ensemble_warnings(ensemble)),
    ]
    return notes_table(rows)
