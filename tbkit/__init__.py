"""Derive and check the standard results for a compartmental model, from its equations alone."""

from .bifurcation import bifurcation_diagram
from .disease_free import disease_free_equilibrium
from .ensemble import simulate_many
from .equilibrium import equilibria
from .errors import IncompleteWarning, ModelError, NoClosedForm
from .explorer import explore
from .invariance import boundedness, lyapunov_derivative, positivity
from .ledger import ClaimError, Ledger
from .manifold import centre_manifold
from .model import Model
from .reproduction import next_generation, reproduction_number
from .sbml import read_sbml, write_sbml
from .signs import is_zero, sign_certificate
from .simulation import simulate
from .stability import characteristic_polynomial, eigenvalues, routh_hurwitz
from .steady import endemic_polynomial

__all__ = [
    "ClaimError",
    "IncompleteWarning",
    "Ledger",
    "Model",
    "ModelError",
    "NoClosedForm",
    "bifurcation_diagram",
    "boundedness",
    "centre_manifold",
    "characteristic_polynomial",
    "disease_free_equilibrium",
    "eigenvalues",
    "endemic_polynomial",
    "equilibria",
    "explore",
    "is_zero",
    "lyapunov_derivative",
    "next_generation",
    "positivity",
    "read_sbml",
    "reproduction_number",
    "routh_hurwitz",
    "sign_certificate",
    "simulate",
    "simulate_many",
    "write_sbml",
]
