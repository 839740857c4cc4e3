"""The Deterministic panel's fields. Each edit is saved at once; Apply brings the results up to date."""

from typing import Any

from callbacks.actions import action, save_input
from callbacks.typed import typed_value
from economics.case import currencies
from economics.case.catalogue import ASSUMPTIONS, SECTIONS
from economics.case.document import value_at, with_value, write_value
from economics.case.editing.dates import proposed_dates, with_dates
from economics.case.editing.edits import without_values
from economics.case.editing.schedules import as_table, first_value
from economics.case.editing.wells import TWINS
from economics.case.hierarchy import Resolved, Scope, merge
from economics.case.schedule import Inflating
from economics.case.settings import CONVENTIONS, DISCOUNTING, INFLATION, SETTINGS
from economics.engine.evaluation import TOTAL
from economics.months import format_month, parse_month
from economics.problems import InputError, Problem
from economics.workspace.cases import REFERENCE, covering_data
from layouts.evaluation.inputs import DISCOUNTING_SECTION
from layouts.page import Page, scope_key
from layouts.screens import HOME


def values_for(page: Page, key: str) -> Resolved:
    return merge(page.hierarchy.levels(page.scope_for(key)))


def path_for(page: Page, key: str) -> tuple[str | int, ...]:
    return (*page.hierarchy.assumptions_path(page.scope_for(key)), key)


@action("apply")
def apply(page: Page) -> None:
    page.go(cancelled="")
    if page.errors:
        name, error = next(iter(page.errors.items()))
        if name.startswith(("input/", "setting/")):
            _, key, *where = name.split("/", 3)
            show_input(
                page, key, where[1].removesuffix("/inflation") if where else None, where[0] if where else ""
            )
        raise InputError(Problem(f"Mend or discard what could not be saved first. {error.message}"))


@action("discard-errors")
def discard_errors(page: Page) -> None:
    page.errors.clear()
    page.hold_results()


@action("open-menu")
def open_menu(page: Page, menu: str) -> None:
    page.go(menu=menu, find="")
    page.hold_results()


@action("set-assumption")
def set_assumption(page: Page, key: str, value: str) -> None:
    typed, current = typed_value(ASSUMPTIONS[key], value), values_for(page, key)[key]
    if typed is not None and isinstance(current, Inflating):
        typed = {"value": typed, "inflation_pct": current.inflation_pct}
    _set(page, key, typed)


@action("set-inflation")
def set_inflation(page: Page, key: str, value: str) -> None:
    start = first_value(values_for(page, key)[key], page.saved.case.evaluation_start)
    _set(page, key, {"value": start, "inflation_pct": typed_value(INFLATION, value) or 0})


@action("set-mode")
def set_mode(page: Page, key: str, value: str) -> None:
    case, values = page.saved.case, values_for(page, key)
    start = first_value(values[key], case.evaluation_start)
    general = values["inflation_pct"] if ASSUMPTIONS[key].is_cost else 0
    table = as_table(key, values, case.evaluation_start, case.months)
    _forget_errors(page, key)
    _set(
        page,
        key,
        write_value(
            ASSUMPTIONS[key],
            {"constant": start, "inflation": Inflating(start, general), "variable": table}[value],
        ),
    )


@action("clear-assumption")
def clear_assumption(page: Page, key: str) -> None:
    _forget_errors(page, key)
    _set(page, key, None)


@action("set-for-all-wells")
def set_for_all_wells(page: Page, key: str, value: bool) -> None:
    """Ticked, the value shown replaces every other, and later edits go to all wells too."""
    shared = {*page.view.listed("shared")}
    if value:
        shown, declared = values_for(page, key).get(key), ASSUMPTIONS[key]
        paths = [(*level.path, key) for level in page.hierarchy.all_levels() if key in level.values]
        document = with_value(
            without_values(page.saved.document, paths), ("assumptions", key), write_value(declared, shown)
        )
        save_input(page, f"Set {declared.label} for all wells", document)
    page.go(
        shared=",".join(sorted(shared | {key} if value and page.input_scope != TOTAL else shared - {key}))
    )
    page.hold_results()


@action("set-setting")
def set_setting(page: Page, key: str, value: str) -> None:
    declared, saved = (SETTINGS | DISCOUNTING)[key], page.saved
    typed = typed_value(declared, value)
    if typed is None and key in ("evaluation_start", "evaluation_end"):
        raise InputError(Problem("A month is needed here. Write year and month, as in 2027-01."))
    document = with_value(saved.document, ("discounting", key) if key in DISCOUNTING else (key,), typed)
    if key == "evaluation_start" and parse_month(typed) > saved.case.evaluation_end:
        document["evaluation_end"] = format_month(parse_month(typed) + saved.case.months - 1)
    save_input(page, f"Set {declared.label}", document)


@action("set-convention")
def set_convention(page: Page, value: str) -> None:
    document = page.saved.document
    rule = with_value(
        CONVENTIONS[value], ("discount_date",), value_at(document, ("discounting", "discount_date"))
    )
    save_input(page, "Set the discounting convention", with_value(document, ("discounting",), rule))


@action("set-reference")
def set_reference(page: Page, value: str) -> None:
    save_input(
        page,
        "Set the reference case",
        with_value(page.saved.document, (REFERENCE,), int(value) if value.isdigit() else None),
    )


@action("cover-data")
def cover_data(page: Page) -> None:
    for key in ("evaluation_start", "evaluation_end"):
        page.errors.pop(f"setting/{key}", None)
    save_input(
        page, "Fit the dates to the data", with_dates(page.saved.document, proposed_dates(page.saved.case))
    )


@action("show-input")
def show_input(page: Page, key: str, scope: str | None = None, well_type: str = "") -> None:
    section = next((each for each in SECTIONS if ASSUMPTIONS.get(key) in each.inputs), None)
    menu = section.menu if section else "dates" if key.startswith("evaluation") else "parameters"
    unfolded = section.title if section else DISCOUNTING_SECTION * (menu == "parameters")
    opened = ",".join(sorted({*page.view.listed("open"), unfolded} - {""}))
    page.go(screen=HOME, menu=menu, find="", open=opened)
    if scope is not None:
        page.go(scope=scope, well_type=well_type, shared="")
    page.dialog, page.focus = {}, key


@action("show-problem")
def show_problem(page: Page, path: list[Any]) -> None:
    saved = page.saved
    if path[0] == "reference" and saved.reference:
        page.go(case=saved.reference.id)
        path = path[1:]
    owner = (
        value_at(page.saved.document, tuple(path[:2])) if len(path) > 1 and isinstance(path[1], int) else None
    )
    scope = scope_key(Scope(path[0].removesuffix("s"), owner["name"])) if owner else ""
    key = next((step for step in reversed(path) if step in ASSUMPTIONS), None)
    if path[0] in (currencies.RATES, currencies.CURRENCY.key):
        key = currencies.CAPEX.key  # the rates are just beneath it
    if key:
        show_input(page, key, scope, path[path.index("by_well_type") + 1] if "by_well_type" in path else "")
    else:
        page.go(screen=HOME, menu="wells", find="", scope=scope)


def _set(page: Page, key: str, value: object) -> None:
    saved, scope, path = page.saved, page.scope_for(key), path_for(page, key)
    document = with_value(saved.document, path, value)
    twin = TWINS.get(key)
    if twin and value is not None and value_at(document, (*path[:-1], twin)) is not None:
        document = with_value(document, (*path[:-1], twin), None)
        page.say(f"{ASSUMPTIONS[twin].label} was cleared here, since the two say the same thing.", "warning")
    if key == "forecast":
        document = covering_data(saved, document)
    save_input(page, f"Set {ASSUMPTIONS[key].label} for {scope.name or saved.item.name}", document)


def _forget_errors(page: Page, key: str) -> None:
    page.errors = {name: error for name, error in page.errors.items() if not name.startswith(f"input/{key}/")}
