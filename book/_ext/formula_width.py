"""Estimate the width of a MathML formula from the metrics of the book's mathematics font.

A stylesheet cannot measure a formula, but it can scale one to fit if it is told the width. This
follows the layout rules of MathML Core only roughly. The browser tests check that formulas fit.
"""

import unicodedata
from functools import cache
from pathlib import Path
from xml.etree.ElementTree import Element

from fontTools.ttLib import TTFont

FONT = Path(__file__).parents[1] / "_static" / "fonts" / "STIXTwoMath-Regular.otf"
_SCRIPT_SCALE = 0.75  # the font's 0.7, and the wider letters that it has for that size
_CELL_PADDING, _PAIR_GAP = 0.4, 1.2  # as in mathml.css
_RELATIONS, _BINARY = "=<>≤≥≠≈→∈≡", "+−±×⋅·∗"


@cache
def _advances() -> dict[str, float]:
    font = TTFont(FONT)
    unit = font["head"].unitsPerEm
    return {chr(code): font["hmtx"][name][0] / unit for code, name in font.getBestCmap().items()}


def _italic(letter: str) -> str:
    """A browser sets an identifier of one letter in the mathematical italic alphabet."""
    name = unicodedata.name(letter).removeprefix("LATIN ").removeprefix("GREEK ")
    try:
        return unicodedata.lookup(f"MATHEMATICAL ITALIC {name.replace('LETTER ', '')}")
    except KeyError:
        return letter


def _token(token: Element) -> float:
    text = token.text or ""
    if token.tag == "mi" and len(text) == 1 and "mathvariant" not in token.attrib:
        return _advances().get(_italic(text), 1) + 0.06  # and the italic correction, as in Firefox
    visible = (sign for sign in text if unicodedata.category(sign) not in ("Cf", "Mn"))
    width = sum(_advances().get(sign, 1) for sign in visible)
    if token.tag != "mo":
        return width
    space = 5 / 18 if text in _RELATIONS else 4 / 18 if text in _BINARY else 0
    left, right = (0, 3 / 18) if text in ",;" else (space, space)
    if text in "()[]{}" and token.get("stretchy") != "false":
        width += 0.35  # a taller bracket is also wider
    return width + _em(token, "lspace", left) + _em(token, "rspace", right)


def _em(element: Element, attribute: str, default: float) -> float:
    length = element.get(attribute)
    return default if length is None else float(length.rstrip("emptxu"))


def _table(table: Element, scale: float) -> float:
    columns: dict[int, float] = {}
    for row in table:
        for i, cell in enumerate(row):
            columns[i] = max(columns.get(i, 0), _width(cell, scale))
    if table.get("displaystyle") == "true":  # aligned equations, whose columns go in pairs
        return sum(columns.values()) + (len(columns) - 1) // 2 * (_CELL_PADDING + _PAIR_GAP)
    return sum(columns.values()) + (len(columns) - 1) * 2 * _CELL_PADDING


def _width(element: Element, scale: float) -> float:
    """The width in em. `scale` is the size of the parts of a fraction at this place."""
    if style := element.get("displaystyle"):
        scale = 1 if style == "true" else _SCRIPT_SCALE
    match element.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return _token(element)
        case "mspace":
            return _em(element, "width", 0)
        case "mtable":
            return _table(element, scale)
        case "mfrac":
            return scale * max(_width(part, _SCRIPT_SCALE) for part in element) + 0.2
        case "msub" | "msup" | "msubsup":
            base, *scripts = (_width(part, scale) for part in element)
            return base + _SCRIPT_SCALE * max(scripts) + 0.04
        case "mover" | "munder" | "munderover":
            return max(_width(part, scale) for part in element)
        case _:
            radical = 0.9 * (element.tag in ("msqrt", "mroot"))
            return radical + sum(_width(part, scale) for part in element)


def estimate_width(formula: Element) -> float:
    """The width of a `<math>` element, in em."""
    return _width(formula, 1 if formula.get("display") == "block" else _SCRIPT_SCALE)
