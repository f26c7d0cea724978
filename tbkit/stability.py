"""Linear stability: eigenvalues, characteristic polynomials and the Routh–Hurwitz conditions."""

from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray
from scipy.linalg import null_space

from .deadline import deadline
from .errors import ModelError
from .model import Model, Values, per_model
from .numeric import Array, MatrixFunction
from .steady import conserved_totals


@per_model
def jacobian_function(model: Model) -> MatrixFunction:
    """The Jacobian as a function of the states and the parameters, each in the model's order."""
    return MatrixFunction(model.jacobian, model.state_symbols, model.parameter_symbols)


@per_model
def _free_directions(model: Model) -> Array | None:
    """An orthonormal basis of the changes that keep each conserved total, if there is one."""
    totals = list(conserved_totals(model).values())
    if not totals:
        return None
    basis: Array = null_space(np.array(sp.Matrix(totals).jacobian(model.state_symbols), float))
    return basis


def spectra(model: Model, states: Array, parameters: Any) -> NDArray[np.complex128]:
    """The eigenvalues at each column of `states`: NaN where the rates have no derivative."""
    matrices = jacobian_function(model)(states, parameters)
    if (basis := _free_directions(model)) is not None:
        matrices = basis.T @ matrices @ basis
    smooth = np.isfinite(matrices).all(axis=(-1, -2))
    result = np.full(matrices.shape[:-1], np.nan, dtype=complex)
    result[smooth] = np.linalg.eigvals(matrices[smooth])
    return result


def eigenvalues(model: Model, values: Values, state: Values) -> NDArray[Any]:
    """The eigenvalues of the Jacobian at `state`, by rising real part.

    The zero that belongs to a conserved total is left out.
    """
    point = np.array(list(model.check_state(state).values()), dtype=float)
    parameters = np.array(list(model.check_values(values).values()), dtype=float)
    found = spectra(model, point[:, None], parameters)[0]
    # Rounding can split a double real eigenvalue into a pair, on some machines and not others.
    is_real = ~(abs(found.imag) > 1e-7 * abs(found.real))
    found = np.sort_complex(np.where(is_real, found.real, found))
    return found.real if is_real.all() else found


def characteristic_polynomial(matrix: sp.MatrixBase) -> sp.Poly:
    """det(λ − matrix), as a monic polynomial in λ."""
    if not isinstance(matrix, sp.MatrixBase) or not matrix.is_square:
        raise ModelError("A characteristic polynomial needs a square SymPy matrix.")
    name = "lambda"
    while sp.Symbol(name) in matrix.free_symbols:
        name += "_0"
    with deadline("the characteristic polynomial"):
        exact = matrix.to_DM()
        return sp.Poly([exact.domain.to_sympy(c) for c in exact.charpoly()], sp.Symbol(name))


def routh_hurwitz(polynomial: sp.Poly) -> list[sp.Expr]:
    """The Hurwitz determinants Δ1 … Δn. All are positive iff each root has negative real part."""
    if not isinstance(polynomial, sp.Poly) or not polynomial.is_univariate:
        raise ModelError("The Routh–Hurwitz conditions need a sympy.Poly in one variable.")
    degree = polynomial.degree()
    with deadline("the Routh–Hurwitz conditions"):
        a = dict(enumerate(c / polynomial.LC() for c in polynomial.all_coeffs()))
        hurwitz = sp.Matrix(degree, degree, lambda i, j: a.get(2 * j - i + 1, 0)).to_DM()
        minors = (hurwitz[:k, :k].det() for k in range(1, degree + 1))
        return [hurwitz.domain.to_sympy(minor) for minor in minors]
