"""The Italian Hunspell dictionary, with enclitics on every verb.

Infinitives, gerunds and plural imperatives take one clitic or two. The infinitive stays truncated,
as in Universal Dependencies: `guardarla` is read as `guardar la`. Singular imperatives take the
clitics that the dictionary gives them, and also `lo`, `la` and `mi` after `-i`.
"""

import pynini

from ..build import Build, Parts
from ..hunspell.selections import Dictionary, with_flags, without_flags
from ..hunspell.word_file import Entry
from ..strings import costing, inputs, mapping, minimal, one_of
from ..words.acceptors import any_text, rewritten, weighted_by_frequency
from ..words.derivations import derivations
from ..words.enclitics import DOUBTFUL, clitic
from ..words.frequencies import Frequencies

# The dictionary's flags for verbs, for forms with enclitics, and for Roman numerals.
_VERBS = "ABCIPVZfjtzÀ"
_ENCLITICS = "DEIKLMbchjlmv"
_ROMAN_NUMERALS = "£$"

# Pairs of an ending of the truncated infinitive (`parlar`) and the ending that replaces it.
_GERUNDS = [
    *[("ar", "ando"), ("er", "endo"), ("ir", "endo")],
    *[("far", "facendo"), ("dir", "dicendo"), ("ber", "bevendo")],
    *[("por", "ponendo"), ("dur", "ducendo"), ("trar", "traendo")],
]
_PARTICIPLES = [("ar", "at"), ("er", "ut"), ("ir", "it")]
_PLURAL_IMPERATIVES = [("ar", "ate"), ("er", "ete"), ("ir", "ite")]
# A form with one of these endings is more often a plain word than an imperative with a clitic.
_PLAIN_ENDINGS = [
    *["ati", "iti", "uti", "ale", "ali", "ile", "ili"],
    *["asi", "esi", "isi", "avi", "ivi", "ane", "ine"],
]


def dictionary_and_enclitics(build: Build) -> Parts:
    """The word list, and the splits of its verbs with clitics."""
    dictionary = Dictionary.read(build, "hunspell-it", "it_IT/it_IT")
    entries = [_corrected(entry) for entry in without_flags(dictionary.words(), _ROMAN_NUMERALS)]
    plain = dictionary.forms(without_flags(entries, _ENCLITICS))
    listed = minimal(plain | dictionary.forms(with_flags(entries, _ENCLITICS)))
    verbs = one_of(stem for stem, _ in with_flags(entries, _VERBS))
    # `pentirsi` has a gerund, `pentendosi`; `diversi` and `scarsi` have none.
    reflexive = _ending(listed, [("andosi", "ar"), ("endosi", "er"), ("endosi", "ir")])
    truncated = minimal(
        _ending(verbs, [("are", "ar"), ("ere", "er"), ("ire", "ir"), ("rre", "r")])
        | reflexive @ _ending(listed, [("rsi", "r")])
    )
    gerunds = _ending(truncated, _GERUNDS) @ listed
    participles = (_ending(truncated, _PARTICIPLES) + one_of("oaie")) @ listed
    imperatives = _on_imperatives(truncated, plain)
    # `leggetelo` is `leggete lo` before it is `legge te lo`.
    others = _other_splits(minimal(listed - plain), plain, second_choice=inputs(imperatives))
    splits = pynini.union(
        (truncated | gerunds) + _chain(),
        participles + clitic(["si", "gli"]),
        imperatives,
        others,
    ).optimize()
    frequencies = Frequencies(build)
    derived = derivations(build, plain, frequencies)
    forms = minimal(pynini.union(listed, derived, truncated, gerunds, participles, inputs(splits)))
    # An infinitive or a gerund may take any clitic. Not every form that fits is an imperative.
    generated = minimal(
        inputs(imperatives)
        - minimal(pynini.union(listed, derived, truncated, gerunds, participles))
    )
    return weighted_by_frequency(forms, frequencies, generated=generated) | {"_enclitics": splits}


def _corrected(entry: Entry) -> Entry:
    """The entry, without two of the dictionary's quirks."""
    # The dictionary lists `dov'eri`, whose elided word is a token of its own.
    elided, apostrophe, rest = entry.stem.partition("'")
    if rest:
        return Entry(elided.lower() + apostrophe, "")
    # `sedere` and its kind carry a flag that the rules know as `f`.
    return Entry(entry.stem, entry.flags.replace("È", "f"))


def _ending(forms: pynini.Fst, endings: list[tuple[str, str]]) -> pynini.Fst:
    """The forms that have the first ending of a pair, with the second instead."""
    return rewritten(forms, any_text() + mapping(endings))


def _chain() -> pynini.Fst:
    """One clitic or two. The first of two changes its vowel: `mi`, but `me lo`."""
    third = clitic(["lo", "la", "li", "le", "ne"])
    personal = clitic(["mi", "ti", "si", "ci", "vi", "gli"])
    before_third = clitic(["me", "te", "se", "ce", "ve", "glie"])
    return pynini.union(personal, third, before_third + third).optimize()


def _on_imperatives(truncated: pynini.Fst, words: pynini.Fst) -> pynini.Fst:
    """`scrivetemi`, `andiamocene`, and `prendilo` with the clitics that end few other words."""
    plural = (_ending(truncated, _PLURAL_IMPERATIVES) | any_text() + "iamo").optimize() @ words
    singular = _ending(truncated, [("er", "i"), ("ir", "i")]) @ words
    splits = (minimal(plural) + _chain() | singular + clitic(["lo", "la", "mi"])).optimize()
    # `compila` is a verb of its own, not `compi` + `la`.
    conjugated = _ending(truncated, [("ar", "o"), ("ar", "i"), ("ar", "a"), ("er", "i")])
    return (minimal(inputs(splits) - conjugated) @ splits).optimize()


def _other_splits(forms: pynini.Fst, hosts: pynini.Fst, second_choice: pynini.Fst) -> pynini.Fst:
    """Splits of the other forms that the dictionary gives clitics: imperatives and participles.

    A split costs more if its form looks like a plain word, or is in `second_choice`.
    """
    splits = ((hosts @ (any_text() + one_of("aeio"))) + _chain()).optimize()
    doubtful = minimal(forms @ (any_text() + one_of(_PLAIN_ENDINGS) | second_choice).optimize())
    return ((forms - doubtful) | costing(doubtful, DOUBTFUL)) @ splits
