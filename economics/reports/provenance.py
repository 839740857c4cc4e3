"""What every export says about itself: the version, the conventions and a fingerprint of the inputs."""

from collections import Counter

from economics import __version__
from economics.case.catalogue import ASSUMPTIONS
from economics.case.fingerprint import fingerprint
from economics.case.hierarchy import Hierarchy
from economics.case.model import Case
from economics.case.settings import DISCOUNTING, SETTINGS
from economics.months import format_month
from economics.problems import count_of
from economics.reports.table import Table, text

_RULES = ("economic_limit", "depreciation", "tax_losses")
_LABELS = {
    "version": "Wellworth version",
    "case": "Case",
    "fingerprint": "Fingerprint of the inputs",
    "discounting": "Discounting",
    **{key: (SETTINGS | ASSUMPTIONS)[key].label for key in ("month_length", *_RULES)},
}


def provenance(case: Case | None) -> dict[str, str]:
    """The version alone for what comes from no case."""
    if case is None:
        return {"version": __version__}
    hierarchy = Hierarchy(case)
    wells = [hierarchy.resolve(well) for well in case.wells]
    return {
        "version": __version__,
        "case": case.name,
        "fingerprint": fingerprint(case),
        "discounting": describe_discounting(case),
        "month_length": SETTINGS["month_length"].describe(case.month_length),
        **{key: _rules_in_use(key, Counter(values[key] for values in wells)) for key in _RULES},
    }


def provenance_table(case: Case | None) -> Table:
    rows = [[_LABELS[key], value] for key, value in provenance(case).items()]
    return Table("Provenance", [text("subject", "Subject"), text("value", "Value")], rows)


def provenance_line(case: Case) -> str:
    """For the foot of a printed page."""
    facts = provenance(case)
    rules = "; ".join(f"{_LABELS[key].lower()}: {facts[key].lower()}" for key in _RULES)
    return f"Wellworth {__version__}; inputs {facts['fingerprint']}; {rules}."


def describe_discounting(case: Case) -> str:
    rule = case.discounting
    timing, period, compounding = (
        DISCOUNTING[key].describe(getattr(rule, key)).lower() for key in ("timing", "period", "compounding")
    )
    date = format_month(case.evaluation_start if rule.discount_date is None else rule.discount_date)
    rate = f"{case.discount_rate_pct:g}% a year to the start of {date}"
    return f"{rate}, {compounding} compounding, {timing} of {period}" + (
        ", CAPEX at start" if rule.capex_at_start else ""
    )


def _rules_in_use(key: str, wells: Counter[str]) -> str:
    declared = ASSUMPTIONS[key]
    if len(wells) < 2:
        return declared.describe(next(iter(wells), declared.default))
    return "; ".join(
        f"{declared.describe(rule)} ({count_of(count, 'well')})" for rule, count in wells.most_common()
    )
