"""Give each figure its alternative text, its size, and on a phone its narrow drawing."""

import base64
import hashlib
import re
from pathlib import Path
from typing import Any

from docutils import nodes
from executed import rich_outputs
from PIL import Image
from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri

_IMAGE = re.compile(r'<(?:img|source)\b[^>]* src(?:set)?="(?:\.\./)*(_(?:images|static)/[^"]+)"')


def _source(app: Sphinx, png: bytes) -> str:
    """Write the narrow drawing into the book."""
    name = f"_images/{hashlib.sha256(png).hexdigest()[:32]}.png"
    path = Path(app.outdir) / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(png)
    return f'<source media="(max-width: 600px)" srcset="{relative_uri(app.env.docname, name)}">'


def _finish(app: Sphinx, doctree: nodes.document) -> None:
    for forms, metadata in rich_outputs(app, doctree):
        if "image/png" not in forms or "text/plain" not in forms:
            continue
        shown = forms["image/png"]
        for image in shown.findall(nodes.image):
            image["alt"] = forms["text/plain"].astext()
        if narrow := metadata.get("narrow"):
            source = _source(app, base64.b64decode(narrow))
            shown.insert(0, nodes.raw("", f"<picture>{source}", format="html"))
            shown.append(nodes.raw("", "</picture>", format="html"))


def _state_sizes(app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any) -> None:
    """A browser then keeps room for each image, and the text does not move as they load."""
    # Sphinx copies its own images and the static files only after it has written the pages.
    originals = {f"_images/{name}": app.srcdir / path for path, name in app.builder.images.items()}

    def with_size(tag: re.Match[str]) -> str:
        folder = app.outdir if tag[1].startswith("_images") else app.srcdir / "book"
        with Image.open(originals.get(tag[1], folder / tag[1])) as image:
            return f'{tag[0]} width="{image.width}" height="{image.height}"'

    if "body" in context:
        context["body"] = _IMAGE.sub(with_size, context["body"])


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _state_sizes)
    app.connect("doctree-read", _finish)
