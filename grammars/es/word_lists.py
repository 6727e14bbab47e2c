"""The Hunspell dictionary of all Spanish-speaking countries, with enclitics on every verb.

Infinitives, gerunds and imperatives take up to three clitics. The parts lose the accent that the
clitics brought: `pedírselo` is read as `pedir se lo`. An imperative with a clitic is not split if
it spells another word (`pétalo`), unless agglutinates.tsv lists it (`vete`).
"""

import json

import pynini

from ..build import Build, Parts
from ..hunspell.selections import Dictionary, with_flags, without_flags
from ..hunspell.word_file import Entry
from ..strings import inputs, mapping, minimal, one_of
from ..words.acceptors import any_text, strings, weighted_by_frequency
from ..words.derivations import derivations
from ..words.enclitics import clitic
from ..words.frequencies import Frequencies
from ..words.known_words import RARER_WORDS

# The dictionary's flags for conjugations, and for forms with enclitics.
_CONJUGATIONS = "REIX"
_ENCLITICS = "".join(map(chr, range(ord("À"), ord("ú") + 1)))


def dictionary_and_enclitics(build: Build) -> Parts:
    """The word list, and the splits of its verbs with clitics."""
    dictionary = Dictionary.read(build, "hunspell-es", "es/es")
    entries = dictionary.words()
    plain = dictionary.forms(without_flags(entries, _ENCLITICS))
    listed = dictionary.forms(with_flags(entries, _ENCLITICS))
    verbs = with_flags(entries, _CONJUGATIONS)
    irregular = (row[0] for row in build.rows("irregular_verbs.tsv"))
    infinitives = one_of([*(stem for stem, _ in verbs), *irregular])
    sure = (_on_infinitives(infinitives) | _on_gerunds(plain)).optimize()
    conjugated = dictionary.forms(Entry(stem, _conjugations(flags)) for stem, flags in verbs)
    imperatives = _on_imperatives(minimal(conjugated - inputs(sure)))
    # `pétalo` is a word of its own, not `peta` + `lo`. The dictionary lists `hágase` too, but with
    # no flags, which tells the two apart.
    own_words = minimal(plain - one_of(stem for stem, flags in entries if not flags))
    splits = (sure | (minimal(inputs(imperatives) - own_words) @ imperatives)).optimize()
    frequencies = Frequencies(build)
    derived = derivations(build, plain, frequencies)
    forms = minimal(pynini.union(plain, listed, derived, inputs(splits)))
    # An infinitive or a gerund may take any clitic. Not every form that fits is an imperative.
    generated = minimal(forms - minimal(pynini.union(plain, listed, derived, inputs(sure))))
    return weighted_by_frequency(forms, frequencies, generated=generated) | {"_enclitics": splits}


def rarer_words(build: Build) -> Parts:
    """The words of a list for word games. It has no accents, so only its new words count."""
    [listed] = build.source("spanish-words").read("package/index.json")
    words = minimal(one_of(json.loads(listed)))
    bare = (any_text() | mapping(zip("áéíóúü", "aeiouu", strict=True))).star
    known = inputs(words @ pynini.invert(bare) @ build.fst("lexicon").arcsort("ilabel"))
    return {RARER_WORDS: strings(words - known)}


def _conjugations(flags: str) -> str:
    return "".join(flag for flag in flags if flag in _CONJUGATIONS)


def _third_person() -> pynini.Fst:
    return clitic(["lo", "la", "los", "las", "le", "les"])


def _chains() -> tuple[pynini.Fst, pynini.Fst]:
    """Two transducers: of one clitic, and of two or three in their fixed order."""
    reflexive = clitic(["se"])
    personal = clitic(["me", "te", "nos", "os"])
    third = _third_person()
    several = pynini.union(
        reflexive + (personal | third),
        reflexive.ques + personal + third,
        clitic(["te"]) + clitic(["me", "nos"]),
    )
    return (reflexive | personal | third).optimize(), several.optimize()


def _on_infinitives(infinitives: pynini.Fst) -> pynini.Fst:
    """`pedirlo`; with more clitics the stress must be written, `pedírselo`."""
    one, several = _chains()
    stressed = mapping({"ár": "ar", "ér": "er", "ír": "ir"}) | "ír"
    return (infinitives + one) | (((any_text() + stressed) @ infinitives) + several)


def _on_gerunds(words: pynini.Fst) -> pynini.Fst:
    """`diciéndole`, whose stress is always written."""
    stressed = mapping({"ándo": "ando", "iéndo": "iendo", "yéndo": "yendo"})
    return ((any_text() + stressed) @ words) + pynini.union(*_chains())


def _on_imperatives(verbs: pynini.Fst) -> pynini.Fst:
    """`cómpralo`, `envíale`, `decidme`, `sentémonos`, `sentaos`; and the literary `hallábase`."""
    one, several = _chains()
    strong, weak = mapping({"á": "a", "é": "e", "ó": "o"}), mapping({"í": "i", "ú": "u"})
    glide, ending = one_of("iuü").ques, one_of(["a", "e", "an", "en"])
    consonants = one_of("bcdfghjklmnñpqrstvwxyz").plus
    # The stress stays on the verb's last syllable but one, where it now needs an accent.
    stressed = pynini.union(
        ((strong + glide) | weak) + consonants + glide + ending,
        (strong | one_of("íú")) + ending,
        mapping({"ámos": "amos", "émos": "emos"}),
    )

    def verb(end: pynini.Fst) -> pynini.Fst:
        return ((any_text() + end).optimize() @ verbs).optimize()

    # `os` follows only its own person, which loses its `d`; `nos` takes the `s` of `-mos`.
    not_os = (any_text() - (one_of(["os"]) + any_text())).optimize()
    return pynini.union(
        verb(stressed) + (not_os @ (one | several)),
        verb(one_of(["ad", "ed", "id", "íd"])) + (not_os @ one),
        verb(mapping({"ád": "ad", "éd": "ed", "íd": "id"})) + (not_os @ several),
        verb(mapping({"ámo": "amos", "émo": "emos"})) + clitic(["nos"]) + _third_person().ques,
        verb(mapping({"a": "ad", "e": "ed", "í": "id"})) + clitic(["os"]),
    ).optimize()
