"""An explorer's redraw after one slider moves, for each paper's model.

Each parameter is moved in turn. All but the one along the diagram force everything to be
solved again, so the median is that of the slow case.
"""

import statistics
import tempfile
import time
from functools import partial
from pathlib import Path

import tbkit
from tbkit.explorer.widgets import Explorer
from tbkit.papers import acharya, ojo, saputra, sulayman
from tools.browser import NO_BROWSER, chromium, find_chromium, write_page

from .timing import Row, duration, seconds

_SHIFTS = (-9, -6, -3, 3, 6, 0)  # in steps of a slider, which ends where it began
# Up to the layout, which reading a size forces. Each move has a frame of its own, as in a drag.
_PAGE = """async ([names, shifts]) => {
  const [root, times] = [document.querySelector(".explorer"), []];
  for (const name of names) {
    const handle = root.querySelector(`[type=range][name=${name}]`);
    const home = handle.valueAsNumber;
    for (const shift of shifts) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      handle.value = home + shift;
      handle.dispatchEvent(new Event("input"));
      root.getBoundingClientRect();
      times.push((performance.now() - start) / 1000);
    }
  }
  return times;
}"""


def _explorers() -> dict[str, Explorer]:
    cases = {
        "Sulayman": (sulayman.model, sulayman.figure_3, 200),
        "Ojo": (ojo.model, ojo.equation_13, 2000),
        "Acharya": (acharya.model, acharya.illustrative, 150),
        "Saputra": (saputra.model, saputra.scenario_2, 100),
    }
    return {
        paper: tbkit.explore(model, values, dict.fromkeys(model.states, 1), until=until)
        for paper, (model, values, until) in cases.items()
    }


def _in_notebook(explorer: Explorer) -> list[float]:
    """The kernel's processor time, up to the HTML that it sends."""
    times = []
    for name in explorer._description.model.parameters:
        handle = explorer._rows[name].handle
        for position in [handle.value + shift for shift in _SHIFTS]:
            times.append(seconds(partial(setattr, handle, "value", position), time.process_time))
    return times


def _in_page(explorers: dict[str, Explorer]) -> dict[str, list[float]]:
    times = {}
    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        page = browser.new_page()
        for paper, explorer in explorers.items():
            page.goto(write_page(explorer, Path(folder, f"{paper}.html")))
            names = explorer._description.model.parameters
            times[paper] = page.evaluate(_PAGE, [list(names), list(_SHIFTS)])
    return times


def _medians(times: dict[str, list[float]]) -> str:
    return ", ".join(f"{paper} {duration(statistics.median(t))}" for paper, t in times.items())


def measure() -> list[Row]:
    explorers = _explorers()
    page = _medians(_in_page(explorers)) if find_chromium() else f"not measured: {NO_BROWSER}"
    notebook = _medians({paper: _in_notebook(explorer) for paper, explorer in explorers.items()})
    return [
        ("an explorer's redraw in the page, median", "within 16 ms", page),
        ("an explorer's redraw in a notebook, median", "within 150 ms", notebook),
    ]
