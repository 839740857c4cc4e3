"""A real server and a real Chromium. A test fails on a console error, a server fault, or a request elsewhere."""

import os
import re
import shutil
import threading

import pytest
from playwright.sync_api import Error, expect, sync_playwright
from waitress.server import create_server

from app import create_app
from economics.workspace.starter import add_example_if_new
from economics.workspace.store import Workspace

LOCAL = re.compile(r"(blob:)?http://127\.0\.0\.1:|data:")
SETTLED = """async () => {
  const deadline = Date.now() + 60_000;
  do await new Promise(wake => setTimeout(wake, 25));
  while (document.body.classList.contains("busy") && Date.now() < deadline);
}"""
AFRESH = """async () => {
  for (const region of ["body", "panel", "dialog", "toolbar"]) dash_clientside.set_props(region, {children: null});
  dash_clientside.set_props("tab", {data: null});
  await new Promise(wake => setTimeout(wake, 25));
  wellworth.send({action: "open-url"}, {query: ""});
}"""
expect.set_options(timeout=20_000)


class Server:
    """One address for every test, so that Chromium compiles the scripts once. Each test brings its workspace."""

    def __init__(self):
        self._listener = create_server(
            lambda *request: self._app(*request), host="127.0.0.1", port=0, threads=8
        )
        self.url = f"http://127.0.0.1:{self._listener.effective_port}"
        threading.Thread(target=self._listener.run, daemon=True).start()

    def serve(self, path):
        self.workspace = Workspace(path)
        add_example_if_new(self.workspace)
        self._app = create_app(self.workspace).server


class App:
    """A user at the browser. Every step waits for the server's reply."""

    def __init__(self, page, server, folder):
        self.page, self.server, self.folder = page, server, folder

    def open(self, query=""):
        self.page.goto(f"{self.server.url}/{query}")
        self.page.wait_for_selector("#header nav")
        self.settle()

    def settle(self):
        self.page.evaluate(SETTLED)

    def start_afresh(self):
        """As `open`, without the three seconds that loading Plotly and AG Grid again would take."""
        self.page.evaluate(AFRESH)
        self.settle()

    def within(self, region):
        if region is None:
            region = ".dialog" if self.page.locator(".dialog").count() else "#window"
        return self.page.locator(region)

    def button(self, name, region=None):
        return self.within(region).get_by_role("button", name=name, exact=True).first

    def click(self, name, region=None):
        self.button(name, region).click()
        self.settle()

    def field(self, label, region=None):
        return self.within(region).get_by_role("textbox", name=label, exact=True)

    def type(self, label, text, region=None):
        self.field(label, region).fill(text)
        self.field(label, region).blur()
        self.settle()

    def choose(self, label, option, region=None):
        self.within(region).get_by_role("combobox", name=label, exact=True).select_option(label=option)
        self.settle()

    def tick(self, label, region=None):
        self.within(region).get_by_role("checkbox", name=label).click()
        self.settle()

    def cell(self, grid, row, column):
        """A cell of an editable grid, by its row's id and its column's key."""
        return self.page.locator(f'[data-grid^="{grid}"] [row-id="{row}"] [col-id="{column}"]')

    def type_in_cell(self, grid, row, column, text):
        self.cell(grid, row, column).dblclick()
        self.page.locator(".ag-cell-inline-editing input").fill(text)
        self.page.keyboard.press("Enter")
        self.settle()

    def paste(self, grid, row, column, text):
        self.cell(grid, row, column).click()
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("Control+V")
        self.settle()

    def upload(self, button, *paths, region=None):
        with self.page.expect_file_chooser() as chooser:
            self.button(button, region).click()
        chooser.value.set_files(paths)
        self.settle()

    def import_file(self, *paths):
        self.click("Import", "#header")
        self.upload("Choose a file", *paths)

    def download(self, button, menu=None):
        if menu:
            self.page.locator("summary", has_text=menu).click()
        with self.page.expect_download() as download:
            self.click(button)
        path = self.folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def headline(self, indicator):
        """An indicator's tile, which holds the unrounded figure in its title."""
        return self.page.locator(f'.tile[data-indicator="{indicator}"] strong')

    def npv(self):
        return float(re.sub(r"[$,]", "", self.headline("npv").get_attribute("title")).replace("−", "-"))

    def traces(self, chart):
        self.page.wait_for_selector(f"#{chart} .main-svg")
        data = self.page.evaluate(f"document.querySelector('#{chart} .js-plotly-plot').data")
        return {trace.get("name"): trace for trace in data}


@pytest.fixture(scope="session")
def context():
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(
                executable_path=shutil.which("chromium"), args=["--disable-gpu"]
            )
        except Error:
            if os.environ.get("WELLWORTH_REQUIRE_BROWSER"):
                raise
            pytest.skip("there is no Chromium; install it, or run `playwright install chromium`")
        permissions = ["clipboard-read", "clipboard-write"]
        yield chromium.new_context(
            viewport={"width": 1366, "height": 768}, permissions=permissions, reduced_motion="reduce"
        )


@pytest.fixture(scope="session")
def server():
    return Server()


@pytest.fixture
def app(context, server, tmp_path, caplog, request):
    problems = []
    watchers = {
        "request": lambda sent: LOCAL.match(sent.url) or problems.append(sent.url),
        "console": lambda message: message.type == "error" and problems.append(message.text),
        "weberror": lambda error: problems.append(str(error.error)),
    }
    for event, watcher in watchers.items():
        context.on(event, watcher)
    server.serve(tmp_path / "workspace.db")
    is_loaded = bool(context.pages)
    user = App(context.pages[0] if is_loaded else context.new_page(), server, tmp_path)
    user.start_afresh() if is_loaded else user.open()
    failures = request.session.testsfailed
    yield user
    for event, watcher in watchers.items():
        context.remove_listener(event, watcher)
    user.settle()
    for page in context.pages[
        request.session.testsfailed == failures :
    ]:  # a failed test leaves no page behind
        page.close()
    assert not problems
    assert not [record.getMessage() for record in caplog.get_records("call") if record.exc_info]
