"""What the browser benchmarks share: a server on a fresh workspace, and Chromium."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from playwright.sync_api import Locator, Page, sync_playwright

from economics.case.document import write_case
from economics.case.model import Case
from economics.workspace.cases import add_case
from economics.workspace.library import stock_from_case
from economics.workspace.store import Workspace

# From the click until the reply is on screen and two frames have passed with nothing left to draw.
_TIME_A_CLICK = """async button => {
  const frame = () => new Promise(requestAnimationFrame);
  const start = performance.now();
  button.click();
  await new Promise(setTimeout);
  const drawing = () => document.body.classList.contains('busy') && !document.querySelector('[data-poll]')
    || document.querySelector('.dash-graph--pending, .chart:not(:has(.main-svg)), .grid:not(:has(.ag-header))');
  for (let calm = 0; calm < 2; calm = drawing() ? 0 : calm + 1) await frame();
  return (performance.now() - start) / 1000;
}"""


@contextmanager
def app_on(case: Case) -> Iterator[Page]:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        path = Path(folder) / "workspace.db"
        with closing(Workspace(path)) as workspace, workspace.edit("") as edit:
            add_case(workspace, edit, case)
            stock_from_case(workspace, edit, write_case(case))
        command = [
            sys.executable,
            "-m",
            "economics.cli",
            "--port",
            "0",
            "--no-browser",
            "--workspace",
            str(path),
        ]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.goto(next(iter(server.stdout or ())).split()[-1])
                page.wait_for_selector(".main-svg", timeout=120_000)
                yield page
            finally:
                server.terminate()


def button(page: Page, name: str, region: str = "#window") -> Locator:
    return page.locator(region).get_by_role("button", name=name, exact=True).first


def seconds_to_answer(clicked: Locator) -> float:
    """A progress bar counts as an answer."""
    return float(clicked.evaluate(_TIME_A_CLICK))


def settle(page: Page) -> None:
    page.wait_for_timeout(50)
    page.wait_for_selector("body:not(.busy)", timeout=120_000)
