"""R0 of a staged-progression chain, from its text, with nothing cached."""

import math
from functools import partial

from sympy.core.cache import clear_cache

import tbkit

from .timing import Row, duration, medians

STAGES = (5, 50)


def _reproduction_number(count: int, numeric: bool) -> None:
    clear_cache()
    stages = range(1, count + 1)
    lines = [
        "λ = " + " + ".join(f"β{i} I{i}" for i in stages),
        "S' = Λ - λ S - μ S",
        "I1' = λ S - (γ1 + μ) I1",
        *(f"I{i}' = γ{i - 1} I{i - 1} - (γ{i} + μ) I{i}" for i in stages[1:]),
    ]
    model = tbkit.Model.from_equations("\n".join(lines), [f"I{i}" for i in stages])
    if numeric:
        tbkit.reproduction_number(model, dict.fromkeys(model.parameters, 0.5))
    else:
        tbkit.reproduction_number(model)


def measure() -> list[Row]:
    numeric, symbolic = (
        medians(*(partial(_reproduction_number, count, flag) for count in STAGES), repeats=5)
        for flag in (True, False)
    )
    growth = math.log(symbolic[1] / symbolic[0]) / math.log(STAGES[1] / STAGES[0])
    return [
        ("$R_0$ as a number, for 5 and 50 stages", "1 s", " and ".join(map(duration, numeric))),
        (
            "$R_0$ as a formula, for 5 and 50 stages",
            "none",
            " and ".join(map(duration, symbolic))
            + f", growing as stages to the power {growth:.1f}",
        ),
    ]
