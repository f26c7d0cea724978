"""Figures in one colour-blind-safe style. Stable branches are solid, and unstable ones dashed."""

import base64
import io
from collections.abc import Iterable
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .bifurcation import Diagram
from .errors import ModelError
from .flow_diagram import flow_diagram
from .names import canonical, latex_name
from .reproduction import reproduction_number
from .simulation import Run

__all__ = [
    "COLOURS",
    "bifurcation",
    "flow_diagram",
    "panels",
    "picture",
    "time_course",
    "use_style",
]

# The palette of Okabe and Ito, without its yellow, which is too pale for a line.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
GREY = "#555555"
WIDTH = 7.6  # inches: the width of the book's text
_MARKERS = {"transcritical": "o", "fold": "s", "hopf": "D"}


def use_style() -> None:
    """Make the book's style Matplotlib's default."""
    style: Any = {
        "axes.prop_cycle": cycler(color=COLOURS),
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.titlesize": 10.5,
        "grid.color": "#ececec",
        "font.size": 10,
        "legend.frameon": False,
        "legend.fontsize": 9,
        "lines.linewidth": 1.8,
        "image.cmap": "cividis",
        "mathtext.fontset": "dejavusans",
    }
    plt.rcParams.update(style)


def panels(
    columns: int = 1, rows: int = 1, height: float = 3.2, **options: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the page, and its axes. `height` is in inches for each row."""
    return plt.subplots(
        rows, columns, figsize=(WIDTH, height * rows), layout="constrained", **options
    )


def time_course(
    run: Run, states: Iterable[str] | None = None, ax: Axes | None = None, *, log: bool = False
) -> Axes:
    """Draw states against time. A state has the same colour in every figure of its model."""
    ax = ax or panels()[1]
    for name in map(canonical, states or run):
        values, place = run[name], list(run).index(name)
        ax.plot(
            run.times, values, color=COLOURS[place % len(COLOURS)], label=f"${latex_name(name)}$"
        )
    ax.set(xlabel="time", ylabel="population", yscale="log" if log else "linear")
    ax.legend()
    return ax


def bifurcation(
    diagram: Diagram,
    state: str | None = None,
    ax: Axes | None = None,
    *,
    against: str | None = None,
    colour: str = COLOURS[0],
    label: str | None = None,
) -> Axes:
    """Draw `state` along the branches, with the special points marked.

    The horizontal axis is the parameter. Given `against`, such as "R_v", it is the reproduction
    number under that name. `label` names the colour, where diagrams share the axes.
    """
    ax = ax or panels()[1]
    model = diagram.model
    name = model.state_name(state or model.infected[-1])

    def position(value: float) -> float:
        values = diagram.values | {diagram.parameter: value}
        return reproduction_number(model, values) if against else value

    def key(text: str, **style: Any) -> None:
        if text not in ax.get_legend_handles_labels()[1]:
            ax.plot([], [], label=text, **style)

    if label:
        key(label, color=colour)
    for branch in sorted(diagram.branches, key=lambda branch: not branch.stable):
        line = "-" if branch.stable else "--"
        shade = colour if branch.endemic else GREY
        across = np.array([position(value) for value in branch.values])
        ax.plot(across, branch.state[name], line, color=shade)
        key("stable" if branch.stable else "unstable", linestyle=line, color=GREY)
    for point in diagram.points:
        mark: Any = {"marker": _MARKERS[point.kind], "color": "black", "mfc": "white", "ls": ""}
        ax.plot(position(point.value), point.state[name], zorder=3, **mark)
        key(point.kind.replace("hopf", "Hopf"), **mark)
    ax.set_xlabel(f"${against or latex_name(diagram.parameter)}$")
    ax.set_ylabel(f"${latex_name(name)}$ at equilibrium")
    ax.legend()
    return ax


class Picture:
    """A finished figure, which a notebook shows with its alternative text and caption."""

    def __init__(self, png: bytes, alt: str, caption: str) -> None:
        self.png, self.alt, self.caption = png, alt, caption

    def _ipython_display_(self) -> None:
        from IPython.display import display  # only IPython calls this, so tbkit need not need it

        image = {"image/png": base64.b64encode(self.png).decode(), "text/plain": self.alt}
        display(image, metadata={"image/png": {"alt": self.alt, "width": 760}}, raw=True)
        if self.caption:
            caption = f'<div class="figure-caption">\n\n{self.caption}\n\n</div>'
            display({"text/markdown": caption}, raw=True)


def picture(figure: Figure | Axes, alt: str, caption: str = "") -> Picture:
    """Finish a figure. `alt` says in plain words what it shows, and `caption` is Markdown."""
    whole = figure.get_figure(root=True) if isinstance(figure, Axes) else figure
    if not isinstance(whole, Figure) or not alt.strip():
        raise ModelError("A picture needs a Matplotlib figure, and alternative text.")
    buffer = io.BytesIO()
    whole.savefig(buffer, format="png", dpi=150, facecolor="white", metadata={"Software": None})
    plt.close(whole)
    return Picture(buffer.getvalue(), alt, caption)
