"""Puts errors into clean text: real misspellings, and slips that the spelling rules describe."""

import random
import unicodedata
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate
from math import exp
from typing import NamedTuple

import regex

from ..spelling.instances import OTHER, Instance, instances
from ..spelling.labels import EDGE
from ..spelling.rule import CAPITAL, CAPITALS, LINE_END, SPACE, VARIANT, Rule
from ..spelling.settings import Settings

_WORD = regex.compile(r"(?<![\w'’-])\p{L}+(?:['’-]\p{L}+)*['’]?(?![\w'’-])")
_NEXT_WORD = regex.compile(r" \p{L}+(?![\w'’-])")
# Hyphens, and accents after a capital, are often got wrong. Others get this share of the slips.
_INVITES_SLIPS = regex.compile(r"-|^\p{Lu}.*\P{ASCII}")
_PLAIN_WORD_SHARE = 0.15
# The shares of errors that come from each list, while it lasts.
_SHARE_OF_REAL = 0.5
_SHARE_OF_LIKELY = 0.08
# More would let a few misspellings of common words stand for all.
_USES_OF_A_PAIR = 4
# The sizes of passages in words, each of which gets an equal share of the text.
_PASSAGE_WORDS = 20, 100, 600, 6000
# Writers differ: the log of a passage's rate of errors has this deviation.
_RATE_DEVIATION = 1.2
# A writer who misspells a word does so again in the passage with this probability.
_CONSISTENCY = 0.15
# A rule that adds something anywhere in a word is no likelier at each place than this cost says.
_CHEAPEST_INSERTION = 5.5
# The rules were fitted on lists of single words, which have few of the slips that hasty typing has.
_LEADS = {"space": 3.5, "keyboard": 1.5, "mark": 1.0}
# The shares of made-up errors that have a second slip, and that lose their accents too.
_SECOND_SLIP = 0.15
_WITHOUT_ACCENTS = 0.3
# Words are chosen for a slip by the sum of their rules' probabilities, up to this.
_LIKELIEST_WORD = 4.0
_MOST_TRIES = 200
_LONGEST_MEANT = 30

# Each misspelling with its correction.
Pairs = Iterable[tuple[str, str]]


class Error(NamedTuple):
    """The characters of a text from `start` to `end` should have been `meant`."""

    start: int
    end: int
    meant: str
    is_real: bool = True  # If not, it was made up from a rule.


class Slips:
    """Samples the channel: each rule fires with the probability that its cost stands for."""

    def __init__(self, rules: Iterable[Rule], settings: Settings) -> None:
        self._by_meant: dict[str, list[Instance]] = defaultdict(list)
        for rule in rules:
            for instance in instances(rule, settings) if rule.kind != VARIANT else ():
                for meant in instance.meant if OTHER not in instance.typed else ():
                    self._by_meant[meant].append(instance)
        self._sums = {
            meant: list(accumulate(exp(-_cost(each.rule, meant)) for each in own))
            for meant, own in self._by_meant.items()
        }
        self._places: dict[str, tuple[list[tuple[int, int]], list[float]]] = {}

    def attempt(self, words: str, chance: random.Random) -> str | None:
        """The words with one slip in the first, or in the space after it. Most attempts fail."""
        meant = _in_signs(words)
        first = meant[: meant.find(SPACE) + 1] or meant
        places, sums = self._places.get(first) or self._places_in(first)
        index = bisect(sums, chance.random() * max([_LIKELIEST_WORD, *sums[-1:]]))
        if index == len(places):
            return None
        start, end = places[index]
        piece = meant[start:end]
        [(typed, left, right, _, _)] = chance.choices(
            self._by_meant[piece], cum_weights=self._sums[piece]
        )
        if not (_fits(left, meant[:start][::-1]) and _fits(right, meant[end:])):
            return None
        return _in_letters(meant[:start] + typed + meant[end:])

    def _places_in(self, word: str) -> tuple[list[tuple[int, int]], list[float]]:
        spans = (
            (start, end)
            for start in range(len(word))
            for end in range(start, min(len(word), start + _LONGEST_MEANT) + 1)
        )
        places = [(start, end) for start, end in spans if word[start:end] in self._sums]
        sums = list(accumulate(self._sums[word[start:end]][-1] for start, end in places))
        return self._places.setdefault(word, (places, sums))


def _cost(rule: Rule, meant: str) -> float:
    cost = rule.local - _LEADS.get(rule.kind, 0.0)
    fits_anywhere = not meant and (not rule.left or rule.left.strip("[]").isalpha())
    return max(cost, _CHEAPEST_INSERTION) if fits_anywhere else cost


def _in_signs(words: str) -> str:
    signs = (CAPITAL * char.isupper() + char.lower() for char in words.replace("’", "'"))
    return "".join(signs).replace(" ", SPACE)


def _in_letters(signs: str) -> str:
    spaced = signs.replace(SPACE, " ").replace(LINE_END, "\n")
    return regex.sub(f"[{CAPITAL}{CAPITALS}]+(.?)", lambda found: found[1].upper(), spaced)


def _fits(context: str, outwards: str) -> bool:
    nearest = outwards.replace(CAPITAL, "")[:1]
    return not context or (nearest if nearest.isalpha() else EDGE) in context


def _by_meant(pairs: Pairs) -> dict[str, list[str]]:
    """The misspellings of each word that are still to be used."""
    unused: dict[str, list[str]] = defaultdict(list)
    for typed, meant in pairs:
        unused[meant] += [typed] * _USES_OF_A_PAIR
    return unused


class Planter:
    """Plants errors at a mean `rate` a word: pairs that people typed, likely pairs, and slips."""

    def __init__(self, real: Pairs, likely: Pairs, slips: Slips, rate: float) -> None:
        self._real, self._likely = _by_meant(real), _by_meant(likely)
        self._slips = slips
        self._rate = rate
        self._chance = random.Random(0)

    def passages(self, lines: Iterable[str]) -> Iterator[tuple[str, list[Error]]]:
        """The lines in passages of all sizes, each with its errors in order."""
        held: list[str] = []
        room = 0
        for line in lines:
            if room <= 0:
                if held:
                    yield self._planted("\n".join(held))
                held = []
                [room] = self._chance.choices(_PASSAGE_WORDS, [1 / n for n in _PASSAGE_WORDS])
            held.append(line)
            room -= line.count(" ") + 1
        if held:
            yield self._planted("\n".join(held))

    def _planted(self, text: str) -> tuple[str, list[Error]]:
        chance = self._chance
        rate = self._rate * chance.lognormvariate(-(_RATE_DEVIATION**2) / 2, _RATE_DEVIATION)
        count = int(min(rate, 1 / 4) * (text.count(" ") + 1) + chance.random())
        words = list(_WORD.finditer(text)) if count else []
        changes: list[Error] = []
        for _ in range(count if words else 0):
            draw = chance.random()
            if draw < _SHARE_OF_REAL:
                changes += self._misspelt(words, self._real)
            elif draw < _SHARE_OF_REAL + _SHARE_OF_LIKELY:
                changes += (e._replace(is_real=False) for e in self._misspelt(words, self._likely))
            else:
                changes += self._slipped(words)
        typed, done, errors = "", 0, []
        for start, end, wrong, is_real in sorted(changes):
            if start >= done:
                typed += text[done:start]
                errors.append(Error(len(typed), len(typed) + len(wrong), text[start:end], is_real))
                typed, done = typed + wrong, end
        return typed + text[done:], errors

    def _misspelt(self, words: list[regex.Match[str]], pairs: dict[str, list[str]]) -> list[Error]:
        """A change to make at some word, and perhaps at its other uses."""
        for word in self._chance.choices(words, k=_MOST_TRIES):
            if unused := pairs.get(word[0]):
                wrong = unused.pop(self._chance.randrange(len(unused)))
                again = self._chance.random() < _CONSISTENCY
                uses = [word, *(w for w in words if again and w[0] == word[0] and w is not word)]
                return [Error(*use.span(), wrong) for use in uses[:_USES_OF_A_PAIR]]
        return []

    def _slipped(self, words: list[regex.Match[str]]) -> list[Error]:
        for _ in range(round(_MOST_TRIES / _PLAIN_WORD_SHARE)):
            word = self._chance.choice(words)
            if not _INVITES_SLIPS.search(word[0]) and self._chance.random() > _PLAIN_WORD_SHARE:
                continue
            found = _NEXT_WORD.match(word.string, word.end())
            after = found[0] if found else ""
            wrong = self._slips.attempt(word[0] + after, self._chance)
            if wrong and wrong.strip() == wrong != word[0] + after:
                if wrong.endswith(after):
                    wrong, after = wrong.removesuffix(after), ""
                if wrong and (wrong := self._worsened(wrong)) != word[0] + after:
                    return [Error(word.start(), word.end() + len(after), wrong, is_real=False)]
        return []

    def _worsened(self, wrong: str) -> str:
        if self._chance.random() < _SECOND_SLIP:
            attempts = (self._slips.attempt(wrong, self._chance) for _ in range(_MOST_TRIES))
            wrong = next((again for again in attempts if again and again.strip() == again), wrong)
        if self._chance.random() < _WITHOUT_ACCENTS:
            wrong = regex.sub(r"\p{M}", "", unicodedata.normalize("NFD", wrong))
        return wrong
