"""The four applications, by the name of their report."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from economics.case.model import Case
from economics.case.parts.acquisition import ACQUISITION
from economics.case.parts.asset_plan import ASSET_PLAN
from economics.case.parts.completion import COMPLETION
from economics.case.parts.schema import Schema
from economics.case.parts.screening import SCREENING
from economics.engine.evaluation import Evaluation
from economics.forecast.forecasts import Progress
from economics.reports.table import Table
from economics.studies.applications import (
    acquisition,
    asset_plan,
    candidates,
    completion,
    locations,
    screening,
)


@dataclass(frozen=True)
class Application:
    title: str
    schema: Schema
    effort: Callable[[Case], int]
    """Roughly how many wells could be evaluated in the time that the study takes."""
    study: Callable[[Evaluation, Progress | None], Any]
    tables_of: Callable[[Any], list[Table]]


APPLICATIONS = {
    "completion": Application(
        "Completion design", COMPLETION, completion.effort, completion.study, completion.tables_of
    ),
    "screening": Application(
        "A&D screening", SCREENING, candidates.effort, candidates.study, screening.tables_of
    ),
    "acquisition": Application(
        "A&D cash flow", ACQUISITION, acquisition.effort, acquisition.study, acquisition.tables_of
    ),
    "asset-plan": Application(
        "Asset planning", ASSET_PLAN, locations.effort, locations.study, asset_plan.tables_of
    ),
}
