"""What is doubtful about a case, for the screens that show its results without its inputs."""

from dash import html

from economics.months import format_month, this_month
from economics.problems import InputError, count_of
from economics.studies.applications.purchase import months_produced, never_forecast
from layouts.kit.controls import Node, callout, go, link_button, row, send
from layouts.notices import worded
from layouts.page import Page

_MOST_MONTHS_PAST = 12
"""An effective date often lies some months before the latest production."""


def warnings_line(page: Page) -> Node:
    """One line, so that the part keeps its room."""
    try:
        found = page.saved.notices()
    except InputError:  # the part says why the case cannot run
        return None
    if not found:
        return None
    # A missing price causes other warnings, and to outlive the evaluation is usual.
    gravest = min(found, key=lambda each: (not each.key.endswith("_price"), each.key == "evaluation_end"))
    words: Node = [html.B(f"{count_of(len(found), 'warning')}. "), worded(gravest)]
    validation = link_button("See Validation", go(screen="portfolio", part="validation"))
    return html.Div(callout(row(html.P(words), validation, look="nowrap")), className="notices one-line")


def purchase_cautions(page: Page) -> Node:
    """A file just imported is valued from its first month to its last, which is not what a buyer gets."""
    lines = [each for each in (_already_produced(page), _not_forecast(page)) if each is not None]
    return callout(lines) if lines else None


def look_back_caution(page: Page) -> Node:
    """Nor is what has been produced at risk."""
    line = _already_produced(page)
    return html.Div(callout(line), className="notices one-line") if line is not None else None


def _already_produced(page: Page) -> Node:
    produced = months_produced(page.saved.evaluate())
    if min(produced.stop, this_month()) - produced.start <= _MOST_MONTHS_PAST:
        return None
    span = f"{format_month(produced[0])} to {format_month(produced[-1])}"
    start = link_button("Set the effective date", send("show-input", key="evaluation_start"))
    return html.P([f"These values include what was already produced, from {span}.", start])


def _not_forecast(page: Page) -> Node:
    if not (wells := never_forecast(page.saved.evaluate())):
        return None
    words = f"Nothing is valued after the history of {count_of(len(wells), 'well')}, for lack of a forecast."
    return html.P([words, link_button("Open Forecast", go(screen="forecast"))])
