"""Opening an explanation, and following it down."""

from typing import Any

from callbacks.actions import DIALOGS, action
from callbacks.evaluation.inputs import show_input
from callbacks.exports import offer_tables
from callbacks.jobs import start_job
from economics.case.hierarchy import Scope
from economics.engine.indicators import INDICATORS
from economics.explain.figure import Figure
from economics.explain.questions import Question, answer, follow
from economics.explain.wording import as_table
from economics.forecast.forecasts import Progress
from economics.problems import InputError, Problem
from economics.workspace.cases import SavedCase
from layouts.evaluation.explain import explanation
from layouts.kit.controls import Node
from layouts.page import Page

_MOST_WELLS_WITHOUT_PROGRESS = 300


@action("explain")
def explain(page: Page, scope: list[str], **asked: str) -> None:
    _open(page, {"name": "explain", "scope": scope, "asked": asked, "trail": []})


@action("explain-ledger-cell")
def explain_ledger_cell(page: Page, scope: list[str], row: str | int, column: str) -> None:
    explain(page, scope, line=column, month=str(row))


@action("explain-well-cell")
def explain_well_cell(page: Page, row: str, column: str) -> None:
    explain(page, ["well", row], indicator=column if column in INDICATORS else "irr_pct")


@action("explain-part")
def explain_part(page: Page, trail: list[int]) -> None:
    if page.dialog.get("name") == "explain":  # a second click may arrive after it has closed
        _open(page, {**page.dialog, "trail": trail})


@action("show-reference-input")
def show_reference_input(page: Page, **place: str) -> None:
    if reference := page.saved.reference:
        page.go(case=reference.id)
    show_input(page, **place)


@action("export-explanation")
def export_explanation(page: Page) -> None:
    saved, dialog = page.saved, page.dialog
    if dialog.get("name") == "explain":
        offer_tables(page, f"{saved.item.name} explanation", lambda: [as_table(_figures(saved, dialog))])
        page.dialog = page.dialog or dialog


def _open(page: Page, dialog: dict[str, Any]) -> None:
    saved = page.saved

    def work(progress: Progress) -> None:
        """Fills the caches that drawing reads."""
        saved.evaluate(progress)
        _ = _figures(saved, dialog)[-1].working

    def show(page: Page, _: None = None) -> None:
        page.dialog = dialog
        if not page.stale:  # results from before an edit would disagree with their explanation
            page.hold_results()

    if len(saved.case.wells) > _MOST_WELLS_WITHOUT_PROGRESS:
        start_job(page, "Working it out", work, show)
    else:
        show(page)


def _question(dialog: dict[str, Any]) -> Question:
    return Question(Scope(*dialog["scope"]), **dialog["asked"])


def _figures(saved: SavedCase, dialog: dict[str, Any]) -> list[Figure]:
    evaluation, question = saved.evaluate(), _question(dialog)
    is_increment = question.scope.kind == "incremental"
    if not (evaluation.reference if is_increment else evaluation.hierarchy.has(question.scope)):
        raise InputError(Problem("What this number was of is no longer in the case. Choose another."))
    return follow(answer(evaluation, question), dialog["trail"])


def _dialog(page: Page) -> Node:
    return explanation(page, _question(page.dialog), _figures(page.saved, page.dialog))


DIALOGS["explain"] = _dialog
