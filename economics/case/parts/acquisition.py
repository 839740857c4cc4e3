"""A purchase of the whole case: its price, the buyer's tax and loan, and the grid that it is tried on."""

from dataclasses import replace

from economics.case.catalogue import ASSUMPTIONS
from economics.case.inputs import by_key, choice, number, percent
from economics.case.parts.schema import Rows, Schema
from economics.case.settings import MOST_MONTHS

# fmt: off
PURCHASE = by_key(
    number("purchase_price", "Purchase price", "$", "Capital in the first month. No multiplier applies to it."),
    number("overhead", "Overhead", "$/month",
           "Paid until the last well ends, with the case's cost inflation. It moves no economic limit."),
)

BUYER_TAX = by_key(
    percent("income_tax_pct", "Income tax", "The buyer's rate, on all that is bought taken as one.", None,
            unset="The wells'"),
    replace(ASSUMPTIONS["tax_losses"], default=None, unset="The wells'"),
    replace(ASSUMPTIONS["depreciation"], label="Price depreciation",
            help="How the price is deducted from taxable income. The wells' own capital keeps its method."),
    replace(ASSUMPTIONS["depreciation_years"], label="Period"),
)

LOAN = by_key(
    percent("loan_pct", "Loan", "The share of the purchase price that is borrowed."),
    percent("loan_rate_pct", "Interest", "Yearly; a twelfth of it is charged on each month's balance."),
    number("loan_months", "Term", "months", "The number of monthly payments.", 60,
           kind="integer", low=1, high=MOST_MONTHS),
    choice("loan_repayment", "Repayment", "Equal monthly payments, or interest alone until the last.",
           level="Level", bullet="At the end"),
)

DECK = by_key(*(replace(ASSUMPTIONS[key], default=None, unset="The case's") for key in ("oil_price", "gas_price")))

MULTIPLIERS = by_key(
    number("volume", "Volume", "×", "Multiplies every stream, before limits.", 1.0, high=1000),
    number("opex", "Opex", "×", "Multiplies every operating cost, but not T&T or overhead.", 1.0, high=1000),
    number("capex", "CAPEX", "×", "Multiplies all capital, but not the price or abandonment.", 1.0, high=1000),
)
# fmt: on

ACQUISITION = Schema(
    "acquisition",
    PURCHASE | BUYER_TAX | LOAN,
    {"price_decks": Rows("price deck", DECK), "multipliers": Rows("set", MULTIPLIERS)},
)
read, write = ACQUISITION.read, ACQUISITION.write
