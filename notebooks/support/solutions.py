"""The output of an exercise's solution."""

from tbkit.display import Markdown


def answer(result: Markdown) -> Markdown:
    """The result, folded until the reader asks for it.

    The cell's metadata cannot do this. JupyterLab shows the first line of a collapsed output, and
    expands it whenever the cell is run.
    """
    text = result._repr_markdown_()
    return Markdown(f'<details class="answer"><summary>Answer</summary>\n\n{text}\n\n</details>')
