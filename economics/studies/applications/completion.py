"""Completion optimization: one well, evaluated again with each design's cost and volumes."""

from dataclasses import dataclass

from economics.case.catalogue import INITIAL_CAPITAL
from economics.case.hierarchy import Scope
from economics.case.model import Case
from economics.case.parts.completion import COMPLETION, SIZES
from economics.case.parts.schema import Settings
from economics.case.resolve import ResolvedWell
from economics.case.schedule import by_month
from economics.engine.evaluation import Evaluation, run
from economics.engine.indicators import INDICATORS, Score
from economics.forecast.forecasts import Progress
from economics.problems import InputError, Problem
from economics.reports.evaluation.ledgers import INDICATOR_COLUMNS
from economics.reports.presentation import shown
from economics.reports.table import Cell, Column, Table, text
from economics.studies.applications.columns import input_column, settings_table
from economics.studies.variations import narrowed, overridden, pinned, scaled

RESPONSE_NOTE = (
    "The volume response is your assumption; nothing here is fitted to data. Volume factor = (lateral / base)^a × "
    "(stages per ft / base)^b × (proppant per ft / base)^c, on every stream in every month."
)
COST_NOTE = (
    "A design's cost takes the place of the well's initial capital. Shared facilities and opex are left out."
)

LOWER_IS_BETTER = ("payback_months", "development_cost_per_boe")
_TYPICAL = {"lateral_length_ft": 10_000.0, "frac_stages": 50.0, "proppant_lb_per_ft": 2000.0}


@dataclass(frozen=True)
class Tried:
    design: Settings
    volume_factor: float
    capex: float
    """As spent: at the owner's interest, with the case's factor and inflation."""
    score: Score

    @property
    def name(self) -> str:
        return str(self.design["name"])


@dataclass(frozen=True)
class Step:
    """From the next cheaper design to this one."""

    cheaper: Tried
    dearer: Tried

    def gain(self, key: str) -> float | None:
        before, after = self.cheaper.score.values[key], self.dearer.score.values[key]
        return None if before is None or after is None else after - before


@dataclass(frozen=True)
class Comparison:
    well: str
    settings: Settings
    tried: list[Tried]
    """From the cheapest to the dearest."""
    warnings: list[str]

    @property
    def ranked(self) -> list[Tried]:
        """The best first; of equals, the cheaper. A design that lacks the indicator has no rank."""
        key = self.settings["rank_by"]
        sign = 1 if key in LOWER_IS_BETTER else -1
        having = [each for each in self.tried if each.score.values[key] is not None]
        return sorted(having, key=lambda each: sign * (each.score.values[key] or 0))

    @property
    def steps(self) -> list[Step]:
        return [*map(Step, self.tried, self.tried[1:])]


def undrilled_wells(evaluation: Evaluation) -> list[str]:
    """Those that a design can be tried on, with the ones not marked as existing first."""
    wells = [well for well in evaluation.wells.values() if is_undrilled(well, evaluation.case)]
    return [well.name for well in sorted(wells, key=lambda well: well.well.well_type == "existing")]


def is_undrilled(well: ResolvedWell, case: Case) -> bool:
    volumes, start = well.well.volumes, case.evaluation_start
    has_produced = volumes is not None and volumes.first_month < start
    return well.spud_date >= start and not has_produced and not well.assumptions["reversion_balance"]


def chosen_well(evaluation: Evaluation) -> str:
    name, wells = COMPLETION.of(evaluation.case)["well"], undrilled_wells(evaluation)
    if not wells:
        raise InputError(Problem("Every well is drilled already. Add a type well or a plan to the case."))
    if name and name not in wells:
        raise InputError(
            Problem(f"The case has no undrilled well '{name}'. Choose another, such as '{wells[0]}'.")
        )
    return name or wells[0]


def starting_point(evaluation: Evaluation, name: str) -> dict[str, object]:
    """Settings whose base design costs what the well does, for the user to go on from."""
    values, start = evaluation.wells[name].assumptions, evaluation.timeline.start
    cost = {key: float(by_month(values[key], start, 1)[0]) for key in INITIAL_CAPITAL}
    sizes = {key: max(values.get(key) or typical, 1.0) for key, typical in _TYPICAL.items()}
    drilled, stages = values["measured_depth_ft"], values["frac_stages"]
    per_ft = cost["drilling_cost_per_ft"] * (drilled >= sizes["lateral_length_ft"])
    per_stage = cost["completion_cost_per_stage"] * (stages >= 1)
    lump = cost["drilling_cost"] + cost["completion_cost"] + cost["capital_cost"]
    vertical = cost["drilling_cost_per_ft"] * drilled - per_ft * sizes["lateral_length_ft"]
    costs = {"fixed_cost": lump + vertical, "cost_per_ft": per_ft, "cost_per_stage": per_stage}
    return {"well": name, **costs, "designs": [{"name": "Base", **sizes}]}


def sized(design: Settings, base: Settings) -> Settings:
    """A size that a design leaves out is the base design's."""
    return {**design, **{key: design[key] or base[key] for key in SIZES}}


def volume_factor(design: Settings, base: Settings, settings: Settings) -> float:
    if design["volume_factor"] is not None:
        return float(design["volume_factor"])
    length, stages, proppant = (design[key] / base[key] for key in SIZES)
    return float(
        length ** settings["lateral_elasticity"]
        * (stages / length) ** settings["stage_elasticity"]
        * proppant ** settings["proppant_elasticity"]
    )


def design_costs(design: Settings, settings: Settings) -> dict[str, float]:
    length, stages, proppant = (design[key] for key in SIZES)
    fracking = settings["cost_per_stage"] * stages + settings["cost_per_lb"] * proppant * length
    return {
        "drilling_cost": settings["fixed_cost"] + settings["cost_per_ft"] * length,
        "completion_cost": fracking + design["extra_cost"],
    }


def effort(case: Case) -> int:
    return 64 * len(COMPLETION.of(case)["designs"])


def study(evaluation: Evaluation, progress: Progress | None = None) -> Comparison:
    settings, name = COMPLETION.of(evaluation.case), chosen_well(evaluation)
    designs = [sized(each, settings["designs"][0]) for each in settings["designs"]]
    _check(designs, settings)
    alone = narrowed(pinned(evaluation.case), [name])
    tried = []
    for done, design in enumerate(designs):
        if progress:
            progress(done, len(designs))
        factor = volume_factor(design, designs[0], settings)
        values = dict.fromkeys((*INITIAL_CAPITAL, "shared_opex"), 0.0) | design_costs(design, settings)
        values["lateral_length_ft"] = design["lateral_length_ft"]
        result = run(scaled(overridden(alone, values), volume=factor))
        capex = -float(result.table.totals["capex"][0])
        tried.append(Tried(design, factor, capex, result.score(Scope("well", name))))
    return Comparison(
        name, settings, sorted(tried, key=lambda each: each.capex), _warnings(designs, settings)
    )


def _check(designs: list[Settings], settings: Settings) -> None:
    if not designs:
        raise InputError(Problem("There are no designs. List some under completion > designs."))
    if lacking := [declared.label.lower() for key, declared in SIZES.items() if designs[0][key] is None]:
        base = designs[0]["name"]
        raise InputError(
            Problem(f"The first design, '{base}', is the base. Give its {' and '.join(lacking)}.")
        )
    for design in designs:
        if sum(design_costs(design, settings).values()) < 0:
            raise InputError(
                Problem(f"The design '{design['name']}' costs less than nothing. Raise its extra cost.")
            )


def _warnings(designs: list[Settings], settings: Settings) -> list[str]:
    prices = ("cost_per_ft", "cost_per_stage", "cost_per_lb")
    elasticities = ("lateral_elasticity", "stage_elasticity", "proppant_elasticity")
    found = []
    for size, price, elasticity in zip(SIZES, prices, elasticities, strict=True):
        differing = [each for each in designs if each[size] != designs[0][size]]
        what = f"The designs differ in {SIZES[size].label.lower()}"
        if not settings[price] and any(not each["extra_cost"] for each in differing):
            found.append(
                f"{what}, at no cost. Give a cost in {shown().input_unit(price, COMPLETION.inputs[price].unit)}."
            )
        if not settings[elasticity] and any(each["volume_factor"] is None for each in differing):
            found.append(f"{what}, with no effect on volumes. Give an elasticity or a volume factor.")
    return found


def ranking_table(comparison: Comparison) -> Table:
    ranks = {each.name: rank for rank, each in enumerate(comparison.ranked, 1)}
    steps = {step.dearer.name: step for step in comparison.steps}
    rows: list[list[Cell]] = []
    for each in sorted(comparison.tried, key=lambda each: ranks.get(each.name, len(ranks) + 1)):
        step = steps.get(each.name)
        gains: list[Cell] = [None] * 3
        if step:
            gains = [step.cheaper.name, each.capex - step.cheaper.capex, step.gain("npv")]
        facts = [*(each.design[key] for key in SIZES), each.volume_factor, each.capex]
        rows.append([each.name, ranks.get(each.name), *facts, *gains, *each.score.values.values()])
    columns = [
        text("design", "Design"),
        Column("rank", "Rank"),
        *map(input_column, SIZES.values()),
        Column("volume_factor", "Volume factor", "×", places=3),
        Column("capex", "CAPEX", "$", help="At your interest, with the case's CAPEX factor and inflation."),
        text("next_cheaper", "Next cheaper"),
        Column("extra_capex", "Extra CAPEX", "$", help="Over the next cheaper design."),
        Column("npv_gain", "NPV gain", "$", help="Over the next cheaper design."),
        *INDICATOR_COLUMNS.values(),
    ]
    title = f"Tried on {comparison.well}, and ranked by {INDICATORS[comparison.settings['rank_by']].label}."
    return Table("Designs", columns, rows, [title, *comparison.warnings, RESPONSE_NOTE, COST_NOTE])


def tables_of(comparison: Comparison) -> list[Table]:
    return [ranking_table(comparison), settings_table(COMPLETION.inputs, comparison.settings)]


def tables(evaluation: Evaluation) -> list[Table]:
    return tables_of(study(evaluation))
