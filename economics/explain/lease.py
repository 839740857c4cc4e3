"""A well at 100%, as if no limit ended it."""

from economics.engine.evaluation import Evaluation
from economics.engine.ledger import Ledger
from economics.engine.limits import natural_life
from economics.engine.lines import LINES
from economics.engine.wells import Leases
from economics.explain import costs, royalty, sales
from economics.explain.figure import Working, product
from economics.explain.inputs import Inputs
from economics.explain.month import LedgerMonth
from economics.explain.subject import Subject
from economics.explain.volumes import wellhead_volume
from economics.volumes import STREAMS


class Lease(Subject):
    suffix = " at 100%"

    def __init__(self, evaluation: Evaluation, leases: Leases, in_reference: bool) -> None:
        self.leases, self.well = leases, leases.wells[0]
        super().__init__(evaluation, f"Well {self.well.name}", in_reference)
        self.inputs = Inputs(leases.block, evaluation.hierarchy, self.well, in_reference)

    def _ledger(self) -> Ledger:
        return self.leases.gross.row(0, self.leases.block.shape)

    def month(self, index: int) -> LedgerMonth:
        return LedgerMonth(self, self.inputs, index)

    def formula(self, key: str, month: int) -> Working:
        here = self.month(month)
        if key.removesuffix("_history") in STREAMS:
            volume = wellhead_volume(self.well, key, self.timeline, month, self.inputs)
            factor = here.optional("volume_factor")
            return Working(product(volume, factor)) if factor else volume.working
        if key == "boe":
            return sales.boe(here)
        if key.startswith("sold_"):
            return sales.sold(here, key.removeprefix("sold_"))
        if key.endswith("_revenue"):
            return sales.revenue(here, key.removesuffix("_revenue"))
        if key == "royalty":
            return royalty.royalty(here, self.leases.royalty)
        if key in LINES["production_tax"].parts:
            return royalty.production_tax(here, self.leases.royalty, key)
        if key in LINES["transport"].parts:
            return costs.transport(here, key)
        if key in ("shared_opex", "royalty_income"):
            return Working(notes=["This is no part of a lease's own accounts."])
        if key == "fixed_opex" and not self._has_started_and_not_run_dry(month):
            return Working(
                notes=["Fixed opex is paid from a well's first month with any volume to its last."]
            )
        return costs.opex(here, key)

    def _has_started_and_not_run_dry(self, month: int) -> bool:
        life = natural_life(self.leases.gross, self.leases.block)
        return bool(life.live(self.timeline.count)[0, month])
