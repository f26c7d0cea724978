"""The Sulayman bifurcation diagram against pycont-lite, which is given a point to start from."""

import warnings
from typing import Any

import numpy as np
import pycont

import tbkit
from tbkit.bifurcation import Diagram
from tbkit.papers import sulayman
from tbkit.simulation import rate_function

from .timing import Row, duration, medians

MODEL, VALUES, SPAN = sulayman.model, sulayman.figure_8, (0.5, 1.5)
KINDS = {"LP": "fold", "BP": "transcritical", "HB": "hopf"}


def measure() -> list[Row]:
    rates = rate_function(MODEL, "math")
    parameters = list(MODEL.check_values(VALUES).values())
    place = MODEL.parameters.index("beta")
    top = 0.99 * SPAN[1]
    start = np.array(list(tbkit.equilibria(MODEL, VALUES | {"beta": top})[-1].state.values()))

    def field(state: Any, beta: float) -> Any:
        parameters[place] = beta
        return np.array(rates(state, parameters))

    def ours() -> Diagram:
        return tbkit.bifurcation_diagram(MODEL, VALUES, "beta", SPAN)

    def theirs() -> Any:
        # Hopf detection is left off, which only makes it faster.
        options = {"param_min": SPAN[0], "param_max": SPAN[1]}
        with warnings.catch_warnings(action="ignore"):
            return pycont.arclengthContinuation(
                field, start, top, 1e-6, 0.2, 0.05, 200, options, pycont.Verbosity.OFF
            )

    points, events = ours().points, theirs().events
    located = sum(
        any(KINDS.get(e.kind) == point.kind and abs(e.p - point.value) < 1e-3 for e in events)
        for point in points
    )
    mine, other = medians(ours, theirs, repeats=5)
    result = (
        f"**{mine / other:.3f}**: {duration(mine)} against {duration(other)}, "
        f"which finds {located} of the {len(points)} special points"
    )
    return [("A bifurcation diagram, against pycont-lite", "0.1", result)]
