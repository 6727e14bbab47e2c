"""Every reading of one token: whole, split, corrected, and as a chain of hyphenated pieces."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from itertools import chain, product

from fst_pipe.bundle import Bundle
from fst_pipe.lattice import Arc
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE
from fst_pipe.reading.typography import plain
from fst_pipe.stages import costs
from fst_pipe.stages.spelling.speller import LONGEST_CLITIC
from fst_pipe.stages.words.agglutinates import Agglutinates
from fst_pipe.stages.words.corrections import Corrector
from fst_pipe.stages.words.fragment import FragmentBuilder, Word
from fst_pipe.stages.words.lexicon import LONGEST_WORD, Lexicon

_JOINT = re.compile(r"(?<=\w)['-](?=\w)")
# A chain with more joints than this is a slug or a code, not words.
_MOST_JOINTS = 8


class Place(Enum):
    """Where a token stands, as far as its readings depend on it."""

    INSIDE = auto()
    INITIAL = auto()  # The first word of its sentence.
    HOST = auto()  # The same, before a clitic: `A-t-il` has lost no accent.
    IN_ENTITY = auto()


_FIRST_WORD = Place.INITIAL, Place.HOST

# A stretch of a token, and words that read it.
_Reading = tuple[int, int, list[Word]]


class TokenReader:
    def __init__(self, bundle: Bundle, lexicon: Lexicon, corrector: Corrector | None) -> None:
        self._lexicon = lexicon
        self._agglutinates = Agglutinates(bundle, lexicon)
        self._corrector = corrector

    def read(self, text: str, place: Place) -> list[Arc]:
        length = len(text)
        known = self._known(text, 0, length, place)
        whole = [[word] for word in known] or self._unknown(text, 0, length, place)
        if known and self._corrector and place is not Place.IN_ENTITY:
            forms = self._lexicon.forms(text)
            whole = self._corrector.of_known(text, forms, known, initial=place is Place.INITIAL)
        if len(whole) == len(known) == 1 and text.isalpha():
            # Most tokens are one word and no more.
            [word] = known
            if len(self._agglutinates.readings(word)) == 1 and self._lexicon.forms(text):
                return [Arc(0, 1, *word)]
        readings = [(0, length, words) for words in whole]
        if not text.isalpha() and length <= LONGEST_WORD:
            readings += self._chain(text, place, loose=not known)
        fragment = FragmentBuilder(length)
        for start, end, words in readings:
            for parts in product(*map(self._agglutinates.readings, words)):
                fragment.add(start, end, [*chain.from_iterable(parts)])
        return fragment.build()

    def _known(self, token: str, start: int, end: int, place: Place) -> list[Word]:
        text = token[start:end]
        forms = self._lexicon.forms(text) or self._agglutinates.forms(text)
        capital_is_meant = text[0].isupper() and (start > 0 or place not in _FIRST_WORD)
        if place is Place.HOST:
            forms = {f: c for f, c in forms.items() if f.lower() == text.lower()} or forms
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

    def _unknown(self, token: str, start: int, end: int, place: Place) -> list[list[Word]]:
        if token[start].isupper():
            word = Word(UNKNOWN_CAPITALISED, start, end, costs.UNKNOWN_NAME, "unknown", "unknown")
        else:
            word = Word(UNKNOWN_LOWER_CASE, start, end, costs.UNKNOWN_WORD, "unknown", "unknown")
        # The lower-case pieces of a name are left alone too: `Saint-Rémy-lès-Chevreuse`.
        in_name = start > 0 and token[0].isupper() and place is Place.INSIDE
        if not self._corrector or place is Place.IN_ENTITY or in_name:
            return [[word]]
        initial = start == 0 and place in _FIRST_WORD
        return self._corrector.of_unknown(token[start:end], word, initial=initial)

    def _chain(self, token: str, place: Place, *, loose: bool) -> Iterator[_Reading]:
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
                piece = text[start:end]
                readings = [[word] for word in self._known(token, start, end, place)]
                if not readings and loose and piece.isalnum():
                    readings = self._unknown(token, start, end, place)
                elif not readings and loose and _may_be_clitic(piece, last=end == len(text)):
                    readings = self._unknown(token, start, end, place)[1:]
                affix = costs.AFFIX * (start in hyphens or piece[-1] in "'-")
                yield from ((start, end, _dearer(words, affix)) for words in readings)
                if loose and end in hyphens and not self._lexicon.forms(token[start : end + 1]):
                    for words in readings:
                        yield start, end + 1, _dearer(words, costs.LOOSE_HYPHEN)


def _may_be_clitic(piece: str, *, last: bool) -> bool:
    """Whether an unknown piece is worth correcting along with its mark: `-til`, `de'`."""
    if piece[0] == "-":
        return last and piece[1:].isalpha() and len(piece) <= LONGEST_CLITIC
    return piece[-1] == "'" and piece[:-1].isalpha()


def _dearer(words: list[Word], cost: float) -> list[Word]:
    return [words[0]._replace(cost=words[0].cost + cost), *words[1:]]
