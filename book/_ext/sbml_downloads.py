"""Write each paper's model into the built book, as `sbml/<paper>.xml`."""

import importlib
import pkgutil
import re
from dataclasses import dataclass
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

import tbkit
from tbkit import papers

BIBLIOGRAPHY = Path(__file__).parents[2] / "notebooks" / "bibliography.py"
INFECTED_SHARE = 0.01


@dataclass(frozen=True)
class Download:
    """Which parameter set a paper's file holds, and what the file says of it."""

    name: str  # of the SBML model
    entry: str  # the paper's anchor in the bibliography
    parameters: str  # the set's name in the paper's module
    origin: str  # where the values come from


DOWNLOADS = {
    "sulayman": Download(
        "Sulayman et al. (2021), with the parameters of Figure 8",
        "sulayman-2021",
        "figure_8",
        "The values are those of the caption of Figure 8. As in the paper's equations, ω is the "
        "vaccine's leak, so that ω = 0 is a perfect vaccine.",
    ),
    "ojo": Download(
        "Ojo et al. (2022), with the parameters of equation (13)",
        "ojo-2022",
        "equation_13",
        "The values are those of equation (13), which the paper uses in section 4. The "
        "recruitment rate there is θ = 0.05, whereas Table 2 has θ = 5.",
    ),
    "acharya": Download(
        "Acharya, with illustrative parameters",
        "acharya",
        "illustrative",
        "The paper gives no values. These are from Table 1 of Saputra, Darti and Suryanto (2023), "
        "except for β and ε, which we chose. They describe no real population.",
    ),
    "saputra": Download(
        "Saputra et al. (2023), with the parameters of scenario 1",
        "saputra-2023",
        "scenario_1",
        "The values are the first of the three sets that the paper's simulations take from "
        "Table 1, with β = 0.3 and ξ = 0.98. The paper's β₁ is written as αβ.",
    ),
}


def _citation(entry: str) -> str:
    """The bibliography's entry as plain text, with the address of its DOI."""
    prose = BIBLIOGRAPHY.read_text(encoding="utf-8").replace("\n# ", " ")
    found = re.search(rf'<span id="{re.escape(entry)}"></span>(.*?)<br>', prose)
    if not found:
        raise ExtensionError(f"The bibliography has no entry {entry!r} for an SBML file to cite.")
    return re.sub(r"\[[^\]]*\]\(([^)]*)\)", r"\1", found[1]).replace("*", "")


def _write_download(folder: Path, paper: str) -> None:
    if paper not in DOWNLOADS:
        raise ExtensionError(
            f"Say which parameter set the SBML file of tbkit.papers.{paper} is to hold: add "
            f"{paper!r} to DOWNLOADS in book/_ext/sbml_downloads.py."
        )
    download, module = DOWNLOADS[paper], importlib.import_module(f"{papers.__name__}.{paper}")
    model, values = module.model, getattr(module, download.parameters, None)
    if values is None:
        raise ExtensionError(f"{module.__name__} has no parameter set {download.parameters!r}.")
    free = tbkit.disease_free_equilibrium(model, values)
    initial = {name: (1 - INFECTED_SHARE) * level for name, level in free.items()}
    seeded = model.infected[0]
    initial[seeded] = INFECTED_SHARE * sum(free.values())
    notes = [
        f"The model of: {_citation(download.entry)}",
        f"Parameter set: {module.__name__}.{download.parameters}. {download.origin}",
        "The initial condition is not taken from the paper. It is the disease-free equilibrium at "
        f"these values, with {INFECTED_SHARE:.0%} of each class moved to the infected class "
        f"{seeded}.",
    ]
    tbkit.write_sbml(
        folder / f"{paper}.xml",
        model,
        values,
        initial,
        id=f"{paper}_{download.parameters}",
        name=download.name,
        notes="\n\n".join(notes),
    )


def write_downloads(folder: Path) -> None:
    """Write a file for each module of `tbkit.papers`."""
    folder.mkdir(exist_ok=True)
    for found in pkgutil.iter_modules(papers.__path__):
        _write_download(folder, found.name)


def _write(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        write_downloads(Path(app.outdir) / "sbml")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _write)
