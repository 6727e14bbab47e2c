"""A user's words and compounds, joined to the base's."""

import logging
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

import pynini
from pywrapfst import NO_EPSILONS

from fst_pipe.engine.families import Family
from fst_pipe.kernel import LONGEST_WORD
from fst_pipe.reading.tables import Row
from fst_pipe.reading.typography import plain

from ..alphabet import alphabet
from ..build import Parts
from ..entities.characters import word_edge
from ..family import family_parts, marked
from ..rounding import rounded
from ..signatures import Status
from ..strings import has_property, minimal, one_of, word_tree
from ..words.compound_odds import ODDS, with_own_compounds
from ..words.compounds import with_compounds
from ..words.costs import ADDED_WORD, RESOLUTION
from .draft import Draft

# No count lets a user's word outweigh the language's commonest ones.
_CHEAPEST = 7.0

# A word is listed because the user's texts have it, so without a count it is not taken for rare.
_USUAL_COUNT = 10
_GROUPED_DIGITS = re.compile(r"\d{1,3}(?:[ ,.']\d{3})+")
_SPECIAL_WORD = re.compile(r"_\w+")
_COMPOUND_JOINTS = re.compile(r"[ '-]")
UNCUT = Family("listed_word", role="token", status=Status.KNOWN)

_log = logging.getLogger("fst_pipe")


def add_words(draft: Draft, rows: Sequence[Row]) -> Parts:
    """Add rows of a form and, optionally, its count. A form with a space is a compound."""
    counts: dict[str, float] = {}
    for form, row in _forms(rows):
        counts[form] = counts.get(form, 0) + _count(row)
    words = {form: count for form, count in counts.items() if " " not in form}
    draft.new_words |= words
    # The slice leaves out the mark of a clitic, an elided word or a prefix: `-il`, `l'`, `anti-_`.
    draft.new_compounds += [f for f in counts if " " in f or _COMPOUND_JOINTS.search(f[1:-2])]
    return _kept_whole(draft, words)


def add_compounds(draft: Draft, rows: Sequence[Row]) -> Parts:
    for form, row in _forms(rows):
        if not _COMPOUND_JOINTS.search(form[1:-1]):
            raise row.error(f"{form!r} is a single word. Give it with --words.")
        draft.new_compounds.append(form)
    return {}


def word_parts(draft: Draft) -> Parts:
    """The lexicon and the compounds, with the draft's new entries."""
    parts = {}
    if draft.new_words:
        parts["lexicon"] = _with_words(draft.lexicon(), draft.new_words)
    if draft.new_compounds:
        parts["compounds"] = with_compounds(draft.fst("compounds"), draft.new_compounds)
        if ODDS in draft:
            parts[ODDS] = with_own_compounds(draft.fst(ODDS), draft.new_compounds)
    return parts


def _with_words(lexicon: pynini.Fst, counts: Mapping[str, float]) -> pynini.Fst:
    """A form that the lexicon has already keeps the lower of its two costs."""
    added = word_tree((form, _cost(count)) for form, count in sorted(counts.items()))
    # Epsilon arcs join the parts of a lexicon that is too large to multiply out.
    if not has_property(lexicon, NO_EPSILONS):
        return lexicon | minimal(added)
    return minimal(lexicon | added)


def _forms(rows: Iterable[Row]) -> Iterator[tuple[str, Row]]:
    """Each row's form in plain typography. One that cannot be a word is skipped with a warning."""
    for row in rows:
        form = plain(row[0])
        if not form:
            raise row.error("the first column is empty. It must hold the form.")
        if _SPECIAL_WORD.fullmatch(form):
            _log.warning("%s:%d: skipped: %r looks like a special word.", row.path, row.line, form)
        elif max(map(len, form.split())) > LONGEST_WORD:
            _log.warning("%s:%d: skipped: over %d characters.", row.path, row.line, LONGEST_WORD)
        else:
            yield form, row


def _count(row: Row) -> float:
    if _GROUPED_DIGITS.fullmatch(digits := plain(row[1])):
        return float(re.sub(r"\D", "", digits))
    return row.number(1, default=_USUAL_COUNT)


def _cost(count: float) -> float:
    """A word's cost, given its uses per million words."""
    return rounded(max(_CHEAPEST, ADDED_WORD - math.log(max(count, 1))), RESOLUTION)


def _kept_whole(draft: Draft, words: Iterable[str]) -> Parts:
    """A grammar that makes one token of each word that digits or signs would cut: `IL-6`, `C++`.

    A cut between letters, at a hyphen or an apostrophe, stands, and the compounds span it.
    """
    cut = [
        word
        for word in words
        if any(map(str.isalpha, word)) and not _COMPOUND_JOINTS.sub("", word.strip("_")).isalpha()
    ]
    if not cut:
        return {}
    cased = {spelling for w in cut for spelling in (w, w[0].upper() + w[1:], w.upper())}
    listed = one_of("".join(map(alphabet().label_of, word)) for word in sorted(cased))
    patterns = [marked(word_edge(), listed, word_edge())]
    if UNCUT.transducer in draft:
        patterns.append(draft.fst(UNCUT.transducer))
    return family_parts(UNCUT, *patterns)
