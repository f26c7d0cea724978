"""Figures and tables of fits. They assume nothing about the country."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, NullFormatter

from tbkit import plots
from tbkit.display import Markdown, table

from . import calibration
from .calibration import Fit, Setting
from .series import Series

LEVELS = (0.25, 0.35, 0.5, 0.7, 1, 1.4, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10, 12, 16)
FREEDOMS = {r"$\alpha$ fixed": ("E0",), r"$\alpha$ fitted": ("E0", "alpha")}


def label_ratios(ax: Axes, axis: str, ticks: Sequence[float]) -> None:
    """A logarithmic axis, "x" or "y", with plain numbers on it."""
    ax.set(**{f"{axis}scale": "log"})
    scale = ax.xaxis if axis == "x" else ax.yaxis
    scale.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
    scale.set_minor_formatter(NullFormatter())


def draw_fits(ax: Axes, series: Series, fits: Mapping[str, Fit]) -> None:
    """The series with its bounds, and a curve for each fit."""
    if not np.isnan(series.low).all():
        ax.fill_between(series.years, series.low, series.high, color="#e4e4e4", label="bounds")
    ax.plot(series.years, series.incidence, "ko", markersize=3.5, label="estimate", zorder=3)
    for (label, fit), line in zip(fits.items(), ("-", "--", "-.", ":"), strict=False):
        ax.plot(series.years, fit.incidence, line, label=label)
    ax.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    ax.set(xlabel="year", ylabel="new cases per 100,000 a year", ylim=(0, None))
    ax.legend()


def profiles(series: Series, fixed: Setting) -> dict[str, list[Fit]]:
    """The best fit at each of the `LEVELS` of R0, with α fixed and with α fitted."""
    return {
        label: calibration.profile(series, fixed, LEVELS, free) for label, free in FREEDOMS.items()
    }


def draw_profiles(ax: Axes, found: Mapping[str, Sequence[Fit]]) -> None:
    """Misfit against R0. A marker is hollow where the curve leaves the series' bounds."""
    for (label, fits), colour in zip(found.items(), plots.COLOURS, strict=False):
        levels, misfits = np.array([(fit.setting["R0"], fit.misfit) for fit in fits]).T
        faces = ["white" if fit.inside is False else colour for fit in fits]
        ax.plot(levels, misfits, color=colour, label=label)
        ax.scatter(levels, misfits, s=22, c=faces, edgecolors=colour, zorder=3)
    if any(fit.inside is False for fits in found.values() for fit in fits):
        ax.plot([], [], "o", color=plots.GREY, mfc="white", ms=5, label="out of bounds")
    label_ratios(ax, "x", [0.25, 0.5, 1, 2, 4, 8, 16])
    ax.set(xlabel="$R_0$", ylabel="misfit")
    ax.set_ylim(0, 1.3 * ax.get_ylim()[1])  # room for the legend
    ax.legend(loc="upper left")


def fit_table(fits: Mapping[str, Fit]) -> Markdown:
    """A row for each fit. A value that ended at an edge of the search is marked so."""

    def cell(fit: Fit, name: str) -> str:
        edge = " (edge of the search)" if name in fit.at_limit else ""
        return f"{fit.setting[name]:.3g}{edge}"

    rows = [
        [label, *(cell(fit, n) for n in ("R0", "E0", "alpha")), f"{fit.misfit:.3f}", fit.inside]
        for label, fit in fits.items()
    ]
    return table(["Fit", "$R_0$", "$E_0$", r"$\alpha$", "Misfit", "Within the bounds"], rows)


def report(series: Series, fixed: Setting) -> plots.Picture:
    """The fits and the profiles for any series, with the fitted values under the figure."""
    fits = {
        label: calibration.fit(series, fixed, ("R0", *free)) for label, free in FREEDOMS.items()
    }
    figure, (left, right) = plots.panels(2)
    draw_fits(left, series, fits)
    draw_profiles(right, profiles(series, fixed))
    return plots.picture(
        figure,
        alt="Left: the incidence series with two fitted curves. Right: the misfit against R0.",
        caption=fit_table(fits).text,
    )
