"""What a reader with a keyboard or a screen reader meets."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from pages import DESKTOP, PAGES, PHONE, address, visit

pytestmark = pytest.mark.browser


@pytest.mark.parametrize(
    ("scheme", "size"), [("light", DESKTOP), ("dark", PHONE)], ids=["light", "dark"]
)
@pytest.mark.parametrize("name", [*PAGES, "search"])
def test_axe_reports_nothing_serious(browser, book, name, scheme, size):
    url = address(book, name) + "?q=backward" * (name == "search")
    with visit(browser, url, color_scheme=scheme, viewport=size) as seen:
        seen.page.wait_for_timeout(300)
        violations = Axe().run(seen.page).response["violations"]
    serious = {
        found["id"]: [(node["html"][:150], node["failureSummary"]) for node in found["nodes"][:3]]
        for found in violations
        if found["impact"] in ("serious", "critical")
    }
    assert not serious, serious


def test_each_formula_is_mathematics_to_a_screen_reader(browser, book):
    with visit(browser, address(book, "notebooks/ojo")) as seen:
        tree = seen.page.context.new_cdp_session(seen.page).send("Accessibility.getFullAXTree")
        shown = seen.page.locator("math:visible").count()
    roles = [node["role"]["value"] for node in tree["nodes"]]
    assert roles.count("MathMLMath") == shown > 500


def test_each_fold_of_code_has_its_own_name(browser, book):
    with visit(browser, address(book, "notebooks/ojo")) as seen:
        names = seen.page.locator(".code-fold > summary:not([aria-label])").all_text_contents()
    assert len(set(names)) == len(names) > 20


def test_the_keyboard_reaches_the_filter_at_once_and_passes_over_formulas(browser, book):
    with visit(browser, address(book, "book/errata")) as seen:
        seen.page.locator("article h1").click()
        stops = []
        for _ in range(60):
            seen.page.keyboard.press("Tab")
            stops.append(seen.page.evaluate("document.activeElement.localName"))
    assert "select" in stops[:2]
    assert set(stops) == {"select", "input", "button", "a", "summary"}
