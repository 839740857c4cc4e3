"""Reading an EVEREST config."""

from collections.abc import Callable
from typing import Any

from economics.case.values import KeyPath
from economics.everest import values
from economics.everest.model import ECONOMICS_JOB, NPV_JOB, Config, Dated, Entry, WellCost
from economics.everest.values import FileReader
from economics.problems import InputError, Problem

_SHARED = {
    "prices": """# Required. Money for each unit of a running total; a cost is a negative price.
prices:
  FOPT:
    - {date: 2030-01-01, value: 420, currency: USD}""",
    "exchange_rates": """# Base currency for each unit of another.
exchange_rates:
  USD:
    - {date: 2030-01-01, value: 10}""",
    "discount_rates": """# Yearly fractions. Each applies to the whole span from ref_date.
discount_rates:
  - {date: 2030-01-01, value: 0.08}""",
    "costs": """# Lump sums; positive is spent.
costs:
  - {date: 2030-03-01, value: 60e6, currency: USD}""",
    "well_costs": """# Paid on each well's date in the wells file. Give value or value_per_km.
well_costs:
  - {well: P1, value: 20e6, currency: USD}""",
    "dates": """# By default the summary's own. Money is discounted to ref_date.
dates: {start_date: 2030-01-01, end_date: 2050-01-01, ref_date: 2030-01-01}""",
    "default_discount_rate": "# Where discount_rates gives none.\ndefault_discount_rate: 0.08",
    "default_exchange_rate": "# Where exchange_rates gives none.\ndefault_exchange_rate: 1",
    "multiplier": "# Scales the result.\nmultiplier: 1",
}
KEYS = {
    NPV_JOB: _SHARED
    | {"summary_keys": "# The keys that count; by default all in prices.\nsummary_keys: [FOPT]"},
    ECONOMICS_JOB: _SHARED
    | {
        "summary": """# main is required. The reference's volumes are subtracted. keys are by default all in prices.
summary: {main: INFILL.UNSMRY, reference: BASE.UNSMRY, keys: [FOPT]}""",
        "wells_input": """# A list of {name, readydate, completion_date, length}; length is in km.
wells_input: wells.json""",
        "output": """# currency_rate, a dated list of output currency for each base unit, overrules exchange_rates.
output: {file: npv, currency: USD}""",
        "oil_equivalent": """# For bep. remap turns summary keys into products, and oil turns products into oil.
oil_equivalent:
  remap: {FOPT: {oil: 1}, FGPT: {sales_gas: 0.95}}
  oil: {oil: 1, sales_gas: 0.001}""",
        "bep_consider_opex": """# Whether bep also recovers what FWPT, FWIT and FGIT cost.
bep_consider_opex: false""",
    },
}
"""Each job's keys, with their part of the outline that `--schema` prints."""

_DATES = ("start_date", "end_date", "ref_date")


def outline(job: str) -> str:
    return "\n\n".join(KEYS[job].values())


def read_config(content: bytes, file: str, job: str) -> Config:
    """Raises InputError with every problem."""
    reader = FileReader(content, file)
    if not isinstance(reader.document, dict):
        raise InputError(
            Problem("This is not a config. It needs 'prices'; --schema prints an outline.", file)
        )
    top = reader.mapping(reader.document, (), KEYS[job])
    summary = reader.mapping(top.get("summary"), ("summary",), ("main", "reference", "keys"))
    output = reader.mapping(top.get("output"), ("output",), ("file", "currency", "currency_rate"))
    dates = reader.mapping(top.get("dates"), ("dates",), _DATES)
    prices = _tables(reader, top, "prices", values.summary_key)
    if not top.get("prices"):
        reader.refuse(("prices",), "There are no prices. Give one for a key such as FOPT.")
    holder, listed = (top, ("summary_keys",)) if job == NPV_JOB else (summary, ("summary", "keys"))
    optional: dict[str, Any] = {
        **{key: reader.optional(values.day, dates, ("dates", key)) for key in _DATES},
        **{key: reader.optional(values.name, summary, ("summary", key)) for key in ("main", "reference")},
        **{
            key: reader.optional(values.number, top, (key,))
            for key in ("default_exchange_rate", "multiplier")
        },
        "default_discount_rate": reader.optional(values.discount_rate, top, ("default_discount_rate",)),
        "wells_input": reader.optional(values.name, top, ("wells_input",)),
        "output_file": reader.optional(values.name, output, ("output", "file")),
        "output_currency": reader.optional(values.currency, output, ("output", "currency")),
        "bep_consider_opex": reader.optional(values.flag, top, ("bep_consider_opex",)),
        **_oil_equivalent(reader, top.get("oil_equivalent")),
    }
    config = Config(
        file,
        job,
        prices,
        keys=_counted_keys(reader, holder, listed, prices),
        exchange_rates=_tables(reader, top, "exchange_rates", values.currency),
        discount_rates=_table(reader, top.get("discount_rates"), ("discount_rates",), values.discount_rate),
        costs=_table(reader, top.get("costs"), ("costs",)),
        well_costs=_well_costs(reader, top.get("well_costs")),
        output_rates=_table(reader, output.get("currency_rate"), ("output", "currency_rate")),
        **{key: value for key, value in optional.items() if value is not None},
    )
    reader.finish()
    return config


def _table(
    reader: FileReader, raw: object, path: KeyPath, kind: Callable[[Any], float] = values.number
) -> Dated:
    entries = []
    for index, entry in enumerate(reader.sequence(raw, path)):
        here = (*path, index)
        keys = reader.mapping(entry, here, ("date", "value", "currency"))
        day = reader.read(values.day, keys.get("date"), (*here, "date"))
        value = reader.read(kind, keys.get("value"), (*here, "value"))
        currency = reader.optional(values.currency, keys, (*here, "currency"))
        if day and value is not None:
            entries.append(Entry(day, value, currency or ""))
    return tuple(entries)


def _tables(
    reader: FileReader, top: dict[str, Any], key: str, kind: Callable[[Any], str]
) -> dict[str, Dated]:
    return {
        name: _table(reader, raw, (key, name))
        for name, raw in reader.named(top.get(key), (key,)).items()
        if reader.read(kind, name, (key, name))
    }


def _counted_keys(
    reader: FileReader, keys: dict[str, Any], path: KeyPath, prices: dict[str, Dated]
) -> tuple[str, ...]:
    counted: list[str] = []
    for index, raw in enumerate(reader.sequence(keys.get(str(path[-1])), path)):
        if key := reader.read(values.summary_key, raw, (*path, index)):
            if key in counted:
                reader.refuse((*path, index), f"{key} is listed twice. Keep one.")
            elif key not in prices:
                reader.refuse((*path, index), f"{key} has no price. Add it to 'prices', or remove it here.")
            counted.append(key)
    return tuple(counted or prices)


def _well_costs(reader: FileReader, raw: object) -> tuple[WellCost, ...]:
    costs = []
    for index, entry in enumerate(reader.sequence(raw, ("well_costs",))):
        here = ("well_costs", index)
        keys = reader.mapping(entry, here, ("well", "value", "value_per_km", "currency"))
        well = reader.read(values.name, keys.get("well"), (*here, "well"))
        currency = reader.optional(values.currency, keys, (*here, "currency"))
        per_km = "value_per_km" in keys
        if per_km == ("value" in keys):
            reader.refuse(here, "A well's cost needs exactly one of 'value' and 'value_per_km'.")
        value = reader.optional(values.number, keys, (*here, "value_per_km" if per_km else "value"))
        costs.append(WellCost(well or "", value or 0.0, per_km, currency or ""))
    return tuple(costs)


def _oil_equivalent(reader: FileReader, raw: object) -> dict[str, Any]:
    def factors(listed: object, path: KeyPath) -> dict[str, float]:
        return {
            product: reader.read(values.number, factor, (*path, product)) or 0.0
            for product, factor in reader.named(listed, path).items()
        }

    top = ("oil_equivalent",)
    keys = reader.mapping(raw, top, ("oil", "remap"))
    remap = {
        key: factors(products, (*top, "remap", key))
        for key, products in reader.named(keys.get("remap"), (*top, "remap")).items()
        if reader.read(values.summary_key, key, (*top, "remap", key))
    }
    return {"oil_equivalents": factors(keys.get("oil"), (*top, "oil")), "remap": remap}


def check_oil_equivalent(config: Config) -> None:
    """What a break-even price needs. An NPV does not read these keys."""
    made = {product for products in config.remap.values() for product in products}
    faults = [
        f"'{each}' has no factor under 'oil'. Add one." for each in sorted(made - {*config.oil_equivalents})
    ]
    faults += [
        f"No key under 'remap' yields '{each}'. Add one, or remove it from 'oil'."
        for each in config.oil_equivalents
        if each not in made
    ]
    if not made:
        faults = ["A break-even price needs it, as in {remap: {FOPT: {oil: 1}}, oil: {oil: 1}}."]
    if faults:
        raise InputError(Problem(fault, config.name, "oil_equivalent") for fault in faults)
