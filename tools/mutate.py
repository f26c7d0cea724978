"""Plant errors singly, and see which a chapter notices: `python -m tools.mutate [paper ...]`.

Each run has its own temporary copy. A failed assertion is told apart from a changed output,
which nbval reports too but which `make refresh` would accept.
"""

import argparse
import os
import shutil
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from subprocess import DEVNULL

import jupytext
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from .mutants import ROOT, Mutant, mutants

CHECK, CRASH, OUTPUT, MISSED = OUTCOMES = (
    "a check fails",
    "a cell stops",
    "an output changes",
    "missed",
)


def _texts(notebook: NotebookNode) -> list[str]:
    """The outputs that nbval compares."""
    return [
        text
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        for form, text in sorted(output.get("data", output).items())
        if form.startswith("text")
    ]


def outcome(mutant: Mutant) -> str:
    """What happens when the mutant's chapter runs."""
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for part in ("tbkit", "notebooks"):
            shutil.copytree(ROOT / part, copy / part, ignore=shutil.ignore_patterns("*.ipynb"))
        (copy / mutant.path).write_text(mutant.text, encoding="utf-8")
        notebook = jupytext.read(copy / "notebooks" / f"{mutant.paper}.py")
        resources = {"metadata": {"path": copy / "notebooks"}}
        try:
            NotebookClient(notebook, timeout=600, resources=resources).execute(
                env=os.environ | {"PYTHONPATH": folder}, stderr=DEVNULL
            )
        except CellExecutionError as error:
            return CHECK if error.ename in ("AssertionError", "ClaimError") else CRASH
    stored = jupytext.read(ROOT / "notebooks" / f"{mutant.paper}.ipynb")
    return MISSED if _texts(notebook) == _texts(stored) else OUTPUT


def _unchanged(paper: str) -> Mutant:
    path = f"notebooks/{paper}.py"
    return Mutant(paper, "control", path, (ROOT / path).read_text(encoding="utf-8"), "nothing")


def _report(results: list[tuple[Mutant, str]]) -> None:
    print(f"\n| Change | Planted | {' | '.join(OUTCOMES)} |\n" + "|---" * 6 + "|")
    for kind in dict.fromkeys(mutant.kind for mutant, _ in results):
        counts = Counter(result for mutant, result in results if mutant.kind == kind)
        print(f"| {kind} | {counts.total()} | {' | '.join(str(counts[o]) for o in OUTCOMES)} |")
    print()
    for mutant, result in results:
        if result != CHECK:
            print(f"{result}: {mutant.change}")


def main() -> int:
    known = sorted(path.stem for path in (ROOT / "tbkit/papers").glob("[!_]*.py"))
    parser = argparse.ArgumentParser(description="Plant errors, and count those that are noticed.")
    parser.add_argument("papers", nargs="*", help=f"some of {', '.join(known)}; all by default")
    parser.add_argument("--seed", type=int, default=0, help="of the sample of printed items")
    arguments = parser.parse_args()
    papers = arguments.papers or known
    if unknown := set(papers) - set(known):
        parser.error(f"no paper {', '.join(sorted(unknown))}: choose from {', '.join(known)}")
    planted = [mutant for paper in papers for mutant in mutants(paper, arguments.seed)]
    results = []
    with ProcessPoolExecutor() as pool:
        print("Running each chapter unchanged first.", flush=True)
        for paper, result in zip(papers, pool.map(outcome, map(_unchanged, papers)), strict=True):
            if result != MISSED:
                sys.exit(f"With no error planted in {paper}, {result}. Run `make test` first.")
        for mutant, result in zip(planted, pool.map(outcome, planted), strict=True):
            results.append((mutant, result))
            print(f"{len(results)}/{len(planted)} {result}: {mutant.change}", flush=True)
    _report(results)
    return int(any(result == MISSED for _, result in results))


if __name__ == "__main__":
    sys.exit(main())
