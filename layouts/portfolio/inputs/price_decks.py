"""Price decks: the library's named prices, and what the open case makes of them."""

from collections.abc import Mapping

import numpy as np
from dash import html

from economics.case.document import Document
from economics.case.editing.edits import free_name
from economics.case.editing.schedules import first_value
from economics.case.price_decks import (
    DECK_PRICES,
    case_prices,
    equal_prices,
    obstacles,
    overriding_levels,
    prices_of,
)
from economics.case.schedule import Inflating, Schedule, Table
from economics.case.settings import INFLATION
from economics.months import first_day, format_month
from economics.problems import name_some
from economics.reports import presentation
from economics.reports.portfolio.price_decks import deck_months, deck_values
from economics.reports.table import Column, cells
from economics.workspace.store import Item
from layouts.kit import charts
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    checkbox,
    choose,
    empty_state,
    hint,
    icon_button,
    link_button,
    menu,
    open_dialog,
    row,
    select,
    send,
    spacer,
    switcher,
    text_input,
    upload_button,
)
from layouts.kit.dialog_frame import dialog
from layouts.kit.fields import compact_field
from layouts.kit.grids import Entry, edit_grid
from layouts.page import Page

_LEAST_MONTHS_CHARTED = 120


def body(page: Page) -> Node:
    item = page.item("price_deck")
    if item is None:
        return empty_state(
            "Keep prices that every case can use",
            "A price deck is a named oil and gas price. Import one from CSV or Excel, such as the EIA's "
            "downloads, type or paste one, or start from the prices of this case.",
            upload_button("Import prices", send("import-prices"), style="primary"),
            button("New deck", open_dialog("name-deck")),
        )
    deck = page.workspace.document(item)
    prices = prices_of(deck)
    step = switcher("step", {"": "Months", "year": "Years"}, "year" if page.view["step"] == "year" else "")
    entries = card(
        "Prices",
        _grid(page, prices),
        hint(
            "Type, or paste from Excel with or without dates. "
            "A price holds until the next one; grey ones are carried or averaged."
        ),
        tools=[step],
        look="narrow",
    )
    flat = html.Div([_flat_price(page, key, prices.get(key)) for key in DECK_PRICES], className="columns")
    chart = html.Div([flat, _chart(page, prices)], className="pane")
    return [_tools(page, item), html.Div([entries, chart], className="columns fill"), _in_case(page, deck)]


def name_deck(page: Page) -> Node:
    renaming = page.dialog.get("renaming")
    proposed = free_name("New deck", (item.name for item in page.workspace.items("price_deck")))
    name = text_input("Name", page.dialog.get("title", proposed), look="stacked", name="title")
    if renaming:
        return dialog(page, "Rename the deck", name, submit=("Rename", send("rename-deck")))
    copy = checkbox("Start from the prices of this case", bool(page.dialog.get("copy")), name="copy")
    can_copy = case_prices(page.saved.case)
    return dialog(
        page, "New price deck", name, copy if can_copy else None, submit=("Create", send("create-deck"))
    )


def _tools(page: Page, item: Item) -> Node:
    decks = {str(each.id): each.name for each in page.workspace.items("price_deck")}
    exports = {
        "Excel workbook": send("export-deck", kind="xlsx"),
        "CSV file": send("export-deck", kind="csv"),
    }
    return row(
        select("Deck", decks, str(item.id), choose("price_deck")),
        icon_button("pencil", "Rename the deck", open_dialog("name-deck", renaming=True, title=item.name)),
        icon_button("copy", "Duplicate the deck", send("duplicate-deck")),
        icon_button("trash", "Delete the deck", send("delete-deck")),
        spacer(),
        button("New deck", open_dialog("name-deck"), symbol="plus-lg"),
        upload_button("Import prices", send("import-prices")),
        menu("Export", "download", exports),
    )


def _flat_price(page: Page, key: str, price: Schedule | None) -> Node:
    declared = DECK_PRICES[key]
    if isinstance(price, Table):
        span = " to ".join(dict.fromkeys(map(format_month, (price.months[0], price.months[-1]))))
        clear = link_button(f"Clear the {declared.label.lower()}", send("set-deck-price", key=key, value=""))
        return html.Div([hint([html.B(declared.label), f": {span}, then flat."]), html.Div(clear)])
    value = None if price is None else first_value(price, page.saved.case.evaluation_start)
    growth = price.inflation_pct if isinstance(price, Inflating) else None
    return row(
        compact_field(page, f"deck/{key}", declared, value, send("set-deck-price", key=key)),
        compact_field(page, f"deck/{key}/inflation", INFLATION, growth, send("set-deck-inflation", key=key)),
        look="top nowrap",
    )


def _grid(page: Page, prices: Mapping[str, Schedule]) -> Node:
    case, yearly = page.saved.case, page.view["step"] == "year"
    months = deck_months(prices, case.evaluation_start, case.evaluation_end)
    starts = months[:: 12 if yearly else 1]
    rows = {
        format_month(month): [Entry(str(first_day(month).year) if yearly else format_month(month))]
        for month in starts
    }
    for key in DECK_PRICES:
        price = prices.get(key)
        typed = dict(zip(price.months, price.values, strict=True)) if isinstance(price, Table) else {}
        values = cells(np.round(deck_values(price, months, case.evaluation_start, yearly), 9).tolist())
        for month, value, entries in zip(starts, values, rows.values(), strict=True):
            shown = value if isinstance(value, float) else None
            entries.append(Entry(shown, month in typed and round(typed[month], 9) == shown))
    columns = [
        Column("date", "Year" if yearly else "Month", kind="text"),
        *(Column(key, each.label, each.unit) for key, each in DECK_PRICES.items()),
    ]
    return edit_grid(page, "deck-grid", columns, rows, send("set-deck-cells"), height=None)


def _chart(page: Page, prices: Mapping[str, Schedule]) -> Node:
    if not prices:
        return empty_state(
            "This deck has no prices", "Type a flat price above, or prices by date in the table."
        )
    start = page.saved.case.evaluation_start
    months = deck_months(prices, start, start + _LEAST_MONTHS_CHARTED - 1)
    traces, axes = [], {}
    for index, (key, price) in enumerate(prices.items()):
        declared, colour = DECK_PRICES[key], charts.STREAM_COLOURS[key.removesuffix("_price")]
        title = f"{declared.label} ({presentation.shown().input_unit(key, declared.unit)})"
        trace = charts.line(title, charts.periods(months), deck_values(price, months, start), colour)
        trace["line"] |= {"shape": "hv", "dash": "dot" if index else "solid"}
        traces.append(trace | {"yaxis": "y2" if index else "y", "yhoverformat": "$,.2f"})
        right = {"overlaying": "y", "side": "right", "showgrid": False, "tickmode": "auto"} if index else {}
        axes["yaxis2" if index else "yaxis"] = charts.axis(title, rangemode="tozero", **right)
    shape, note = charts.marker_line(format_month(start), "Case starts", charts.INK)
    figure = charts.figure(
        traces, xaxis=charts.period_axis(False), shapes=[shape], annotations=[note], showlegend=True, **axes
    )
    return charts.graph("deck-chart", figure)


def _in_case(page: Page, deck: Document) -> Node:
    case = page.saved.case
    decks = [page.workspace.document(item) for item in page.workspace.items("price_deck")]
    equal, own = {each["name"]: equal_prices(each, case) for each in decks}, case_prices(case)

    def standing(key: str) -> Node:
        declared, names = DECK_PRICES[key], [name for name, keys in equal.items() if key in keys]
        if key not in own:
            return html.P([html.B(declared.label), " is not set for the whole case."])
        unit = presentation.shown().input_unit(key, declared.unit)
        source = f"It is that of {name_some(names) or 'no deck'}."
        return html.P([html.B(declared.label), f" ({unit}): {declared.describe(own[key])}. {source}"])

    reasons, levels = obstacles(deck, case), overriding_levels(deck, page.hierarchy)
    stale = [
        f"{DECK_PRICES[key].label} ends in {format_month(table.months[-1])}, so its last price holds throughout."
        for key, table in prices_of(deck).items()
        if isinstance(table, Table) and table.months[0] < table.months[-1] < case.evaluation_start - 12
    ]
    overriding = [
        f"A price of their own wins over the deck's in {name_some(level.label for level in levels)}.",
        link_button("Apply the deck there too", send("apply-deck", everywhere=True)),
    ]
    return card(
        "Prices of this case",
        html.Div([*map(standing, DECK_PRICES)], id="deck-standing"),
        callout([*map(html.P, reasons + stale)]) if (reasons or stale) and prices_of(deck) else None,
        callout(html.P(overriding)) if levels else None,
        tools=[
            hint("The case takes a copy, so later edits of the deck do not move it."),
            button("Apply to this case", send("apply-deck"), style="primary"),
        ],
    )
