"""What importing a table of inputs would do to a case, worked out in full so that it can be previewed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from economics.case.document import Document, value_at, with_value, write_case
from economics.case.editing.edits import entries, merged, with_entries
from economics.case.editing.groups import Trees
from economics.case.editing.wells import with_table_rows, with_wells_renamed
from economics.case.model import Case
from economics.case.parse import parse_leniently
from economics.case.well_names import api_digits, match_by_name_or_api
from economics.files.inputs.columns import columns_of, recognise
from economics.files.inputs.long_tables import Setting, capital_schedules, dated_inputs, with_settings
from economics.files.inputs.wells_table import InputTable, read_input_table
from economics.files.tabular.records import read_records
from economics.problems import InputError, Problem

_HISTORY_THROUGH = ("assumptions", "history_through")
_ONLY_OF_WELLS = {"api", "well_type", "type_well", "decline", "state", "province"}


@dataclass
class TableImport:
    table: InputTable
    """Its `problems` stand in the way of the import."""
    document: Document
    """The case as it would be."""
    settings: list[Setting] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    new_groups: list[str] = field(default_factory=list)
    production: dict[str, str] = field(default_factory=dict)
    """For each well of the table that has production, the name that it goes by there."""
    without_production: list[str] = field(default_factory=list)
    not_in_table: list[str] = field(default_factory=list)
    """Wells with production, in the case or the library."""


def guess_kind(content: bytes, name: str, case: Case) -> str:
    every = [header for kind in ("wells", "groups", "capital_schedules") for header in columns_of(kind)]
    records = read_records(content, name, known=every)

    def keys(kind: str) -> dict[object, int]:
        found = (recognise(header, kind)[0] for header in records.headers)
        return {column.path[0]: place for place, column in reversed([*enumerate(found)]) if column}

    if "fraction" in keys("capital_schedules"):
        return "capital_schedules"
    if "date" in keys("dated_inputs"):
        return "dated_inputs"
    if keys("wells").keys() & _ONLY_OF_WELLS or "name" not in keys("groups"):
        return "wells"
    if "name" not in keys("wells"):
        return "groups"
    if keys("wells")["name"] != keys("groups")["name"]:
        return "wells"
    names = set(map(str, records.cells[:, keys("groups")["name"]]))
    return "groups" if "type" in keys("groups") or names & {group.name for group in case.groups} else "wells"


def plan_import(
    content: bytes,
    name: str,
    kind: str,
    case: Case,
    library: Mapping[str, Document],
    type_wells: Sequence[Document] = (),
    group: str = "",
    well_type: str = "",
    date_order: str = "",
    decimal: str = "",
) -> TableImport:
    """`library` and `type_wells` supply what the case lacks.

    `group` and `well_type` place a capital schedule that does not say whose it is.
    """
    case = replace(case, reference=None)
    try:
        table = read_input_table(
            content,
            name,
            kind,
            skip_unknown=True,
            date_order=date_order,
            decimal=decimal,
            groups=[each.name for each in case.groups],
        )
    except InputError as error:  # as a table of another kind, it may still be read
        return TableImport(InputTable(name, problems=error.problems), write_case(case))
    plan = TableImport(table, write_case(case))
    wanted = {row.get("type_well") for row in table.entries} - entries(plan.document, "type_wells").keys()
    plan.document = with_entries(plan.document, "type_wells", (t for t in type_wells if t["name"] in wanted))
    if not table.entries:
        table.problems.append(Problem("There are no rows under the header. Add some.", name))
    elif kind in ("wells", "groups"):
        if _are_named_once(table):
            rows = _import_wells(plan, library) if kind == "wells" else _import_groups(plan)
            _check(plan, kind, rows)
    else:
        is_dated = kind == "dated_inputs"
        plan.settings = (
            dated_inputs(table, case) if is_dated else capital_schedules(table, case, group, well_type)
        )
        plan.document = write_case(with_settings(case, plan.settings))
        if not (plan.settings or table.problems):
            table.problems.append(Problem("No column holds capital, a price or a cost. Add one.", name))
    return plan


def _are_named_once(table: InputTable) -> bool:
    first_rows: dict[str, int] = {}
    for row, entry in enumerate(table.entries):
        if not (name := entry.get("name")):
            message = "This row has no name. Fill it in, or remove the row."
        elif first_rows.setdefault(name, row) != row:
            message = f"'{name}' is also in row {table.row_numbers[first_rows[name]]}. Keep one of the two."
        else:
            continue
        table.problems.append(Problem(message, table.file, table.place(row, ())))
    return len(first_rows) == len(table.entries)


def _import_groups(plan: TableImport) -> list[str]:
    present, rows = entries(plan.document, "groups"), plan.table.entries
    plan.added = [row["name"] for row in rows if row["name"] not in present]
    plan.document = with_table_rows(plan.document, "groups", rows)
    _add_groups(plan, {row["parent"]: {"name": row["parent"]} for row in rows if "parent" in row})
    return [row["name"] for row in rows]


def _import_wells(plan: TableImport, library: Mapping[str, Document]) -> list[str]:
    """Returns the name that each row's well has in the case."""
    table, present = plan.table, entries(plan.document, "wells")
    named = {name: {"name": name} for row in table.entries for name in row.get("group", [])}
    _add_groups(plan, table.groups | {name: each for name, each in named.items() if name not in table.groups})
    wanted = {row["name"]: row.get("api", "") for row in table.entries}
    in_case = match_by_name_or_api(wanted, _apis(present))
    in_library = match_by_name_or_api(wanted, _apis(library))
    # A well that production knows only by its number takes the table's name, and keeps the number.
    renamed = {old: new for new, old in in_case.items() if api_digits(old) and not api_digits(new)}
    wells = [
        {"api": name, **well, "name": renamed[name]} if name in renamed else well
        for name, well in present.items()
    ]
    document = with_wells_renamed({**plan.document, "wells": wells}, renamed)

    trees, rows = Trees(document), []
    for row in table.entries:
        name, own = row["name"], present.get(in_case.get(row["name"], ""), {})
        row = {**row, "name": name if not own or own["name"] in renamed else own["name"]}
        if "group" in row:
            row["group"] = _regrouped(trees, own.get("group", []), row["group"])
        if "volumes" in own:
            plan.production[row["name"]] = own["name"]
        elif name in in_library:
            plan.production[row["name"]], stocked = in_library[name], library[in_library[name]]
            row = merged(
                with_value(
                    {"volumes": stocked["volumes"]}, _HISTORY_THROUGH, value_at(stocked, _HISTORY_THROUGH)
                ),
                row,
            )
        else:
            plan.without_production.append(row["name"])
        plan.added += [] if own else [name]
        rows.append(row)
    plan.document = with_table_rows(document, "wells", rows)
    listed = {*in_case.values(), *in_library.values()}
    producing = {name: well for name, well in present.items() if "volumes" in well}
    if not producing or in_library.keys() - in_case.keys():  # else the library's wells are other cases'
        producing = {**library, **producing}
    plan.not_in_table = [name for name in producing if name not in listed]
    return [row["name"] for row in rows]


def _regrouped(trees: Trees, before: list[str], listed: list[str]) -> list[str]:
    """The table's groups in its own order, and the well's earlier places in any other hierarchy."""
    for name in before:
        if len(joined := trees.joined(listed, name)) > len(listed):
            listed = joined
    return listed


def _apis(wells: Mapping[str, Document]) -> dict[str, str]:
    return {name: well.get("api", "") for name, well in wells.items()}


def _add_groups(plan: TableImport, groups: Mapping[str, Document]) -> None:
    present = entries(plan.document, "groups")
    plan.new_groups = [name for name in groups if name not in present]
    plan.document = with_entries(plan.document, "groups", (groups[name] for name in plan.new_groups))


def _check(plan: TableImport, kind: str, names: list[str]) -> None:
    """Reads the case as it would be, and gives each problem its row and column."""
    table, row_of = plan.table, {name: row for row, name in enumerate(names)}
    for problem in parse_leniently(plan.document)[1]:
        path = problem.path
        row = row_of.get(value_at(plan.document, (*path[:2], "name"))) if path[0] == kind else None
        if row is None or (row, *path[2:]) not in table.unreadable:
            place = "" if row is None else f"{table.place(row, path[2:])} ({names[row]})"
            table.problems.append(replace(problem, file=table.file, place=place))
