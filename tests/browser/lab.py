"""A real JupyterLab on loopback, and what it makes of each page."""

import json
import os
import re
import secrets
import shlex
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urlsplit

from pages import DESKTOP
from playwright.sync_api import Page

# Nothing may ask another host for news, updates or extensions.
_OFFLINE = [
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
]
_PLUGINS_OFF = [
    "@jupyterlab/apputils-extension:announcements",
    "@jupyterlab/extensionmanager-extension",
]
LINKS = ".jp-RenderedHTMLCommon a[href]:not(.jp-InternalAnchorLink)"

_OPEN = """async (path) => {
  const factory = jupyterapp.docRegistry.defaultRenderedWidgetFactory(path).name;
  const kernelPreference = { shouldStart: false };
  const page = await jupyterapp.commands.execute(
    "docmanager:open", { path, factory, kernelPreference });
  await page.revealed;
  return page.id;
}"""
_IS_RENDERED = """(id) => {
  const page = [...jupyterapp.shell.widgets("main")].find((widget) => widget.id === id);
  const boxes = [...page.node.querySelectorAll(".jp-RenderedMarkdown")];
  const cells = page.content.widgets ?? [];
  return cells.every((cell) => !cell.isPlaceholder() && cell.node.isConnected)
    && boxes.length && boxes.every((box) => box.hasChildNodes())
    // JupyterLab replaces each relative address once it has resolved it.
    && boxes.every((box) => [...box.querySelectorAll("a[href]")].every(
      (link) => /^(#|[a-z]+:|$)/.test(link.getAttribute("href"))));
}"""
_IS_AT = """([path, id]) => {
  const page = jupyterapp.shell.currentWidget;
  if (page?.context?.path !== path) return false;
  if (!id) return !!page.node.querySelector(".jp-RenderedMarkdown");
  const target = page.node.querySelector(`[data-jupyter-id="${CSS.escape(id)}"]`);
  if (!target?.checkVisibility({ contentVisibilityAuto: true })) return false;
  const top = target.getBoundingClientRect().top, frame = page.content.node.getBoundingClientRect();
  return frame.top - 5 <= top && top < frame.bottom - 20;
}"""


def arguments_in(path):
    """What a Makefile or a README passes to `jupyter lab`, but for the flag that root needs."""
    text = path.read_text(encoding="utf-8").replace("\\\n", " ")
    return shlex.split(re.search(r"jupyter lab([^$\n]*)", text)[1])


@dataclass(frozen=True)
class Link:
    """The `number`th link on `page`, as JupyterLab resolved it. A bare `#id` has no `path`."""

    page: str
    number: int
    path: str
    id: str
    in_output: bool


@dataclass
class Lab:
    page: Page
    folder: Path

    def open(self, path):
        """Show a file as a link to it would, but with no kernel, and wait until it is rendered."""
        id = self.page.evaluate(_OPEN, path)
        self.page.wait_for_function(_IS_RENDERED, arg=id, polling=100)
        return self.page.locator(f'[id="{id}"]')

    def close_all(self):
        """Close every tab, with no question about saving."""
        self.page.evaluate("[...jupyterapp.shell.widgets('main')].forEach((tab) => tab.dispose())")

    @contextmanager
    def without_typesetting(self):
        """Leave formulas as LaTeX. That changes no link or id, and saves most of the time."""
        registry = self.page.evaluate_handle(
            "jupyterapp.docRegistry.getWidgetFactory('Notebook').rendermime"
        )
        typesetter = registry.get_property("latexTypesetter")
        put = "(registry, typesetter) => { registry.latexTypesetter = typesetter }"
        registry.evaluate(put, None)
        try:
            yield
        finally:
            registry.evaluate(put, typesetter)

    def run_all(self):
        """Give the notebook that is shown a kernel, and run all its cells."""
        self.page.evaluate("""async () => {
          await jupyterapp.shell.currentWidget.sessionContext.changeKernel({ name: "python3" });
          await jupyterapp.commands.execute("notebook:run-all-cells");
        }""")

    def survey(self, path):
        """The page's links to other than outside hosts, and the ids that a link can find there."""
        document = self.open(path)
        found = document.locator(LINKS).evaluate_all(
            "(all) => all.map((a) => [a.getAttribute('href'), !!a.closest('.jp-OutputArea')])"
        )
        ids = document.locator("[data-jupyter-id]").evaluate_all(
            "(all) => all.map((element) => element.dataset.jupyterId)"
        )
        links = []
        for number, (href, in_output) in enumerate(found):
            url = urlsplit(href)
            if url.netloc in ("", urlsplit(self.page.url).netloc):
                target = unquote(url.path).removeprefix("/files/")
                links.append(Link(path, number, target, url.fragment, in_output))
        return links, ids

    def follow(self, link):
        """Click a link, and wait until its target is on the screen."""
        anchor = self.open(link.page).locator(LINKS).nth(link.number)
        anchor.evaluate("(a) => { const fold = a.closest('details'); if (fold) fold.open = true }")
        anchor.click()
        self.page.wait_for_function(_IS_AT, arg=[link.path, link.id], polling=100)


@contextmanager
def _server(folder, arguments, home):
    """Start JupyterLab in `folder`, with all its own files in `home`, and give its address."""
    (home / "labconfig").mkdir()
    config = {"disabledExtensions": dict.fromkeys(_PLUGINS_OFF, True), "exposeAppInBrowser": True}
    (home / "labconfig/page_config.json").write_text(json.dumps(config))
    token = secrets.token_hex()
    places = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    env = os.environ | dict.fromkeys(places, str(home)) | {"JUPYTER_TOKEN": token}
    command = [sys.executable, "-m", "jupyterlab", *arguments, *_OFFLINE]
    command += ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    with (home / "log").open("w") as log:
        server = subprocess.Popen(command, cwd=folder, env=env, stdout=log, stderr=log)
    try:
        limit = time.monotonic() + 120
        # The address that it prints for the reader, which leads to the page that it opens with.
        pattern = r"http://127\.0\.0\.1:[1-9]\d*/\S*(?=\?token=)"
        while not (found := re.search(pattern, text := (home / "log").read_text())):
            assert server.poll() is None and time.monotonic() < limit, text
            time.sleep(0.1)
        yield f"{found[0]}?token={token}"
    finally:
        server.terminate()
        server.wait(60)


@contextmanager
def jupyterlab(browser, folder, arguments, home):
    """JupyterLab in a browser that sends no request to any other address."""
    with _server(folder, arguments, home) as url, browser.new_context(viewport=DESKTOP) as context:
        here = urlsplit(url).netloc
        context.route(re.compile(rf"^https?://(?!{re.escape(here)}/)"), lambda route: route.abort())
        page = context.new_page()
        page.set_default_timeout(120_000)
        page.goto(url)
        page.wait_for_function("window.jupyterapp")
        page.evaluate("async () => { await jupyterapp.restored }")
        yield Lab(page, folder)
