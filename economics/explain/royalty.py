"""The formulas of a lease's royalty and production taxes."""

from dataclasses import replace

from economics.case.catalogue import ASSUMPTIONS, NGLS
from economics.engine.lines import PRODUCTS
from economics.explain.figure import ONE, Figure, Working, nonzero, outgoing, product, total
from economics.explain.month import LedgerMonth
from economics.royalties.registry import CONSTANTS, FLAT, REGIME, REGIMES
from economics.royalties.royalty import Royalty

_SEVERED = {"oil": ("oil", "condensate"), "gas": ("gas", *NGLS)}


def is_flat(month: LedgerMonth) -> bool:
    return bool(month.inputs.values[REGIME.key] == FLAT)


def royalty(month: LedgerMonth, assessed: Royalty) -> Working:
    if is_flat(month):
        return Working(outgoing(product(month.line("revenue"), month.input("royalty_pct"))))
    paid = nonzero(*(_crown_royalty(month, assessed, each) for each in PRODUCTS))
    return Working(total(less=paid), facts=[month.input(REGIME.key)])


def royalty_rate(month: LedgerMonth, assessed: Royalty, sold_product: str) -> Figure:
    """The share of a product's volume that the royalty takes."""
    if is_flat(month):
        return month.input("royalty_pct")
    return _crown_rate(month, assessed, sold_product, month.value_of(assessed.shares[sold_product]))


def severance(month: LedgerMonth, assessed: Royalty | None) -> list[Figure]:
    """As positive amounts, on revenue after the royalty, if one is given."""
    taxes = []
    for phase, products in _SEVERED.items():
        sales = [month.line(f"{each}_revenue") for each in products]
        taxed = month.step(f"Revenue taxed as {phase}", "$", total(sales[0], *filter(_counts, sales[1:])))
        if assessed:
            taxed = _after_royalty(month, assessed, taxed, products)
        parts = product(taxed, month.input(f"{phase}_severance_pct"))
        taxes.append(month.step(f"Severance on {phase}", "$", parts))
    return nonzero(*taxes)


def production_tax(month: LedgerMonth, assessed: Royalty, key: str) -> Working:
    if key == "severance_tax":
        taxes = severance(month, assessed)
        return Working(outgoing(taxes[0].working.parts) if len(taxes) == 1 else total(less=taxes))
    if key == "ad_valorem_tax":
        net = total(*map(month.line, ("revenue", "royalty", "severance_tax")))
        taxed = month.step("Revenue after royalty and severance", "$", net)
        return Working(outgoing(product(taxed, month.input("ad_valorem_pct"))))
    return Working(outgoing(product(month.line("revenue"), month.input(f"{key}_pct"))))


def _counts(figure: Figure) -> bool:
    return bool(figure.value)


def _after_royalty(
    month: LedgerMonth, assessed: Royalty, revenue: Figure, products: tuple[str, ...]
) -> Figure:
    label = f"{revenue.label.removesuffix(month.subject.suffix)} after royalty"
    if is_flat(month):
        kept = month.step("Share after royalty", "%", total(ONE, less=[month.input("royalty_pct")]))
        return month.step(label, "$", product(revenue, kept))
    paid = [_crown_royalty(month, assessed, each) for each in products]
    return month.step(label, "$", total(revenue, less=[*filter(_counts, paid)]))


def _crown_royalty(month: LedgerMonth, assessed: Royalty, sold_product: str) -> Figure:
    paid, revenue = month.value_of(assessed.paid[sold_product]), month.line(f"{sold_product}_revenue")
    if revenue.value or not paid:
        rate = _crown_rate(month, assessed, sold_product, paid / revenue.number if paid else 0.0)
        working = Working(product(revenue, rate))
    else:
        working = _crown_basis(month, assessed).noting("The Crown values this product at its own price.")
    return month.figure(f"Crown royalty on {sold_product}", paid, "$", working)


def _crown_rate(month: LedgerMonth, assessed: Royalty, sold_product: str, rate: float) -> Figure:
    figure = month.figure(f"Crown rate on {sold_product}", 100 * rate, "%", Working())
    return replace(figure, work=lambda: _crown_basis(month, assessed))


def _crown_basis(month: LedgerMonth, assessed: Royalty) -> Working:
    values = month.inputs.values
    regime = REGIMES[values[REGIME.key]]
    notes = [f"What the regime takes after every deduction, over the revenue. The regime is {regime.label}."]
    for _, (balance, last) in assessed.recoveries:
        if balance[0] > 0:
            ends = month.subject.date(int(last[0])) if last[0] < month.subject.timeline.count else ""
            notes.append(
                f"Its opening period at a low rate has {balance[0]:,.0f} {regime.recovery_unit} left at the "
                f"evaluation start, and {f'ends in {ends}' if ends else 'outlasts the evaluation'}."
            )
    counted = [
        fact
        for _, months, facts in assessed.traces
        if month.value_of(months.astype(float))
        for fact in facts
        if isinstance(fact, str)
    ]
    read = [key for key in regime.reads(values) if key in values and key not in CONSTANTS]
    rested_on = {*read, *counted}
    # In the catalogue's order, so that a part has the same number in every run.
    keys = [REGIME.key, *(key for key in ASSUMPTIONS if key in rested_on)]
    return Working(notes=notes, facts=[*map(month.input, keys)])
