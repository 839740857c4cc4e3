"""One run of a job, from the files in its working directory to the text of its result files."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from economics.everest.config import check_oil_equivalent
from economics.everest.costs import dated_costs
from economics.everest.grid import check_keys
from economics.everest.model import NPV_JOB, Config
from economics.everest.valuation import Valuation, value
from economics.files.summaries.summary import read_summary
from economics.problems import InputError, Problem

NO_BARRELS = "There are no barrels to spread the costs over, so there is no break-even price."


class WorkingDirectory:
    """Unlike a case's folder, it takes files of any size."""

    def read(self, name: str) -> bytes:
        try:
            return Path(name).read_bytes()
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or "the name is not valid"
            raise InputError(
                Problem(f"The file cannot be read: {reason}. Check its name and folder.", name)
            ) from None

    def neighbours(self, name: str) -> list[str]:
        try:
            return [str(path) for path in Path(name).parent.iterdir()]
        except (OSError, ValueError):
            return []


def run_job(config: Config, calculations: Sequence[str], lint: bool = False) -> Valuation | None:
    """None after a lint, which only checks."""
    files = WorkingDirectory()
    if not config.main:
        raise InputError(
            Problem("No summary is named. Give one, as in {main: CASE.UNSMRY}.", config.name, "summary")
        )
    if "bep" in calculations:
        check_oil_equivalent(config)
    else:
        config = replace(config, remap={})
    costs = dated_costs(config, files.read)
    if lint and config.job != NPV_JOB:
        return None
    main = read_summary(config.main, files, config.keywords)
    if lint:
        check_keys(config.keys, main)
        return None
    reference = read_summary(config.reference, files, config.keywords) if config.reference else None
    return value(config, costs, main, reference)


def result_files(valuation: Valuation, calculations: Sequence[str]) -> dict[Path, str]:
    config, files = valuation.config, {}
    named, is_single = Path(config.output_file), len(set(calculations)) == 1
    for calculation in calculations:
        result = valuation.npv if calculation == "npv" else valuation.bep
        if result is None:
            raise InputError(Problem(f"{NO_BARRELS} Check 'remap' and the reference.", config.name))
        text = f"{result * config.multiplier:.2f}"
        if config.output_file and is_single:
            files[named] = text
        if not config.output_file or not is_single or config.is_draft:
            files[named.parent / calculation] = text
    return files
