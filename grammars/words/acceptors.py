"""Word lists that are held as acceptors, being too large to list."""

import pynini

from ..build import Parts
from ..strings import costing, mapping, minimal, one_of
from .frequencies import GENERATED, UNLISTED, Frequencies
from .word_list import word_list

# Rarer words are half of wordfreq and would double a lexicon; they count as unlisted.
RAREST_COUNTED = 17.0
# A form that only a rule vouches for must be commoner than that, as wordfreq holds misspellings.
RAREST_POSSIBLE = 15.0

# The Latin script, with the punctuation that a form may hold.
_CHARACTERS = [chr(code) for code in (*range(0x20, 0x7F), *range(0xA1, 0x250))]


def any_text() -> pynini.Fst:
    return one_of(_CHARACTERS).star.optimize()


def rewritten(forms: pynini.Fst, rule: pynini.Fst) -> pynini.Fst:
    """The minimal acceptor of what `rule` makes of the forms."""
    return minimal(pynini.project(forms @ rule, "output"))


def strings(forms: pynini.Fst) -> list[str]:
    """All the strings of an acyclic acceptor."""
    return list(forms.paths(input_token_type="utf8", output_token_type="utf8").istrings())


def weighted_by_frequency(
    forms: pynini.Fst,
    frequencies: Frequencies,
    possible: pynini.Fst | None = None,
    *,
    generated: pynini.Fst | None = None,
) -> Parts:
    """`word_list` for forms that are held as an acceptor. Only those with a frequency are listed.

    `possible` accepts forms that only a rule makes, and may be cyclic. The common ones are added.
    `generated` accepts those among `forms` that no dictionary lists.
    """
    folded = mapping((char, char.casefold()) for char in _CHARACTERS).star.optimize()
    words = (word for word, cost in frequencies.listed.items() if cost <= RAREST_COUNTED)
    counted = pynini.string_map(
        map(pynini.escape, words), input_token_type="utf8", output_token_type="utf8"
    ).arcsort("ilabel")
    frequent = strings(forms @ folded @ counted)
    if possible is not None:
        candidates = strings(possible @ folded @ counted)
        frequent += [form for form in candidates if frequencies.cost(form) <= RAREST_POSSIBLE]
    # Forms with a space or a mark are weighted by their pieces, and some are compounds.
    jointed = strings(forms @ (any_text() + one_of(" -'.") + any_text()).optimize())
    parts = word_list([*frequent, *jointed], frequencies)
    spaceless = forms @ one_of(char for char in _CHARACTERS if char != " ").star.optimize()
    if generated is not None:
        spaceless = minimal(spaceless) - minimal(generated)
        parts["_word_list"] |= costing(generated, GENERATED)
    parts["_word_list"] |= costing(spaceless, UNLISTED)
    return parts
