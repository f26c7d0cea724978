"""Formulas are converted in full, or the build fails."""

import subprocess
import sys
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
from mathml import leftover_latex, to_html

EXTENSIONS = Path(__file__).parents[2] / "book" / "_ext"


def text(latex):
    return "".join(fromstring(to_html(latex, True)).itertext())


@pytest.mark.parametrize("spacing", ["", "[4pt]", " [0.5em]", "[-2 mm]"])
def test_the_space_between_rows_is_not_printed(spacing):
    assert text(rf"\begin{{aligned}} a &= 1 \\{spacing} b &< 2 \end{{aligned}}") == "a=1b<2"


def test_a_row_may_begin_with_a_bracket():
    assert text(r"\begin{gathered} a \\ [b + c] \end{gathered}") == "a[b+c]"


def test_a_sign_that_continues_a_row_is_binary():
    aligned = to_html(r"\begin{aligned} a = {} & b \\ & - c \end{aligned}", True)
    assert float(fromstring(aligned).findall(".//mo")[-1].get("rspace").removesuffix("em")) > 0.2


def test_only_tall_contents_stretch_their_brackets():
    assert 'stretchy="false"' in to_html(r"\left(a + b_1\right)", False)
    assert 'stretchy="false"' not in to_html(r"\left(\frac ab\right)", False)


@pytest.mark.parametrize(
    "latex", [r"\unknown x", r"\frac{1}", "x^", r"\left( x", r"a \\[\jot] b", r"\text{\beta x"]
)
def test_a_faulty_formula_is_refused(latex):
    with pytest.raises(ValueError, match="The formula"):
        to_html(latex, False)


def test_latex_is_left_alone_in_code_only():
    assert leftover_latex(r'<code>$x$</code><pre>\beta</pre><a title="$">a</a>') == []
    assert leftover_latex(r"<summary>Is \beta small?</summary>") == [r"Is \beta small?"]


@pytest.mark.parametrize(
    ("markdown", "complaint"),
    [
        ("Take $x^2$.", ""),
        (r"Take $\unknown$.", r"\unknown cannot be converted"),
        ("Take $x^2, and more.", "was not typeset"),
        ("<div>$x^2$</div>", "was not typeset"),
    ],
)
def test_a_build_fails_on_latex_that_is_left(tmp_path, markdown, complaint):
    (tmp_path / "index.md").write_text(f"# Title\n\n{markdown}\n")
    (tmp_path / "conf.py").write_text(
        f"import sys; sys.path.append({str(EXTENSIONS)!r})\n"
        "extensions = ['myst_parser', 'mathml']; myst_enable_extensions = ['dollarmath']\n"
    )
    command = [sys.executable, "-m", "sphinx", "-q", tmp_path, tmp_path / "_build"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert bool(done.returncode) == bool(complaint) and complaint in done.stderr
