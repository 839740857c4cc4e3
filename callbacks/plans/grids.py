"""Values typed or pasted into a plan's grids, and into a case's grid of custom costs."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from callbacks.actions import action, save_input
from callbacks.evaluation.period_grids import dated_changes, with_dated
from callbacks.plans.screen import library_type_well, plan_document, save_plan
from callbacks.typed import GridCell, decimal_mark, grid_cells, typed_value
from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document
from economics.case.editing.edits import entries, with_entries
from economics.case.editing.plans import with_costs, with_locations_renamed, with_positions, with_type_well
from economics.problems import InputError, Problem, suggest
from economics.workspace.plans import plan_case
from layouts.page import Page
from layouts.plans.costs import CUSTOM_COSTS
from layouts.plans.dialogs import LOCATION_COUNT, open_plan

_TOO_LONG = "The block has more rows than there are wells below. Paste it higher up, or copy less."


@action("set-locations")
def set_locations(page: Page, cells: list[list[Any]]) -> None:
    plan = plan_document(page)
    wells = entries(plan, "wells")
    typed: dict[str, dict[str, str]] = defaultdict(dict)
    for cell in grid_cells(cells):
        if cell.row not in wells:
            raise InputError(Problem(_TOO_LONG))
        if cell.column not in ("position", "name", "type_well"):
            raise InputError(
                Problem("Rigs and dates follow from the order. Paste positions, names or type wells.")
            )
        if not cell.text:
            raise InputError(
                Problem("This cannot be empty. To drop it, use Remove locations.", place=cell.row)
            )
        typed[cell.column][cell.row] = cell.text

    for name in {*typed["type_well"].values()} - entries(plan, "type_wells").keys():
        plan = with_type_well(plan, library_type_well(page, name))
    retyped = [{**wells[name], "type_well": type_well} for name, type_well in typed["type_well"].items()]
    position = replace(LOCATION_COUNT, high=len(wells))
    positions = {
        name: typed_value(position, text, place=f"{name}, Position")
        for name, text in typed["position"].items()
    }
    plan = with_locations_renamed(
        with_positions(with_entries(plan, "wells", retyped), positions), typed["name"]
    )
    names = [well["name"] for well in plan["wells"]]
    if twice := [name for name in typed["name"].values() if names.count(name) > 1]:
        raise InputError(Problem(f"There is already a location named '{twice[0]}'. Choose another name."))
    save_plan(page, f"Edit the locations of {plan['name']}", plan)


@action("set-plan-well-costs")
def set_plan_well_costs(page: Page, cells: list[list[Any]], decimal: str | None = None) -> None:
    plan = _with_well_costs(plan_document(page), grid_cells(cells), decimal)
    save_plan(page, f"Edit the well costs of {plan['name']}", plan)


@action("set-well-costs")
def set_well_costs(page: Page, cells: list[list[Any]], decimal: str | None = None) -> None:
    save_input(page, "Edit the well costs", _with_well_costs(page.saved.document, grid_cells(cells), decimal))


@action("set-plan-dated")
def set_plan_dated(
    page: Page, table: str, first: int, cells: list[list[Any]], decimal: str | None = None
) -> None:
    changes = dated_changes(page, table, cells, decimal)
    plan = with_dated(plan_document(page), plan_case(page.workspace, open_plan(page)), table, changes, first)
    save_plan(page, f"Edit the CAPEX of {plan['name']}", plan)


def _with_well_costs(document: Document, cells: list[GridCell], decimal: str | None) -> Document:
    """A block that starts with wells' names goes by them; any other goes by its place in the grid."""
    wells: list[Document] = [*document.get("wells", [])]
    place_of = {well["name"]: place for place, well in enumerate(wells)}
    names = {cell.line: cell.text for cell in cells if cell.column == "name"}
    if unknown := [name for name in names.values() if name not in place_of]:
        raise InputError(Problem(f"There is no well '{unknown[0]}' here. {suggest(unknown[0], place_of)}"))
    values = [cell for cell in cells if cell.column != "name"]
    if any(cell.column not in CUSTOM_COSTS for cell in values):
        raise InputError(Problem("What is spent follows from the inputs. Paste the block further left."))
    mark = decimal_mark((cell.text for cell in values), decimal)
    for cell in values:
        if not names and cell.row is None:
            raise InputError(Problem(_TOO_LONG))
        place, declared = (
            place_of[names[cell.line]] if names else int(cell.row or 0),
            ASSUMPTIONS[cell.column],
        )
        value = typed_value(declared, cell.text, mark, f"{wells[place]['name']}, {declared.label}")
        wells[place] = with_costs(wells[place], {cell.column: value})
    return {**document, "wells": wells}
