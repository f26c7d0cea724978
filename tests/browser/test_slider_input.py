"""Typed numbers and extreme values in the page. tests/explorer has the same for the notebook."""

from contextlib import ExitStack
from functools import cache

import extremes
import pytest
import typed_numbers
from agreement import Driver
from pages import visit

from tools.browser import write_page

pytestmark = pytest.mark.browser


@pytest.fixture(scope="module")
def drivers(browser, tmp_path_factory):
    visits = []

    @cache
    def opened(paper=None):
        explorer = extremes.explorer(paper) if paper else typed_numbers.explorer()
        url = write_page(explorer, tmp_path_factory.mktemp("page") / "a.html")
        visits.append(stack.enter_context(visit(browser, url)))
        return Driver(visits[-1].page)

    with ExitStack() as stack:
        yield opened
        assert [error for seen in visits for error in seen.errors] == []


@pytest.mark.parametrize(("name", "text", "shown"), typed_numbers.ACCEPTED)
def test_the_model_runs_at_the_typed_number(drivers, name, text, shown):
    driver = drivers()
    driver.type(name, text)
    assert driver.drawn()["setting"]["numbers"][name] == float(shown)
    assert (driver.box(name).input_value(), driver.note(name)) == (shown, "")
    if "e" in shown:
        assert driver.box(name).evaluate("(box) => box.scrollWidth <= box.clientWidth")


@pytest.mark.parametrize(("name", "text", "reason"), typed_numbers.REFUSED)
def test_a_refused_text_gets_its_note_and_changes_nothing(drivers, name, text, reason):
    driver = drivers()
    before = driver.box(name).input_value(), driver.drawn()["setting"]
    driver.type(name, text)
    assert reason in driver.note(name)
    assert (driver.box(name).input_value(), driver.drawn()["setting"]) == before


@pytest.mark.parametrize(("paper", "name", "value"), extremes.SAMPLE)
def test_an_extreme_value_gets_the_true_result_or_a_message(drivers, paper, name, value):
    driver = drivers(paper)
    driver.reset()
    driver.type(name, value)
    assert driver.drawn()["setting"]["numbers"][name] == value
    extremes.assert_true_or_refused(paper, driver.drawn())
    assert "NaN" not in driver.curves()


def test_a_large_value_is_solved_until_rounding_hides_the_slow_eigenvalues(drivers):
    driver = drivers("saputra")
    driver.reset()
    driver.type("xi", "1e6")
    assert driver.drawn()["points"] == [] and "disease-free, stable" in driver.root.inner_text()
    driver.type("xi", "1e15")
    assert "disease-free, undetermined" in driver.root.inner_text()
    assert "rounding" in driver.drawn()["points"]
    assert driver.drawn()["reproduction"] == pytest.approx(0.506, abs=1e-3)
    assert driver.root.get_by_role("button", name="Diagram as CSV").is_disabled()
