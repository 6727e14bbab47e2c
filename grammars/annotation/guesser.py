"""The transducer from an unknown word's shape and ending to its readings, after Brants's TnT."""

from collections import Counter, defaultdict

import pynini

from fst_pipe.stages.tags.alphabet import PART, Edit, Labelling, ending_key
from fst_pipe.stages.tags.model import Model

from .morphology import Dictionary
from .readings import Readings, priced, transducer

# Unknown words behave like the words that the treebank has at most this often.
RARE = 10
# What the shorter ending says weighs as much as this many words with the longer.
SHORTER_ENDING = 4.0
# Unlikelier categories would slow the search and hardly ever win it.
LEAST_SHARE = 0.01

# Signs are few and frequent, so the rare words say little about them. UD's guidelines do.
_SIGNS = {".": "PUNCT", "$": "SYM"}


def guesser(model: Model, dictionary: Dictionary) -> pynini.Fst:
    endings = _rare_endings(model, dictionary)
    guesses: dict[str, dict[int, tuple[Labelling, float]]] = {}
    keys: dict[Readings, list[str]] = defaultdict(list)
    for key in sorted(endings):
        guesses[key] = _guess(key, endings[key], guesses[key[:-1]] if key else {})
        if len(key) <= 1 or endings[key].total() > 1:
            floor = LEAST_SHARE * max(share for _, share in guesses[key].values())
            keys[priced({r: p for r, p in guesses[key].values() if p >= floor})].append(key)
    for key, tag in _SIGNS.items():
        if numbers := [n for n, c in model.categories.items() if c.tag == tag]:
            general = min(numbers, key=lambda number: model.categories[number].word)
            keys[priced({Labelling(general, tag, "", Edit()): 1})].append(key)
    return transducer(keys)


def _rare_endings(model: Model, dictionary: Dictionary) -> dict[str, Counter[Labelling]]:
    """How many rare words have each reading, for every prefix of their keys."""
    counts: Counter[str] = Counter()
    for (form, _, _), count in model.words.items():
        counts[form] += count
    endings: dict[str, Counter[Labelling]] = defaultdict(Counter)
    for form, category, (lemma, tag, features) in model.words:
        reading = Labelling(category, tag, features, Edit.between(form, lemma))
        endings[""][reading] += 1
        key = ending_key(form)
        # A common word with a capital is no unknown word.
        common = reading.edit.lower and form.lower() in dictionary
        if counts[form] <= RARE and not common and form[0] != PART and key[0] not in _SIGNS:
            for end in range(1, len(key) + 1):
                endings[key[:end]][reading] += 1
    return endings


def _guess(
    key: str, readings: Counter[Labelling], shorter: dict[int, tuple[Labelling, float]]
) -> dict[int, tuple[Labelling, float]]:
    """Each category's likeliest reading and its probability."""
    inherited = SHORTER_ENDING if len(key) > 1 else 0
    counts: Counter[int] = Counter()
    likeliest: dict[int, Labelling] = {}
    for reading, count in readings.most_common():
        counts[reading.category] += count
        # An edit may only cut letters that the key has read, and a shape alone has none.
        if not reading.edit.cut < len(key) > 1:
            reading = reading._replace(edit=Edit())
        likeliest.setdefault(reading.category, reading)
    total = counts.total() + inherited
    guess = {
        category: (reading, counts[category] / total) for category, reading in likeliest.items()
    }
    for category, (reading, share) in shorter.items() if inherited else ():
        own, seen = guess.get(category, (reading, 0.0))
        guess[category] = own, seen + inherited * share / total
    return guess
