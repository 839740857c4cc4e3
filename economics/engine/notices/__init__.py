"""Warnings: what is legal but often a mistake, and whatever was left out. Each kind is said once."""

from economics.engine.evaluation import Evaluation
from economics.engine.notices import fractions, money, sums, volumes
from economics.engine.notices.notice import Notice, about
from economics.royalties.cautions import royalty_cautions

__all__ = ["Notice", "notices"]


def notices(evaluation: Evaluation) -> list[Notice]:
    finders = (
        volumes.of_lives,
        money.of_prices,
        fractions.of_rates,
        fractions.of_working_interests,
        fractions.of_net_revenue_interests,
        fractions.of_declines,
        money.of_interests,
        volumes.of_corrections,
        volumes.of_forecasts,
        money.of_money_left_out,
        money.of_capital,
        money.of_taxes,
        sums.of_consolidations,
        sums.of_returns,
    )
    found = [notice for find in finders for notice in find(evaluation)]
    found += [notice for caution in royalty_cautions(evaluation) for notice in about(*caution)]
    found += [Notice(text) for text in evaluation.case.warnings]
    if evaluation.reference:
        found += [Notice(f"In the reference case: {notice.text}") for notice in notices(evaluation.reference)]
    return found
