"""A browser, and the built book."""

import json
import os
import subprocess
import sys
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
import yaml
from pages import ROOT

from tools.browser import NO_BROWSER, chromium, find_chromium

pytest.register_assert_rewrite("agreement")


@pytest.fixture(scope="session", autouse=True)
def _needs_chromium():
    if not find_chromium():
        pytest.skip(NO_BROWSER)


# Not for the session: Playwright keeps an event loop running, which other tests must not meet.
@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


def _build(folder):
    """Build from the stored outputs. Executing the notebooks is nbval's job."""
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    config["execute"]["execute_notebooks"] = "off"
    extensions = config["sphinx"]["local_extensions"]  # their paths are relative to the config
    extensions.update({name: str(ROOT / path) for name, path in extensions.items()})
    (folder / "_config.yml").write_text(yaml.safe_dump(config), encoding="utf-8")
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build", "."]
    command += ["--config", folder / "_config.yml", "--path-output", folder]
    command += ["--all", "-W", "-n", "--keep-going", "-q"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=900)
    return (result.stdout + result.stderr or "no output") if result.returncode else ""


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    """The folder of HTML: BOOK_HTML if that is set, or else one build that all workers share."""
    if given := os.environ.get("BOOK_HTML"):
        return Path(given).resolve()
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "book"
    outcome = folder / "outcome"
    try:
        folder.mkdir()  # only one worker can
    except FileExistsError:
        limit = time.monotonic() + 960
        while not outcome.exists() and time.monotonic() < limit:
            time.sleep(0.2)
    else:
        errors = "The build was cut short."
        try:
            errors = _build(folder)
        finally:
            (folder / "draft").write_text(errors, encoding="utf-8")
            (folder / "draft").rename(outcome)
    if errors := outcome.read_text(encoding="utf-8"):
        pytest.fail(f"The book does not build:\n{errors}", pytrace=False)
    return folder / "_build" / "html"


@pytest.fixture(scope="session")
def claims(book):
    return json.loads((book / "claims.json").read_text(encoding="utf-8"))


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module", params=["file", "http"])
def site(request, book):
    """The address of the book, as files and from a server on this machine."""
    if request.param == "file":
        yield book.as_uri()
        return
    handler = partial(_QuietHandler, directory=book)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()
