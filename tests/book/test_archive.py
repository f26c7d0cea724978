"""notebooks.zip brings all that its notebooks need, and the pages know their repository."""

import ast
import json
import subprocess
import sys
from importlib.metadata import packages_distributions

import pytest
import repository
from notebook_archive import ROOT, contents, relink
from packaging.requirements import Requirement


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("any place")
    for name, content in contents():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def code(notebook):
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    return "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")


def test_each_import_is_in_the_archive_or_its_requirements(unpacked):
    assert {p.name for p in unpacked.glob("*.ipynb")} == {
        p.name for p in ROOT.glob("notebooks/*.ipynb")
    }
    sources = [*map(code, unpacked.glob("*.ipynb"))]
    sources += [path.read_text(encoding="utf-8") for path in unpacked.rglob("*.py")]
    imported = set()
    for node in (node for source in sources for node in ast.walk(ast.parse(source))):
        if isinstance(node, ast.Import):
            imported |= {alias.name.partition(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            imported.add(node.module.partition(".")[0])
    lines = (unpacked / "requirements.txt").read_text().splitlines()
    required = {Requirement(line).name for line in lines if not line.startswith("-")}
    required |= {"cycler", "mpmath", "ipython", "traitlets"}  # these come with the others
    outside = imported - {"tbkit", "support", *sys.stdlib_module_names}
    providers = packages_distributions()
    assert [name for name in outside if not required & set(providers[name])] == []


def test_a_notebook_runs_there_on_the_package_beside_it(unpacked):
    script = code(unpacked / "ojo_appendix.ipynb").replace("ledger.scorecard()", "")
    script += (
        "\nimport pathlib; assert pathlib.Path(tbkit.__file__).parents[1] == pathlib.Path.cwd()"
    )
    command = [sys.executable, "-X", "utf8", "-"]
    subprocess.run(command, input=script.encode(), cwd=unpacked, check=True)


def test_a_page_is_relinked_to_the_files_of_the_archive():
    moves = {
        "[a](../notebooks/ojo.ipynb#The-model)": "[a](../ojo.ipynb#The-model)",
        '<a href="../notebooks/ojo.html#claim-x">': '<a href="../ojo.ipynb#claim-x">',
        '<a href="errata.html?paper=ojo&amp;q=a#b">': '<a href="errata.md#b">',
        '<a href="../notebooks.zip" download>': '<a href="../README.md" download>',
    }
    kept = ["![a](cover.png)", "[a](https://example.org/a.html)", "$[1 - p](x.y + 1)$"]
    kept += ["`[a](ojo.ipynb#b)`", "a.html#b"]
    text, needed = relink("book/index.md", " ".join([*moves, *kept]))
    assert text == " ".join([*moves.values(), *kept])
    assert needed == {"ojo.ipynb", "book/errata.md", "README.md", "book/cover.png"}


def test_on_github_a_dispute_leads_to_a_new_issue(monkeypatch):
    page = [(ROOT / "book/contributing.md").read_text(encoding="utf-8")]
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/name")
    monkeypatch.delenv("GITHUB_SERVER_URL", raising=False)
    repository.say_where(None, "book/contributing", page)
    assert "(https://github.com/owner/name/issues/new?template=dispute.md)" in page[0]
    assert (ROOT / ".github/ISSUE_TEMPLATE/dispute.md").exists()
