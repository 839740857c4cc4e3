"""One month of one ledger: the words that its formulas are written in."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from economics.engine.amounts import Amount
from economics.explain.figure import Figure, Working, step
from economics.explain.inputs import Inputs
from economics.explain.subject import Subject


@dataclass(frozen=True)
class LedgerMonth:
    subject: Subject
    inputs: Inputs
    index: int

    @property
    def date(self) -> int:
        return self.subject.timeline.start + self.index

    def line(self, key: str) -> Figure:
        return self.subject.at(key, self.index)

    def input(self, key: str) -> Figure:
        return self.inputs(key, self.index)

    def optional(self, key: str) -> Figure | None:
        return self.inputs.optional(key, self.index)

    def value_of(self, amount: Amount) -> float:
        return float(self.inputs.block.full(amount)[0, self.index])

    def step(
        self, label: str, unit: str, parts: Sequence[Figure], *notes: str, amount: Amount | None = None
    ) -> Figure:
        """`amount` is the engine's own value of the step, where it has one."""
        figure = step(
            label, unit, parts, *notes, where=self.subject.label, when=self.subject.date(self.index)
        )
        return figure if amount is None or len(parts) == 1 else replace(figure, value=self.value_of(amount))

    def figure(self, label: str, value: float, unit: str, working: Working) -> Figure:
        return Figure(label, value, unit, self.subject.label, self.subject.date(self.index), lambda: working)
