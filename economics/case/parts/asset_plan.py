"""Yearly capital budgets, under which the locations to drill are chosen."""

from economics.case.inputs import by_key, number
from economics.case.parts.schema import Rows, Schema
from economics.months import FIRST_YEAR, LAST_YEAR

# fmt: off
BUDGET = by_key(
    number("year", "Year", "", "A calendar year. One that is not listed has no limit.", None, unset="Required",
           kind="integer", low=FIRST_YEAR, high=LAST_YEAR + 100),
    number("capital", "Budget", "$", "The most CAPEX in that year, at your interest.", None, unset="Required"),
)

SEARCH = by_key(
    number("time_limit_seconds", "Search limit", "s", "The search then stops with the best choice so far.", 10.0,
           low_excluded=True, high=3600),
)
# fmt: on

ASSET_PLAN = Schema("asset_plan", SEARCH, {"budgets": Rows("year", BUDGET, ("year",))})
read, write = ASSET_PLAN.read, ASSET_PLAN.write
