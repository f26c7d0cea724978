"""The book's pages, and a visit to one that notes what goes wrong."""

from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import yaml
from playwright.sync_api import Page

ROOT = Path(__file__).parents[2]
_TOC = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
PAGES = [_TOC["root"], *(entry["file"] for part in _TOC["parts"] for entry in part["chapters"])]
PAPERS = ["sulayman", "ojo", "acharya", "saputra"]
DESKTOP, PHONE = {"width": 1280, "height": 1000}, {"width": 360, "height": 740}
# Jupyter Book writes this constant into every page twice. Nothing here uses it.
_HARMLESS = "'THEBE_JS_URL' has already been declared"


@dataclass
class Visit:
    page: Page
    outside: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


@contextmanager
def visit(browser, url, scripts=True):
    """Open a page and wait for its formulas. An outside request is noted, and never sent."""
    with browser.new_context(viewport=DESKTOP, java_script_enabled=scripts) as context:
        seen = Visit(context.new_page())

        def refuse(route):
            seen.outside.append(route.request.url)
            route.abort()

        context.route(lambda url: not url.startswith(("file:", "data:", "blob:")), refuse)
        seen.page.on("requestfailed", lambda request: seen.missing.append(request.url))
        seen.page.on("pageerror", lambda e: _HARMLESS in str(e) or seen.errors.append(str(e)))
        seen.page.on("console", lambda m: m.type == "error" and seen.errors.append(m.text))
        seen.page.set_default_timeout(120_000)
        seen.page.goto(url)
        if scripts:
            seen.page.evaluate("window.MathJax?.startup?.promise")
        seen.page.set_default_timeout(30_000)
        yield seen


def address(book, page):
    return (book / f"{page}.html").as_uri()
