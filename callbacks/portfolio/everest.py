"""Running an uploaded EVEREST config."""

from callbacks.actions import action
from callbacks.exports import offer_tables
from callbacks.jobs import start_job
from callbacks.uploads import uploaded
from economics.everest.ensemble import Ensemble, held, hold, value_ensemble
from economics.everest.tables import ensemble_tables
from economics.everest.uploads import RunFiles
from economics.problems import InputError, Problem
from layouts.page import Page


@action("add-everest-files")
def add_everest_files(page: Page, upload: str) -> None:
    """A file replaces an earlier one of its name."""
    earlier = held(page.view["everest"]) or Ensemble(RunFiles({}))
    files = RunFiles(earlier.files.contents | uploaded(upload).files)
    run_everest(page, files, earlier.job, earlier.reference)


@action("set-everest")
def set_everest(page: Page, key: str, value: str) -> None:
    ensemble = _ensemble(page)
    choices = {"job": ensemble.job, "reference": ensemble.reference, key: value}
    run_everest(page, ensemble.files, choices["job"], choices["reference"])


@action("show-realisation")
def show_realisation(page: Page, value: str) -> None:
    page.go(realisation=value, detail="chart")


@action("export-everest")
def export_everest(page: Page, kind: str) -> None:
    ensemble = _ensemble(page)
    name = page.view.one_of("realisation", ensemble.valuations)
    offer_tables(page, "EVEREST run", lambda: ensemble_tables(ensemble, name), kind, source=None)


def run_everest(page: Page, files: RunFiles, job: str = "", reference: str = "") -> None:
    def show(page: Page, ensemble: Ensemble) -> None:
        page.go(screen="portfolio", part="everest", menu="", everest=hold(ensemble))

    start_job(
        page, "Valuing the summaries", lambda progress: value_ensemble(files, job, reference, progress), show
    )


def _ensemble(page: Page) -> Ensemble:
    ensemble = held(page.view["everest"])
    if ensemble is None:
        raise InputError(Problem("These files are no longer held. Choose them again."))
    return ensemble
