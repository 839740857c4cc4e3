"""The validation report: by finding, and by well."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import write_case
from economics.case.model import Case
from economics.case.settings import SETTINGS
from economics.engine.evaluation import Evaluation
from economics.engine.validation import SEVERITIES, Finding, validate
from economics.files.cases.reader import describe_path
from economics.problems import name_some
from economics.reports.table import Cell, Column, Table, text

_FINDING = (text("severity", "Severity"), text("input", "Input"), text("finding", "Finding"))


def tables(evaluation: Evaluation) -> list[Table]:
    """As the report `validation`."""
    return finding_tables(evaluation.case, validate(evaluation.case, lambda: evaluation))


def finding_tables(case: Case, findings: Sequence[Finding]) -> list[Table]:
    document = write_case(case) if any(each.problem for each in findings) else {}

    def described(each: Finding) -> list[Cell]:
        return [SEVERITIES[each.severity], input_label(each.key), each.text]

    def place(each: Finding) -> str:
        return (each.problem.place or describe_path(document, each.problem.path)) if each.problem else ""

    by_finding = Table(
        "Validation",
        [*_FINDING, text("place", "Place"), Column("count", "Wells"), text("wells", "Which")],
        [
            [*described(each), place(each), len(each.wells) or None, name_some(each.wells)]
            for each in findings
        ],
    )
    by_well = Table(
        "Validation by well",
        [text("well", "Well"), *_FINDING],
        [[name, *described(each)] for name, found in _by_well(findings).items() for each in found],
    )
    return [by_finding, by_well]


def well_counts_table(findings: Sequence[Finding]) -> Table:
    """Wells with errors come first. A severity that no well has is left out."""
    counts = {name: Counter(each.severity for each in found) for name, found in _by_well(findings).items()}
    used = [key for key in SEVERITIES if any(found[key] for found in counts.values())]
    return Table(
        "Wells",
        [text("well", "Well"), *(Column(key, f"{SEVERITIES[key]}s") for key in used)],
        [[name, *(found[key] or None for key in used)] for name, found in counts.items()],
    )


def validation_json(findings: Sequence[Finding]) -> dict[str, Any]:
    return {
        "valid": all(each.severity != "error" for each in findings),
        "findings": [
            {
                "severity": each.severity,
                "message": each.text,
                "input": each.key or None,
                "wells": [*each.wells],
                "file": (each.problem and each.problem.file) or None,
                "place": (each.problem and each.problem.place) or None,
            }
            for each in findings
        ],
    }


def input_label(key: str) -> str:
    declared = ASSUMPTIONS.get(key) or SETTINGS.get(key)
    return declared.label if declared else key.capitalize()


def _by_well(findings: Sequence[Finding]) -> dict[str, list[Finding]]:
    by_well = defaultdict(list)
    for each in findings:
        for name in each.wells:
            by_well[name].append(each)
    return by_well
