"""What is kept of each well once its block is done. Its ledger is worked out again on request."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from economics.engine.amounts import Amount, Indices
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
        self.row_of = dict(zip(names, range(count), strict=True))
        self.scores = Scores({key: np.zeros(count) for key in INDICATORS}, {}, {})
        self.totals: dict[str, Array] = {key: np.zeros(count) for key in FLOWS}
        self.first, self.last, self.end, self.closing, self.payout = np.zeros((5, count), dtype=np.int64)
        self.acres, self.payout_balance, self.lost_tax_losses = np.zeros((3, count))
        self.is_producer = np.zeros(count, dtype=bool)
        self.royalty = RoyaltyFacts(count)

    def record(self, owned: Owned) -> None:
        """A block of wells that follow one another in this table."""
        block, life = owned.leases.block, owned.leases.life
        rows = self.row_of[owned.leases.wells[0].name] + np.arange(block.shape[0])
        totals = owned.ledger.over_life(block.shape)
        scores = score(owned.ledger, owned.acres, block.timeline, totals)
        self._insert_numbers(rows, scores, totals)
        self.first[rows], self.last[rows], self.end[rows] = life.first, life.last, life.end
        self.is_producer[rows] = life.is_producer
        self.closing[rows], self.payout[rows] = owned.closing, owned.payout
        self.acres[rows], self.payout_balance[rows] = owned.acres, owned.payout_balance
        self.lost_tax_losses[rows] = owned.lost_tax_losses
        self.royalty.record(rows, owned.leases.royalty, life, block.timeline.count)

    def insert(self, part: "WellTable") -> None:
        """The table of some of these wells, which was filled elsewhere."""
        rows = np.array([self.row_of[name] for name in part.names], dtype=np.int64)
        self._insert_numbers(rows, part.scores, part.totals)
        for key, column in vars(part).items():
            if isinstance(column, np.ndarray):
                getattr(self, key)[rows] = column
        self.royalty.insert(rows, part.royalty)

    def _insert_numbers(self, rows: Indices, scores: Scores, totals: Mapping[str, Amount]) -> None:
        for key, values in scores.values.items():
            self.scores.values[key][rows] = values
        self.scores.irr_reasons.update({int(rows[row]): text for row, text in scores.irr_reasons.items()})
        self.scores.irr_cautions.update({int(rows[row]): text for row, text in scores.irr_cautions.items()})
        for key, total in totals.items():
            self.totals[key][rows] = total

    @property
    def is_live(self) -> NDArray[np.bool_]:
        return self.last >= self.first

    def named(self, wells: NDArray[np.bool_]) -> list[str]:
        return [self.names[row] for row in np.flatnonzero(wells).tolist()]
