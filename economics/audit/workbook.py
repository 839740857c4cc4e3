"""Which wells an audit workbook holds, and the order in which their sheets are worked out."""

import re
from dataclasses import replace

from economics.audit import limits, sums
from economics.audit.indicators import add_indicators
from economics.audit.inputs import Assumed, InputSheet
from economics.audit.irr import IrrSheet
from economics.audit.lease import add_lease
from economics.audit.ownership import add_ownership
from economics.audit.sheets import LedgerSheet, Sheet
from economics.audit.summary import Audited, add_monthly_check, checks_sheet, summary_sheet, table_sheet
from economics.audit.tax import add_tax_and_cash_flow
from economics.audit.timeline import TimelineSheet
from economics.audit.writer import names_used, write
from economics.case.hierarchy import Scope
from economics.case.model import Consolidation
from economics.engine.block import Block
from economics.engine.evaluation import TOTAL, Evaluation
from economics.files.export.excel import sheet_name
from economics.problems import InputError, Problem, name_some
from economics.progress import Progress
from economics.reports.presentation import Presentation, showing
from economics.reports.provenance import provenance_table

MOST_WELLS = 50

_FIXED_TITLES = ("Summary", "Inputs", "Timeline", "Total", "IRR search", "Checks", "Provenance")
# Formulas quote a sheet's name, so it keeps only characters that no reader of formulas trips over.
_NOT_IN_TITLE = re.compile(r"[^\w .#()-]|_(?=x[0-9A-Fa-f]{4}_)")


def audit_workbook(evaluation: Evaluation, scope: Scope = TOTAL, progress: Progress | None = None) -> bytes:
    # The formulas work in field units, as the inputs do.
    with showing(replace(Presentation.of(evaluation.case), is_metric=False)):
        return write(audit_sheets(evaluation, scope), progress)


def check_size(well_count: int) -> None:
    if well_count > MOST_WELLS:
        raise InputError(
            Problem(
                f"An audit workbook holds up to {MOST_WELLS} wells, and this one would have {well_count:,}. "
                "Choose one well, or a smaller group, consolidation or case."
            )
        )


def audit_sheets(evaluation: Evaluation, scope: Scope = TOTAL) -> list[Sheet]:
    """An increment is audited as its case: the reference is a case with a workbook of its own."""
    scope = TOTAL if scope.kind == "incremental" else scope
    check_size(len(evaluation.wells_in(scope)))
    model = _Model(evaluation, scope)
    audited, irr = model.audited(), IrrSheet(model.time)
    for each in audited:
        add_indicators(each.sheet, model.time, irr)
        add_monthly_check(each)
    checks, failed = checks_sheet(audited)
    heading = ": ".join(filter(None, ("Audit workbook", evaluation.case.name, scope.name)))
    sheets = [
        summary_sheet(heading, audited, failed, model.notes()),
        model.inputs,
        model.time,
        *(each.sheet for each in audited),
        irr,
        checks,
        table_sheet(provenance_table(evaluation.case)),
    ]
    model.inputs.lay_out(names_used(sheets))
    return sheets


class _Model:
    """A sheet for each well and consolidation that the scope's results depend on, down to cash flow."""

    def __init__(self, evaluation: Evaluation, scope: Scope) -> None:
        self._evaluation, self._scope = evaluation, scope
        self._titles = [*_FIXED_TITLES]
        self._sheets: dict[Scope, LedgerSheet] = {}
        self._given: dict[str, Assumed] = {}
        self._consolidations, names = self._needed()
        self._leases = {name: next(evaluation.leases([name])) for name in names}
        levels = {name: evaluation.hierarchy.levels(Scope("well", name)) for name in names}
        self.time = TimelineSheet(evaluation.timeline)
        self.inputs = InputSheet(self.time, [*levels.values()])

        for own in self._consolidations:
            self._add_sheet(Scope("consolidation", own.name))
        for name in names:
            sheet = self._add_sheet(Scope("well", name))
            given = Assumed.of_well(self.inputs, evaluation.wells[name].assumptions, levels[name])
            add_lease(sheet, given, self.time, self._leases[name])
            limits.add_own_limits(sheet, given, self.time)
            self._given[name] = given
        for own in self._consolidations:
            self._consolidate(own)
        for name in [*self._given]:
            self._finish_well(name)

    def audited(self) -> list[Audited]:
        """The scope's own sheet comes first."""
        evaluation, scope = self._evaluation, self._scope
        sheets = {scope: self._sheets.get(scope) or self._total(), **self._sheets}
        return [
            Audited(sheet, _label(each), evaluation.ledger(each), evaluation.score(each))
            for each, sheet in sheets.items()
        ]

    def notes(self) -> list[str]:
        """What does not follow a change of the inputs."""
        crown = [name for name, leases in self._leases.items() if leases.royalty.paid]
        cut = [scope.name for scope, sheet in self._sheets.items() if sheet["consolidation_last"]]
        fixed = {"The Crown royalty": crown, "The consolidation's last month": cut}
        return [
            f"{what} is a fixed value, which does not follow prices or volumes, in {name_some(wells, 3)}."
            for what, wells in fixed.items()
            if wells
        ]

    def _needed(self) -> tuple[list[Consolidation], list[str]]:
        """A consolidation can end a well, so its other wells come along, if there is room for them."""
        evaluation, scope = self._evaluation, self._scope
        names = dict.fromkeys(evaluation.wells_in(scope))
        needed = []
        for each in evaluation.case.consolidations:
            is_asked_for = scope in (TOTAL, Scope("consolidation", each.name))
            if (is_asked_for or names.keys() & each.wells) and len({*names, *each.wells}) <= MOST_WELLS:
                needed.append(each)
                names |= dict.fromkeys(each.wells)
        return needed, [*names]

    def _add_sheet(self, scope: Scope) -> LedgerSheet:
        title = sheet_name(_NOT_IN_TITLE.sub(" ", scope.name).strip() or scope.kind.title(), self._titles)
        self._titles.append(title)
        self._sheets[scope] = LedgerSheet(title, _label(scope), self.time.month_no, self.time.month_start)
        return self._sheets[scope]

    def _consolidate(self, own: Consolidation) -> None:
        sheet = self._sheets[Scope("consolidation", own.name)]
        members = [self._sheets[Scope("well", name)] for name in own.wells]
        given = Assumed.of_consolidation(self.inputs, self._evaluation.hierarchy, own)
        sums.add_consolidation_limit(sheet, members, given, self.time)
        for name in own.wells:
            self._finish_well(name)
        sums.add_consolidated_lines(sheet, members, given, own, Block([given.values], self.time.timeline))
        add_tax_and_cash_flow(sheet, given, self.time)

    def _finish_well(self, name: str) -> None:
        sheet, given, last = self._sheets[Scope("well", name)], self._given.pop(name), None
        if consolidation := self._evaluation.wells[name].consolidation:
            if above := self._sheets.get(Scope("consolidation", consolidation)):
                last = above.afar("last_month")
            else:
                month = self._evaluation.consolidations[consolidation].span.last
                last = sheet.figure("consolidation_last", "Consolidation's end: fixed value", month, "fixed")
        limits.add_end(sheet, self.time, last)
        add_ownership(sheet, given, self.time, self._leases[name])
        add_tax_and_cash_flow(sheet, given, self.time)

    def _total(self) -> LedgerSheet:
        """The case is its consolidations and the wells in none. A group or a set is just its wells."""
        wells = self._evaluation.wells
        parts = [Scope("well", name) for name in self._evaluation.wells_in(self._scope)]
        if self._scope == TOTAL:
            consolidations = [Scope("consolidation", each.name) for each in self._consolidations]
            parts = [*consolidations, *(part for part in parts if not wells[part.name].consolidation)]
        sheet = LedgerSheet("Total", _label(self._scope), self.time.month_no, self.time.month_start)
        sums.add_total(sheet, [self._sheets[part] for part in parts])
        return sheet


def _label(scope: Scope) -> str:
    return f"{scope.kind.title()} {scope.name}" if scope.name else "All wells"
