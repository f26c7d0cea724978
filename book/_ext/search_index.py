"""Index the book passage by passage, for `search.js`.

Sphinx's own search finds whole pages, and fetches them for its excerpts, which fails from file://.
This index holds the text itself, with its formulas typeset, in a script that loads from anywhere.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from selectolax.lexbor import LexborHTMLParser
from selectolax.lexbor import LexborNode as Node
from sphinx.application import Sphinx
from sphinx.search import IndexBuilder

# The errata's cards and the list of theorems repeat the chapters, where each is to be found once.
# Blocks of code would give excerpts of Python and raw LaTeX.
_SKIPPED = (
    "pre, .explorer, .errata-entry, form, .scorecard, "
    ".theorem-list, .toctree-wrapper, .download-offer, .forwarding, summary, thead, script, style"
)
_BESIDE_A_NAME = ".headerlink, .verdict, small"
_HEADINGS = ("h1", "h2", "h3", "h4")
_BLOCKS = ("p", "div", "li", "br")

Piece = str | int  # text, or the number of a formula


class Passage(NamedTuple):
    """A result of a search. Its kind is one of those that `search.js` weighs."""

    kind: str
    anchor: str | None = None  # unless it is the element's own id
    name: Node | None = None


@dataclass
class Index:
    """The pages, each with its passages, and each distinct formula once."""

    pages: list[dict[str, Any]] = field(default_factory=list)
    formulas: dict[str, tuple[int, str]] = field(default_factory=dict)

    def add(self, page: str, html: str) -> str:
        """Index a page. The result is its HTML, with an id on each passage that had none."""
        body = LexborHTMLParser(f"<body>{html}").css("body")[0]
        passages = list(_passages(body, _ids(body.css(_SKIPPED))))
        for number, (element, passage) in enumerate(passages):
            if not (passage.anchor or element.id):
                element.attrs["id"] = f"passage-{number}"
        html = body.inner_html or ""
        _label_parts(body)
        records: list[dict[str, Any]] = []
        for element, (kind, anchor, name) in passages:
            record: dict[str, Any] = {
                "kind": kind,
                "anchor": anchor or element.id,
                "name": [],
                "text": [],
            }
            if name:
                record["name"] = self._pieces(name, name.css(_BESIDE_A_NAME))
            if kind == "reference":  # a signature, which its description follows
                description = element.parent and element.parent.css_first("dd > p")
                record["text"] = self._pieces(description, []) if description else []
            elif kind != "section":
                record["text"] = self._pieces(
                    element, [*element.css(".claim-foot"), *filter(None, [name])]
                )
            if kind == "claim":
                record["verdict"] = element.css(".verdict")[0].text()
            records.append(record)
        self.pages.append({"url": f"{page}.html", "passages": records})
        return html

    def script(self) -> str:
        formulas = [(mathml, words) for mathml, (_, words) in self.formulas.items()]
        content = {"pages": self.pages, "formulas": formulas}
        return f"const INDEX = {json.dumps(content, ensure_ascii=False, separators=(',', ':'))};\n"

    def _pieces(self, element: Node, omitted: list[Node]) -> list[Piece]:
        """The content of an element, as runs of text between formulas."""
        parts: list[Piece] = [""]
        for part in _walk(element, _ids(omitted)):
            if isinstance(part, str):
                parts[-1] = f"{parts[-1]}{part}"
                continue
            if (mathml := str(part.html)) not in self.formulas:
                self.formulas[mathml] = len(self.formulas), _words(part)
            parts += [self.formulas[mathml][0], ""]
        parts[0] = str(parts[0]).lstrip(" \n·")
        return [re.sub(r"\s+", " ", p) if isinstance(p, str) else p for p in parts if p != ""]


def _label_parts(body: Node) -> None:
    """An excerpt is one line of text, in which a paper's words must not pass for our finding."""
    for label in body.css(".claim-side > p:first-child"):
        label.insert_after(":")
    for table in body.css("table"):
        headings = table.css("th")
        for row in table.css("tbody > tr"):
            for heading, cell in list(zip(headings, row.iter(), strict=False))[1:]:
                cell.insert_before(" · ")
                cell.insert_before(heading)  # a copy
                cell.insert_before(":")


def _ids(elements: list[Node]) -> set[int]:
    return {element.mem_id for element in elements}


def _walk(element: Node, omitted: set[int]) -> Iterator[str | Node]:
    """The text and the formulas of an element, in order."""
    for child in element.iter(include_text=True):
        if child.is_text_node:
            yield child.text()
        elif child.tag == "math":
            yield child
        elif child.mem_id not in omitted:
            yield " " * (child.tag in _BLOCKS)
            yield from _walk(child, omitted)


def _words(formula: Node) -> str:
    """A formula as the words that find it. A symbol and its subscript are one word."""
    parts = [_words(part) for part in formula.iter()]
    if formula.tag in ("msub", "msubsup"):
        parts[:2] = ["".join("".join(parts[:2]).split())]
    return " ".join(parts) if parts else formula.text()


def _passages(parent: Node, skipped: set[int]) -> Iterator[tuple[Node, Passage]]:
    for element in parent.iter():
        if element.mem_id in skipped or not element.is_element_node:
            continue
        if passage := _classify(element):
            yield element, passage
        else:
            yield from _passages(element, skipped)


def _classify(element: Node) -> Passage | None:
    """The passage that an element is, or None if it only holds passages."""
    classes = set((element.attributes.get("class") or "").split())
    if element.tag in _HEADINGS:
        return Passage("section", element.parent.id if element.parent else None, element)
    if element.tag == "dt" and "sig" in classes:
        return Passage("reference", name=element.css_first(".descname"))
    if "claim" in classes:
        return Passage("claim", name=element.css_first("p"))
    if element.tag not in ("p", "tr") and not classes & {"statement", "displayed"}:
        return None
    if row := element.css_first("span[id^=claim-]"):
        return Passage("claim", row.id, row.parent)
    # Theorems and the glossary's terms open with an anchor and a bold name.
    name = element.css_first("span[id] + strong")
    if name and name.prev and name.prev.id and ("statement" in classes or element.tag == "p"):
        return Passage("statement" if "statement" in classes else "term", name.prev.id, name)
    return Passage("text")


def setup(app: Sphinx) -> None:
    index = Index()

    def replace_search(app: Sphinx) -> None:
        app.builder.search = False  # type: ignore[attr-defined]
        # Its stemmer and stop words are still of use. These fill the template of language_data.js.
        app.config.html_context.update(IndexBuilder(app.env, "en", {}, "").context_for_searchtool())

    def add(app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any) -> None:
        if "body" in context:
            context["body"] = index.add(page, context["body"])

    def write(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
        (Path(app.outdir) / "searchindex.js").write_text(index.script(), encoding="utf-8")
        yield "search", {}, "search.html"

    app.connect("builder-inited", replace_search)
    app.connect("html-page-context", add, priority=950)  # once the others have changed the page
    app.connect("html-collect-pages", write)
