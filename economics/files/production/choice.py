"""Which columns of a table are read for each role."""

from dataclasses import dataclass, field

from economics.files.production.layout import Table
from economics.files.tabular.cells import cell_text, fold
from economics.problems import Problem
from economics.volumes import STREAMS

JOIN = " + "


@dataclass
class Choice:
    """The columns of a table by role. Several columns are added, or for a well, joined into one name."""

    table: Table
    columns: dict[str, list[int]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def streams(self) -> list[str]:
        return [stream for stream in STREAMS if stream in self.columns]

    @property
    def is_dated(self) -> bool:
        return "date" in self.columns or {"year", "month"} <= self.columns.keys()

    def header(self, role: str) -> str:
        return JOIN.join(self.table.headers[column] for column in self.columns[role])

    def free(self, *roles: str) -> list[int]:
        """The candidates for the roles that no other role has taken, best first."""
        taken = {column for columns in self.columns.values() for column in columns}
        return [column for column in self.table.with_role(*roles) if column not in taken]

    def refuse(self, message: str, column: int | None = None) -> None:
        self.problems.append(self.table.problem(message, column))


def find_columns(table: Table, name: str) -> list[int] | None:
    """The columns that the user means by `name`, in any letter case."""
    for same in (cell_text, fold):
        for names in (table.headers, table.labels):
            found = [column for column, header in enumerate(names) if same(header) == same(name) != ""]
            if len(found) == 1:
                return found
    parts = [find_columns(table, part) for part in name.split("+")] if "+" in name else [None]
    return list(dict.fromkeys(column for part in parts for column in part or ())) if all(parts) else None
