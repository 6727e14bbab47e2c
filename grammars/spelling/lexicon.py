"""The lexicon as the cascade reads it: in classes, without case, and backwards.

Two things here let the search abandon a candidate early. The lexicon's weights are pushed towards
its start, so a word's first letters already cost as much as the commonest word that begins with
them. And the reversed lexicon shows which endings exist, and so where a last edit can lie.
"""

from collections.abc import Iterable
from enum import StrEnum

import pynini
from pynini.lib.pynutil import delete, insert

from ..build import Build, Parts
from ..strings import compact, inputs, labels_of, mapping, minimal, one_of, text
from .backwards import backwards
from .labels import CAPITAL, CAPITALS, SMALL_LETTERS, SPACE, folded
from .settings import Settings, settings_of

LEXICON = "cascade/lexicon"
AGGLUTINATES = "cascade/agglutinates"


class WordClass(StrEnum):
    """A label that the cascade's lexicon reads first, and that chooses a part of it."""

    WORD = "\ue040"
    DETACHED = "\ue041"  # Mostly a word that has lost its mark: `j`, `qu`.
    AFTER_LETTER = "\ue042"  # After a lone letter, it shows that the letter is elided.
    ELIDED = "\ue043"  # `qu'`
    ELIDED_LETTER = "\ue044"  # `l'`
    CLITIC = "\ue045"  # `-vous`
    LINKED_CLITIC = "\ue046"  # `-t-il`
    ELIDED_CLITIC = "\ue047"  # `-m'`
    PREFIX = "\ue048"  # `anti-_`
    SUFFIX = "\ue049"  # `_-né`


def lexicons(build: Build) -> Parts:
    return lexicon_parts(build.fst("lexicon"), build.fst("agglutinates"), settings_of(build))


def lexicon_parts(lexicon: pynini.Fst, agglutinates: pynini.Fst, settings: Settings) -> Parts:
    """Every part of the cascade that must be made again when the lexicon changes.

    The lexicon may be cyclic and non-deterministic. Its epsilon arcs are kept, so parts that they
    join, such as a compound's stems, are not multiplied out.
    """
    unsplit = inputs(agglutinates)
    characters = labels_of(lexicon) | labels_of(unsplit) | set("-'_")
    spelling = _spelling(characters)
    lexicon = lexicon.copy().arcsort("ilabel")
    classes = [
        delete(text(name.value)) + part for name, part in _classes(spelling, characters, settings)
    ]
    words = compact(pynini.union(*classes)) @ lexicon
    return {
        LEXICON: pynini.push(words, push_weights=True),
        AGGLUTINATES: compact((delete(text(WordClass.WORD.value)) + spelling) @ unsplit),
        "cascade/endings": _endings(spelling, lexicon),
    }


def _spelling(characters: Iterable[str]) -> pynini.Fst:
    """A transducer from a window's labels, which mark capitals apart, to real characters."""
    capital = mapping((folded(c), c) for c in characters if c.isupper())
    small = mapping((folded(c), c) for c in characters if c.islower())
    caseless = mapping((folded(c), c) for c in characters if not (c.isupper() or c.islower()))
    one = delete(text(CAPITAL)) + capital
    several = delete(text(CAPITALS)) + capital + capital.plus
    run = pynini.union(
        one.ques + (small | caseless), several + (delete(text(SMALL_LETTERS)) + small | caseless)
    )
    return compact(run.star + (one | several).ques)


def _classes(
    spelling: pynini.Fst, characters: set[str], settings: Settings
) -> list[tuple[WordClass, pynini.Fst]]:
    """For each class, a transducer from a window's labels to any string of that class's shape."""
    anything = one_of(characters).star
    letter = one_of(filter(str.isalpha, characters))
    clitic = text("-") + letter + anything
    linked = text("-") + letter.plus + "-" + anything
    marked = minimal(pynini.union(clitic, "_-" + anything, anything + "-_"))
    detached = one_of(case(w) for w in settings.detached for case in (str.lower, str.capitalize))
    word = minimal(minimal(anything) - marked) - minimal(detached)
    shapes = {
        WordClass.WORD: word,
        WordClass.DETACHED: detached,
        WordClass.AFTER_LETTER: word - minimal(one_of(settings.after_symbols)),
        WordClass.ELIDED: letter + letter.plus + "'",
        WordClass.ELIDED_LETTER: letter + "'",
        WordClass.CLITIC: minimal(clitic) - minimal(linked),
        WordClass.LINKED_CLITIC: linked,
        WordClass.ELIDED_CLITIC: clitic + "'",
    }
    return [
        *((name, spelling @ shape.optimize()) for name, shape in shapes.items()),
        (WordClass.PREFIX, (spelling + insert("_")) @ (letter + anything + "-_").optimize()),
        (WordClass.SUFFIX, (insert("_") + spelling) @ (text("_-") + anything).optimize()),
    ]


def _endings(spelling: pynini.Fst, lexicon: pynini.Fst) -> pynini.Fst:
    """An acceptor of every word backwards, then of a joint that an edit may restore before it.

    The search uses it to find where a last edit can lie. It has no weights, which keeps it small.
    """
    mark = insert(text("_")).ques
    return pynini.concat(
        backwards(compact(mark + spelling + mark), lexicon), one_of([SPACE, "-", "'"])
    )
