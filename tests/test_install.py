"""tbkit, installed outside the checkout and without its extras, runs the README's example."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
README = (ROOT / "README.md").read_text(encoding="utf-8")
EXAMPLE, PRINTED = re.search(r"```python\n(.*?)```\s*```text\n(.*?)```", README, re.S).groups()
# None in sys.modules makes an import fail, as it would where the extras are not installed.
WITHOUT_EXTRAS = """
import sys
sys.path.insert(0, "site")
sys.modules.update(dict.fromkeys(["IPython", "ipywidgets", "libsbml", "sphinx", "traitlets"]))
import tbkit.papers.sulayman
assert tbkit.__file__.startswith(__import__("os").path.abspath("site"))
"""


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def pip(folder, *arguments):
    offline = "--no-index", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"
    run(folder, sys.executable, "-m", "pip", *arguments, *offline)


def wheel(source):
    pip(source, "wheel", ".")
    return str(next(source.glob("*.whl")))


def git_url(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        run(source, "git", *identity, *command)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("route", [wheel, git_url])
def test_the_readme_example(route, tmp_path):
    source = tmp_path / "source"
    shutil.copytree(ROOT / "tbkit", source / "tbkit", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    pip(tmp_path, "install", "--target", "site", route(source))
    assert run(tmp_path, sys.executable, "-c", WITHOUT_EXTRAS + EXAMPLE) == PRINTED

    def files(folder):
        return {p.relative_to(folder) for p in folder.rglob("*.*") if p.suffix != ".pyc"}

    assert files(tmp_path / "site/tbkit") == files(source / "tbkit")
