"""The validation report, which is there even when the case cannot run."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from dash import html

from economics.case.catalogue import ASSUMPTIONS
from economics.case.hierarchy import Scope
from economics.case.settings import SETTINGS
from economics.engine.notices import Notice
from economics.engine.validation import SEVERITIES, Finding
from economics.files.cases.reader import describe_path
from economics.problems import count_of, name_some
from economics.reports.routine.validation import input_label, well_counts_table
from economics.workspace.routine import findings_of
from layouts.kit.controls import (
    Node,
    button,
    callout,
    card,
    choose,
    empty_state,
    go,
    hint,
    icon,
    link_button,
    row,
    search_box,
    send,
    spacer,
    switcher,
)
from layouts.kit.grids import table_grid
from layouts.notices import worded
from layouts.page import Page, scope_key
from layouts.portfolio.report_frame import export_as

_SYMBOLS = {"error": "x-octagon", "warning": "exclamation-triangle", "blank": "dash-circle"}
_MOST_LISTED = 100
_BLANKS = "A blank counts as 0; type a 0 to say that you mean it."


def body(page: Page) -> Node:
    found = findings_of(page.saved)
    if not found:
        wells = count_of(len(page.saved.case.wells), "well")
        advice = f"The inputs of {wells} show no error, no warning and no blank that matters."
        return empty_state(
            "Nothing is missing or contradictory", advice, button("See the dashboard", go(part="dashboard"))
        )
    counts, well = Counter(each.severity for each in found), _chosen_well(page)
    kinds: dict[str, str] = {
        "": f"All ({len(found):,})",
        **{str(key): f"{label}s ({counts[key]:,})" for key, label in SEVERITIES.items()},
    }
    tools = row(
        switcher("severity", kinds, page.view.one_of("severity", kinds)),
        search_box("Find a well or an input", page.view["finding"], choose("finding")),
        spacer(),
        export_as("export-validation"),
    )
    verdict = (
        callout(
            f"{count_of(counts['error'], 'error')} to mend before this case can run.",
            "danger",
        )
        if counts["error"]
        else callout(f"This case runs. {_BLANKS * bool(counts['blank'])}", "info")
    )
    matching = _matching(page, found)
    listed = [each for each in matching if not well or well in each.wells]
    findings = card(
        f"Findings for {well}" if well else "Findings",
        html.Div(_list(page, listed, well), className="scrolling"),
        tools=[link_button("Show all wells", go(found_well=""))] if well else [],
    )
    grid = table_grid("validation-wells", well_counts_table(matching), on_row=choose("found_well"))
    wells_card = card("By well", grid, tools=[hint("Click one for its findings.")], look="narrow")
    cards = [findings, wells_card if any(each.wells for each in matching) else None]
    return [tools, verdict, html.Div(cards, className="columns fill validation")]


def _chosen_well(page: Page) -> str:
    name = page.view["found_well"]
    return name if page.hierarchy.has(Scope("well", name)) else ""


def _matching(page: Page, found: Sequence[Finding]) -> list[Finding]:
    """A search that is part of some wells' names keeps those wells; any other looks at the findings' words."""
    severity, words = page.view.one_of("severity", ("", *SEVERITIES)), page.view["finding"].strip().casefold()
    kept = [each for each in found if severity in ("", each.severity)]
    if not words:
        return kept
    named = [replace(each, wells=[name for name in each.wells if words in name.casefold()]) for each in kept]
    return [each for each in named if each.wells] or [
        each for each in kept if words in f"{each.text} {each.key} {input_label(each.key)}".casefold()
    ]


def _list(page: Page, findings: Sequence[Finding], well: str) -> Node:
    if not findings:
        return hint("No finding matches. Clear the search, or choose All.")
    rest = len(findings) - _MOST_LISTED
    more = hint(f"… and {rest:,} more. Choose a well, or export them all.") if rest > 0 else None
    return [*(_finding(page, each, well) for each in findings[:_MOST_LISTED]), more]


def _finding(page: Page, finding: Finding, well: str) -> Node:
    path, wells = finding.problem.path if finding.problem else (), finding.wells
    target = _target(page, finding, well or (wells[0] if len(wells) == 1 else ""))
    text = [
        html.B(f"{describe_path(page.saved.document, path)}: ") if path else None,
        finding.text if finding.problem else worded(Notice(finding.text, wells, finding.key)),
        link_button(f"Go to {input_label(finding.key) or 'the field'}", target) if target else None,
    ]
    whom = hint(f"{count_of(len(wells), 'well')}: {name_some(wells)}") if wells and not well else None
    label = html.Span([icon(_SYMBOLS[finding.severity]), " ", SEVERITIES[finding.severity]])
    return html.Div([label, html.Div([html.P(text), whom])], className=f"finding {finding.severity}")


def _target(page: Page, finding: Finding, well: str) -> dict[str, Any] | None:
    if finding.problem and finding.problem.path:
        return send("show-problem", path=finding.problem.path)
    if finding.key in SETTINGS or finding.key in ASSUMPTIONS:
        scope = Scope("well", well) if well and finding.key in ASSUMPTIONS else Scope()
        return send("show-input", key=finding.key, scope=scope_key(scope))
    if finding.key and finding.wells:  # a well's own decline
        return send("show-problem", path=page.hierarchy.path(Scope("well", well or finding.wells[0])))
    return None
