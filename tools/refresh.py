"""Re-pair and re-execute the notebooks: `python -m tools.refresh [name ...]`.

`jupytext --sync` trusts modification times, and in a fresh clone it erases an edit made to the
.ipynb alone. So each .ipynb records a digest of the cells as they were last paired, and the
side that no longer matches is the one that was edited.
"""

import argparse
import hashlib
import json
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

NOTEBOOKS = Path(__file__).parents[1] / "notebooks"
WIDGET = "application/vnd.jupyter.widget-view+json"
_METADATA = {
    "jupytext": {
        "formats": "ipynb,py:percent",
        "notebook_metadata_filter": "kernelspec,jupytext,-jupytext.text_representation",
        "cell_metadata_filter": "tags,-all",
    },
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
}


class Conflict(Exception):
    """Both sides of a pair were edited, in different ways."""


def content(notebook: NotebookNode) -> list[tuple[str, str, list[str]]]:
    """What the two sides of a pair must share."""
    return [(c.cell_type, c.source.strip(), c.metadata.get("tags", [])) for c in notebook.cells]


def digest(notebook: NotebookNode) -> str:
    return hashlib.sha256(json.dumps(content(notebook)).encode()).hexdigest()[:16]


def edited_side(script: Path) -> NotebookNode:
    """The side of the pair that holds the latest edits."""
    sides = [jupytext.read(p) for p in (script, script.with_suffix(".ipynb")) if p.exists()]
    if not sides:
        raise FileNotFoundError(f"There is no notebook {script.stem!r} in {script.parent}.")
    paired = sides[-1].metadata.get("paired_digest")
    edited = {digest(side): side for side in sides if digest(side) != paired}
    if len(edited) > 1:
        raise Conflict(
            f"{script.stem}: both the .py and the .ipynb were edited, so neither was changed. "
            "Copy the edits into one, delete the other, and refresh again."
        )
    return next(iter(edited.values()), sides[0])


def _folding(tags: list[str]) -> dict[str, object]:
    """Make JupyterLab fold the code that the book folds. A wholly hidden cell is a solution.

    Its output folds itself, through `support.solutions.answer`.
    """
    if "hide-cell" in tags:
        return {
            "jupyter": {"source_hidden": True},
            "mystnb": {"code_prompt_show": "Solution in code", "code_prompt_hide": "Hide the code"},
        }
    return {"jupyter": {"source_hidden": True}} if "hide-input" in tags else {}


def _bare(notebook: NotebookNode) -> NotebookNode:
    """The cells alone, with ids that depend only on their place."""
    cells = []
    for number, cell in enumerate(notebook.cells):
        fresh = getattr(nbformat.v4, f"new_{cell.cell_type}_cell")(cell.source.rstrip())
        fresh.id = f"cell-{number}"
        fresh.metadata.update({"tags": cell.metadata.tags} if cell.metadata.get("tags") else {})
        fresh.update({"attachments": cell.attachments} if cell.get("attachments") else {})
        fresh.metadata.update(_folding(cell.metadata.get("tags", [])))
        cells.append(fresh)
    bare: NotebookNode = nbformat.v4.new_notebook(cells=cells, metadata=_METADATA)
    return bare


def refresh(script: Path) -> None:
    """Execute the edited side and write both. If a cell fails, nothing is written."""
    notebook = _bare(edited_side(script))
    text = jupytext.writes(notebook, "py:percent")
    current = script.read_text(encoding="utf-8") if script.exists() else ""
    if current.split() == text.split() and content(jupytext.read(script)) == content(notebook):
        text = current  # Jupytext and Ruff differ on the blank lines between cells
    resources = {"metadata": {"path": script.parent}}
    NotebookClient(notebook, timeout=600, record_timing=False, resources=resources).execute()
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)  # its id is random, and dead once stored
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if output.get("data") != {}]
    notebook.metadata = nbformat.from_dict(_METADATA | {"paired_digest": digest(notebook)})
    script.with_suffix(".ipynb").write_text(nbformat.writes(notebook) + "\n", encoding="utf-8")
    # Written last, because Jupytext refuses to open a pair whose .ipynb is the newer file.
    script.write_text(text, encoding="utf-8")


def _attempt(script: Path) -> bool:
    try:
        refresh(script)
    except (Conflict, FileNotFoundError, CellExecutionError) as error:
        print(f"{script.stem}: not refreshed\n{error}", file=sys.stderr, flush=True)
        return False
    print(f"{script.stem}: refreshed", flush=True)
    return True


def main() -> int:
    parser = argparse.ArgumentParser(description="Re-pair and re-execute the notebooks.")
    parser.add_argument("names", nargs="*", help="notebooks by name; all of them by default")
    found = {path.stem for suffix in ("py", "ipynb") for path in NOTEBOOKS.glob(f"*.{suffix}")}
    names = [Path(name).stem for name in parser.parse_args().names] or sorted(found)
    with ProcessPoolExecutor(2) as pool:
        return 0 if all(list(pool.map(_attempt, [NOTEBOOKS / f"{n}.py" for n in names]))) else 1


if __name__ == "__main__":
    sys.exit(main())
