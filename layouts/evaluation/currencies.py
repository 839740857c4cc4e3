"""The reporting currency and the exchange rates in the Deterministic panel, and the switch of units."""

from dataclasses import replace

from economics.case.currencies import CURRENCY, RATE, UNITS
from economics.case.currency_checks import currencies_in_use, lacks_crown_rate
from economics.case.inputs import Input
from economics.case.resolve import resolve_wells
from economics.case.schedule import Inflating, Schedule
from layouts.evaluation.period_grids import rates_grid
from layouts.kit.controls import Node, hint, link_button, send, switcher
from layouts.kit.fields import entry, field, field_row
from layouts.page import Page

_ADVICE = (
    "A well's currency holds for every input of that kind, inherited ones too. "
    "Choose one that is not the reporting currency, and its rate is asked for here."
)


def units_switcher(page: Page) -> Node:
    return switcher("units", UNITS.choices, page.saved.case.units, action="set-units")


def currency_field(page: Page) -> Node:
    currency = page.saved.case.currency
    return field(page, f"setting/{CURRENCY.key}", CURRENCY, currency, send("set-currency"), "Whole case")


def rate_fields(page: Page) -> list[Node]:
    """A rate for each currency that has one or needs one."""
    case = page.saved.case
    crown = ["CAD"] * any(lacks_crown_rate(well, case) for well in resolve_wells(page.hierarchy))
    codes = dict.fromkeys([*case.exchange_rates, *currencies_in_use(page.hierarchy), *crown])
    rates = {
        code: replace(RATE, key=code, label=f"{code} rate", unit=f"{case.currency}/{code}", help=help)
        for code in codes
        for help in [f"The {case.currency} that one {code} buys."]
    }
    fields = [_rate_field(page, declared, case.exchange_rates.get(code)) for code, declared in rates.items()]
    return [hint(_ADVICE), *fields, rates_grid(page, [*rates.values()]) if rates else None]


def _rate_field(page: Page, declared: Input, rate: Schedule | None) -> Node:
    name, action = f"rate/{declared.key}", send("set-exchange-rate", code=declared.key)
    is_plain = rate is None or isinstance(rate, float)
    if not is_plain:
        declared = replace(
            declared, unset=declared.describe(rate) if isinstance(rate, Inflating) else "In the grid"
        )
    clear = link_button("Clear", send("set-exchange-rate", code=declared.key, value="")) if rate else None
    control = entry(page, name, declared, rate if is_plain else None, action)
    return field_row(page, [name], declared, control, ["Whole case ", clear])
