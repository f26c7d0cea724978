"""Drive an explorer in a page, and hold its numbers against tbkit's."""

import json
import warnings

import numpy as np
from pytest import approx

import tbkit

TOLERANCE = {"rel": 1e-6, "abs": 1e-30}
_DRAWN = """root => {
  const { setting, results: { run, reproduction, equilibria, diagram } } = root.drawn();
  return JSON.stringify({
    setting, run, reproduction,
    equilibria: equilibria.map?.(({ state, stable }) => ({ state, stable })) ?? equilibria,
    points: diagram.points ?? diagram,
    branches: diagram.branches,
  });
}"""
_SLIDE = """(handle, end) => {
  handle.value = handle[end];
  handle.dispatchEvent(new Event("input", { bubbles: true }));
}"""


class Driver:
    """An explorer of a page, by default the first."""

    def __init__(self, page, index=0):
        self.root = page.locator(".explorer").nth(index)
        self.spec = json.loads(self.root.locator("script").text_content())
        self.sliders = {s["name"]: s for _, group in self.spec["groups"] for s in group}

    def drawn(self):
        return json.loads(self.root.evaluate(_DRAWN))

    def handle(self, name):
        return self.root.locator(f"[type=range][name={name}]")

    def box(self, name):
        return self.root.locator(f"[type=text][name={name}]")

    def type(self, name, value):
        """With real key presses, since a browser may filter them."""
        self.box(name).select_text()
        keyboard = self.root.page.keyboard
        keyboard.press("Delete")
        keyboard.type(f"{value}\n")

    def note(self, name):
        return self.box(name).locator("..").locator("[role=alert]").text_content()

    def choose(self, menu, label):
        self.root.locator(f"select[name={menu}]").select_option(label=label)

    def reset(self):
        self.root.locator("button").first.dispatch_event("click")

    def curves(self):
        return self.root.locator(".explorer-charts").inner_html()

    def slider_ends(self):
        """Put each slider at each end in turn, with the others where they start."""
        for name, slider in self.sliders.items():
            for end, value in (("min", slider["low"]), ("max", slider["high"])):
                self.reset()
                self.handle(name).evaluate(_SLIDE, end)
                drawn = self.drawn()
                assert drawn["setting"]["numbers"][name] == value
                yield drawn


def _or_none(function, *arguments):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", tbkit.IncompleteWarning)
            return function(*arguments)
    except tbkit.ModelError:
        return None


def assert_agrees(model, driver, drawn, diagram=True):
    """The page has each of tbkit's numbers, and a message wherever tbkit refuses."""
    numbers, along = drawn["setting"]["numbers"], drawn["setting"]["along"]
    values = {name: numbers[name] for name in model.parameters}
    initial = {name: numbers[name] for name in model.states}

    def both(part, function, *arguments):
        expected = _or_none(function, model, values, *arguments)
        assert isinstance(drawn[part], str) == (expected is None), (part, drawn[part], numbers)
        return expected

    if (expected := both("reproduction", tbkit.reproduction_number)) is not None:
        assert drawn["reproduction"] == approx(expected, **TOLERANCE), numbers

    times = np.linspace(0, numbers["t"], driver.spec["samples"] + 1)
    if (run := both("run", tbkit.simulate, initial, times, 1e-11)) is not None:
        np.testing.assert_allclose(drawn["run"]["times"], times, rtol=1e-12)
        np.testing.assert_allclose(
            drawn["run"]["columns"], list(run.values()), *TOLERANCE.values(), err_msg=str(numbers)
        )

    if (found := both("equilibria", tbkit.equilibria)) is not None:
        assert [(e["state"], bool(e["stable"])) for e in drawn["equilibria"]] == [
            (approx(list(e.state.values()), **TOLERANCE), e.stable) for e in found
        ], numbers

    span = driver.sliders[along]["low"], driver.sliders[along]["high"]
    if diagram and (whole := both("points", tbkit.bifurcation_diagram, along, span)) is not None:
        assert [(p["kind"], p["value"]) for p in drawn["points"]] == [
            (p.kind, approx(p.value, **TOLERANCE)) for p in whole.points
        ], numbers
