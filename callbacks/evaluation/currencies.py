"""The reporting currency, exchange rates, and the switch between field and metric units."""

from typing import Any

from callbacks.actions import action, save, save_input
from callbacks.evaluation.period_grids import period_changes
from callbacks.typed import typed_value
from economics.case.currencies import CURRENCY, RATE, RATES, UNITS
from economics.case.document import with_value, write_value
from economics.case.price_decks import edited
from layouts.page import Page


@action("set-units")
def set_units(page: Page, units: str) -> None:
    before = page.saved
    save(page, f"Show {units} units", with_value(before.document, (UNITS.key,), units))
    page.saved.reuse_evaluation(before)


@action("set-currency")
def set_currency(page: Page, value: str) -> None:
    saved, code = page.saved, typed_value(CURRENCY, value) or CURRENCY.default
    if code == saved.case.currency:
        return
    document = with_value(with_value(saved.document, (RATES,), None), (CURRENCY.key,), code)
    save_input(page, f"Report in {code}", document)
    cleared = f" The exchange rates were in {saved.case.currency}, so they were cleared."
    message = f"Amounts that name no currency are now read as {code}; none was converted."
    page.say(message + cleared * bool(saved.case.exchange_rates), "warning")


@action("set-exchange-rate")
def set_exchange_rate(page: Page, code: str, value: str) -> None:
    document = with_value(page.saved.document, (RATES, code), typed_value(RATE, value))
    save_input(page, f"Set the exchange rate of {code}", document)


@action("set-exchange-rates")
def set_exchange_rates(page: Page, cells: list[list[Any]], decimal: str | None = None) -> None:
    case, document = page.saved.case, page.saved.document
    for code, changes in period_changes(page, cells, decimal, lambda _: RATE).items():
        table = edited(case.exchange_rates.get(code), changes, case.evaluation_start)
        document = with_value(document, (RATES, code), write_value(RATE, table))
    save_input(page, "Edit the exchange rates", document)
