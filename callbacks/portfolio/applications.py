"""The four applications: editing their settings, running them, and exporting them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from callbacks.actions import action, editing, save
from callbacks.exports import offer_tables
from callbacks.jobs import start_job
from callbacks.shell.navigation import open_case
from callbacks.typed import GridCell, decimal_mark, grid_cells, typed_value
from economics.case.document import Document, value_at, with_value
from economics.case.inputs import Input
from economics.case.parts.acquisition import DECK
from economics.case.parts.asset_plan import BUDGET
from economics.case.parts.screening import ASKING, FILTERS
from economics.case.well_names import match_by_name_or_api
from economics.forecast.forecasts import Progress
from economics.problems import InputError, Problem, name_some, suggest
from economics.reports.warnings import any_warnings
from economics.studies.applications import candidates, completion
from economics.studies.applications.locations import Planned
from economics.studies.applications.registry import APPLICATIONS
from economics.workspace.cases import add_case
from layouts.page import Page
from layouts.portfolio.applications.guide import NEW_ROW, outcomes_of, settings_of


@action("set-study")
def set_study(page: Page, study: str, key: str, value: str, decimal: str | None = None) -> None:
    declared = APPLICATIONS[study].schema.inputs.get(key)
    _save(page, study, {key: typed_value(declared, value, decimal) if declared else value})


@action("set-study-rows")
def set_study_rows(
    page: Page, study: str, key: str, cells: list[list[Any]], decimal: str | None = None
) -> None:
    """A row whose name is cleared is removed."""
    declared, pasted = APPLICATIONS[study].schema.lists[key], grid_cells(cells)
    rows: list[Document] = [*_rows(page, study, key)]
    mark = decimal_mark((cell.text for cell in pasted if cell.column != "name"), decimal)
    lines: dict[int, list[GridCell]] = defaultdict(list)
    for cell in pasted:
        lines[cell.line].append(cell)
    for line in lines.values():
        if line[0].row not in (None, NEW_ROW):
            place = int(line[0].row or 0)
        elif any(cell.column == "name" and cell.text for cell in line):
            place, rows = len(rows), [*rows, {}]
        elif any(cell.text for cell in line):
            raise InputError(Problem(f"A {declared.noun} needs a name. Type it first, in the last row."))
        else:
            continue
        for cell in line:
            value = _typed(declared.inputs.get(cell.column), cell, mark, rows[place].get("name", ""))
            rows[place] = with_value(rows[place], (cell.column,), value)
    _save(page, study, {key: [row for row in rows if "name" in row]})


@action("start-designs")
def start_designs(page: Page) -> None:
    evaluation = page.saved.evaluate()
    _save(page, "completion", completion.starting_point(evaluation, completion.chosen_well(evaluation)))
    page.say(
        "The base design costs what the well does. Check its sizes: those the well lacks are typical ones."
    )


@action("set-asking-prices")
def set_asking_prices(page: Page, cells: list[list[Any]], decimal: str | None = None) -> None:
    """A block that holds names beside its prices goes by them."""
    settings, pasted = settings_of(page, "screening"), grid_cells(cells)
    kind, named = settings["candidates"], _candidates_named(page, pasted)
    prices = {(row["kind"], row["name"]): row["price"] for row in settings["asking_prices"]}
    typed = [cell for cell in pasted if cell.column == "price"]
    if named:
        typed = [replace(cell, row=named[cell.line]) for cell in typed if cell.line in named]
    prices |= {(kind, name): price for name, price in _by_row(ASKING["price"], typed, decimal).items()}
    rows = [
        {"name": name, "kind": of, "price": price}
        for (of, name), price in prices.items()
        if price is not None
    ]
    _save(page, "screening", {"asking_prices": rows})


@action("copy-deck")
def copy_deck(page: Page, value: str) -> None:
    """A namesake in the grid is brought up to date."""
    if item := page.workspace.named("price_deck", value):
        document = page.workspace.document(item)
        deck = {key: document[key] for key in ("name", *DECK) if key in document}
        decks = {row["name"]: row for row in (*_rows(page, "acquisition", "price_decks"), deck)}
        _save(page, "acquisition", {"price_decks": [*decks.values()]})


@action("set-budgets")
def set_budgets(page: Page, cells: list[list[Any]], decimal: str | None = None) -> None:
    pasted = grid_cells(cells)
    if any(cell.column != "capital" for cell in pasted):
        raise InputError(Problem("Only the budgets can be changed here. Paste them into the last column."))
    budgets = {row["year"]: row["capital"] for row in settings_of(page, "asset-plan")["budgets"]}
    budgets |= {int(year): amount for year, amount in _by_row(BUDGET["capital"], pasted, decimal).items()}
    rows = [{"year": year, "capital": budgets[year]} for year in sorted(budgets) if budgets[year] is not None]
    _save(page, "asset-plan", {"budgets": rows})


@action("run-study")
def run_study(page: Page, study: str) -> None:
    start_job(page, APPLICATIONS[study].title, _work(page, study), lambda page, outcome: None)


@action("export-study")
def export_study(page: Page, study: str) -> None:
    application, name = APPLICATIONS[study], f"{page.saved.item.name} {study}"

    def export(page: Page, outcome: Any) -> None:
        shown = candidates.within(outcome, page.hierarchy, page.scope) if study == "screening" else outcome
        saved = page.saved
        offer_tables(page, name, lambda: [*application.tables_of(shown), *any_warnings(saved.evaluate())])

    start_job(page, application.title, _work(page, study), export)


@action("save-asset-plan")
def save_asset_plan(page: Page) -> None:
    def add(page: Page, planned: Planned) -> None:
        case = planned.chosen.case
        with editing(page, "Save the chosen locations") as edit:
            added = add_case(page.workspace, edit, replace(case, name=f"{case.name}, chosen locations"))
        open_case(page, added)
        page.say("This is the new case. Its locations keep their dates, which no plan moves any more.")

    start_job(page, "Choosing the locations", _work(page, "asset-plan"), add)


def _work(page: Page, study: str) -> Callable[[Progress], Any]:
    saved, done = page.saved, outcomes_of(page.saved)

    def work(progress: Progress) -> Any:
        if study not in done:
            done[study] = APPLICATIONS[study].study(saved.evaluate(progress), progress)
        return done[study]

    return work


def _candidates_named(page: Page, pasted: list[GridCell]) -> dict[int, str]:
    """By line of the block. A name may be in other letter case, or be a well's API number."""
    case, typed = (
        page.saved.case,
        {cell.line: cell.text for cell in pasted if cell.column == "name" and cell.text},
    )
    known = dict.fromkeys(candidates.candidates(case), "")
    if settings_of(page, "screening")["candidates"] == "well":
        known |= {well.name: well.api for well in case.wells}
    matches = match_by_name_or_api(dict.fromkeys(typed.values(), ""), known)
    if unknown := [name for name in typed.values() if name not in matches]:
        raise InputError(Problem(f"There is no candidate {name_some(unknown)}. {suggest(unknown[0], known)}"))
    if twice := [name for name, count in Counter(typed.values()).items() if count > 1]:
        raise InputError(
            Problem(f"The block lists {name_some(twice)} more than once. Keep one row for each.")
        )
    if nameless := [cell.text for cell in pasted if typed and cell.text and cell.line not in typed]:
        raise InputError(
            Problem(f"The price {nameless[0]} has no name beside it. Add one, or leave the row out.")
        )
    return {line: matches[name] for line, name in typed.items()}


def _rows(page: Page, study: str, key: str) -> list[Document]:
    return value_at(page.saved.document, (APPLICATIONS[study].schema.key, key)) or []


def _typed(declared: Input | None, cell: GridCell, mark: str | None, row: str) -> Any:
    if declared is None:
        return cell.text or None
    return typed_value(declared, cell.text, mark, ", ".join(filter(None, (row, declared.label))))


def _by_row(declared: Input, cells: list[GridCell], decimal: str | None) -> dict[str, Any]:
    if any(cell.row is None and cell.text for cell in cells):
        raise InputError(Problem("The block is longer than the rows left. Paste it higher up, or copy less."))
    mark = decimal_mark((cell.text for cell in cells), decimal)
    return {cell.row: _typed(declared, cell, mark, cell.row) for cell in cells if cell.row is not None}


def _save(page: Page, study: str, values: Mapping[str, Any]) -> None:
    application, earlier = APPLICATIONS[study], page.saved
    document = earlier.document
    for key, value in values.items():
        document = with_value(document, (application.schema.key, key), value)
    save(page, f"Edit {application.title}", document)
    page.saved.reuse_evaluation(earlier)
    if study == "screening" and values.keys() <= FILTERS.keys() and (done := outcomes_of(earlier).get(study)):
        # Ranking and filtering value nothing anew.
        filters = {key: settings_of(page, study)[key] for key in FILTERS}
        outcomes_of(page.saved)[study] = replace(done, settings={**done.settings, **filters})
