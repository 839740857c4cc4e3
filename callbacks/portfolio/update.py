"""Rolling the open case to a new effective date. Newer production comes through `callbacks.importer`."""

from callbacks.actions import action, editing
from callbacks.exports import export_excel
from callbacks.jobs import start_job
from callbacks.reviews import Pending, show_review
from callbacks.typed import typed_value
from economics.forecast.forecasts import Progress
from economics.months import parse_month
from economics.problems import InputError, Problem
from economics.reports.routine.roll import roll_review
from economics.studies.roll import check_month, roll
from economics.workspace.routine import save_roll
from layouts.page import Page
from layouts.portfolio.inputs.update import ROLL_TO, proposed_month


@action("set-roll-month")
def set_roll_month(page: Page, value: str) -> None:
    if typed := typed_value(ROLL_TO, value):
        check_month(page.saved.case, parse_month(typed))
    page.go(roll_to=typed)


@action("review-roll")
def review_roll(page: Page) -> None:
    if "roll_to" in page.errors:
        raise InputError(Problem(page.errors["roll_to"].message))
    saved, month = page.saved, typed_value(ROLL_TO, proposed_month(page))

    def work(progress: Progress) -> Pending:
        rolled = roll(saved.evaluate(progress), parse_month(month), progress)
        case = rolled.after.case

        def save(page: Page) -> None:
            with editing(page, f"Roll {saved.item.name} to {month}") as edit:
                save_roll(page.workspace, edit, saved, case)
            page.go(roll_to="")
            page.say(f"Rolled {saved.item.name} to {month}.")

        return Pending(roll_review(rolled), f"Roll to {month}", save)

    start_job(page, "Working out the roll", work, show_review)


@action("export-whole-case")
def export_whole_case(page: Page) -> None:
    page.go(scope="")
    export_excel(page)
