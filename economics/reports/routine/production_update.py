"""What newer production changes in a case, well by well."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from economics.case.model import Case, Well
from economics.engine.evaluation import Evaluation
from economics.months import Month, first_day, format_month
from economics.reports.routine.review import Review, some_wells
from economics.reports.table import Cell, Column, Table, text
from economics.volumes import STREAMS, Volumes

_SAME = 1e-9


@dataclass(frozen=True)
class _Update:
    name: str
    status: str
    last_month: Month | None
    new_months: int = 0
    added: Mapping[str, float] | None = None
    revisions: Sequence[tuple[Month, str, float, float]] = ()
    """A month, a stream, and its volume before and after."""

    @property
    def revised_months(self) -> int:
        return len({month for month, *_ in self.revisions})

    def revised(self, stream: str) -> float:
        return sum(after - before for _, each, before, after in self.revisions if each == stream)


def update_review(
    title: str,
    cases: tuple[Case, Case],
    evaluations: Sequence[Evaluation | None],
    filed: Mapping[str, Volumes],
) -> Review:
    """`cases` and `evaluations` are before and after. `filed` is the file's volumes, by the case's names."""
    old, new = ({well.name: well for well in case.wells} for case in cases)
    updates = [
        _update(name, old.get(name), new.get(name), filed.get(name))
        for name in {**old, **filed}
        if name in filed or old[name].volumes
    ]
    npvs = [each.score().values["npv"] if each else None for each in evaluations]
    declines = _declines_table(old, new)
    cautions = [*_cautions(updates, old, filed), *_date_cautions(*cases)]
    if moved := [*dict.fromkeys(str(row[0]) for row in declines.rows)]:
        cautions.append(
            f"The own decline is moved along its curve to after the new months, for {some_wells(moved)}."
        )
    if None in npvs:
        cautions.append("There is no NPV, since the case cannot run. See Validation.")
    tables = [_wells_table(updates, evaluations), _revisions_table(updates), declines]
    return Review(
        title,
        dict(zip(("NPV before", "NPV after"), npvs, strict=True)),
        {
            "Wells extended": sum(bool(each.new_months) and each.name in old for each in updates),
            "Wells revised": sum(bool(each.revisions) for each in updates),
            "New wells": sum(each.status == "New well" for each in updates),
            "Not in the file": sum(each.status == "Not in the file" for each in updates),
        },
        cautions,
        [replace(tables[0], notes=cautions), *(table for table in tables[1:] if table.rows)],
    )


def _update(name: str, before: Well | None, after: Well | None, filed: Volumes | None) -> _Update:
    old = before.volumes if before else None
    if filed is None:
        return _Update(name, "Not in the file", old.last_month if old else None)
    if after is None or after.volumes is None:
        return _Update(name, "Left out", filed.last_month)
    new = after.volumes
    if old is None:
        added = {stream: new.total(stream) for stream in new.streams}
        return _Update(
            name, "First volumes" if before else "New well", new.last_month, new.month_count, added
        )
    known = slice(old.first_month - new.first_month, old.last_month - new.first_month + 1)
    added, revisions = {}, []
    for stream, values in new.streams.items():
        was, now = old.streams.get(stream, np.zeros(old.month_count)), values[known]
        added[stream] = float(values[: known.start].sum() + values[known.stop :].sum())
        changed = np.flatnonzero(np.abs(now - was) > _SAME * np.abs(was)).tolist()
        revisions += [(old.first_month + row, stream, float(was[row]), float(now[row])) for row in changed]
    months = new.month_count - old.month_count
    status = (
        ("Extended, revised" if months else "Revised") if revisions else "Extended" if months else "Unchanged"
    )
    return _Update(name, status, new.last_month, months, added, sorted(revisions))


def _wells_table(updates: Sequence[_Update], evaluations: Sequence[Evaluation | None]) -> Table:
    before, after = (
        dict(zip(each.table.names, each.table.scores.values["npv"].tolist(), strict=True)) if each else None
        for each in evaluations
    )
    added = [key for key in STREAMS if any((each.added or {}).get(key) for each in updates)]
    revised = [key for key in STREAMS if any(each.revised(key) for each in updates)]

    def row(each: _Update) -> list[Cell]:
        gain = after.get(each.name, 0) - before.get(each.name, 0) if before is not None and after else None
        return [
            each.name,
            each.status,
            gain,
            None if each.last_month is None else first_day(each.last_month),
            each.new_months,
            *((each.added or {}).get(key, 0.0) for key in added),
            each.revised_months,
            *map(each.revised, revised),
        ]

    columns = [
        text("well", "Well"),
        text("status", "Change"),
        Column("npv_change", "NPV change", "$"),
        Column("last_month", "Last month", kind="month"),
        Column("new_months", "New months"),
        *(Column(f"new_{key}", f"New {STREAMS[key].label.lower()}", STREAMS[key].unit) for key in added),
        Column("revised_months", "Revised months"),
        *(Column(f"revised_{key}", f"{STREAMS[key].label} revised by", STREAMS[key].unit) for key in revised),
    ]
    return Table("Changes by well", columns, [*map(row, updates)])


def _revisions_table(updates: Sequence[_Update]) -> Table:
    columns = [text("well", "Well"), Column("month", "Month", kind="month"), text("stream", "Stream")]
    columns += [Column(label.lower(), label, places=1) for label in ("Before", "After", "Change")]
    rows: list[list[Cell]] = [
        [
            each.name,
            first_day(month),
            f"{STREAMS[stream].label} ({STREAMS[stream].unit})",
            was,
            now,
            now - was,
        ]
        for each in updates
        for month, stream, was, now in each.revisions
    ]
    return Table("Revised months", columns, rows)


def _declines_table(old: Mapping[str, Well], new: Mapping[str, Well]) -> Table:
    columns = [text("well", "Well"), text("stream", "Stream")]
    columns += [Column(f"qi_{when}", f"qi {when}", "per day", places=1) for when in ("before", "after")]
    columns += [Column(f"di_{when}", f"Di {when}", "%") for when in ("before", "after")]
    rows: list[list[Cell]] = [
        [name, STREAMS[stream].label, was.qi, now.qi, was.di_pct, now.di_pct]
        for name, well in old.items()
        for stream, was in well.decline.items()
        if (now := new[name].decline[stream]) != was
    ]
    return Table("Declines moved", columns, rows)


def _cautions(
    updates: Sequence[_Update], old: Mapping[str, Well], filed: Mapping[str, Volumes]
) -> Iterator[str]:
    if missing := [each.name for each in updates if each.status == "Not in the file"]:
        yield f"Not in the file, and so kept as before: {some_wells(missing)}."
    if fresh := [each.name for each in updates if each.status == "New well"]:
        yield f"In no group yet, and so on the case's assumptions: {some_wells(fresh)}."
    pairs = [(name, old[name].volumes, volumes) for name, volumes in filed.items() if name in old]
    extended = [(name, was, now) for name, was, now in pairs if was and now.last_month > was.last_month]
    if skipping := [name for name, was, now in extended if now.first_month > was.last_month + 1]:
        yield f"Months between the old and the new volumes count as shut in, for {some_wells(skipping)}."
    for stream, declared in STREAMS.items():
        if lacking := [
            name for name, was, now in extended if stream not in now.streams and was.total(stream)
        ]:
            yield f"The file has no {declared.label.lower()}, which is 0 in the new months of {some_wells(lacking)}."


def _date_cautions(before: Case, after: Case) -> Iterator[str]:
    if (before.evaluation_start, before.months) != (after.evaluation_start, after.months):
        first, last = format_month(after.evaluation_start), format_month(after.evaluation_end)
        yield f"The evaluation follows the data, and now runs from {first} to {last}."
