"""Every reading of one token: whole, as an agglutinate, and as a chain of hyphenated pieces."""

import re
from collections.abc import Iterator
from enum import Enum, auto

from fst_pipe import costs
from fst_pipe.bundle import Bundle
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE
from fst_pipe.text.typography import plain
from fst_pipe.words.agglutinates import Agglutinates
from fst_pipe.words.fragment import Fragment, FragmentBuilder, Word
from fst_pipe.words.lexicon import LONGEST_WORD, Lexicon

_JOINT = re.compile(r"(?<=\w)['-](?=\w)")
# A chain with more joints than this is a slug or a code, not words.
_MOST_JOINTS = 8


class Place(Enum):
    """Where a token stands, as far as its readings depend on it."""

    INSIDE = auto()
    INITIAL = auto()  # The first word of its sentence.
    IN_ENTITY = auto()


class TokenReader:
    def __init__(self, bundle: Bundle, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._agglutinates = Agglutinates(bundle)

    def read(self, text: str, place: Place) -> Fragment:
        fragment = FragmentBuilder(len(text))
        known = self._known(text, 0, len(text), place)
        pieces = [(0, len(text), word) for word in known or self._unknown(text, 0, len(text))]
        if not text.isalpha() and len(text) <= LONGEST_WORD:
            pieces += self._chain(text, place, loose=not known)
        for start, end, word in pieces:
            for reading in self._agglutinates.readings(word):
                fragment.add(start, end, reading)
        return fragment.build()

    def _known(self, token: str, start: int, end: int, place: Place) -> list[Word]:
        text = token[start:end]
        forms = self._lexicon.forms(text)
        capital_is_meant = text[0].isupper() and (start > 0 or place is not Place.INITIAL)
        if capital_is_meant:
            forms = {f: c + costs.CAPITAL_IGNORED * f[0].islower() for f, c in forms.items()}
        cheapest = min(forms.values(), default=0.0)
        words = [
            Word(form, start, end, cost - cheapest, "word", "lexicon")
            if text in (form, form.strip("_"))
            else Word(form, start, end, cost - cheapest, "variant", "variants")
            for form, cost in forms.items()
        ]
        if capital_is_meant and words and text.isalpha() and all(f[0].islower() for f in forms):
            name = UNKNOWN_CAPITALISED, start, end, costs.NAME_LIKE_COMMON_WORD
            words.append(Word(*name, "unknown", "unknown"))
        return words

    def _unknown(self, token: str, start: int, end: int) -> list[Word]:
        if token[start].isupper():
            return [Word(UNKNOWN_CAPITALISED, start, end, costs.UNKNOWN_NAME, "unknown", "unknown")]
        return [Word(UNKNOWN_LOWER_CASE, start, end, costs.UNKNOWN_WORD, "unknown", "unknown")]

    def _chain(self, token: str, place: Place, *, loose: bool) -> Iterator[tuple[int, int, Word]]:
        """Words between the token's joints, each with the stretch that it accounts for.

        A hyphen belongs to a prefix, a suffix or a clitic. If `loose`, it may also just join two
        words, and a piece may be unknown.
        """
        text = plain(token)
        joints = [joint.start() for joint in _JOINT.finditer(text)]
        if not 0 < len(joints) <= _MOST_JOINTS:
            return
        hyphens = [at for at in joints if text[at] == "-"]
        cuts = sorted(
            {0, len(text), *hyphens, *(at + 1 for at in joints if loose or at in hyphens)}
        )
        for number, start in enumerate(cuts):
            for end in cuts[number + 1 :]:
                if end - start == len(text) or text[start:end] == "-":
                    continue
                words = self._known(token, start, end, place)
                if not words and loose and text[start:end].isalnum():
                    words = self._unknown(token, start, end)
                for word in words:
                    affix = costs.AFFIX * (start in hyphens or text[end - 1] in "'-")
                    yield start, end, word._replace(cost=word.cost + affix)
                    if loose and end in hyphens and not self._lexicon.forms(token[start : end + 1]):
                        yield start, end + 1, word._replace(cost=word.cost + costs.LOOSE_HYPHEN)
