"""Give each fold a name of its own, by which a screen reader announces it."""

from html import escape
from typing import Any

from docutils import nodes
from myst_nb.sphinx_ import HideCodeCellNode
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator


def _name_code_folds(app: Sphinx, doctree: nodes.document, page: str) -> None:
    heading, number = "", 0
    for node in doctree.findall(nodes.Element):
        if isinstance(node, nodes.title):
            heading = node.astext()
        elif "hide_mode" in node:
            for fold in node.findall(HideCodeCellNode):
                number += 1
                fold["place"] = f"{number}, under “{heading}”"
                fold["kind"] = "solution" if node["hide_mode"] == "all" else "code-fold"


def _open_fold(writer: HTML5Translator, fold: nodes.Element) -> None:
    """MyST-NB would name every fold "Toggle hidden content"."""
    place = f'<span class="visually-hidden"> {escape(fold["place"])}</span>'
    writer.body.append(
        f'<details class="{fold["kind"]}"><summary>{escape(fold["prompt_show"])}{place}</summary>'
    )


def _close_fold(writer: HTML5Translator, fold: nodes.Element) -> None:
    writer.body.append("</details>\n")


def _name_sidebar_folds(app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any) -> None:
    sidebar = context["generate_toctree_html"]

    def with_names(*arguments: Any, **options: Any) -> Any:
        tree = sidebar(*arguments, **options)
        for summary in tree.select("li > details > summary"):
            summary["aria-label"] = f"Pages under {summary.find_previous('a').get_text()}"
        return tree

    context["generate_toctree_html"] = with_names


def setup(app: Sphinx) -> None:
    app.add_node(HideCodeCellNode, override=True, html=(_open_fold, _close_fold))
    app.connect("doctree-resolved", _name_code_folds)
    app.connect("html-page-context", _name_sidebar_folds, priority=900)  # after the theme's own
