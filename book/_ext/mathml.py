"""Typeset every formula as MathML while the book is built, so that a page needs no script.

A formula that cannot be converted fails the build, and so does LaTeX that is left in a page.
"""

import re
from functools import cache
from html import unescape
from xml.etree.ElementTree import Element, fromstring, tostring

from docutils import nodes
from formula_width import estimate_width
from math_core import LatexError, LatexToMathML
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from sphinx.writers.html5 import HTML5Translator

# The converter would print the length in \\[4pt] as text. The stylesheet spaces the rows instead.
_ROW_SPACING = re.compile(r"(?<=\\\\)\s*\[\s*-?[\d.]+\s*(?:pt|em|ex|mm|cm|in|mu)\s*\]")
_LATEX = re.compile(r"\\[a-zA-Z(\[]|\$")
_TAG = re.compile(r"<(script|style|pre|code)\b.*?</\1>|<!--.*?-->|<[^>]*>", re.DOTALL)
_OPENING, _CLOSING = re.compile(r"[(\[“]+$"), re.compile(r"[.,;:?!)\]”’]+")
# Widths in em. A narrower formula than the first fits a phone, and a wider one than the second
# may not, even at the smallest size that mathml.css allows.
_MAY_SHRINK, _MAY_SCROLL = 12, 24
_TALL = ("mfrac", "mtable", "msqrt", "mroot", "munder", "munderover")
_DESCENDING = set("fgjpqyβγζημξρφϕχψ")
_converter = LatexToMathML(fancy_error=False)


def _adjust(formula: Element) -> None:
    """Bring a browser's rendering nearer to TeX's. The classes are styled in mathml.css."""
    for operator in formula.iter("mo"):
        if operator.text in ("′", "″", "‴"):
            operator.set("class", "prime")
        elif operator.text == "\N{COMBINING RIGHT ARROW ABOVE}":  # which Chromium misplaces
            operator.text = "→"
            operator.attrib = {"class": "arrow", "stretchy": "false"}
    # A sign that opens the right side of an aligned row continues the row above, and is binary.
    for row in formula.iterfind(".//mtable[@displaystyle='true']/mtr"):
        for sign in (cell[0] for cell in row[1::2] if len(cell)):
            if sign.tag == "mo" and sign.text in ("+", "−"):
                sign.attrib = {"lspace": "0.2222em", "rspace": "0.2222em"}
    # TeX sets the subscript of a letter at one height, even if the letter has a descender.
    for scripted in formula.iter():
        if scripted.tag in ("msub", "msubsup") and scripted[0].text in _DESCENDING:
            letter, scripted[0] = scripted[0], Element("mpadded", depth="0")
            scripted[0].append(letter)
    # TeX leaves \left( and \right) at their normal size round a line of symbols.
    for row in formula.iter("mrow"):
        if len(row) > 1 and not any(part.tag in _TALL for part in row.iter()):
            for end in (row[0], row[-1]):
                if end.tag == "mo" and end.text in tuple("()[]") and "minsize" not in end.attrib:
                    end.attrib = {"stretchy": "false"}


@cache
def to_html(latex: str, displayed: bool) -> str:
    """One formula as MathML. A wide one comes in a box that states its width, to be scaled by.

    Raises `ValueError` if the formula cannot be converted in full.
    """
    try:
        mathml = _converter.convert_with_local_state(
            _ROW_SPACING.sub("", latex), displaystyle=displayed
        )
    except LatexError as error:
        raise ValueError(f"The formula {latex.strip()} cannot be converted: {error}") from None
    if re.search(r"<merror|\\", mathml):
        raise ValueError(f"The formula {latex.strip()} leaves LaTeX in its MathML.")
    # XML knows only a few of HTML's named characters, and needs just those to stay escaped.
    formula = fromstring(re.sub(r"&(?!lt;|gt;|amp;)\w+;", lambda name: unescape(name[0]), mathml))
    _adjust(formula)
    mathml, width = tostring(formula, encoding="unicode"), estimate_width(formula)
    tag, kind = ("div", "formula displayed") if displayed else ("span", "formula")
    if width > _MAY_SCROLL:
        kind += " scrolls"
    elif width <= _MAY_SHRINK and not displayed:
        return mathml
    return f'<{tag} class="{kind}" style="--width:{width:.1f}">{mathml}</{tag}>'


def _visit(writer: HTML5Translator, node: nodes.Element) -> None:
    try:
        html = to_html(node.astext(), isinstance(node, nodes.math_block))
    except ValueError as error:
        raise ExtensionError(f"{writer.builder.current_docname}: {error}") from None
    writer.body.append(html)
    raise nodes.SkipNode


def _attach_punctuation(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """A browser may break a line on either side of a formula, and so strand a comma or bracket."""
    for formula in list(doctree.findall(nodes.math)):
        siblings = formula.parent.children
        place = siblings.index(formula)
        before = siblings[place - 1] if place else None
        after = siblings[place + 1] if place + 1 < len(siblings) else None
        parts: list[nodes.Node] = [formula]
        if isinstance(before, nodes.Text) and (marks := _OPENING.search(before)):
            formula.parent[place - 1] = nodes.Text(before[: marks.start()])
            parts.insert(0, nodes.Text(marks[0]))
        if isinstance(after, nodes.Text) and (marks := _CLOSING.match(after)):
            formula.parent[place + 1] = nodes.Text(after[marks.end() :])
            parts.append(nodes.Text(marks[0]))
        if len(parts) > 1:
            unbroken = formula.parent[place] = nodes.inline(classes=["unbroken"])
            unbroken.extend(parts)


def leftover_latex(html: str) -> list[str]:
    """Each piece of LaTeX that a reader would see outside code, with the words around it."""
    text = " ".join(unescape(_TAG.sub("", html)).split())
    return [text[max(m.start() - 30, 0) : m.end() + 30] for m in _LATEX.finditer(text)]


def _check_page(app: Sphinx, page: str, template: str, context: dict[str, str], _: object) -> None:
    """Markdown does not see a formula inside a block of HTML, or one that lacks a delimiter."""
    if found := leftover_latex(context.get("body", "")):
        raise ExtensionError(
            f"{page}: this LaTeX was not typeset: “{found[0]}”. Close each $…$, and leave a blank "
            "line between HTML and Markdown. Write a literal dollar sign or backslash as code."
        )


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (_visit, None), (_visit, None))
    app.add_css_file("mathml.css")
    app.connect("doctree-resolved", _attach_punctuation)
    app.connect("html-page-context", _check_page)
