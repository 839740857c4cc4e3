"""The dialog that turns price files into a deck."""

from collections.abc import Mapping, Sequence
from typing import Any

from dash import html

from economics.case.price_decks import DECK_PRICES
from economics.files.inputs.price_columns import PriceColumn
from economics.files.inputs.prices import PER_MCF, PRICE_UNITS, Prices
from economics.months import format_month
from economics.problems import InputError, count_of
from layouts.importer import DATE_ORDERS, DECIMALS
from layouts.kit.controls import Node, callout, row, select, send, text_input
from layouts.kit.dialog_frame import dialog
from layouts.page import Page


def price_preview(
    page: Page, columns: Sequence[PriceColumn], read: Mapping[str, Prices | InputError]
) -> Node:
    state = page.dialog
    head = html.Thead(html.Tr([html.Th(text) for text in ("", "Column", "Unit", "Understood")]))
    rows = [_price_row(state, key, columns, read.get(key)) for key in DECK_PRICES]
    problems = [
        f"{DECK_PRICES[key].label}: {each}" for key, each in read.items() if isinstance(each, InputError)
    ]
    notes = [
        f"{DECK_PRICES[key].label}: {note}"
        for key, each in read.items()
        if isinstance(each, Prices)
        for note in each.notes
    ]
    question = "The file does not say whether these are oil or gas prices. Choose the column for each."
    decks = {str(item.id): f"The deck {item.name}" for item in page.workspace.items("price_deck")}
    heat = text_input(
        "Calorific value (MMBtu/Mcf)", state.get("heat", ""), _correct("heat"), class_name="number"
    )
    return dialog(
        page,
        f"Import prices from {', '.join(dict.fromkeys(column.file for column in columns))}",
        row(
            select("Dates", DATE_ORDERS, state.get("date_order", ""), _correct("date_order")),
            select("Decimal mark", DECIMALS, state.get("decimal", ""), _correct("decimal")),
            heat if state["gas_price_unit"] == PER_MCF else None,
        ),
        html.Table([head, html.Tbody(rows)], className="plain-table price-columns"),
        callout(question, "info") if not read else None,
        callout([*map(html.P, problems)], "danger") if problems else None,
        callout([*map(html.P, notes)]) if notes else None,
        row(
            select("Put the prices in", {"": "A new deck", **decks}, state["into"], _correct("into")),
            html.Span("They replace that deck's price for the same product.", className="hint")
            if state["into"]
            else text_input("Name", state["title"], _correct("title"), name="title"),
        ),
        submit=("Import", send("save-prices")),
        can_submit=bool(read) and not problems,
        size="large",
    )


def _correct(key: str) -> dict[str, Any]:
    return send("correct-prices", key=key)


def _price_row(
    state: Mapping[str, Any], key: str, columns: Sequence[PriceColumn], read: Prices | InputError | None
) -> Node:
    label, unit = DECK_PRICES[key].label, state[f"{key}_unit"]
    sources = {(column.file, column.sheet.name) for column in columns}
    choices = {
        str(index): column.header + f" ({column.sheet.name or column.file})" * (len(sources) > 1)
        for index, column in enumerate(columns)
    }
    units = {**({} if unit else {"": "Choose…"}), **{each: each for each in PRICE_UNITS[key]}}
    cells = [
        select(f"{label} column", {"": "(none)", **choices}, state[key], _correct(key), look="unlabelled"),
        select(f"{label} unit", units, unit, _correct(f"{key}_unit"), look="unlabelled")
        if state[key]
        else None,
        _understood(read, DECK_PRICES[key].unit) if isinstance(read, Prices) else None,
    ]
    return html.Tr([html.Th(label, scope="row"), *map(html.Td, cells)], id=f"read-{key}")


def _understood(prices: Prices, unit: str) -> str:
    months, values = prices.table.months, prices.table.values
    return (
        f"{count_of(len(months), 'price')}, {format_month(months[0])} to {format_month(months[-1])}, "
        f"last {values[-1]:,.2f} {unit}"
    )
