"""Tables of inputs to fill in, and a case's own inputs as such tables. The templates' values are made up."""

from collections.abc import Sequence
from typing import Any

from economics.case.catalogue import ASSUMPTIONS
from economics.case.document import Document, value_at
from economics.case.settings import WELL_TYPE
from economics.files.inputs.columns import KINDS, columns_of
from economics.files.inputs.columns import Column as InputColumn
from economics.reports.table import Cell, Column, Table

# fmt: off
_TEMPLATES: dict[str, tuple[Sequence[str], Sequence[Sequence[Cell]]]] = {
    "wells": (
        ("name", "api", "area", "state", "country", "well_type", "reserves_category", "working_interest_pct",
         "working_interest_after_payout_pct", "royalty_pct", "capital_cost"),
        (("Example 1", "42-000-00001", "Area 1", "Texas", "United States", "existing", "pdp", 100, None, 20, None),
         ("Example 2", "42-000-00002", "Area 1", "Texas", "United States", "development", "pud", 100, 75, 20, 8e6)),
    ),
    "groups": (
        ("name", "type", "parent", "oil_price_offset", "oil_opex", "fixed_opex", "oil_severance_pct", "plant_loss_pct",
         "abandonment_cost"),
        (("Basin 1", "Basin", None, -2, None, None, 4.6, 3, 120_000),
         ("Area 1", "Area", "Basin 1", None, 6.5, 9000, None, None, None)),
    ),
    "capital_schedules": (
        ("group", "well_type", "month", "fraction"),
        [("Area 1", "development", month, share) for month, share in enumerate((0.4, 0.5, 0.1), start=1)],
    ),
    "dated_inputs": (("name", "date", "capex"), (("Example 1", "2028-03", 250_000), ("Example 1", "2030-09", 90_000))),
}
# fmt: on


def template(kind: str) -> Table:
    keys, rows = _TEMPLATES[kind]
    columns = [_column(key, columns_of(kind)[key]) for key in keys]
    return Table(
        KINDS[kind], columns, rows, ["The rows are made up. Replace them with your own."], is_verbatim=True
    )


def own_inputs(document: Document, kind: str, names: Sequence[str] | None = None) -> Table:
    """What `wells` or `groups` set themselves, in a form that can be imported again."""
    listed = None if names is None else set(names)
    owners = [each for each in document.get(kind, []) if listed is None or each["name"] in listed]
    known: dict[Any, tuple[str, InputColumn]] = {}
    for key, column in columns_of(kind).items():
        known.setdefault(column.path, (key, column))
    for well_type in WELL_TYPE.choices if kind == "groups" else ():
        for key, declared in ASSUMPTIONS.items():
            path = ("assumptions", "by_well_type", well_type, key)
            known[path] = (f"{well_type}_{key}", InputColumn(path, declared))
    cells = [dict(_leaves(owner, (), known)) for owner in owners]
    used = {("name",)}.union(*cells)
    shown = [known[path] for path in known if path in used]
    rows = [[_cell(each.get(column.path)) for _, column in shown] for each in cells]
    note = (
        "An empty cell inherits, or holds a value that changes over time. An import leaves either as it is."
    )
    return Table(KINDS[kind], [_column(key, column) for key, column in shown], rows, [note], is_verbatim=True)


def _leaves(owner: Document, path: tuple[str, ...], known: dict[Any, Any]) -> list[tuple[Any, Any]]:
    found = []
    for key, value in value_at(owner, path).items():
        if isinstance(value, dict):
            found += _leaves(owner, (*path, key), known)
        elif (*path, key) in known:
            found.append(((*path, key), value))
    return found


def _cell(value: Any) -> Cell:
    cell: Cell = "; ".join(map(str, value)) if isinstance(value, list) else value
    return cell


def _column(key: str, column: InputColumn) -> Column:
    declared = column.declared
    if declared is None or declared.kind not in ("number", "integer"):
        return Column(key, key, kind="text", help=declared.help if declared else "")
    return Column(key, key, declared.unit, help=f"{declared.label}. {declared.help}", places=-1)
