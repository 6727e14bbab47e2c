"""The corrections of one word that stands alone, cheapest first."""

from math import inf
from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.options import DEFAULT_NOISE, part_for

# More than any search finds. It keeps a huge request within the kernel's integers.
_MOST_CANDIDATES = 10_000


class Change(NamedTuple):
    """A rule that fired on a stretch of the typed word.

    `local` is the rule's own cost, and `composition` what it paid for firing beside another rule.
    """

    start: int
    end: int
    meant: str
    rule: str
    kind: str  # As in the rule file: `accent`, `space`, `edit`…
    corrects: bool  # If not, it makes a variant.
    local: float
    composition: float


class Candidate(NamedTuple):
    """What a typed word may stand for. `cost` is that of its changes and of its words' rarity."""

    form: str
    cost: float
    changes: list[Change]

    @property
    def rarity(self) -> float:
        return self.cost - sum(change.local + change.composition for change in self.changes)


class Spelling(NamedTuple):
    """A word's candidates, and whether the lexicon has it, as typed or with fewer capitals."""

    known: bool
    candidates: list[Candidate]


class Speller:
    """Corrects single words out of context, with the cascade that `convert` uses."""

    def __init__(
        self, bundle: Bundle, max_cost: float | None = None, noise: str = DEFAULT_NOISE
    ) -> None:
        with bundle.checking():
            cascade = bundle.data[part_for(noise)]
            self._search = kernel.Search(bundle, part_for(noise))
            self._entry = list(cascade["entries"]).index("spell")
            columns = (cascade["rules"][name] for name in ("name", "kind", "corrects"))
            self._rules: list[tuple[str, str, bool]] = list(zip(*columns, strict=True))
            default = float(cascade["max_correction_cost"])
        self._max_cost = default if max_cost is None else max_cost

    def __call__(self, word: str, most: int, beam: float = inf) -> Spelling:
        """Find up to `most` candidates. A known word is a candidate for itself."""
        most = min(most, _MOST_CANDIDATES)
        readings = self._search.readings(word, self._entry, self._max_cost, beam, most)
        candidates = [
            Candidate(
                " ".join([form for form, _, _ in words]),
                cost,
                [Change(*change[:3], *self._rules[change[3]], *change[4:]) for change in changes],
            )
            for cost, _, words, changes in readings[:most]
        ]
        known = any(not corrected and len(words) == 1 for _, corrected, words, _ in readings)
        return Spelling(known, candidates)
