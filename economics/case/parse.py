"""From a document, the keys of a case file with its other files already read, to a Case."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from economics.case.by_column import Columns, read_wells
from economics.case.catalogue import ASSUMPTIONS
from economics.case.currencies import CURRENCY, RATE, RATES
from economics.case.links import check_links
from economics.case.model import (
    Analogs,
    Assumptions,
    Case,
    Consolidation,
    Discounting,
    Group,
    Plan,
    TypeWell,
    Well,
)
from economics.case.parse_forecasts import ForecastReader
from economics.case.parts import PARTS
from economics.case.reader import MAPPING
from economics.case.schedule import Schedule
from economics.case.settings import (
    ANALOGS,
    CASE_FORMAT,
    CONVENTION,
    CONVENTIONS,
    DISCOUNTING,
    MOST_MONTHS,
    MOST_WELLS,
    MOST_YEARS_TO_DISCOUNT_DATE,
    PLAN,
    SETTINGS,
    WELL_TYPE,
    WELL_TYPE_CODES,
)
from economics.case.values import KeyPath, shown
from economics.memory import collector_paused
from economics.months import Month, format_month, this_month
from economics.problems import InputError, Problem

Entry = TypeVar("Entry")

# These two read naturally beside `wells` or `volumes`, so they may stand outside `assumptions` too.
_FORECAST_KEYS = ("forecast", "history_through")
_ASSUMPTION_KEYS = dict.fromkeys((*ASSUMPTIONS, "by_well_type"))
_CASE_KEYS = ("name", "format", *SETTINGS, RATES, "discounting", "reference", "production", "assumptions")
_DATE_KEYS = ("evaluation_start", "evaluation_end", "months")
_LISTS = ("groups", "type_wells", "wells", "consolidations")
_WELL_KEYS = (
    "name",
    "api",
    "group",
    "well_type",
    "type_well",
    "volumes",
    "decline",
    "fit",
    "capex",
    "interest",
)
_OF_THE_WHOLE_CASE = {*SETTINGS, RATES}
_ALL_WELL_KEYS = dict.fromkeys((*_WELL_KEYS, "assumptions", *_FORECAST_KEYS))


def parse_case(document: object) -> Case:
    """Raises InputError for what cannot be read. Inputs that contradict each other are left to `checks`."""
    case, problems = parse_leniently(document)
    if problems:
        raise InputError(problems)
    return case


@collector_paused()
def parse_leniently(document: object, unreadable: Iterable[KeyPath] = ()) -> tuple[Case, list[Problem]]:
    """As much of the case as can be read, and the problems with the rest.

    `unreadable` lists the places whose fault has already been reported.
    """
    reader = CaseReader()
    reader.unreadable.update(unreadable)
    return reader.case(document, ()), reader.problems


class CaseReader(ForecastReader):
    def case(self, raw: object, path: KeyPath) -> Case:
        if isinstance(raw, MAPPING) and raw.get("format") is not None:
            self.check_format(raw["format"], path)
        keys = self.owner(raw, path, (*_CASE_KEYS, *_LISTS, *PARTS, *_FORECAST_KEYS))
        settings = self.values(SETTINGS, keys, path)
        dates = {key: settings.pop(key) for key in _DATE_KEYS if key in settings}
        start = dates.get("evaluation_start", this_month())
        if "evaluation_start" in keys and "evaluation_start" not in dates:
            dates.pop("evaluation_end", None)  # there is no start to hold it against
        months = self.length(start, dates.get("evaluation_end"), dates.get("months"), path)
        case = Case(
            self.text(keys.get("name", "Case"), (*path, "name")),
            start,
            months,
            **settings,
            exchange_rates=self.exchange_rates(keys.get(RATES), (*path, RATES)),
            discounting=self.discounting(keys.get("discounting"), start, (*path, "discounting")),
            assumptions=self.assumptions(keys, path),
            groups=self.entries(self.group, keys, (*path, "groups")),
            type_wells=self.entries(self.type_well, keys, (*path, "type_wells")),
            wells=self.wells(keys.get("wells"), (*path, "wells")),
            consolidations=self.entries(self.consolidation, keys, (*path, "consolidations")),
            parts={
                key: part.read(self, keys[key], (*path, key)) for key, part in PARTS.items() if key in keys
            },
        )
        check_links(case, self, path)
        if "reference" not in keys or path:  # a reference's own reference plays no part
            return case
        # A reference is compared on this case's months and discounting, whatever its own are.
        shared = ("evaluation_start", "months", "month_length", "discount_rate_pct", "discounting")
        reference = self.case(keys["reference"], (*path, "reference"))
        changes = {key: getattr(case, key) for key in shared}
        return replace(case, reference=replace(reference, **changes))

    def check_format(self, raw: object, case_path: KeyPath) -> None:
        written, path = str(raw).removesuffix(".0"), (*case_path, "format")
        if written.isdecimal() and float(written) > CASE_FORMAT:
            self.refuse(path, f"This release reads format {CASE_FORMAT}. Upgrade Wellworth.")
            self.unreadable.add(case_path)  # a later release's keys are not the user's faults
        elif written != str(CASE_FORMAT):
            self.refuse(path, f"{shown(raw)} is not a format. Write {CASE_FORMAT}, or leave the key out.")

    def discounting(self, raw: object, start: Month, path: KeyPath) -> Discounting:
        if isinstance(raw, str):
            raw = CONVENTIONS.get(self.value(CONVENTION, raw, path))
        values = self.record(DISCOUNTING, raw, path)
        if abs(values.get("discount_date", start) - start) > 12 * MOST_YEARS_TO_DISCOUNT_DATE:
            message = (
                f"This is over {MOST_YEARS_TO_DISCOUNT_DATE} years from the evaluation start. Check the year."
            )
            self.refuse((*path, "discount_date"), message)
        return Discounting(**values)

    def exchange_rates(self, raw: object, path: KeyPath) -> dict[str, Schedule]:
        if not isinstance(raw, Mapping):
            if raw is not None:
                self.refuse(path, f"{shown(raw)} names no currency. Write {{EUR: 1.08}}.")
            return {}
        rates = {}
        for name, rate in raw.items():
            where = (*path, str(name))
            if (code := self.value(CURRENCY, name, where)) in rates:
                self.refuse(where, f"{code} has two rates. Keep one.")
            rates[code] = self.value(RATE, rate, where)
        return {code: rate for code, rate in rates.items() if code and rate}

    def length(self, start: Month, end: Month | None, months: int | None, path: KeyPath) -> int:
        if end is None:
            return months or SETTINGS["months"].default
        where, spanned = (*path, "evaluation_end"), end - start + 1
        if spanned < 1:
            self.refuse(where, f"The evaluation ends before it starts. Use {format_month(start)} or later.")
        elif spanned > MOST_MONTHS:
            latest = format_month(start + MOST_MONTHS - 1)
            self.refuse(where, f"An evaluation has at most {MOST_MONTHS:,} months. End it by {latest}.")
        elif months not in (None, spanned):
            self.refuse(where, f"This makes {spanned} months, but 'months' is {months}. Keep one of the two.")
        return min(max(spanned, 1), MOST_MONTHS)

    def owner(self, raw: object, path: KeyPath, known: Collection[str]) -> dict[str, Any]:
        """The keys of something that has assumptions, with a pointer for one that belongs among them."""
        if isinstance(raw, MAPPING) and not ASSUMPTIONS.keys().isdisjoint(raw):
            stray = [key for key in raw if key in ASSUMPTIONS and key not in known]
            for key in stray:
                self.refuse((*path, key), f"'{key}' is an assumption. Move it under 'assumptions'.")
            raw = {key: value for key, value in raw.items() if key not in stray}
        return self.mapping(raw, path, known)

    def record(self, catalogue: Mapping[str, Any], raw: object, path: KeyPath) -> dict[str, Any]:
        return self.values(catalogue, self.mapping(raw, path, catalogue), path)

    def entries(
        self, read: Callable[[object, KeyPath], Entry], keys: Mapping[str, Any], path: KeyPath
    ) -> tuple[Entry, ...]:
        listed = self.sequence(keys.get(str(path[-1])), path)
        if len(listed) > MOST_WELLS:
            self.refuse_whole(
                path, f"There are {len(listed):,}. Split the case into parts of at most {MOST_WELLS:,}."
            )
            return ()
        return tuple(read(entry, (*path, index)) for index, entry in enumerate(listed))

    def name(self, keys: Mapping[str, Any], path: KeyPath, key: str = "name") -> str:
        return self.text(keys.get(key), (*path, key))

    def assumptions(self, owner: Mapping[str, Any], owner_path: KeyPath) -> Assumptions:
        path = (*owner_path, "assumptions")
        raw = owner.get("assumptions")
        if isinstance(raw, MAPPING) and not _OF_THE_WHOLE_CASE.isdisjoint(raw):
            stray = [key for key in raw if key in _OF_THE_WHOLE_CASE]
            for key in stray:
                self.refuse((*path, key), f"'{key}' holds for the whole case. Move it to the top level.")
            raw = {key: value for key, value in raw.items() if key not in stray}
        keys = self.mapping(raw, path, _ASSUMPTION_KEYS)
        values: dict[str, Any] = {}
        for key in _FORECAST_KEYS:
            if key in owner and key in keys:
                self.refuse((*owner_path, key), f"'{key}' is also under 'assumptions'. Keep one of the two.")
            if key in owner:
                values |= self.values(ASSUMPTIONS, {key: owner[key]}, owner_path)
        values |= self.values(ASSUMPTIONS, keys, path)
        if "by_well_type" not in keys:
            return Assumptions(values)
        path = (*path, "by_well_type")
        blocks = self.mapping(keys["by_well_type"], path, WELL_TYPE.choices)
        return Assumptions(
            values, {name: self.record(ASSUMPTIONS, block, (*path, name)) for name, block in blocks.items()}
        )

    def group(self, raw: object, path: KeyPath) -> Group:
        keys = self.owner(raw, path, ("name", "type", "parent", "assumptions"))
        return Group(
            self.name(keys, path),
            self.name(keys, path, "type") if "type" in keys else "",
            self.name(keys, path, "parent") if "parent" in keys else None,
            self.assumptions(keys, path),
        )

    def type_well(self, raw: object, path: KeyPath) -> TypeWell:
        keys = self.mapping(raw, path, ("name", "decline", "analogs"))
        analogs = None
        if "analogs" in keys:
            where = (*path, "analogs")
            how = self.mapping(keys["analogs"], where, ("wells", *ANALOGS))
            self.require(["wells"], how, where)
            analogs = Analogs(
                self.names(how.get("wells"), (*where, "wells")), **self.values(ANALOGS, how, where)
            )
        elif not keys.get("decline"):
            self.refuse(
                path, "A type well needs a curve. Add 'decline', or 'analogs' to build it from wells."
            )
        return TypeWell(
            self.name(keys, path), self.declines(keys.get("decline"), (*path, "decline")), analogs
        )

    def wells(self, raw: object, path: KeyPath) -> tuple[Well, ...]:
        if isinstance(raw, Columns):
            if raw.count <= MOST_WELLS and (wells := read_wells(raw)):
                return wells
            raw = raw.entries()
        return self.entries(self.well, {"wells": raw}, path)

    def well(self, raw: object, path: KeyPath) -> Well:
        raw = {"name": raw} if isinstance(raw, str) else raw
        keys = self.owner(raw, path, _ALL_WELL_KEYS)
        return Well(
            self.name(keys, path),
            self.names(keys["group"], (*path, "group")) if "group" in keys else (),
            self.well_type(keys["well_type"], path) if "well_type" in keys else WELL_TYPE.default,
            self.name(keys, path, "type_well") if "type_well" in keys else None,
            self.assumptions(keys, path),
            self.volumes(keys["volumes"], (*path, "volumes")) if "volumes" in keys else None,
            self.declines(keys["decline"], (*path, "decline")) if "decline" in keys else {},
            self.fit_windows(keys["fit"], (*path, "fit")) if "fit" in keys else {},
            self.dated(keys["capex"], (*path, "capex")) if "capex" in keys else {},
            self.dated(keys["interest"], (*path, "interest")) if "interest" in keys else {},
            self.name(keys, path, "api") if "api" in keys else "",
        )

    def well_type(self, raw: object, well_path: KeyPath) -> str:
        word = WELL_TYPE_CODES.get(str(raw).removesuffix(".0"), raw)
        return str(self.value(WELL_TYPE, word, (*well_path, "well_type")) or WELL_TYPE.default)

    def consolidation(self, raw: object, path: KeyPath) -> Consolidation:
        keys = self.owner(raw, path, ("name", "wells", "assumptions", "facilities", "interest", "plan"))
        return Consolidation(
            self.name(keys, path),
            self.names(keys.get("wells"), (*path, "wells")),
            self.assumptions(keys, path),
            self.dated(keys.get("facilities"), (*path, "facilities")),
            self.dated(keys.get("interest"), (*path, "interest")),
            self.plan(keys["plan"], (*path, "plan")) if "plan" in keys else None,
        )

    def plan(self, raw: object, path: KeyPath) -> Plan | None:
        before = self.fault_count
        keys = self.mapping(raw, path, PLAN)
        self.require(("start", "drilling_days"), keys, path)
        values = self.values(PLAN, keys, path)
        return Plan(**values) if self.fault_count == before else None
