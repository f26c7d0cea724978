"""The mathematics knows nothing of figures, widgets or papers, and each export is documented."""

import ast
from pathlib import Path

import pytest

import tbkit

ROOT = Path(__file__).parents[1]
OUTER = {"__init__", "plots", "flow_diagram"}
FORBIDDEN = {"matplotlib", "ipywidgets", "sphinx", "papers", "explorer", "plots", "flow_diagram"}


@pytest.mark.parametrize(
    "path",
    [p for p in sorted(ROOT.glob("tbkit/*.py")) if p.stem not in OUTER],
    ids=lambda p: p.stem,
)
def test_imports_point_inward(path):
    imported = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for name in (getattr(node, "module", None) or "", *(a.name for a in node.names)):
                imported.update(name.split("."))
    assert not imported & FORBIDDEN


def test_the_reference_names_each_export():
    reference = (ROOT / "book/api.md").read_text(encoding="utf-8")
    assert [name for name in tbkit.__all__ if name not in reference] == []
