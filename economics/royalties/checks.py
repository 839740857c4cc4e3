"""Royalty inputs that are missing or at odds, so that a case cannot run."""

from economics.case.model import Case
from economics.case.resolve import ResolvedWell
from economics.royalties.regime import Faults
from economics.royalties.registry import REGIME, REGIMES


def royalty_faults(well: ResolvedWell, case: Case) -> Faults:
    regime = REGIMES.get(well.assumptions[REGIME.key])
    return regime.faults(well, case) if regime else ()
