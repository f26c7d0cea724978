"""Numerics and drawing for the chapter on Saputra et al. (2023)."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
import sympy as sp
from matplotlib.axes import Axes
from numpy.typing import NDArray
from sympy.polys.rings import PolyElement

import tbkit
from tbkit import plots


class Fractions:
    """Exact identities and signs for long rational formulas in `symbols`.

    The paper's formulas repeat a few denominators many times. These are kept as lists of factors,
    so that a sum takes each factor once, where cross-multiplying would take minutes.
    """

    def __init__(self, symbols: Sequence[sp.Symbol], below_one: Sequence[str]) -> None:
        self._ring = sp.ZZ[tuple(symbols)].ring
        self._below_one = below_one
        self._known: dict[sp.Expr, tuple[PolyElement, Counter[PolyElement]]] = {}

    def is_zero(self, formula: sp.Expr | sp.MatrixBase | list[sp.Expr]) -> bool:
        """Whether a formula, or each entry of a matrix or list, is identically zero."""
        entries = formula if isinstance(formula, sp.MatrixBase | list) else [formula]
        return not any(self._split(entry)[0] for entry in entries)

    def sign(self, formula: sp.Expr) -> int | None:
        """1, −1 or 0 if `tbkit.sign_certificate` proves it factor by factor, and otherwise None."""
        signs = []
        for factor in sp.Mul.make_args(formula):
            base, power = factor.as_base_exp()
            above, below = self._split(base)
            for polynomial in (above, *below.elements()):
                sign = tbkit.sign_certificate(polynomial.as_expr(), self._below_one).sign
                if sign is None:
                    return None
                signs.append(sign ** abs(int(power)))
        return math.prod(signs)

    def _product(self, factors: Counter[PolyElement]) -> PolyElement:
        return math.prod(factors.elements(), start=self._ring.one)

    def _split(self, formula: sp.Expr) -> tuple[PolyElement, Counter[PolyElement]]:
        """The numerator, and the factors of the denominator."""
        if formula in self._known:
            return self._known[formula]
        if formula.is_Add:
            terms = [self._split(term) for term in formula.args]
            below: Counter[PolyElement] = Counter()
            for _, factors in terms:
                below |= factors
            above = sum(top * self._product(below - factors) for top, factors in terms)
        elif formula.is_Mul:
            parts = [self._split(factor) for factor in formula.args]
            above = math.prod(top for top, _ in parts)
            below = sum((factors for _, factors in parts), Counter())
        elif formula.is_Pow and formula.exp.is_Integer:
            above, below = self._split(formula.base)
            if formula.exp < 0:
                if not above:
                    raise ZeroDivisionError(f"{formula.base} is identically zero.")
                above, below = self._product(below), Counter([above])
            power = abs(int(formula.exp))
            above, below = above**power, Counter(list(below.elements()) * power)
        elif formula.is_Integer or formula.is_Symbol:
            above, below = self._ring(formula), Counter()
        else:
            raise ValueError(f"{formula} is not built from symbols and whole numbers.")
        self._known[formula] = above, below
        return above, below


def runge_kutta(
    model: tbkit.Model,
    values: Mapping[str, float],
    initial: Mapping[str, float],
    times: Sequence[float],
    step: float,
) -> NDArray[np.float64]:
    """The classical fourth-order method with a fixed step: a row for each state, at `times`."""
    formulas = [model.substitute(rate, values).evalf() for rate in model.rhs.values()]
    rates = sp.lambdify([model.state_symbols], formulas, "math")
    state = [float(initial[name]) for name in model.states]

    def slope_ahead(slope: list[float], distance: float) -> list[float]:
        return rates([x + distance * dx for x, dx in zip(state, slope, strict=True)])

    states = [state]
    for gap in np.diff(times):
        count = round(gap / step)
        if not np.isclose(count * step, gap):
            raise ValueError(f"The step {step} does not divide the gap {gap} between two times.")
        for _ in range(count):
            first = rates(state)
            second = slope_ahead(first, step / 2)
            third = slope_ahead(second, step / 2)
            fourth = slope_ahead(third, step)
            state = [
                x + step / 6 * (a + 2 * b + 2 * c + d)
                for x, a, b, c, d in zip(state, first, second, third, fourth, strict=True)
            ]
        states.append(state)
    return np.array(states).T


def squared_modulus(polynomial: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    """|P(x + iy)|² for a polynomial P in `variable` whose coefficients are real."""
    x, y = sp.symbols("x y")
    real, imaginary = sp.S.Zero, sp.S.Zero
    for coefficient in sp.Poly(polynomial, variable).all_coeffs():  # Horner's rule
        real, imaginary = real * x - imaginary * y + coefficient, real * y + imaginary * x
    return real**2 + imaginary**2


def flowchart(sections: Mapping[str, Sequence[str]]) -> Axes:
    """A row of boxes for each section, with arrows that join all the boxes in reading order."""
    _, ax = plots.panels(height=0.95 * len(sections))
    box = {"boxstyle": "round,pad=0.55", "fc": "#dcecf7", "ec": plots.GREY}
    arrow = {"arrowstyle": "-|>", "color": plots.GREY, "shrinkA": 3, "shrinkB": 3}
    previous = None
    for row, (section, steps) in enumerate(sections.items()):
        ax.text(-1.25, -row, section, va="center", weight="bold")
        start = previous.get_position()[0] if previous else 0
        direction = -1 if start else 1  # the rows snake, so that no arrow crosses a box
        for place, step in enumerate(steps):
            position = (start + direction * place, -row)
            current = ax.text(*position, step, ha="center", va="center", bbox=box)
            if previous:
                ends = {"patchA": previous.get_bbox_patch(), "patchB": current.get_bbox_patch()}
                ax.annotate("", position, previous.get_position(), arrowprops=arrow | ends)
            previous = current
    widest = max(map(len, sections.values()))
    ax.set(xlim=(-1.3, widest - 0.5), ylim=(0.55 - len(sections), 0.45))
    ax.set_axis_off()
    return ax


def draw_spectra(ax: Axes, found: NDArray[np.complex128], printed: Sequence[complex]) -> None:
    """Two sets of eigenvalues in the complex plane."""
    ax.axvline(0, color=plots.GREY, linewidth=0.8)
    ax.plot(np.real(found), np.imag(found), "x", mew=2, label="computed at $E_1$", zorder=3)
    ax.plot(np.real(printed), np.imag(printed), "o", mfc="none", ms=9, mew=1.5, label="as printed")
    ax.set_xlabel(r"real part of $\lambda$")
