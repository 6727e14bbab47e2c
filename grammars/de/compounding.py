"""Compounds that no list holds: modifiers, each with its linking element, then a head.

The parts are learnt from the dictionary's own compounds, so `Arbeits` is a modifier and `Arbeite`
is not. That keeps most misspellings from passing as compounds.

A noun may have any number of modifiers, and an adjective has one. Verbs are not made. A misspelling
that is also a possible compound (`rechtseitig`) is accepted, unless the dictionary forbids it.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

import pynini
import pywrapfst

from ..hunspell.selections import Dictionary, with_flags
from ..hunspell.word_file import Entry
from ..strings import one_of
from ..words.acceptors import RAREST_COUNTED, strings
from ..words.frequencies import Frequencies

# Short parts turn up inside misspellings by chance. Shorter ones are never learnt, and a head
# of this length must end a listed compound.
_SHORTEST_PART = 3
# How many listed compounds must show a part.
_USES_OF_MODIFIER = 2
_USES_OF_SHORTEST_MODIFIER = 8
# Prefixes and endings pass for the parts of adjectives (`ent-gültig`), so these need more.
_USES_OF_ADJECTIVE_HEAD = 8
_SHORTEST_ADJECTIVE_PART = 4
# A head that is used this often goes with any modifier: `-ähnlich`, `-arm`.
_USES_OF_FREE_HEAD = 45
# The linking elements that may end a modifier.
_LINKS = ("", "s", "es", "n", "en", "e", "er")
# Nouns with these endings always take the link `s`.
_LINKED_BY_S = ("ung", "heit", "keit", "schaft", "tion", "sion", "tät")
# The dictionary's flags: a modifier, an adjective's declension, a verb's noun in `-ung`.
_MODIFIER, _ADJECTIVE, _ACTION_NOUN = "j", "A", "J"


class Compounding(NamedTuple):
    """The compounds that the rule makes, and the dictionary's entries that it covers."""

    possible: pynini.Fst  # Cyclic, and not deterministic.
    rebuilt: set[Entry]  # The dictionary's compounds whose every form is in `possible`.


def compounding(dictionary: Dictionary, frequencies: Frequencies) -> Compounding:
    """Learn modifiers and heads from the dictionary, and join them into nouns and adjectives."""
    words = [entry for entry in dictionary.words() if entry.stem.isalpha()]
    actions = (Entry(stem, _ACTION_NOUN) for stem, _ in with_flags(words, _ACTION_NOUN))
    action_nouns = {form.lower() for form in strings(dictionary.forms(actions))}
    nouns = {stem.lower() for stem, _ in words if stem.istitle()} | action_nouns
    stems = {stem.lower() for stem, _ in words} | action_nouns
    # The dictionary marks the nouns that may end a compound, and lists them in lower case.
    heads = with_flags(dictionary.entries, dictionary.flag("COMPOUNDEND"))
    heads = [head for head in heads if head.stem.islower() and len(head.stem) >= _SHORTEST_PART]

    cuts = list(_cuts(nouns, {stem for stem, _ in heads} | action_nouns, stems))
    modifiers = _attested_modifiers(cuts, stems)
    modifiers |= {stem.lower() for stem, _ in with_flags(words, _MODIFIER)}
    # A part that is rare, or a compound itself, would only make the automaton larger.
    compounds = {first + head for first, head in cuts if first in modifiers}
    simple = {noun for noun in nouns - compounds if frequencies.cost(noun) <= RAREST_COUNTED}
    modifiers |= {noun + "s" for noun in simple if noun.endswith(_LINKED_BY_S)}
    wanted = {head for _, head in cuts} | {noun for noun in simple if len(noun) > _SHORTEST_PART}
    heads = [head for head in heads if head.stem in wanted]

    possible = _capitalised_run(modifiers) + dictionary.forms(heads)
    possible |= _adjectives(dictionary, modifiers, stems)
    # The dictionary names the misspellings that look like compounds: `Rückgrad`.
    forbidden = dictionary.forms(with_flags(dictionary.entries, dictionary.flag("FORBIDDENWORD")))
    usable_cuts = (cut for cut in cuts if cut[0] in modifiers)
    return Compounding(possible - forbidden, _rebuilt(words, usable_cuts, heads))


def _attested_modifiers(cuts: Iterable[tuple[str, str]], stems: set[str]) -> set[str]:
    """The first parts that enough compounds have. One of the shortest must be a word too."""
    firsts = [first for first, _ in cuts]
    longer = {first for first in _used(firsts, _USES_OF_MODIFIER) if len(first) > _SHORTEST_PART}
    return longer | (_used(firsts, _USES_OF_SHORTEST_MODIFIER) & stems)


def _rebuilt(
    words: Iterable[Entry], cuts: Iterable[tuple[str, str]], heads: Iterable[Entry]
) -> set[Entry]:
    """The nouns that are cut into a modifier and a head which has all their inflections."""
    flags = {head.stem: set(head.flags) for head in heads}
    flags_of_head = {first + head: flags[head] for first, head in cuts if head in flags}
    return {
        entry
        for entry in words
        if entry.stem.istitle() and flags_of_head.get(entry.stem.lower(), set()) > set(entry.flags)
    }


def _capitalised_run(modifiers: Iterable[str]) -> pynini.Fst:
    """One modifier or more, the first with a capital.

    A new start state reads the capital, so that all the other states are shared.
    """
    run = one_of(sorted(modifiers))
    first_letters = list(run.arcs(run.start()))
    run.closure(1)
    start = run.add_state()
    for arc in first_letters:
        capital = ord(chr(arc.ilabel).upper())
        run.add_arc(start, pywrapfst.Arc(capital, capital, arc.weight, arc.nextstate))
    run.set_start(start)
    return run


def _adjectives(dictionary: Dictionary, modifiers: set[str], stems: set[str]) -> pynini.Fst:
    """One modifier, then a head such as `freundlich` or `orientiert`."""
    entries = [e for e in with_flags(dictionary.words(), _ADJECTIVE) if e.stem.islower()]
    adjectives = {stem for stem, _ in entries}
    participles = {stem.removesuffix("en") + "t" for stem in stems if stem.endswith("ieren")}
    entries += [Entry(participle, _ADJECTIVE) for participle in sorted(participles)]
    modifiers = {modifier for modifier in modifiers if len(modifier) >= _SHORTEST_ADJECTIVE_PART}
    cuts = [
        cut for cut in _cuts(adjectives, adjectives | participles, stems) if cut[0] in modifiers
    ]

    def joined(firsts: set[str], heads: set[str]) -> pynini.Fst:
        return one_of(sorted(firsts)) + dictionary.forms(e for e in entries if e.stem in heads)

    heads = [head for _, head in cuts]
    long_heads = (head for head in heads if len(head) >= _SHORTEST_ADJECTIVE_PART)
    attested = joined({first for first, _ in cuts}, _used(long_heads, _USES_OF_ADJECTIVE_HEAD))
    return attested | joined(modifiers, _used(heads, _USES_OF_FREE_HEAD))


def _cuts(
    compounds: Iterable[str], heads: Collection[str], stems: Collection[str]
) -> Iterator[tuple[str, str]]:
    """Each way to read one of the compounds as a modifier and a head."""
    for compound in compounds:
        for at in range(_SHORTEST_PART, len(compound) - _SHORTEST_PART + 1):
            modifier, head = compound[:at], compound[at:]
            if head in heads and _is_modifier(modifier, stems):
                yield modifier, head


def _is_modifier(text: str, stems: Collection[str]) -> bool:
    """A word with a linking element (`Arbeit-s`), or without its ending (`Schul`, `Wohn`)."""
    linked = any(text.removesuffix(link) in stems for link in _LINKS)
    return linked or text + "e" in stems or text + "en" in stems


def _used(parts: Iterable[str], times: int) -> set[str]:
    """The parts that occur at least so many times."""
    return {part for part, count in Counter(parts).items() if count >= times}
