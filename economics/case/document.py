"""A Case written back as a document: the keys of a case file, with only what differs from the defaults.

A well's `volumes` stay a Volumes object, which files and the workspace each store in their own way.
"""

from collections.abc import Mapping
from typing import Any, TypeAlias

from economics.case.catalogue import ASSUMPTIONS
from economics.case.currencies import CURRENCY, RATE, UNITS
from economics.case.inputs import Input, by_key
from economics.case.model import Assumptions, Case, Consolidation, Declines, TypeWell, Well
from economics.case.parts import PARTS
from economics.case.settings import ANALOGS, DECLINE, DISCOUNTING, FIT_WINDOW, PLAN, WELL_TYPE
from economics.case.values import KeyPath
from economics.case.written import write_dated, write_value
from economics.months import format_month

Document: TypeAlias = dict[str, Any]


def write_case(case: Case) -> Document:
    return _filled(
        name=case.name,
        evaluation_start=format_month(case.evaluation_start),
        evaluation_end=format_month(case.evaluation_end),
        month_length=case.month_length,
        discount_rate_pct=case.discount_rate_pct,
        discounting=_record(DISCOUNTING, case.discounting),
        **_record(by_key(CURRENCY, UNITS), case),
        exchange_rates={code: write_value(RATE, rate) for code, rate in case.exchange_rates.items()},
        assumptions=_assumptions(case.assumptions),
        groups=[
            _filled(
                name=each.name, type=each.type, parent=each.parent, assumptions=_assumptions(each.assumptions)
            )
            for each in case.groups
        ],
        type_wells=[write_type_well(each) for each in case.type_wells],
        wells=[_well(each) for each in case.wells],
        consolidations=[_consolidation(each) for each in case.consolidations],
        **{key: PARTS[key].write(part) for key, part in case.parts.items()},
        reference=write_case(case.reference) if case.reference else None,
    )


def write_declines(declines: Declines) -> Document:
    return {stream: _record(DECLINE, decline) for stream, decline in declines.items()}


def write_type_well(type_well: TypeWell) -> Document:
    analogs = type_well.analogs
    return _filled(
        name=type_well.name,
        decline=write_declines(type_well.decline),
        analogs={"wells": list(analogs.wells), **_record(ANALOGS, analogs)} if analogs else None,
    )


def value_at(document: Any, path: KeyPath) -> Any:
    """None where the path leads nowhere."""
    for key in path:
        try:
            document = document[key]
        except (KeyError, IndexError, TypeError):
            return None
    return document


def with_value(document: Any, path: KeyPath, value: Any) -> Any:
    """A copy with the value set, or removed if it is None. What is not on the path is shared."""
    if not path:
        return value
    key = path[0]
    changed = with_value(value_at(document, (key,)), path[1:], value)
    if isinstance(key, int):
        return [*document[:key], *([] if changed is None else [changed]), *document[key + 1 :]]
    return _filled(**{**(document or {}), key: changed})


def _filled(**keys: Any) -> Document:
    return {key: value for key, value in keys.items() if value not in (None, "", {}, [])}


def _record(catalogue: Mapping[str, Input], record: object) -> Document:
    values = {key: getattr(record, key) for key in catalogue}
    return _values(
        catalogue, {key: value for key, value in values.items() if value != catalogue[key].default}
    )


def _values(catalogue: Mapping[str, Input], values: Mapping[str, Any]) -> Document:
    return {key: write_value(catalogue[key], value) for key, value in values.items()}


def _assumptions(assumptions: Assumptions) -> Document:
    blocks = {name: _values(ASSUMPTIONS, block) for name, block in assumptions.by_well_type.items()}
    return _filled(**_values(ASSUMPTIONS, assumptions.values), by_well_type=_filled(**blocks))


def _well(well: Well) -> Document:
    windows = {
        stream: _filled(**_record(FIT_WINDOW, window), exclude=[*map(format_month, sorted(window.exclude))])
        for stream, window in well.fit.items()
    }
    return _filled(
        name=well.name,
        api=well.api,
        group=list(well.groups),
        well_type=None if well.well_type == WELL_TYPE.default else well.well_type,
        type_well=well.type_well,
        assumptions=_assumptions(well.assumptions),
        decline=write_declines(well.decline),
        fit=_filled(**windows),
        capex=write_dated(well.capex),
        interest=write_dated(well.interest),
        volumes=well.volumes,
    )


def _consolidation(consolidation: Consolidation) -> Document:
    plan = consolidation.plan
    return _filled(
        name=consolidation.name,
        wells=list(consolidation.wells),
        plan=_values(PLAN, {key: getattr(plan, key) for key in PLAN}) if plan else None,
        assumptions=_assumptions(consolidation.assumptions),
        facilities=write_dated(consolidation.facilities),
        interest=write_dated(consolidation.interest),
    )
