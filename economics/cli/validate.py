"""`wellworth validate`."""

import argparse
from dataclasses import replace
from pathlib import Path

from economics.case.document import write_case
from economics.cli import BAD_INPUT
from economics.cli.output import print_json
from economics.engine.validation import SEVERITIES, Finding, validate, validate_without_run
from economics.files.cases.reader import describe_path, draft_case
from economics.files.cases.sources import Folder
from economics.files.cases.yaml_text import read_yaml
from economics.problems import InputError, count_of, name_some
from economics.reports.routine.validation import validation_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file")
    parser.add_argument("--json", action="store_true", help="print the report as JSON, with every well named")


def run(arguments: argparse.Namespace) -> int:
    findings, well_count = _validate_file(arguments.case)
    problems = [each.problem for each in findings if each.problem]
    if arguments.json:
        print_json(validation_json(findings))
        return BAD_INPUT if problems else 0
    for each in findings:
        wells = f" This affects {name_some(each.wells)}." if each.wells else ""
        if not each.problem:
            print(f"{SEVERITIES[each.severity]}: {each.text}{wells}")
    if problems:
        raise InputError(problems)
    blanks = sum(each.severity == "blank" for each in findings)
    counts = [count_of(well_count, "well"), count_of(len(findings) - blanks, "warning")]
    print(f"{arguments.case} is valid: {', '.join(counts + [count_of(blanks, 'blank')] * bool(blanks))}.")
    return 0


def _validate_file(path: str) -> tuple[list[Finding], int]:
    """The findings, and how many wells the case has."""
    files, name = Folder(Path(path).parent), Path(path).name
    try:
        case, problems = draft_case(read_yaml(files.read(name), path), files, path, (files.identify(name),))
    except InputError as error:
        return [Finding("error", each.message, problem=each) for each in error.problems], 0
    findings = validate_without_run(case, problems) if problems else validate(case)
    for index, each in enumerate(findings):
        if each.problem and not each.problem.file:  # it came up in the run
            place = describe_path(write_case(case), each.problem.path)
            findings[index] = replace(each, problem=replace(each.problem, file=path, place=place))
    return findings, len(case.wells)
