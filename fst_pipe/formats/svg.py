"""SVG: the sentences' drawings, one under the other, or one a file in a folder."""

from collections.abc import Iterable
from pathlib import Path

from fst_pipe.formats.drawing.picture import Picture, draw
from fst_pipe.formats.writer import Writer
from fst_pipe.lattice import Lattice


class FormatWriter(Writer):
    """Stacks the drawings in one picture. A rendering is a width, a height and the shapes."""

    extension_in_folder = ".svg"

    def render(self, lattice: Lattice) -> str:
        return " ".join(map(str, draw(lattice)))

    def _write_file(self, texts: Iterable[str], path: Path | None) -> None:
        # The file opens with its size, so nothing can be written before the last sentence.
        width, height, groups = 0, 0, []
        for text in texts:
            own_width, own_height, shapes = text.split(" ", 2)
            groups.append(f'<g transform="translate(0 {height})">\n{shapes}</g>\n')
            width, height = max(width, int(own_width)), height + int(own_height)
        super()._write_file([Picture(width, height, "".join(groups)).document()], path)
