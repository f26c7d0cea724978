"""Execute the notebooks in parallel, where MyST-NB would execute them one after another.

With `execute_notebooks: force`, each notebook is handed to nbclient in a pool of processes, and
Sphinx reads the executed notebook in place of the stored one. Nothing is kept between builds.
"""

from concurrent.futures import Future, ProcessPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import ExtensionError


def _execute(path: Path, timeout: int) -> str:
    notebook = nbformat.read(path, as_version=4)
    resources = {"metadata": {"path": path.parent}}
    client = NotebookClient(notebook, timeout=timeout, record_timing=False, resources=resources)
    try:
        return str(nbformat.writes(client.execute()))
    except (CellExecutionError, CellTimeoutError) as error:
        raise ExtensionError(f"{path.name} failed. {error}") from None


def setup(app: Sphinx) -> None:
    pool = ProcessPoolExecutor()
    running: dict[str, Future[str]] = {}

    def start(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
        paths = {page: Path(env.doc2path(page)) for page in pages}
        notebooks = [page for page in pages if paths[page].suffix == ".ipynb"]
        # The largest go first, so that no core waits long for the last one. The other pages quote
        # the notebooks, and are read after them.
        notebooks.sort(key=lambda page: -paths[page].stat().st_size)
        pages[:] = [*notebooks, *(page for page in pages if page not in notebooks)]
        if app.config.nb_execution_mode == "force":
            env.mystnb_config = env.mystnb_config.copy(execution_mode="off")  # type: ignore[attr-defined]
            for page in notebooks:
                running[page] = pool.submit(_execute, paths[page], app.config.nb_execution_timeout)

    def substitute(app: Sphinx, page: str, source: list[str]) -> None:
        if page in running:
            source[0] = running[page].result()

    # Sphinx would skip a page whose file is unchanged, though the code behind it may not be.
    app.connect("env-get-outdated", lambda app, env, *_: env.found_docs)
    app.connect("env-before-read-docs", start)
    app.connect("source-read", substitute, priority=100)
    app.connect("build-finished", lambda *_: pool.shutdown(cancel_futures=True))
