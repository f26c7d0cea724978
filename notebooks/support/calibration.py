"""Fit Acharya's model to a yearly incidence series, by least squares on the logarithms.

A *setting* gives the model's parameters, except that `R0` stands in for β, and Λ comes from the
population. It adds `E0` and `L0`, the shares of the population in E and L in the first year.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Real

import numpy as np
import sympy as sp
from scipy.optimize import least_squares

import tbkit
from tbkit.papers import acharya
from tbkit.simulation import Run

from .series import Array, Series

Setting = Mapping[str, float]

LIMITS = {"R0": (0.01, 100.0), "E0": (1e-6, 1.0), "alpha": (1e-4, 2.0)}
# Good fits lie along a valley in which R0 and α rise together. It can dip at both ends and between.
_STARTS = [{"R0": 1.0, "alpha": 0.01}, {"R0": 3.0, "alpha": 0.1}, {"R0": 10.0, "alpha": 0.25}]
# A fit asks for R0 thousands of times, and the formula is quicker than the eigenvalues.
_reproduction_number = sp.lambdify(
    acharya.model.parameter_symbols, tbkit.reproduction_number(acharya.model), "math"
)


@dataclass(frozen=True, eq=False)
class Fit:
    """`misfit` is the root mean square of log(model / data), so 0.05 is about 5%.

    `inside` says whether the curve keeps within all the bounds given, and is None if none is.
    `at_limit` names the fitted values that ended at an edge of the search, and are no estimates.
    """

    setting: dict[str, float]
    incidence: Array
    misfit: float
    inside: bool | None
    at_limit: tuple[str, ...]


def recruitment(series: Series, mu: float) -> float:
    """The Λ for which N' = Λ − μN best follows the population from its first value."""
    decay = np.exp(-mu * (series.years - series.years[0]))
    growth = (1 - decay) / mu
    best = float(growth @ (series.population - series.population[0] * decay) / (growth @ growth))
    if not best > 0:
        raise tbkit.ModelError(f"The population falls faster than deaths at μ = {mu:.4g} allow.")
    return best


def parameters(series: Series, setting: Setting) -> dict[str, float]:
    """The model's own parameters. R0 is proportional to β, which fixes β."""
    wanted = {*acharya.model.parameters, "R0", "E0", "L0"} - {"beta", "Lambda"}
    if wrong := sorted(wanted ^ set(setting)):
        raise tbkit.ModelError(
            f"A setting gives exactly {', '.join(sorted(wanted))}. Check {', '.join(wrong)}."
        )
    for name, value in setting.items():
        if not (isinstance(value, Real) and 0 <= value < np.inf):
            raise tbkit.ModelError(f"{name} must be a number, 0 or above, not {value!r}.")
    if not setting["mu"] > 0 or not setting["k"] > 0:
        raise tbkit.ModelError("The rates mu and k must be above 0.")
    values = {name: setting[name] for name in acharya.model.parameters if name in wanted}
    values |= {"Lambda": recruitment(series, setting["mu"]), "beta": 1.0}
    per_beta = _reproduction_number(**acharya.model.check_values(values))
    if per_beta == 0:
        raise tbkit.ModelError("With epsilon = 1 and theta = 0 nobody can be infected.")
    return values | {"beta": setting["R0"] / per_beta}


def _ill_per_latent(setting: Setting) -> float:
    """I / E where I' = 0."""
    return setting["k"] / (setting["mu"] + setting["r"] + setting["delta"])


def solve(series: Series, setting: Setting) -> Run:
    """The states in the years of the series, in millions.

    I starts in balance with E. The uninfected start split between S and V as they are at the
    disease-free state.
    """
    values = parameters(series, setting)
    shares = {"E": setting["E0"], "I": setting["E0"] * _ill_per_latent(setting), "L": setting["L0"]}
    uninfected = 1 - sum(shares.values())
    if uninfected < 0:
        raise tbkit.ModelError("E0 and L0, with the ill, add up to more than the population.")
    protected = setting["epsilon"] * setting["mu"] / (setting["mu"] + setting["theta"])
    shares |= {"S": uninfected * (1 - protected), "V": uninfected * protected}
    start = {name: share * series.population[0] for name, share in shares.items()}
    return tbkit.simulate(acharya.model, values, start, series.years, rtol=1e-10)


def incidence(series: Series, setting: Setting) -> Array:
    """The flow kE into active disease, per 100,000 of the model's population a year."""
    run = solve(series, setting)
    return 1e5 * setting["k"] * run["E"] / sum(run.values())


def fit(series: Series, fixed: Setting, free: Iterable[str] = ("R0", "E0")) -> Fit:
    """Fit the names in `free`. Any value that `fixed` has for them is not used."""
    names = [free] if isinstance(free, str) else list(dict.fromkeys(free))
    if not names or set(names) - set(LIMITS):
        raise tbkit.ModelError(f"Fit one or more of {', '.join(LIMITS)}, not {names}.")
    parameters(series, {**fixed, **dict.fromkeys(names, 1.0)})  # refuses an unusable setting
    if not 0 <= fixed["L0"] <= 0.99:
        raise tbkit.ModelError(f"L0 is a share from 0 to 0.99, not {fixed['L0']}.")
    room = 0.999 * (1 - fixed["L0"]) / (1 + _ill_per_latent(fixed))
    limits = LIMITS | {"E0": (LIMITS["E0"][0], room)}
    lowest, highest = np.array([limits[name] for name in names]).T
    first_year = {"E0": series.incidence[0] / 1e5 / fixed["k"]}
    starts = dict.fromkeys(tuple((s | first_year)[name] for name in names) for s in _STARTS)

    # Logarithms shifted to 1 and above, since the difference step is relative to them.
    def coordinates(values: Array) -> Array:
        return 1 + np.log(np.clip(values, lowest, highest) / lowest)

    def setting(point: Array) -> dict[str, float]:
        return {**fixed, **dict(zip(names, (lowest * np.exp(point - 1)).tolist(), strict=True))}

    def residuals(point: Array) -> Array:
        return np.log(incidence(series, setting(point)) / series.incidence)

    bounds = coordinates(lowest), coordinates(highest)
    searches = (
        least_squares(
            residuals, coordinates(np.array(start)), bounds=bounds, diff_step=1e-6, ftol=1e-8
        )
        for start in starts
    )
    best = min(searches, key=lambda search: search.cost)
    if not best.success:
        raise tbkit.ModelError(f"The fit of {', '.join(names)} did not converge. Fix one of them.")
    curve = incidence(series, setting(best.x))
    outside = (curve < series.low) | (curve > series.high)
    margins = np.minimum(best.x - bounds[0], bounds[1] - best.x)
    return Fit(
        setting=setting(best.x),
        incidence=curve,
        misfit=float(np.sqrt(np.mean(best.fun**2))),
        inside=None if np.isnan(series.low).all() else not outside.any(),
        at_limit=tuple(name for name, gap in zip(names, margins, strict=True) if gap < 0.01),
    )


def profile(
    series: Series, fixed: Setting, levels: Iterable[float], free: Iterable[str] = ("E0",)
) -> list[Fit]:
    """The best fit with R0 held at each of `levels`."""
    names = [name for name in free if name != "R0"]
    return [fit(series, {**fixed, "R0": float(level)}, names) for level in levels]


def noisy(series: Series, size: float, memory: float, generator: np.random.Generator) -> Series:
    """The series with relative errors of about `size`, correlated by `memory` from year to year."""
    lags = abs(series.years[:, None] - series.years)
    errors = np.linalg.cholesky(memory**lags) @ generator.standard_normal(len(lags))
    return replace(series, incidence=series.incidence * np.exp(size * errors))
