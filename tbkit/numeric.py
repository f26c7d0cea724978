"""Turn formulas into fast functions, and numbers into exact ones."""

import math
import numbers
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from .errors import ModelError

Array = NDArray[np.float64]


def check_number(what: str, value: Any) -> float:
    """`value` as a float, if it is a finite real number that is not negative."""
    is_real = isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)
    if not (is_real or (isinstance(value, sp.Expr) and value.is_number and value.is_real)):
        raise ModelError(f"{what} must be a real number, not {value!r}.")
    try:
        result = float(value)
    except OverflowError:
        result = math.inf
    if math.isnan(result):
        raise ModelError(f"{what} is NaN.")
    if math.isinf(result):
        raise ModelError(f"{what} is infinite.")
    if result < 0:
        raise ModelError(f"{what} is negative: {value}.")
    return result


def check_span(name: str, span: Any) -> tuple[float, float]:
    """The ends of a range of `name`, if they are two usable numbers that rise."""
    if np.array(span, dtype=object).shape != (2,):
        raise ModelError(f"The range of {name} must be a pair (low, high), not {span!r}.")
    low, high = (check_number(f"An end of the range of {name}", end) for end in span)
    if not low < high:
        raise ModelError(f"The range of {name} must rise, but runs from {low:g} to {high:g}.")
    return low, high


def exact(value: Any) -> sp.Rational:
    """The rational that a number was typed as: 0.1 is 1/10."""
    if isinstance(value, numbers.Rational):
        return sp.Rational(int(value.numerator), int(value.denominator))
    return sp.Rational(Fraction(repr(float(value))))


def compile_function(
    formulas: Sequence[sp.Expr], *groups: Sequence[sp.Symbol], module: str = "math"
) -> Callable[..., list[Any]]:
    """A function that takes one sequence for each group of symbols and lists the formulas' values.

    Symbols are renamed first, so no name that a user typed reaches the generated code.
    """
    renamed = [[sp.Symbol(f"a{g}_{i}") for i in range(len(s))] for g, s in enumerate(groups)]
    mapping = {
        old: new for olds, news in zip(groups, renamed, strict=True)
        for old, new in zip(olds, news, strict=True)
    }  # fmt: skip
    formulas = [sp.sympify(formula, strict=True).xreplace(mapping) for formula in formulas]
    function: Callable[..., list[Any]] = sp.lambdify(renamed, formulas, module, docstring_limit=0)
    return function


class MatrixFunction:
    """A sparse symbolic matrix, evaluated at one point or at arrays of points."""

    def __init__(self, matrix: sp.Matrix, *groups: Sequence[sp.Symbol]) -> None:
        self.shape = matrix.shape
        self.entries = matrix.todok()
        self.function = compile_function(list(self.entries.values()), *groups, module="numpy")

    def __call__(self, *groups: Any) -> Array:
        with np.errstate(all="ignore"):
            values = self.function(*(np.asarray(group, dtype=float) for group in groups))
        points = np.broadcast_shapes(*(np.shape(group)[1:] for group in groups))
        result = np.zeros(points + self.shape)
        for (row, column), value in zip(self.entries, values, strict=True):
            result[..., row, column] = value
        return result


def sparse_jacobian(formulas: Sequence[sp.Expr], symbols: Sequence[sp.Symbol]) -> sp.Matrix:
    """The Jacobian, term by term, differentiating only by the symbols that a term holds."""
    column = {symbol: j for j, symbol in enumerate(symbols)}
    matrix = sp.zeros(len(formulas), len(symbols))
    for i, formula in enumerate(formulas):
        for term in sp.Add.make_args(formula):
            for symbol in term.free_symbols & column.keys():
                matrix[i, column[symbol]] += _derivative(term, symbol)
    return matrix


@lru_cache(maxsize=4096)
def _symbols(formula: sp.Expr) -> set[sp.Symbol]:
    return formula.free_symbols


def _derivative(formula: sp.Expr, symbol: sp.Symbol) -> sp.Expr:
    """As `diff`, but quick on a long sum of which few terms hold the symbol."""
    if formula == symbol:
        return sp.S.One
    holding = [part for part in formula.args if symbol in _symbols(part)]
    if formula.is_Add:
        return sp.Add(*(_derivative(part, symbol) for part in holding))
    if formula.is_Mul and len(holding) == 1:
        others = (part for part in formula.args if part is not holding[0])
        return sp.Mul(*others, _derivative(holding[0], symbol))
    slope = formula.diff(symbol)
    if any(not power.exp.is_number for power in formula.atoms(sp.Pow)):
        return sp.powsimp(slope, combine="exp", deep=True)  # q I^q / I is undefined at I = 0
    return slope
