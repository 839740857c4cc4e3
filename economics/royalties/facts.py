"""What is kept of each well's royalty once its block is done."""

from collections import defaultdict

import numpy as np

from economics.engine.amounts import Indices, Mask
from economics.engine.limits import Life
from economics.royalties.regime import Caution
from economics.royalties.royalty import Royalty


class RoyaltyFacts:
    """A row for each well, in the case's order."""

    def __init__(self, well_count: int) -> None:
        self.balance = np.full(well_count, np.nan)
        """NaN where the regime has no opening period."""
        self.recovered = np.zeros(well_count, dtype=np.int64)
        self.rests_on: dict[str | Caution, Mask] = defaultdict(np.zeros(well_count, dtype=bool).copy)
        """The wells with a live month in which an input or a constant counts, or a caution holds."""

    def insert(self, rows: Indices, part: "RoyaltyFacts") -> None:
        self.balance[rows], self.recovered[rows] = part.balance, part.recovered
        for fact, wells in part.rests_on.items():
            self.rests_on[fact][rows] = wells

    def record(self, royalty: Royalty, life: Life, month_count: int) -> None:
        if not royalty.traces:
            return
        for wells, recovery in royalty.recoveries:
            self.balance[wells], self.recovered[wells] = recovery
        rows, live = np.arange(len(self.balance)), life.live(month_count)
        for wells, months, facts in royalty.traces:
            if (counted := rows[wells][(months & live[wells]).any(axis=1)]).size:
                for fact in facts:
                    self.rests_on[fact][counted] = True
