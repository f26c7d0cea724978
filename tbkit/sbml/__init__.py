"""Exchange models as SBML. Needs the `sbml` extra, which is imported only when used."""

from .reader import read_sbml
from .writer import write_sbml

__all__ = ["read_sbml", "write_sbml"]
