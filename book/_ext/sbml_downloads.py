"""Write each paper's model into the built book, as `sbml/<paper>.xml`."""

import importlib
import pkgutil
from pathlib import Path

from sphinx.application import Sphinx

import tbkit
from tbkit import papers


def write_downloads(folder: Path) -> None:
    """Each file has the paper's first parameter set, and starts with 1% of the people infected."""
    folder.mkdir(exist_ok=True)
    for found in pkgutil.iter_modules(papers.__path__):
        paper = importlib.import_module(f"{papers.__name__}.{found.name}")
        model = paper.model
        sets = (x for x in vars(paper).values() if isinstance(x, dict))
        values = next(x for x in sets if set(x) == set(model.parameters))
        free = tbkit.disease_free_equilibrium(model, values)
        initial = {name: 0.99 * level for name, level in free.items()}
        initial[model.infected[0]] = 0.01 * sum(free.values())
        tbkit.write_sbml(folder / f"{found.name}.xml", model, values, initial)


def _write(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        write_downloads(Path(app.outdir) / "sbml")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write)
