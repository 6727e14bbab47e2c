"""HTML: the viewer's drawings as one file, which needs no server and loads nothing."""

from base64 import b64encode
from hashlib import sha256

from fst_pipe.formats.drawing.picture import asset
from fst_pipe.formats.drawing.section import LEGEND, section, section_body
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice

_STYLE = asset("picture.css") + asset("section.css")
_SCRIPT = asset("pointing.js")


def _allowed(source: str) -> str:
    """The hash by which the page's security policy allows an inline style or script."""
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


class FormatWriter(Writer):
    """Writes one page, with a section for each lattice."""

    opening = f"""<!DOCTYPE html>
<html lang="en" class="fst-lattice">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src {_allowed(_STYLE)}; script-src {_allowed(_SCRIPT)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Word lattices</title>
<style>{_STYLE}</style>
{LEGEND}
"""
    closing = f'<script type="module">{_SCRIPT}</script>\n</html>\n'

    def render(self, lattice: Lattice) -> str:
        return section_body(lattice, self.options.nbest)

    def named(self, name: str, rank: int, rendered: str) -> str:
        return section(name, rendered)
