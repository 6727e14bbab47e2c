"""The text as the page shows it: HTML with its sentences, corrections and entities marked."""

from collections import Counter
from collections.abc import Iterable
from hashlib import blake2b
from typing import Any

from fst_pipe.formats import entities
from fst_pipe.formats.drawing.lettering import escaped
from fst_pipe.formats.options import FormatOptions
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.corrections import Correction
from fst_pipe.reading.controls import one_line
from fst_pipe.reading.documents import SEPARATOR
from fst_pipe.reading.documents.extract import PARTING
from fst_pipe.tools.jobs.documents import safe_edits
from fst_pipe.tools.review.stretches import Stretch
from fst_pipe.tools.viewer.opened import Opened

# Enough for no two corrections of a session to share a key.
_KEY_BYTES = 8
_OPENING_PASSAGE = '<div class="passage" dir="auto">'


class MarkedText:
    """Collects a file's parts, and hands them out a portion at a time.

    A sentence's address is the index of its part, its rank there, and the number in its id.
    """

    def __init__(self, opened: Opened) -> None:
        self._file = opened.path.name
        self._shows_names = opened.has_lattices or opened.has_records
        self._entity_table = entities.FormatWriter(
            FormatOptions(from_decoder=opened.is_from_decoder)
        )
        self._parts = 0
        self._name, self._number = "", 0
        self._seen: Counter[bytes] = Counter()
        self._start_portion()

    def _start_portion(self) -> None:
        self._html: list[str] = []
        self._corrections: list[dict[str, Any]] = []
        self._entities: list[dict[str, str]] = []
        self.size = 0  # How much work the portion has taken, in characters or in arcs.

    def portion(self) -> dict[str, Any]:
        """What was added since the last portion. The lists are in the order of their marks."""
        found = {
            "html": "".join(self._html),
            "corrections": self._corrections,
            "entities": self._entities,
        }
        self._start_portion()
        return found

    def add_prose(self, stretch: Stretch, lattices: Iterable[Lattice]) -> None:
        prose, text = stretch.prose, stretch.prose.extract.text
        if prose.name != self._name:
            self._name, self._number = prose.name, 0
        pieces: list[str] = []
        at = 0
        for rank, lattice in enumerate(lattices):
            self._number += 1
            edits = safe_edits(prose, lattice)
            self._list_corrections(stretch, lattice, edits)
            address = f"{self._parts} {rank} {self._number}"
            gap = text[at : lattice.start] if rank else ""
            pieces.append(f"</div>{_OPENING_PASSAGE}" if SEPARATOR in gap else _shown(gap))
            pieces.append(self._sentence(lattice, address, edits))
            at = lattice.end
        self._add_passage(prose.name, "".join(pieces), len(text))

    def add_lattice(self, lattice: Lattice, arcs: int) -> None:
        """Add the best path of a lattice from a file, which has so many arcs in all."""
        sentence = self._sentence(lattice, f"{self._parts} 0 0", [])
        self._add_passage(lattice.id, sentence, arcs)

    def _add_passage(self, name: str, html: str, size: int) -> None:
        if html:
            label = f"<small>{escaped(name)}</small>" * self._shows_names
            self._html.append(f"{_OPENING_PASSAGE}{label}{html}</div>")
        self._parts += 1
        self.size += size

    def _list_corrections(
        self, stretch: Stretch, lattice: Lattice, edits: list[Correction]
    ) -> None:
        """A key outlasts a change of the settings, or of other sentences, and so does a choice."""
        for edit in edits:
            identity = ascii((self._file, lattice.text, edit.start - lattice.start, edit.before))
            digest = blake2b(identity.encode(), digest_size=_KEY_BYTES).digest()
            self._seen[digest] += 1
            others = [o for o in edit.runners_up if stretch.prose.patches(*edit[:2], o.after)]
            self._corrections.append(
                {
                    "key": f"{digest.hex()}-{self._seen[digest]}",
                    "place": stretch.place_of(edit.start),
                    "before": edit.before,
                    "after": edit.after,
                    "probability": edit.probability,
                    "runners_up": others,
                    "made": edit.made,
                }
            )

    def _sentence(self, lattice: Lattice, address: str, edits: list[Correction]) -> str:
        """A sentence's HTML. The page fills each correction's mark."""
        # Each replaces a span of the text.
        tags = [(each.start, each.end, '<mark class="change"></mark>') for each in edits]
        reached = lattice.start
        for entity in self._entity_table.render(lattice):
            first, last = entity["start"], entity["end"]
            # A mark can hold another, but not cross it.
            touched = [each for each in edits if each.start < last and first < each.end]
            start = max(reached, min([first, *(each.start for each in touched)]))
            reached = max(start, last, *(each.end for each in touched))
            if start < reached:
                tags += (start, start, '<mark class="named">'), (reached, reached, "</mark>")
                meaning = " ".join(filter(None, map(entity.get, ("form", "value", "unit"))))
                self._entities.append({"text": one_line(entity["text"]), "meaning": meaning})
        pieces: list[str] = []
        at = lattice.start
        for start, end, tag in sorted(tags, key=lambda each: each[:2]):
            pieces += _shown(lattice.surface(at, start)), tag
            at = end
        pieces.append(_shown(lattice.surface(at, lattice.end)))
        return (
            f'<span data-address="{address}" role="button" tabindex="-1" aria-expanded="false">'
            f"{''.join(pieces)}</span>"
        )


def _shown(text: str) -> str:
    """An extract has tabs where markup parts two words."""
    return escaped(text).replace(PARTING, " ")
