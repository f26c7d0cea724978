"""The build executes each notebook afresh, and fails if one does."""

import subprocess
import sys
from pathlib import Path

import nbformat

EXTENSIONS = Path(__file__).parents[2] / "book" / "_ext"


def test_a_change_outside_the_notebook_is_seen(tmp_path):
    cells = [
        nbformat.v4.new_markdown_cell("# Title"),
        nbformat.v4.new_code_cell("print('got', 1 / int(open('input.txt').read()))"),
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "index.ipynb")
    (tmp_path / "conf.py").write_text(
        f"import sys; sys.path.append({str(EXTENSIONS)!r})\n"
        "extensions = ['myst_nb', 'execution']; nb_execution_mode = 'force'\n"
        "exclude_patterns = ['_build']\n"
    )

    def build(number):
        (tmp_path / "input.txt").write_text(number)
        command = [sys.executable, "-m", "sphinx", "-q", tmp_path, tmp_path / "_build/html"]
        return subprocess.run(command, capture_output=True, text=True)

    for number, printed in (("2", "got 0.5"), ("4", "got 0.25")):
        assert build(number).returncode == 0
        # The errata are collected from the second file.
        for output in ("html/index.html", "jupyter_execute/index.ipynb"):
            assert printed in (tmp_path / "_build" / output).read_text(encoding="utf-8")
    failed = build("0")
    assert failed.returncode and "index.ipynb failed" in failed.stderr
    assert "ZeroDivisionError" in failed.stderr
