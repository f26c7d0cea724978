"""Give each figure that a notebook draws its plain-text form as alternative text."""

from docutils import nodes
from sphinx.application import Sphinx


def _describe_images(app: Sphinx, doctree: nodes.document) -> None:
    for bundle in doctree.findall(nodes.container):
        if bundle.get("nb_element") != "mime_bundle":
            continue
        forms = {child["mime_type"]: child for child in bundle.children}
        if "image/png" in forms and "text/plain" in forms:
            for image in forms["image/png"].findall(nodes.image):
                image["alt"] = forms["text/plain"].astext()


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _describe_images)
