"""Importing price files into a deck."""

from collections.abc import Mapping
from pathlib import PurePath
from typing import Any

from callbacks.actions import DIALOGS, Form, action, editing
from callbacks.portfolio.price_decks import add_deck
from callbacks.typed import typed_value
from callbacks.uploads import uploaded
from economics.case.catalogue import ASSUMPTIONS
from economics.case.editing.edits import free_name
from economics.case.price_decks import DECK_PRICES, with_prices
from economics.files.inputs.price_columns import PriceColumn, price_columns
from economics.files.inputs.prices import PER_MCF, PRICE_UNITS, Prices, read_prices
from economics.problems import InputError, Problem
from economics.workspace.cases import checked_name
from layouts.page import Page
from layouts.portfolio.inputs.price_import import price_preview

DIALOGS["import-prices"] = lambda page: price_preview(page, _columns(page), _read(page))


@action("import-prices")
def import_prices(page: Page, upload: str) -> None:
    held = uploaded(upload)
    columns = [column for name, content in held.files.items() for column in price_columns(content, name)]
    held.worked_out["columns"] = columns
    name = free_name(PurePath(held.first[0]).stem, (item.name for item in page.workspace.items("price_deck")))
    page.dialog = {"name": "import-prices", "upload": upload, "title": name, "into": ""}
    for key in DECK_PRICES:
        stated = (str(index) for index, column in enumerate(columns) if column.product == key)
        correct_prices(page, key, next(stated, ""))


@action("correct-prices")
def correct_prices(page: Page, key: str, value: str) -> None:
    page.hold_results()
    if page.dialog.get("name") != "import-prices":
        return
    page.dialog[key] = value
    if key in DECK_PRICES:
        stated = _columns(page)[int(value)].unit if value else ""
        page.dialog[f"{key}_unit"] = stated if stated in PRICE_UNITS[key] else ""


@action("save-prices")
def save_prices(page: Page, form: Form) -> None:
    state = page.dialog
    prices = {key: _prices(state, key, _columns(page)).table for key in DECK_PRICES if state[key]}
    if not prices:
        raise InputError(Problem("Choose the column of the oil price, of the gas price, or of both."))
    item = page.workspace.item("price_deck", int(state["into"])) if state["into"] else None
    if item is None:
        name = checked_name(page.workspace, "price_deck", state["title"])
        add_deck(page, f"Import the deck {name}", with_prices({"name": name}, prices))
        return
    with editing(page, f"Import prices into {item.name}") as edit:
        edit.put(item, with_prices(page.workspace.document(item), prices))
    page.dialog = {}
    page.go(price_deck=item.id)


def _columns(page: Page) -> list[PriceColumn]:
    columns: list[PriceColumn] = uploaded(page.dialog["upload"]).worked_out["columns"]
    return columns


def _read(page: Page) -> dict[str, Prices | InputError]:
    read: dict[str, Prices | InputError] = {}
    for key in [key for key in DECK_PRICES if page.dialog[key]]:
        try:
            read[key] = _prices(page.dialog, key, _columns(page))
        except InputError as error:
            read[key] = error
    return read


def _prices(state: Mapping[str, Any], key: str, columns: list[PriceColumn]) -> Prices:
    unit, heat_value = state[f"{key}_unit"], 1.0
    if not unit:
        raise InputError(Problem("The file states no unit that fits this product. Choose the unit."))
    if unit == PER_MCF:
        heat_value = typed_value(
            ASSUMPTIONS["gas_heat_value"], state.get("heat", ""), place="Calorific value"
        )
        if not heat_value:
            raise InputError(
                Problem("A deck is in $/MMBtu. Give the calorific value of the gas that is quoted.")
            )
    return read_prices(
        columns[int(state[key])],
        key,
        unit,
        heat_value=heat_value,
        date_order=state.get("date_order") or None,
        decimal=state.get("decimal") or None,
    )
