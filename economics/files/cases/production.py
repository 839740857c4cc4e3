"""The production files that a case file names, and the wells that their volumes belong to."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from economics.case.model import Well
from economics.case.parse_forecasts import TOO_MANY_WELL_MONTHS
from economics.case.reader import Reader
from economics.case.settings import MOST_WELL_MONTHS
from economics.case.values import KeyPath
from economics.case.well_names import match_wells
from economics.files.cases.sources import Files
from economics.files.production.reader import ROLES, ReadOptions, read_production
from economics.problems import InputError, Problem, count_of, name_some
from economics.volumes import STREAMS, Volumes

_OPTIONS = ("sheet", "date_order", "decimal", "vectors", "repeats", "encoding")


@dataclass
class ProductionFiles:
    """Faults of the case go to `reader`, and those of a production file to `problems`."""

    read_file: Callable[[str, KeyPath], bytes]
    files: Files
    reader: Reader
    problems: list[Problem]
    warnings: list[str]
    volumes: dict[str, Volumes] = field(default_factory=dict)
    """By the name that a well first had in a file."""

    def read(self, entry: object, path: KeyPath) -> None:
        """A later file replaces the months that it shares with an earlier one."""
        name, options = self._entry(entry, path)
        if not name:
            return
        try:
            production = read_production(self.read_file(name, path), name, options, self.files)
        except InputError as error:
            self.problems += error.problems
            return
        self.warnings += [each if name in each else f"{name}: {each}" for each in production.warnings]
        self._add(name, production.wells)

    def attached_to(self, wells: tuple[Well, ...], case_file: str) -> tuple[Well, ...]:
        if not self.volumes:
            return wells
        matches = match_wells({well.name: well.api for well in wells}, self.volumes)
        filed = {name: self.volumes[match] for name, match in matches.items()}
        if _span_too_long(
            (well.volumes, filed[well.name]) for well in wells if well.volumes and well.name in filed
        ):
            self.problems.append(Problem(TOO_MANY_WELL_MONTHS, case_file))
            return wells
        wells = tuple(
            self._with_volumes(well, filed[well.name]) if well.name in filed else well for well in wells
        )
        used = set(matches.values())
        if unused := [name for name in self.volumes if name not in used]:
            self.warnings.append(
                f"In the production but not under 'wells', and so left out: "
                f"{count_of(len(unused), 'well')} ({name_some(unused)})."
            )
        if unfound := [well.name for well in wells if not (well.volumes or well.decline or well.type_well)]:
            self.warnings.append(
                f"Under 'wells' but not in the production: {count_of(len(unfound), 'well')} "
                f"({name_some(unfound)}). Check the names or API numbers."
            )
        return wells

    def _with_volumes(self, well: Well, filed: Volumes) -> Well:
        if well.volumes is None:
            return replace(well, volumes=filed)
        if _overlap(well.volumes, filed):
            self.warnings.append(
                f"The volumes of '{well.name}' in the case replace the production file's "
                "from their first to their last month."
            )
        return replace(well, volumes=filed.updated_with(well.volumes))

    def _entry(self, entry: object, path: KeyPath) -> tuple[str, ReadOptions]:
        reader, known = self.reader, ("file", "columns", "units", *_OPTIONS)
        keys = reader.mapping({"file": entry} if isinstance(entry, str) else entry, path, known)
        columns = reader.mapping(keys.get("columns"), (*path, "columns"), ROLES)
        units = reader.mapping(keys.get("units"), (*path, "units"), STREAMS)
        return reader.text(keys.get("file"), (*path, "file")), ReadOptions(
            columns={role: str(header) for role, header in columns.items()},
            units={role: str(unit) for role, unit in units.items()},
            **{key: reader.text(keys[key], (*path, key)) for key in _OPTIONS if key in keys},
        )

    def _add(self, file: str, wells: Mapping[str, Volumes]) -> None:
        known, overlapping = match_wells(dict.fromkeys(wells, ""), self.volumes), []
        if _span_too_long((self.volumes[known[name]], wells[name]) for name in known):
            self.problems.append(Problem(TOO_MANY_WELL_MONTHS, file))
            return
        for name, volumes in wells.items():
            earlier = self.volumes[known[name]] if name in known else None
            self.volumes[known.get(name, name)] = earlier.updated_with(volumes) if earlier else volumes
            if earlier and _overlap(earlier, volumes):
                overlapping.append(name)
        if overlapping:
            self.warnings.append(
                f"{file} replaces months that an earlier file has too, for {name_some(overlapping)}."
            )


def _overlap(one: Volumes, other: Volumes) -> bool:
    same_months = one.first_month <= other.last_month and other.first_month <= one.last_month
    return same_months and not one.streams.keys().isdisjoint(other.streams)


def _span_too_long(pairs: Iterable[tuple[Volumes, Volumes]]) -> bool:
    """Whether joining each pair would pass the limit."""
    spans = (max(a.last_month, b.last_month) - min(a.first_month, b.first_month) + 1 for a, b in pairs)
    return sum(spans) > MOST_WELL_MONTHS
