"""`wellworth everest`: stand-ins for two jobs of everest-models, with their flags."""

import argparse
import re
import sys
from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

from economics.cli.writing import write_files
from economics.everest import values
from economics.everest.config import outline, read_config
from economics.everest.job import WorkingDirectory, result_files, run_job
from economics.everest.model import ECONOMICS_JOB, NPV_JOB, Config


class _PrintOutline(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *unused: Any, **more: Any) -> None:
        print(outline(self.const))
        parser.exit()


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = "Value a simulator's summary as a job of an EVEREST optimisation."
    jobs = parser.add_subparsers(dest="job", required=True)

    npv = _job(jobs, NPV_JOB, "write the NPV of a summary")
    npv.add_argument("-s", "--summary", dest="main", metavar="CASE", required=True, help="the summary")
    npv.set_defaults(calculation=["npv"])

    add = _job(jobs, ECONOMICS_JOB, "write NPV or break-even price, against a reference if any").add_argument
    add("--calculation", nargs="+", choices=("npv", "bep"), required=True, help="what to work out")
    add("--output-currency", metavar="CODE", type=_checked(values.currency), help="the result's currency")
    add("-cn", "--case_name", dest="main", metavar="CASE", help="the summary; follows the job's 2025 draft")
    add("-sr", "--summary-reference", dest="reference", metavar="CASE", help="the summary to subtract")


def run(arguments: argparse.Namespace) -> int:
    config = read_config(WorkingDirectory().read(arguments.config), arguments.config, arguments.job)
    valuation = run_job(_with_flags(config, vars(arguments)), arguments.calculation, arguments.lint)
    if valuation:
        write_files(
            {path: text.encode() for path, text in result_files(valuation, arguments.calculation).items()}
        )
        for warning in valuation.warnings:
            print(f"Warning: {warning}", file=sys.stderr)
    return 0


def _job(jobs: Any, name: str, help: str) -> argparse.ArgumentParser:
    """With the flags that both jobs take. Each is stored under the name of its field in `Config`."""
    parser: argparse.ArgumentParser = jobs.add_parser(name, help=help)
    parser._negative_number_matcher = re.compile(r"-\.?\d")  # or -1e-6 is taken for a flag
    add, day, number = parser.add_argument, _checked(values.day), _checked(values.number)
    rate = _checked(values.discount_rate)
    add("-c", "--config", metavar="FILE", required=True, help="the YAML or JSON config")
    add("-o", "--output", dest="output_file", metavar="FILE", help="the result file")
    add("-i", "--input", dest="wells_input", metavar="FILE", help="the wells file")
    add("-sd", "--start-date", metavar="DATE", type=day, help="the first day to value")
    add("-ed", "--end-date", metavar="DATE", type=day, help="the day on which to stop")
    add("-rd", "--ref-date", metavar="DATE", type=day, help="the day to discount to")
    add("-ddr", "--default-discount-rate", metavar="RATE", type=rate, help="a yearly fraction, such as 0.08")
    add("-der", "--default-exchange-rate", metavar="RATE", type=number, help="where the config gives none")
    add("--multiplier", metavar="X", type=number, help="scales the result")
    add("--lint", action="store_true", help="check the input and write nothing")
    add("--schema", action=_PrintOutline, nargs=0, const=name, help="print an outline of the config")
    return parser


def _checked(kind: Callable[[str], Any]) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        try:
            return kind(text)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from None

    return read


def _with_flags(config: Config, flags: dict[str, Any]) -> Config:
    given = {each.name: flags[each.name] for each in fields(config) if flags.get(each.name) is not None}
    if "output_currency" in given:
        given["output_rates"] = ()
    return replace(config, **given, is_draft=config.job == ECONOMICS_JOB and "main" in given)
