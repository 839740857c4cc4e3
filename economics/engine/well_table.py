"""What is kept of each well once its block is done. Its ledger is worked out again on request."""

from collections.abc import Sequence
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from economics.engine.indicators import INDICATORS, Scores, score
from economics.engine.lines import FLOWS
from economics.engine.wells import Owned
from economics.royalties.facts import RoyaltyFacts
from economics.volumes import Array


class WellTable:
    """Columns with a row for each well, in the case's order. Months count from the evaluation start."""

    def __init__(self, names: Sequence[str]) -> None:
        count = len(names)
        self.names = names
        self.scores = Scores({key: np.zeros(count) for key in INDICATORS}, {}, {})
        self.totals: dict[str, Array] = {key: np.zeros(count) for key in FLOWS}
        self.first, self.last, self.end, self.closing, self.payout = np.zeros((5, count), dtype=np.int64)
        self.acres, self.payout_balance, self.lost_tax_losses = np.zeros((3, count))
        self.is_producer = np.zeros(count, dtype=bool)
        self.royalty = RoyaltyFacts(count)

    @classmethod
    def of(cls, owned: Owned) -> Self:
        """One block, to insert in the case's table. Its totals leave out the lines that are absent."""
        block, life = owned.leases.block, owned.leases.life
        part = cls([each.well.name for each in owned.leases.wells])
        totals = owned.ledger.over_life(block.shape)
        part.scores = score(owned.ledger, owned.acres, block.timeline, totals)
        part.totals = {key: np.asarray(total) for key, total in totals.items()}
        part.first, part.last, part.end, part.is_producer = life.first, life.last, life.end, life.is_producer
        part.closing, part.payout, part.payout_balance = owned.closing, owned.payout, owned.payout_balance
        part.acres, part.lost_tax_losses = owned.acres, owned.lost_tax_losses
        part.royalty.record(owned.leases.royalty, life, block.timeline.count)
        return part

    def insert(self, part: "WellTable") -> None:
        rows = np.fromiter(map(self.row_of.__getitem__, part.names), np.int64, len(part.names))
        for whole, some in ((self.scores.values, part.scores.values), (self.totals, part.totals)):
            for key, column in some.items():
                whole[key][rows] = column
        for key, column in vars(part).items():
            if isinstance(column, np.ndarray):
                getattr(self, key)[rows] = column
        scores = part.scores
        self.scores.irr_reasons.update({int(rows[row]): text for row, text in scores.irr_reasons.items()})
        self.scores.irr_cautions.update({int(rows[row]): text for row, text in scores.irr_cautions.items()})
        self.royalty.insert(rows, part.royalty)

    @cached_property
    def row_of(self) -> dict[str, int]:
        return dict(zip(self.names, range(len(self.names)), strict=True))

    @property
    def is_live(self) -> NDArray[np.bool_]:
        return self.last >= self.first

    def named(self, wells: NDArray[np.bool_]) -> list[str]:
        return [self.names[row] for row in np.flatnonzero(wells).tolist()]
