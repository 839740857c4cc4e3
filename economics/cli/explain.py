"""`wellworth explain`."""

import argparse
import textwrap

from economics.cli.case_file import asking_about, evaluate_file
from economics.cli.output import print_json
from economics.cli.selection import add_selection_arguments, selection
from economics.explain import wording
from economics.explain.figure import Figure
from economics.explain.questions import WHYS, Question, answer, check_depth, follow
from economics.reports.presentation import Presentation, showing
from economics.reports.registry import selected_scope

_WIDTH = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file")
    asked = parser.add_mutually_exclusive_group(required=True)
    asked.add_argument("--indicator", metavar="KEY", default="", help="an indicator, such as npv")
    asked.add_argument("--line", metavar="KEY", default="", help="a ledger line, such as oil_revenue")
    asked.add_argument(
        "--why", choices=WHYS, default=None, help="why a well ends, or when its interest reverts"
    )
    parser.add_argument("--month", default="", help="the line's month (2027-03) or year (2027); default all")
    add_selection_arguments(parser)
    parser.add_argument(
        "--part",
        nargs="+",
        type=int,
        default=[],
        metavar="N",
        help="go on to part N, then to its part N, ...",
    )
    parser.add_argument("--depth", type=int, default=1, metavar="N", help="open N levels of parts; default 1")
    parser.add_argument("--json", action="store_true", help="print the explanation as JSON")


def run(arguments: argparse.Namespace) -> int:
    check_depth(arguments.depth)
    evaluation, _ = evaluate_file(arguments.case)
    with asking_about(arguments.case):
        scope = selected_scope(evaluation, selection(arguments))
        question = Question(scope, arguments.indicator, arguments.line, arguments.month, arguments.why or "")
        figure = follow(answer(evaluation, question), arguments.part)[-1]
    with showing(Presentation.of(evaluation.case)):
        if arguments.json:
            print_json(wording.as_data(figure, arguments.depth))
            return 0
        _print(figure, arguments.part, arguments.depth)
    if figure.branches:
        print(f"\nTo open a part, add its number: --part {' '.join([*map(str, arguments.part), 'N'])}")
    return 0


def _print(figure: Figure, trail: list[int], depth: int) -> None:
    context = wording.context(figure)
    value = ", or ".join(filter(None, [wording.shown(figure), wording.in_metric(figure)]))
    print(f"{figure.label}{f' ({context})' if context else ''}: {value}")
    formulas = [wording.in_words(figure), wording.in_numbers(figure)] if figure.working.parts else []
    level = [f"{figure.source.level}."] if figure.source else []
    for line in (*(f"= {each}" for each in formulas), *level, *figure.working.notes):
        print(textwrap.fill(line, _WIDTH, initial_indent="  ", subsequent_indent="    "))
    _print_branches(figure)
    for number, branch in enumerate(figure.branches if depth > 1 else (), 1):
        if not branch.is_plain:
            print(f"\n[--part {' '.join(map(str, [*trail, number]))}]")
            _print(branch, [*trail, number], depth - 1)


def _print_branches(figure: Figure) -> None:
    rows = [
        (
            branch.operator if place < len(figure.working.parts) else "",
            ", ".join(filter(None, [wording.name(branch), wording.context(branch, figure)])),
            wording.shown(branch),
            branch.source.level if branch.source else "",
        )
        for place, branch in enumerate(figure.branches)
    ]
    if rows:
        print()
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for number, (operator, name, value, level) in enumerate(rows, 1):
        print(
            f"{number:>4}  {operator:<{widths[0]}} {name:<{widths[1]}}  {value:>{widths[2]}}  {level}".rstrip()
        )
