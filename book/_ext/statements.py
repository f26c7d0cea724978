"""Theorems, exercises and anchors, from Markdown that also reads well in plain JupyterLab.

A statement is a block quote that opens with an anchor and a bold title:

    > <span id="theorem-s1"></span>**Theorem S1 (At most two).** Let …

Any anchor on a page, a claim's too, can then be the target of an ordinary Markdown link. So can a
heading, by the id that JupyterLab gives it: its text with a hyphen for each space. The link
`ojo.ipynb#The-model` then works there as it stands, and leads to `ojo.html#the-model` in the book.
"""

import re
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

KINDS = ("Theorem", "Lemma", "Proposition", "Corollary", "Definition", "Exercise")
_ANCHOR = re.compile(r'<(?:span|div)\b[^>]* id="([^"]+)"')

_ANSWER = '<details class="answer"'


def _style_statements(doctree: nodes.document) -> None:
    for quote in doctree.findall(nodes.block_quote):
        title = quote.next_node(nodes.strong)
        kind = title.astext().partition(" ")[0] if title else ""
        if kind in KINDS:
            quote["classes"] += ["statement", f"statement-{kind.lower()}"]


def _register_anchors(app: Sphinx, doctree: nodes.document) -> None:
    """MyST knows only the anchors of headings, and would call a link to any other broken."""
    page = app.env.docname
    anchors = {id for raw in doctree.findall(nodes.raw) for id in _ANCHOR.findall(raw.astext())}
    slugs = app.env.metadata[page].setdefault("myst_slugs", {})
    # Reversed, because JupyterLab goes to the first of two headings with the same text.
    for line, id, title in reversed(list(slugs.values())):
        slugs[title.replace(" ", "-")] = (line, id, title)
    slugs.update({id: (None, id, id) for id in anchors})
    for link in list(doctree.findall(addnodes.pending_xref)):
        if link["reftype"] == "myst" and link["reftarget"] in anchors:
            link.replace_self(nodes.reference("", "", *link.children, refid=link["reftarget"]))


def _open_answers(doctree: nodes.document) -> None:
    """The book folds a solution's whole cell, so its answer needs no second fold."""
    for raw in doctree.findall(nodes.raw):
        if raw.astext().startswith(_ANSWER):
            raw[:] = [nodes.Text(raw.astext().replace(_ANSWER, f"{_ANSWER} open", 1))]


def _read(app: Sphinx, doctree: nodes.document) -> None:
    _style_statements(doctree)
    _open_answers(doctree)
    _register_anchors(app, doctree)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", _read)
    return {}
