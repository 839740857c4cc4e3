"""Making, editing and applying price decks."""

from typing import Any

from callbacks.actions import DIALOGS, Form, action, editing, save
from callbacks.evaluation.period_grids import period_changes
from callbacks.exports import offer_tables
from callbacks.typed import typed_value
from economics.case.document import Document
from economics.case.editing.edits import free_name
from economics.case.editing.schedules import first_value
from economics.case.price_decks import (
    DECK_PRICES,
    case_prices,
    edited,
    overriding_levels,
    prices_of,
    with_deck,
    with_prices,
)
from economics.case.schedule import Inflating, Schedule
from economics.case.settings import INFLATION
from economics.files.cases.writer import file_stem
from economics.files.export.csv_export import table_csv
from economics.files.inputs.price_dates import period_in
from economics.problems import InputError, Problem, name_some
from economics.reports.portfolio.price_decks import deck_table
from economics.workspace.cases import checked_name
from economics.workspace.store import Item
from layouts.page import Page
from layouts.portfolio.inputs import price_decks

DIALOGS["name-deck"] = price_decks.name_deck


@action("create-deck")
def create_deck(page: Page, form: Form) -> None:
    name = checked_name(page.workspace, "price_deck", form["title"])
    prices = case_prices(page.saved.case) if form.get("copy") else {}
    add_deck(page, f"Create the deck {name}", with_prices({"name": name}, prices))


def add_deck(page: Page, summary: str, deck: Document) -> None:
    with editing(page, summary) as edit:
        page.go(price_deck=edit.create("price_deck", deck))
    page.dialog = {}


@action("rename-deck")
def rename_deck(page: Page, form: Form) -> None:
    item, deck = _open_deck(page)
    name = checked_name(page.workspace, "price_deck", form["title"], item)
    with editing(page, f"Rename {item.name} to {name}") as edit:
        edit.put(item, {**deck, "name": name})
    page.dialog = {}


@action("duplicate-deck")
def duplicate_deck(page: Page) -> None:
    item, deck = _open_deck(page)
    name = free_name(f"{item.name} copy", (each.name for each in page.workspace.items("price_deck")))
    add_deck(page, f"Duplicate {item.name}", {**deck, "name": name})


@action("delete-deck")
def delete_deck(page: Page) -> None:
    item, _ = _open_deck(page)
    with editing(page, f"Delete the deck {item.name}") as edit:
        edit.delete(item)
    page.go(price_deck="")
    page.say(f"Deleted {item.name}. Cases keep their copies, and Undo brings it back.")


@action("set-deck-price")
def set_deck_price(page: Page, key: str, value: str) -> None:
    typed, current = typed_value(DECK_PRICES[key], value), prices_of(_open_deck(page)[1]).get(key)
    if typed is not None and isinstance(current, Inflating):
        typed = Inflating(typed, current.inflation_pct)
    _set(page, {key: typed})


@action("set-deck-inflation")
def set_deck_inflation(page: Page, key: str, value: str) -> None:
    growth, current = typed_value(INFLATION, value), prices_of(_open_deck(page)[1]).get(key)
    if current is not None:
        price = first_value(current, page.saved.case.evaluation_start)
        _set(page, {key: Inflating(price, growth) if growth else price})
    elif growth:
        raise InputError(Problem("Type the price first."))


@action("set-deck-cells")
def set_deck_cells(page: Page, cells: list[list[Any]], decimal: str | None = None) -> None:
    prices, start = prices_of(_open_deck(page)[1]), page.saved.case.evaluation_start
    dates = [text for _, _, column, text in cells if column == "date" and text.strip()]
    changes = period_changes(page, cells, decimal, DECK_PRICES.__getitem__)
    periods = [*map(period_in, dates)]
    if periods and all(
        period and period[1] == 12 for period in periods
    ):  # a year's price replaces those of its months
        changes = {
            key: [(range(period.start, period.start + 12), value) for period, value in listed]
            for key, listed in changes.items()
        }
    _set(page, {key: edited(prices.get(key), listed, start) for key, listed in changes.items()})


@action("apply-deck")
def apply_deck(page: Page, everywhere: bool = False) -> None:
    (item, deck), saved = _open_deck(page), page.saved
    document = with_deck(saved.document, saved.hierarchy, deck, everywhere)
    save(page, f"Apply the deck {item.name} to {saved.item.name}", document)
    done = f"{saved.item.name} has a copy of {item.name}."
    if levels := overriding_levels(deck, page.hierarchy):
        page.say(
            f"{done} Other prices still hold in {name_some(level.label for level in levels)}.", "warning"
        )
    else:
        page.say(done)


@action("export-deck")
def export_deck(page: Page, kind: str) -> None:
    (item, deck), case = _open_deck(page), page.saved.case
    table = deck_table(item.name, prices_of(deck), case.evaluation_start, case.evaluation_end)
    if kind == "csv":  # not zipped, so that a case file can name it
        page.file = (f"{file_stem(item.name)}.csv", table_csv(table))
    else:
        offer_tables(page, item.name, lambda: [table], source=None)


def _open_deck(page: Page) -> tuple[Item, Document]:
    item = page.item("price_deck")
    if item is None:
        raise InputError(Problem("There is no price deck. Create or import one."))
    return item, page.workspace.document(item)


def _set(page: Page, prices: dict[str, Schedule | None]) -> None:
    item, deck = _open_deck(page)
    with editing(page, f"Edit the deck {item.name}") as edit:
        edit.put(item, with_prices(deck, prices))
