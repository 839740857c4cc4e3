"""An uploaded config, valued on each of the summaries that came with it."""

import posixpath
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from economics.everest.config import KEYS, check_oil_equivalent, read_config
from economics.everest.costs import dated_costs
from economics.everest.model import ECONOMICS_JOB, NPV_JOB, Config
from economics.everest.uploads import RunFiles, is_config, nearest
from economics.everest.valuation import Valuation, value
from economics.files.summaries.files import find_run, is_summary
from economics.files.summaries.summary import Summary, read_summary
from economics.problems import InputError, Problem, name_some
from economics.progress import Progress

DRAFT = "draft"
JOBS = {NPV_JOB: "npv", ECONOMICS_JOB: "compute-economics", DRAFT: "compute-economics with -cn"}
NO_REFERENCE = "none"

_MOST_HELD = 4


@dataclass
class Ensemble:
    """`job` and `reference` stand for flags. If they are empty, the config decides."""

    files: RunFiles
    job: str = ""
    reference: str = ""
    valuations: dict[str, Valuation] = field(default_factory=dict)
    """By realisation. Empty exactly when there are problems."""
    subtracted: dict[str, str] = field(default_factory=dict)
    """Each realisation's reference."""
    problems: list[Problem] = field(default_factory=list)

    @property
    def config(self) -> Config:
        return next(iter(self.valuations.values())).config


_HELD: dict[str, Ensemble] = {}


def hold(ensemble: Ensemble) -> str:
    """Summaries are too large for the workspace, so the last few ensembles stay in memory, each under a token."""
    token = uuid.uuid4().hex[:12]
    _HELD[token] = ensemble
    for oldest in [*_HELD][:-_MOST_HELD]:
        _HELD.pop(oldest, None)
    return token


def held(token: str) -> Ensemble | None:
    return _HELD.get(token)


def is_everest_upload(files: Mapping[str, bytes]) -> bool:
    """The search for a word spares a large case file from being read twice."""
    likely = {name: content for name, content in RunFiles(files).contents.items() if b"prices" in content}
    return any(map(is_config, RunFiles(likely).documents()[0].values()))


def value_ensemble(
    files: RunFiles, job: str = "", reference: str = "", progress: Progress | None = None
) -> Ensemble:
    """Problems are kept with the files, so that the user can add what is missing."""
    ensemble = Ensemble(files, job, reference)
    try:
        documents, problems = files.documents()
        name = _config_name(files, documents, problems)
        ensemble.job = job or _job_of(documents[name])
        config = read_config(files.read(name), name, NPV_JOB if ensemble.job == NPV_JOB else ECONOMICS_JOB)
        if config.remap or config.oil_equivalents:
            check_oil_equivalent(config)
        lists = [each for each, document in documents.items() if isinstance(document, list)]
        if config.well_costs and not (lists or config.wells_input) and problems:
            raise InputError(problems)
        _value_each(ensemble, replace(config, is_draft=ensemble.job == DRAFT), lists, progress)
    except InputError as error:
        return replace(ensemble, valuations={}, problems=error.problems)
    return ensemble


def _config_name(files: RunFiles, documents: Mapping[str, object], problems: list[Problem]) -> str:
    """Each realisation's folder may hold a copy."""
    mappings = [name for name, document in documents.items() if isinstance(document, dict)]
    names = [name for name in mappings if is_config(documents[name])] or ([] if problems else mappings)
    distinct = [*{files.read(name): name for name in reversed(names)}.values()]
    if len(distinct) > 1:
        raise InputError(Problem(f"There are several configs: {name_some(distinct)}. Start again with one."))
    if not distinct:
        raise InputError(
            problems or Problem("There is no config. Add the job's .yml file, the one with 'prices'.")
        )
    return distinct[0]


def _job_of(document: object) -> str:
    own = KEYS[ECONOMICS_JOB].keys() - KEYS[NPV_JOB].keys()
    return ECONOMICS_JOB if isinstance(document, dict) and own & document.keys() else NPV_JOB


def _value_each(ensemble: Ensemble, config: Config, lists: list[str], progress: Progress | None) -> None:
    files = ensemble.files
    stems = {posixpath.splitext(run)[0] for run in files.runs}
    for name in filter(is_summary, files.contents):
        if posixpath.splitext(name)[0] not in stems:
            find_run(name, files)  # which says what it lacks
    named = "" if ensemble.reference == NO_REFERENCE else ensemble.reference or config.reference
    references = files.runs_named(named) if named else []
    wells_files = files.files_named(config.wells_input) if config.wells_input else lists

    @cache
    def summary(name: str) -> Summary:
        return read_summary(name, files, config.keywords)

    mains = files.runs_named(config.main) if config.main else []
    runs = _realisations(files, config, mains, references)
    for done, run in enumerate(runs):
        if progress:
            progress(done, len(runs))
        summary(run)
    histories = {parent for run in [*runs, *references] for parent in summary(run).parents} - {*mains}
    for run in [each for each in runs if each not in histories] or runs:
        what = f"The wells file {config.wells_input}".strip()
        wells = nearest(wells_files, run, what) if config.well_costs or config.wells_input else ""
        against = nearest(references, run, f"The reference summary {named}") if named else ""
        costs = dated_costs(replace(config, wells_input=wells), files.read)
        label = posixpath.splitext(run)[0]
        ensemble.valuations[label] = value(config, costs, summary(run), summary(against) if against else None)
        ensemble.subtracted[label] = against


def _realisations(files: RunFiles, config: Config, mains: list[str], references: list[str]) -> list[str]:
    """The config's main summary, if several folders have one; else every summary but the references."""
    others = [run for run in files.runs if run not in references]
    if config.main == config.reference and mains:
        return mains
    if len(mains) > 1 and (own := [run for run in mains if run in others]):
        return own
    if not others:
        wanted = f"the summary {config.main}" if config.main else "a summary"
        cure = "Put summaries that share a name in a zip archive, each in its own folder."
        raise InputError(Problem(f"Add {wanted} to value, as its .SMSPEC and .UNSMRY files. {cure}"))
    return others
