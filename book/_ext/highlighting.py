"""Leave out the markup of names, operators and punctuation in code, which need no colour.

They would otherwise be about half of the elements of a chapter's page.
"""

import re
from typing import Any

from sphinx.application import Sphinx

_CODE = re.compile(r"<pre>.*?</pre>", re.DOTALL)
_PLAIN_TOKEN = re.compile(r'<span class="[nopw]">([^<]*)</span>')


def _simplify(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    if "body" in context:
        context["body"] = _CODE.sub(lambda code: _PLAIN_TOKEN.sub(r"\1", code[0]), context["body"])


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _simplify)
