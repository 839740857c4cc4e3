"""Choosing the column of dates, or those of years, months and days."""

import re
from collections.abc import Mapping

from economics.files.production.choice import JOIN, Choice
from economics.files.production.layout import DATE_ROLES, Table
from economics.files.tabular.cells import cell_text
from economics.files.tabular.date_spellings import can_be_date, looks_like_date, month_number, read_spelling


def choose_date(choice: Choice, given: Mapping[str, str]) -> None:
    table, columns = choice.table, choice.columns
    if len(columns.get("date", ())) > 1:
        parts = sorted(columns.pop("date"), key=lambda column: table.meanings[column].role != "year")
        columns.update(zip(("year", "month", "day"), ([column] for column in parts), strict=False))
    elif "date" in columns and table.mostly(columns["date"][0], month_number):
        columns["month"] = columns.pop("date")
    if "date" in columns:
        for role in ("year", "month", "day"):
            columns.pop(role, None)
        return
    tests = {"year": _is_year, "month": month_number, "day": _is_day}
    parts_found = {
        role: [column]
        for role, test in tests.items()
        for column in reversed(choice.free(role))
        if role not in given and table.mostly(column, test)
    } | {role: columns[role] for role in tests if role in columns}
    whole = [column for column in choice.free(*DATE_ROLES) if table.mostly(column, can_be_date)]
    whole = [] if "date" in given else whole or _unlabelled_dates(table)
    # A date of filing or reporting gives way to a year and a month; the date of production does not.
    is_plain = bool(whole) and table.meanings[whole[0]].rank[:1] in ((0,), (1,))
    if {"year", "month"} <= parts_found.keys() and (columns.keys() & tests or not is_plain):
        columns.update(parts_found)
    elif whole:
        rivals = [
            column for column in whole if table.meanings[column].rank[:1] == table.meanings[whole[0]].rank[:1]
        ]
        twins = [column for column in rivals[1:] if table.labels[column] == table.labels[whole[0]]]
        if (table.cells[:, twins] != table.cells[:, whole[:1]]).any():
            choice.refuse("There are tables side by side. Put them under one column of dates.", twins[0])
        columns["date"] = [_best_of_rivals(table, rivals)]
        if len(rivals) > 1 or not (is_plain or table.meanings[whole[0]].rank[:1] == (2,)):
            choice.warnings.append(f"Column {choice.header('date')} was read as the date of production.")
        elif {"year", "month"} <= parts_found.keys():
            _report_disagreement(choice, parts_found["year"][0], parts_found["month"][0])
    elif "date" not in given and (named := choice.free("date")):
        columns["date"] = named[:1]  # Reading it will say what is wrong with its cells.
    else:
        columns.update(parts_found)


def _best_of_rivals(table: Table, rivals: list[int]) -> int:
    """Of a date and its month, the date says more. A start date that hardly varies is the well's own."""
    if not rivals[1:]:
        return rivals[0]
    counts = {column: len({*table.cells[:2_000, column]}) for column in rivals}
    edges = {column for column in rivals if "edge" in table.meanings[column].concepts}
    most = max((counts[column] for column in {*rivals} - edges), default=0)
    return min(rivals, key=lambda i: (i in edges and counts[i] < most, table.meanings[i].role != "date"))


def _report_disagreement(choice: Choice, year: int, month: int) -> None:
    table = choice.table
    for day, *parts in table.cells[:200, [choice.columns["date"][0], year, month]]:
        if (date := read_spelling(day)) and (number := month_number(parts[1])):
            months = (date.month, date.day) if date.separator else (date.month,)
            if number not in months or not part_text(parts[0]).endswith(f"{date.year % 100:02d}"):
                both = JOIN.join(table.headers[column] for column in (year, month))
                choice.warnings.append(
                    f"Column {choice.header('date')} was read as the date of production, but {both} give "
                    f'other months. If they are right, choose them (--column "date={both}").'
                )
                return


def _unlabelled_dates(table: Table) -> list[int]:
    return [
        column
        for column, meaning in enumerate(table.meanings)
        if "other" not in meaning.concepts and table.mostly(column, looks_like_date)
    ]


def part_text(cell: object) -> str:
    """A year, a month or a day, without what a number format adds: 2024.0, or 2,024."""
    return re.sub(r"^([12])[,. ](\d{3})$", r"\1\2", re.sub(r"[.,]00?$", "", cell_text(cell)))


def _is_year(cell: object) -> bool:
    return len(text := part_text(cell)) in (2, 4) and text.isdecimal()


def _is_day(cell: object) -> bool:
    return len(text := part_text(cell)) <= 2 and text.isdecimal()
