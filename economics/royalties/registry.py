"""Every regime but the flat rate, and the inputs that follow from them."""

from dataclasses import replace

from economics.case.inputs import Input, choice
from economics.royalties import alberta, british_columbia
from economics.royalties.inputs import EXCHANGE_RATE

FLAT = "flat"

REGIMES = {
    regime.key: regime
    for regime in (
        alberta.MODERNIZED,
        british_columbia.LEGACY,
        british_columbia.TRANSITION,
        british_columbia.NEW,
    )
}
PROVINCES = {regime.province.name: regime.province for regime in REGIMES.values()}
CONSTANTS = {key: each for province in PROVINCES.values() for key, each in province.constants.items()}

REGIME = replace(
    choice(
        "royalty_regime",
        "Royalty regime",
        "A flat share of revenue, or a province's Crown formula in its place.",
        flat="Flat rate",
        **{key: regime.label for key, regime in REGIMES.items()},
    ),
    aliases={"current": "bc_legacy", "transition": "bc_transition", "new": "bc_new"},
)

REGIME_SECTION = "Royalty regime"
ROYALTY_SECTIONS: dict[str, tuple[Input, ...]] = {
    REGIME_SECTION: (REGIME, EXCHANGE_RATE),
    **{f"{name} royalty": province.inputs for name, province in PROVINCES.items()},
    **{
        f"{name} constants": tuple(each.declared for each in province.constants.values())
        for name, province in PROVINCES.items()
    },
}
