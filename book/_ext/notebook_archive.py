"""Build `notebooks.zip`, from which every notebook runs, and offer it on each page."""

import posixpath
import re
import tomllib
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from errata import fill
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

ROOT = Path(__file__).parents[2]
NAME = "notebooks.zip"
# A link or an image with a relative address. A query is for a built page's scripts, and is dropped.
_LINK = re.compile(
    r"(?P<ticks>`+)[^`]+(?P=ticks)|"  # code, which may show a link but is none
    r'(?P<opening>\]\(|\b(?:href|src|srcset)=")(?P<path>[\w./-]+\.[a-z]+)(?:\?[^#")]*)?(?=[#")])'
)
_NEEDS_SCRIPTS = re.compile(r'<(\w+) class="[^"]*pst-js-only.*?</\1>')  # the errata's filter
_READ_ME = """# The book's notebooks

In this folder, with Python 3.11 to 3.14, and best in a virtual environment:

    pip install -r requirements.txt
    jupyter lab --LabApp.extra_labextensions_path=support/labextensions

The option loads a small extension. Without it, a link to a theorem, a source or a claim in a
notebook that is not yet open shows the top of that notebook, and has to be clicked again.

`pytest --nbval` runs every notebook, and compares its outputs with the stored ones. Keep the
notebooks beside `tbkit`, `support` and `data`, which they use. `book` has the pages of prose.
"""


def _requirements() -> str:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = (project["optional-dependencies"][name] for name in ("widgets", "sbml"))
    names = [*project["dependencies"], *(name for extra in extras for name in extra)]
    names += ["jupyterlab", "nbval"]
    return "\n".join(["-c constraints.txt", *names]) + "\n"


def contents() -> Iterator[tuple[str, bytes]]:
    """The notebooks are at the top, so that they import what lies beside them."""
    yield "README.md", _READ_ME.encode()
    yield "requirements.txt", _requirements().encode()
    yield "constraints.txt", (ROOT / "constraints.txt").read_bytes()
    for path in sorted(ROOT.glob("notebooks/*.ipynb")):
        yield path.name, path.read_bytes().replace(b"](../book/", b"](book/")
    for folder in ("tbkit", "notebooks/support", "notebooks/data"):
        for path in sorted((ROOT / folder).rglob("*")):
            name = path.relative_to((ROOT / folder).parent)
            if path.is_file() and not any(p.startswith((".", "__pycache__")) for p in name.parts):
                yield name.as_posix(), path.read_bytes()


def _in_archive(path: str) -> str:
    """The archive's name for a file of the checkout or of the built book."""
    if path == NAME:
        return "README.md"
    if path.endswith(".html"):
        path = path.removesuffix(".html") + (".ipynb" if path.startswith("notebooks/") else ".md")
    return path.removeprefix("notebooks/")


def relink(page: str, text: str) -> tuple[str, set[str]]:
    """The page's Markdown with its links leading into the archive, and the files that they need."""
    folder, needed = posixpath.dirname(page), set()

    def move(link: re.Match[str]) -> str:
        if link["ticks"]:
            return link[0]
        name = _in_archive(posixpath.normpath(posixpath.join(folder, link["path"])))
        needed.add(name)
        return link["opening"] + posixpath.relpath(name, folder)

    return _LINK.sub(move, text), needed


def _prose(app: Sphinx, files: dict[str, bytes]) -> dict[str, bytes]:
    """The pages of prose, and the pictures and downloads of theirs that `files` lacks."""
    found: dict[str, bytes] = {}
    needed: dict[str, str] = {}  # each file, and a page that links to it
    for path in sorted(ROOT.glob("book/**/*.md")):
        page = path.relative_to(ROOT).as_posix()
        filled = fill(app, path.read_text(encoding="utf-8"))
        text, names = relink(page, _NEEDS_SCRIPTS.sub("", filled))
        found[page] = text.encode()
        needed |= dict.fromkeys(names, page)
    for name in sorted(needed.keys() - files.keys() - found.keys()):
        sources = [path for path in (Path(app.outdir) / name, ROOT / name) if path.is_file()]
        if not sources or name.startswith("../"):
            raise ExtensionError(f"{needed[name]} links to {name}, which the book does not have.")
        found[name] = sources[0].read_bytes()
    return found


def _write(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        files = dict(contents())
        files |= _prose(app, files)
        with zipfile.ZipFile(Path(app.outdir) / NAME, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)


def _offer(app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any) -> None:
    url = context["pathto"](NAME, 1)
    for group in context.get("header_buttons", []):
        if group.get("label") == "download-buttons":
            source, *_rest, printed = group["buttons"]
            archive = {"url": url, "text": ".zip", "tooltip": "All notebooks, ready to run"}
            group["buttons"] = [source | archive, printed]
    if page.startswith("notebooks/") and 'class="cell ' in context["body"]:
        offer = (
            '<p class="download-offer">To run this page, unpack '
            f'<a href="{url}" download>{NAME}</a> and open {Path(page).name}.ipynb.</p>'
        )
        context["body"] = context["body"].replace("</h1>", f"</h1>{offer}", 1)


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write, priority=900)  # after the other downloads are written
    app.connect("html-page-context", _offer, priority=900)  # after the theme has made its buttons
