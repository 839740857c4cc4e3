"""Warnings about consolidations, and about rates of return."""

from collections.abc import Iterator

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Scope
from economics.case.schedule import is_zero
from economics.engine.evaluation import INCREMENTAL, TOTAL, Evaluation
from economics.engine.notices.notice import Notice, about

_DISPUTES_THAT_MATTER = {
    "income_tax_pct": "tax",
    "tax_losses": "tax",
    "depreciation": "tax",
    "depreciation_years": "tax",
    "working_interest_pct": "own costs",
    "capex_factor": "own costs",
    "capex_currency": "own costs",
    "opex_currency": "own costs",
    "inflation_pct": "own costs",
    "shared_opex": "always",
    "economic_limit": "always",
}


def of_consolidations(evaluation: Evaluation) -> Iterator[Notice]:
    if not evaluation.consolidations:
        wells = evaluation.wells.values()
        unpaid = [well.name for well in wells if not is_zero(well.assumptions["shared_opex"])]
        cure = "Put them in one, or use fixed_opex."
        yield from about(unpaid, "shared_opex is set, but only a consolidation pays it", cure, "shared_opex")
    for each in evaluation.case.consolidations:
        values, disputed = evaluation.hierarchy.resolve_consolidation(each)
        applies = {
            "tax": "income_tax_pct" in disputed or not is_zero(values["income_tax_pct"]),
            "own costs": bool(each.facilities) or not is_zero(values["shared_opex"]),
            "always": True,
        }
        for key, when in _DISPUTES_THAT_MATTER.items():
            if key in disputed and applies[when]:
                used = ASSUMPTIONS[key].describe(values[key])
                yield Notice(
                    f"The wells of '{each.name}' differ in {key}, so it takes the case's: {used}. "
                    "Set it on the consolidation.",
                    each.wells,
                    key,
                )
        members = [evaluation.wells[name].well for name in each.wells] if each.plan else []
        dated = [
            well.name for well in members if {"spud_date", "production_start"} & {*well.assumptions.values}
        ]
        yield from about(dated, f"The plan '{each.name}' overrides dates set on the well", key="spud_date")


def of_returns(evaluation: Evaluation) -> Iterator[Notice]:
    scopes = {"The case": TOTAL} | {
        f"'{name}'": Scope("consolidation", name) for name in evaluation.consolidations
    }
    if evaluation.reference:
        scopes["The increment"] = INCREMENTAL
    for label, scope in scopes.items():
        if caution := evaluation.score(scope).caution:
            yield Notice(f"{label} has an IRR to read with care. {caution}")
    if len(evaluation.wells) > 1:
        names = [evaluation.table.names[row] for row in sorted(evaluation.table.scores.irr_cautions)]
        yield from about(
            names,
            "NPV is 0 at a positive rate that is not the IRR, or IRR and NPV disagree",
            "See each well's IRR note.",
        )
