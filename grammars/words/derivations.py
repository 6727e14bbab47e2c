"""Regular derivations, of which a dictionary lists only some: `clarísimo`, `copresidente`."""

import unicodedata

import pynini
from pynini.lib.pynutil import delete

from ..build import Build
from ..strings import inputs, mapping, minimal, one_of
from .acceptors import RAREST_POSSIBLE
from .frequencies import Frequencies

# A shorter base is found inside too many unrelated words and misspellings.
_SHORTEST_PREFIXED = 6
_SHORTEST_SUFFIXED = 4

_LETTERS = [char for char in map(chr, range(0x100)) if char.islower()]


def derivations(build: Build, forms: pynini.Fst, frequencies: Frequencies) -> pynini.Fst:
    """The common words that derivations.tsv leads back to one of the forms."""
    listed = frequencies.listed.items()
    common = minimal(one_of(word for word, cost in listed if cost <= RAREST_POSSIBLE))
    forms = forms.copy().arcsort("ilabel")
    unlisted = minimal(common - forms)
    derived = inputs(unlisted @ _to_base(build) @ forms)
    # `meritos` is `méritos` misspelt, not a diminutive of `mero`.
    accented = mapping((unicodedata.normalize("NFD", char)[0], char) for char in _LETTERS)
    return minimal(derived - inputs(derived @ (accented | one_of(_LETTERS)).star @ forms))


def _to_base(build: Build) -> pynini.Fst:
    """A transducer that removes a prefix, or replaces a suffix by the base's ending."""
    prefixes, suffixes = [], []
    for row in build.rows("derivations.tsv"):
        old, new = row[0], row[1].split()
        if old == "-":
            prefixes += new
        elif old.startswith("-"):
            suffixes += [(ending, old[1:]) for ending in new]
        else:
            raise row.error("give `-` and prefixes, or an ending such as `-o` and its replacements")
    letter = one_of(_LETTERS)
    unprefixed = delete(one_of(prefixes)) + letter**_SHORTEST_PREFIXED + letter.star
    unsuffixed = (letter.star + mapping(suffixes)) @ (letter**_SHORTEST_SUFFIXED + letter.star)
    return (unprefixed | unsuffixed).optimize()
