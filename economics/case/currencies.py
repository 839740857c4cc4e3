"""The reporting currency, the currencies of inputs, and the rates between them."""

from economics.case.inputs import Input, choice, number

DEFAULT_CURRENCY = "USD"
RATES = "exchange_rates"
SECTION = "Currencies and exchange rates"

# ISO 4217, with the commonest first.
_CODES = """
    USD CAD EUR GBP NOK AUD AED AFN ALL AMD AOA ARS AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP
    BYN BZD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB FJD FKP GEL GHS GIP GMD GNF GTQ GYD
    HKD HNL HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL
    LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NPR NZD OMR PAB PEN PGK PHP PKR PLN
    PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD
    TWD TZS UAH UGX UYU UZS VES VND VUV WST XAF XCD XCG XOF XPF YER ZAR ZMW ZWG
"""
CURRENCIES = {code: code for code in _CODES.split()}
_SPELLINGS = {code.lower(): code for code in CURRENCIES}


def _currency(key: str, label: str, help: str, default: str | None = None) -> Input:
    unset = "" if default else "Reporting currency"
    return Input(key, label, "", help, default, unset, "choice", choices=CURRENCIES, aliases=_SPELLINGS)


CURRENCY = _currency(
    "currency",
    "Reporting currency",
    "Of every result, and of any input that names no other.",
    DEFAULT_CURRENCY,
)
UNITS = choice(
    "units",
    "Units",
    "How results are shown and exported. Inputs stay in field units.",
    field="Field",
    metric="Metric",
)
RATE = number(
    "exchange_rate",
    "Exchange rate",
    "",
    "Units of the reporting currency for one unit of the other.",
    None,
    unset="Required",
    low_excluded=True,
    high=1e9,
    varies=True,
)

OIL = _currency("oil_price_currency", "Oil price currency", "Of the oil price, and of every liquid's offset.")
GAS = _currency("gas_price_currency", "Gas price currency", "Of the gas price and its offset.")
OPEX = _currency("opex_currency", "Opex currency", "Of every operating cost, T&T and electricity.")
CAPEX = _currency("capex_currency", "CAPEX currency", "Of all capital, facilities and abandonment.")
INPUT_CURRENCIES = (OIL, GAS, OPEX, CAPEX)


def currency_key(declared: Input, menu: str) -> str | None:
    """The assumption that names an input's currency. None where it is the reporting currency, or no money."""
    if not (declared.unit.startswith("$") and declared.varies):
        return None
    if declared.is_cost:
        return CAPEX.key if menu == "capex" else OPEX.key
    return GAS.key if declared.key.startswith("gas_") else OIL.key
