"""Reading a case file, with the tables, production files and reference case that it names."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from economics.case.by_column import Columns
from economics.case.checks import check_case
from economics.case.document import value_at
from economics.case.model import Case
from economics.case.parse import parse_leniently
from economics.case.reader import Reader
from economics.case.settings import MOST_REFERENCES, WELL_TYPE
from economics.case.values import KeyPath, shown
from economics.case.well_sets import absent_wells, well_sets_of
from economics.files.cases.prices import PriceFiles
from economics.files.cases.production import ProductionFiles
from economics.files.cases.sources import Files, Folder
from economics.files.cases.yaml_text import line_of, read_yaml
from economics.files.inputs.long_tables import capital_schedules, dated_inputs, with_settings
from economics.files.inputs.wells_table import InputTable, read_input_table, require_decline_columns
from economics.files.tabular.text import code_page_warnings
from economics.memory import collector_paused
from economics.problems import InputError, Problem, name_some


def load_case_file(path: str | Path) -> Case:
    return read_case(Path(path).name, Folder(Path(path).parent), str(path))


def read_case(name: str, files: Files, shown_name: str = "") -> Case:
    """Raises InputError with every problem, each with its file and place."""
    return build_case(
        read_yaml(files.read(name), shown_name or name), files, shown_name or name, (files.identify(name),)
    )


def build_case(document: object, files: Files, name: str = "", opened: tuple[str, ...] = ()) -> Case:
    case, problems = draft_case(document, files, name, opened)
    if problems:
        raise InputError(problems)
    return case


@collector_paused()
def draft_case(
    document: object, files: Files, name: str, opened: tuple[str, ...]
) -> tuple[Case, list[Problem]]:
    """As much of the case as can be read, and every problem with its file and place."""
    source = _CaseSource(name, document, files, opened)
    expanded = source.expand()
    case, problems = parse_leniently(expanded, source.all_unreadable())
    case = source.attach_files(case)
    problems += check_case(case, is_dated=all(each.path != ("evaluation_start",) for each in problems))
    if source.is_own_reference:
        case = replace(case, reference=case)
    return case, [*dict.fromkeys([*source.all_problems(), *map(source.locate, problems)])]


def describe_path(document: object, path: KeyPath) -> str:
    """`wells > A-1 > capex`, with names in place of positions."""
    steps = []
    for depth, key in enumerate(path):
        if isinstance(key, int):
            name = value_at(document, (*path[: depth + 1], "name"))
            steps.append(str(name) if isinstance(name, str | int) else f"entry {key + 1}")
        else:
            steps.append(key)
    return " > ".join(steps)


def _group_names(document: Mapping[str, Any]) -> list[str]:
    groups = document.get("groups")
    return [str(value_at(each, ("name",))) for each in groups] if isinstance(groups, list) else []


@dataclass
class _CaseSource:
    """One case file, and the memory of where each of its parts came from."""

    name: str
    document: Any
    files: Files
    opened: tuple[str, ...]
    """The case files that led here."""
    depth: int = 0
    """How many references led here."""
    reader: Reader = field(default_factory=Reader)
    file_problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    tables: dict[str, InputTable] = field(default_factory=dict)
    long_tables: list[tuple[str, InputTable, dict[str, str]]] = field(default_factory=list)
    """Each with its kind, and the group and well type that its entry gives."""
    reference: "_CaseSource | None" = None
    is_own_reference: bool = False
    unreadable: list[KeyPath] = field(default_factory=list)
    """Places left empty by a fault that is already reported."""

    @cached_property
    def production(self) -> ProductionFiles:
        return ProductionFiles(self._read_file, self.files, self.reader, self.file_problems, self.warnings)

    def expand(self) -> Any:
        """The document with its tables and its reference case in place of their file names."""
        if not isinstance(self.document, Mapping):
            message = "This is not a case. A case file has keys such as 'assumptions' and 'wells'."
            raise InputError(Problem(message, self.name))
        expanded = {"name": Path(self.name).stem or None, **self.document}
        for path, entry in self._listed("production", expanded.pop("production", None)):
            self.production.read(entry, path)
        production_is_whole = not self.all_problems()
        for kind in ("groups", "wells"):
            if isinstance(expanded.get(kind), str):
                expanded[kind] = self._read_table(kind, expanded[kind], _group_names(expanded))
        self._add_named_groups(expanded)
        for kind in ("capital_schedules", "dated_inputs"):
            for path, entry in self._listed(kind, expanded.pop(kind, None)):
                self._read_long_table(kind, entry, path)
        if expanded.get("wells") is None:
            expanded["wells"] = [{"name": name} for name in self.production.volumes]
            if not production_is_whole:
                self.unreadable.append(("wells",))
        if expanded.get("reference") is not None:
            expanded["reference"] = self._read_reference(expanded["reference"])
        prices = PriceFiles(self._read_file, self.reader, self.file_problems, self.warnings)
        return prices.expanded(expanded)

    def attach_files(self, case: Case) -> Case:
        """What needs the case's names to find its place: production, and tables by month."""
        for kind, table, given in self.long_tables:
            read = dated_inputs if kind == "dated_inputs" else capital_schedules
            case = with_settings(case, read(table, case, **given))
            self.file_problems += table.problems
        if getattr(self.document, "guessed_encoding", False):
            names = [case.name, *(group.name for group in case.groups), *(well.name for well in case.wells)]
            self.warnings += [f"{self.name}: {warning}" for warning in code_page_warnings(names)]
        self.warnings += [f"{self.name}: {warning}" for warning in getattr(self.document, "warnings", ())]
        for each in well_sets_of(case).values():
            if absent := absent_wells(case, each):
                self.warnings.append(
                    f"The well set '{each.name}' lists {name_some(absent)}, which the case lacks."
                )
        wells = self.production.attached_to(case.wells, self.name)
        reference = self.reference.attach_files(case.reference) if self.reference and case.reference else None
        return replace(case, wells=wells, reference=reference, warnings=tuple(self.warnings))

    def all_problems(self) -> list[Problem]:
        nested = self.reference.all_problems() if self.reference else []
        return [*map(self.locate, self.reader.problems), *self.file_problems, *nested]

    def all_unreadable(self) -> list[KeyPath]:
        nested = self.reference.all_unreadable() if self.reference else []
        return [*self.unreadable, *(("reference", *path) for path in nested)]

    def locate(self, problem: Problem) -> Problem:
        path = problem.path
        if len(path) > 1 and path[0] == "reference" and self.reference:
            inner = self.reference.locate(replace(problem, path=path[1:]))
            # A reference that is written inside this file is placed below, by its whole path.
            if inner.file != self.name or self.reference.opened != self.opened:
                return replace(inner, path=path)
        table = self.tables.get(str(path[0])) if len(path) > 1 else None
        if table and isinstance(path[1], int) and path[1] < table.values.count:
            name = table.values["name",][path[1]]
            place = table.place(path[1], path[2:]) + (f" ({name})" if name else "")
            return replace(problem, file=table.file, place=place)
        line = line_of(self.document, path)
        place = ", ".join(filter(None, (f"line {line}" if line else "", describe_path(self.document, path))))
        return replace(problem, file=self.name, place=place)

    def _read_file(self, name: str, path: KeyPath) -> bytes:
        """A file that cannot be opened is reported with the place that names it."""
        try:
            return self.files.read(name)
        except InputError as error:
            named = self.locate(Problem("", path=path))
            place = f"named in {named.file or 'the case'}, {named.place}"
            raise InputError(replace(problem, place=place) for problem in error.problems) from None

    def _read_table(self, kind: str, name: str, groups: list[str]) -> list[Any] | Columns:
        try:
            content = self._read_file(name, (kind,))
            table = self.tables[kind] = read_input_table(content, name, kind, groups=groups)
        except InputError as error:
            self.file_problems += error.problems
            self.unreadable.append((kind,))
            return []
        require_decline_columns(table)
        self.unreadable += [(kind, *path) for path in table.unreadable]
        self.file_problems += table.problems
        self.warnings += table.warnings
        return table.values if kind == "wells" else table.entries

    def _add_named_groups(self, expanded: dict[str, Any]) -> None:
        """Those of the area, state and country columns of a table of wells, unless the case declares them."""
        groups = expanded.get("groups") or []
        if "wells" in self.tables and isinstance(groups, list):
            declared = set(_group_names(expanded))
            named = self.tables["wells"].groups
            expanded["groups"] = [*groups, *(each for name, each in named.items() if name not in declared)]

    def _listed(self, key: str, entries: object) -> list[tuple[KeyPath, Any]]:
        """The entries of a key that names one file or several."""
        listed = [entries] if isinstance(entries, str | Mapping) else self.reader.sequence(entries, (key,))
        return [((key, index), entry) for index, entry in enumerate(listed)]

    def _read_long_table(self, kind: str, entry: object, path: KeyPath) -> None:
        known = ("file", "group", "well_type") if kind == "capital_schedules" else ("file",)
        keys = self.reader.mapping({"file": entry} if isinstance(entry, str) else entry, path, known)
        name = self.reader.text(keys.pop("file", None), (*path, "file"))
        given = {key: self.reader.text(value, (*path, key)) for key, value in keys.items()}
        if "well_type" in given:
            given["well_type"] = self.reader.value(WELL_TYPE, given["well_type"], (*path, "well_type")) or ""
        try:
            if name:
                table = read_input_table(self._read_file(name, path), name, kind)
                self.long_tables.append((kind, table, given))
                self.warnings += table.warnings
        except InputError as error:
            self.file_problems += error.problems

    def _read_reference(self, reference: object) -> Any:
        if isinstance(reference, str) and self.files.identify(reference) in self.opened:
            # An upload has no folders, so there a name in another folder only looks like this file's.
            is_certain = isinstance(self.files, Folder) or Path(reference).parent == Path()
            self.is_own_reference = is_certain and self.files.identify(reference) == self.opened[-1]
            if not self.is_own_reference:
                message = f"'{reference}' leads back to itself. Remove one 'reference'."
                self.reader.refuse(("reference",), message)
            return None
        if not isinstance(reference, str | Mapping):
            self.reader.refuse(("reference",), f"{shown(reference)} is not a case. Name one case file.")
            return None
        if self.depth >= MOST_REFERENCES:
            message = f"Over {MOST_REFERENCES} references follow one another. Remove this one."
            self.reader.refuse(("reference",), message)
            return None
        try:
            source = self._open_reference(reference)
            expanded = source.expand()
        except InputError as error:
            self.file_problems += error.problems
            return None
        self.reference = source
        return expanded

    def _open_reference(self, reference: str | Mapping[str, Any]) -> "_CaseSource":
        if not isinstance(reference, str):
            return _CaseSource(self.name, reference, self.files, self.opened, self.depth + 1)
        document = read_yaml(self._read_file(reference, ("reference",)), reference)
        opened = (*self.opened, self.files.identify(reference))
        return _CaseSource(reference, document, self.files.beside(reference), opened, self.depth + 1)
