"""What an import of inputs found, as tables."""

from collections.abc import Sequence

from economics.case.catalogue import ASSUMPTIONS
from economics.files.inputs.long_tables import CAPEX, Setting, describe_scope
from economics.months import format_month
from economics.problems import count_of
from economics.reports.table import Cell, Table, show_amount, text
from economics.workspace.table_import import TableImport


def report_tables(plan: TableImport) -> list[Table]:
    """The problems, which may be none, then whichever other table has rows."""
    problems = [[each.place, each.message] for each in plan.table.problems]
    matches: list[Sequence[Cell]] = [
        *([name, None, "In the table but not in the production"] for name in plan.without_production),
        *([None, name, "In the production but not in the table"] for name in plan.not_in_table),
        *([name, filed, "Matched"] for name, filed in plan.production.items()),
    ]
    columns = [text("well", "Well"), text("production", "Name in the production"), text("match", "Match")]
    found = [Table("Wells and production", columns, matches), settings_table(plan)]
    return [
        Table("Problems", [text("place", "Place"), text("message", "Problem")], problems),
        *(table for table in found if table.rows),
    ]


def settings_table(plan: TableImport) -> Table:
    rows = [[*_in_words(each), describe_scope(each.scope)] for each in plan.settings]
    return Table("Inputs", [text("input", "Input"), text("value", "Value"), text("scope", "For")], rows)


def _in_words(setting: Setting) -> tuple[str, str]:
    if setting.key != CAPEX:
        declared = ASSUMPTIONS[setting.key]
        return f"{declared.label} ({declared.unit})", declared.describe(setting.value)
    amounts = setting.value
    span = " to ".join(dict.fromkeys(map(format_month, (min(amounts), max(amounts)))))
    return (
        "Dated capital",
        f"{show_amount(sum(amounts.values()), '$')} in {count_of(len(amounts), 'month')}, {span}",
    )
