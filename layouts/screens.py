"""The screens of the navigation bar."""

from collections.abc import Callable
from dataclasses import dataclass

from layouts import wells
from layouts.evaluation import inputs
from layouts.evaluation import screen as evaluation
from layouts.forecast import screen as forecast
from layouts.kit.controls import Node
from layouts.page import Page
from layouts.plans import screen as plans
from layouts.portfolio import screen as portfolio
from layouts.risk import screen as risk
from layouts.type_wells import screen as type_wells


@dataclass(frozen=True)
class Screen:
    label: str
    toolbar: Callable[[Page], Node]
    body: Callable[[Page], Node]
    """May raise InputError, whose problems are then shown in its place."""
    panel: Callable[[Page], Node] = lambda page: None


HOME = "evaluation"

SCREENS = {
    "wells": Screen("Wells", wells.toolbar, wells.body),
    "forecast": Screen("Forecast", forecast.toolbar, forecast.body),
    "type-wells": Screen("Type Wells", type_wells.toolbar, type_wells.body),
    "plans": Screen("Dev Plan", plans.toolbar, plans.body),
    HOME: Screen("Economic Evaluation", evaluation.toolbar, evaluation.body, inputs.panel),
    "portfolio": Screen("Portfolio", portfolio.toolbar, portfolio.body),
    "risk": Screen("Risk", risk.toolbar, risk.body),
}


def current_screen(page: Page) -> str:
    return page.view["screen"] if page.view["screen"] in SCREENS else HOME
