"""A printed page has its folded text, dark on white, whatever the theme and with scripts off."""

import io
import re

import numpy as np
import pytest
from pages import address, visit
from PIL import Image
from pypdf import PdfReader

pytestmark = pytest.mark.browser

# The longest run of plain words in each paragraph, so that no formula interrupts it.
_FOLDED_PHRASES = """() => [...document.querySelectorAll(
    "article details:not(.code-fold, .forwarding) p")]
  .flatMap((p) => [...p.childNodes].filter((n) => n.nodeType === Node.TEXT_NODE))
  .map((node) => node.data).filter((text) => text.length > 20)"""


def letters(text):
    return re.sub(
        "[^a-z]", "", text.lower().replace("ﬁ", "fi").replace("ﬂ", "fl").replace("ﬀ", "ff")
    )


@pytest.mark.parametrize(("name", "scripts"), [("notebooks/ojo", False), ("book/errata", True)])
def test_solutions_and_folded_findings_are_printed(browser, book, name, scripts):
    with visit(browser, address(book, name), scripts=scripts) as seen:
        phrases = seen.page.evaluate(_FOLDED_PHRASES)
        document = PdfReader(io.BytesIO(seen.page.pdf()))
    printed = letters("".join(sheet.extract_text() for sheet in document.pages))
    assert len(phrases) > 10
    assert [phrase for phrase in phrases if letters(phrase) not in printed] == []
    assert "importnumpy" not in printed


@pytest.mark.parametrize("name", ["notebooks/ojo", "book/errata"])
def test_the_dark_theme_prints_dark_on_white(browser, book, name):
    with visit(browser, address(book, name), color_scheme="dark") as seen:
        seen.page.emulate_media(media="print")
        seen.page.wait_for_timeout(400)  # the theme fades some colours
        picture = Image.open(io.BytesIO(seen.page.screenshot())).convert("L")
        colours = seen.page.evaluate(
            """[...new Set([...document.querySelectorAll("article *:not(.explorer *)")]
              .map((element) => getComputedStyle(element).color))]"""
        )
    assert np.median(picture) > 240
    assert colours == ["rgb(0, 0, 0)"]
