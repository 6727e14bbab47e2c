"""Reads a compiled grammar for people: what it expects next, and samples of what it accepts."""

import random
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import pywrapfst

from fst_pipe.engine.bundle import Bundle
from fst_pipe.engine.families import Family
from fst_pipe.engine.word_grammars import Attempt, part_of

from .. import alphabet as alphabets
from . import labels

# For each label that is no character: what it is called, and an example of it.
_CLASSES = {
    labels.EDGE: ("the sentence's edge", ""),
    labels.DIGIT: ("a digit", "0123456789"),
    labels.UPPER: ("a capital", "ABCDEFG"),
    labels.LOWER: ("a small letter", "abcdefg"),
    labels.PUNCTUATION: ("punctuation", ".,;"),
    labels.VISIBLE: ("any sign", "→"),
    labels.WORD: ("any word", "…"),
    alphabets.OTHER_LOWER: ("a small letter", "β"),
    alphabets.OTHER_UPPER: ("a capital", "Ω"),
    alphabets.OTHER_SYMBOL: ("another sign", "→"),
}
_DESCRIBED = {labels.ENTITY: "{}", labels.LEMMA: "{{lemma {}}}", labels.TAG: "{{{}}}"}
# With more words to expect than this, only their first characters are shown.
_MOST_EXPECTED = 20
_MOST_PHRASES = 500
_MOST_OF_A_CLASS = 5
_LONGEST_EXPECTED = 20
_LONGEST_SAMPLE = 300
_TRIES_PER_SAMPLE = 20


class _Step(NamedTuple):
    """One character, or one thing that stands for a word."""

    text: str
    target: int
    is_character: bool
    label: str = ""


class CompiledGrammar:
    """One family's transducers, over words or over characters."""

    def __init__(self, bundle: Bundle, family: Family) -> None:
        self._bundle = bundle
        self._fst = bundle.fst(family.transducer)
        self._own = bundle.data[part_of(family)] if family.over == "words" else {"lists": []}

    def expected(self, places: Iterable[tuple[int, int]]) -> list[str]:
        """What may come next. Without a place, it is what a match may start with."""
        places = list(places) or [(self._fst.start(), -1)]
        lists = {self._own["list_files"][index] for _, index in places if index >= 0}
        states = {state for state, index in places if index < 0}
        phrases = (phrase for state in states for phrase in self._phrases(state, ""))
        found = set(islice(phrases, _MOST_PHRASES))
        if len(found) > _MOST_EXPECTED:
            found = _summary({each for state in states for each in self._openings(state, set())})
        found -= {each for each in found if each != each.lower() and each.lower() in found}
        named = sorted(found, key=lambda each: each.removesuffix("”"))
        return named + [f"the rest of an entry of {file}" for file in sorted(lists)]

    def attempt(self, text: str) -> Attempt:
        """How far a grammar over characters gets. That of words is the kernel's to say."""
        own = alphabets.Alphabet.stored_in(self._bundle)
        margin = alphabets.LINE_END * 2
        read = [ord(own.label_of(char)) for char in margin + text + margin]
        best, alive = Attempt(0, 0, [], False), set[tuple[int, int | None]]()
        for at, label in enumerate(read, -len(margin)):
            alive = self._closure(alive | {(self._fst.start(), None)}, at)
            for start in {start for _, start in alive if start is not None and at <= len(text)}:
                if at - start > best.end - best.start and not text[at - 1].isspace():
                    places = [(state, -1) for state, opened in alive if opened == start]
                    best = Attempt(start, at, places, False)
            alive = {
                (a.nextstate, o) for s, o in alive for a in self._fst.arcs(s) if a.ilabel == label
            }
        return best

    def samples(self, count: int, seed: int) -> list[str]:
        """Different matches, without their context."""
        chance, found = random.Random(seed), dict[str, None]()
        for _ in range(count * _TRIES_PER_SAMPLE):
            if len(found) < count and (sample := self._sample(chance)):
                found[sample] = None
        return list(found)

    def _closure(self, places: set[tuple[int, int | None]], at: int) -> set[tuple[int, int | None]]:
        pending = list(places)
        while pending:
            state, opened = pending.pop()
            for arc in (arc for arc in self._fst.arcs(state) if not arc.ilabel):
                place = arc.nextstate, at if arc.olabel == ord(labels.OPEN) else opened
                if place not in places:
                    places.add(place)
                    pending.append(place)
        return places

    def _steps(self, state: int) -> Iterator[_Step]:
        """An arc that reads nothing has the label that it writes."""
        for arc in self._fst.arcs(state):
            label, index = chr(arc.ilabel), arc.ilabel - ord(labels.FIRST_LIST)
            if label in ("\0", labels.EXACT):
                yield _Step("", arc.nextstate, True, chr(arc.olabel))
            elif label in _DESCRIBED:
                for name, target in self._names(arc.nextstate, ""):
                    yield _Step(_DESCRIBED[label].format(name), target, False)
            elif 0 <= index < len(self._own["lists"]):
                yield _Step(
                    f"an entry of {self._own['list_files'][index]}", arc.nextstate, False, label
                )
            elif label in _CLASSES:
                yield _Step(_CLASSES[label][0], arc.nextstate, False, label)
            elif label.isprintable() or label.isspace():
                yield _Step(" " if label.isspace() else label, arc.nextstate, True)

    def _names(self, state: int, name: str) -> Iterator[tuple[str, int]]:
        """The first field of each description, and the state after all of it."""
        for arc in self._fst.arcs(state):
            if chr(arc.ilabel) not in (labels.SEPARATOR, labels.END):
                yield from self._names(arc.nextstate, name + chr(arc.ilabel).strip("\0"))
                continue
            pending, seen = [arc], set()
            while (last := pending.pop()).ilabel != ord(labels.END):
                if last.nextstate not in seen:
                    seen.add(last.nextstate)
                    pending += self._fst.arcs(last.nextstate)
            yield name, last.nextstate

    def _phrases(self, state: int, typed: str, seen: frozenset[int] = frozenset()) -> Iterator[str]:
        """The next word, or the next thing that is no character."""
        if typed and (state in seen or len(typed) == _LONGEST_EXPECTED or self._is_final(state)):
            yield f"“{typed}”"
        if state in seen or len(typed) == _LONGEST_EXPECTED:
            return
        for step in self._steps(state):
            if step.is_character and not (step.text == " " and typed):
                yield from self._phrases(step.target, (typed + step.text).strip(), seen | {state})
            else:
                yield f"“{typed}”" if typed else step.text

    def _openings(self, state: int, seen: set[int]) -> Iterator[str]:
        """The next character that is no space, or the next thing that is no character."""
        seen.add(state)
        for step in self._steps(state):
            if step.text.strip():
                yield step.text
            elif step.target not in seen:
                yield from self._openings(step.target, seen)

    def _is_final(self, state: int) -> bool:
        return float(self._fst.final(state)) < float("inf")

    def _sample(self, chance: random.Random) -> str:
        state, text, is_inside = self._fst.start(), "", False
        for _ in range(_LONGEST_SAMPLE):
            if not (steps := list(self._steps(state))):
                break
            # Each way on is as likely, however many characters lead there.
            state = chance.choice(sorted({step.target for step in steps}))
            step = chance.choice([step for step in steps if step.target == state])
            if step.label == labels.CLOSE:
                return " ".join(text.split())
            is_inside = is_inside or step.label == labels.OPEN
            text += self._example(step, chance) if is_inside else ""
        return ""

    def _example(self, step: _Step, chance: random.Random) -> str:
        if step.label in _CLASSES:
            return chance.choice(_CLASSES[step.label][1] or [""])
        if step.is_character or not step.label:
            return step.text
        entries = self._bundle.fst(self._own["lists"][ord(step.label) - ord(labels.FIRST_LIST)])
        return _random_entry(entries, chance)


def _summary(openings: set[str]) -> set[str]:
    characters = {each for each in openings if len(each) == 1}
    found = openings - characters
    for name, is_one in ("a letter", str.isalpha), ("a digit", str.isdigit), ("a sign", bool):
        own = set(filter(is_one, characters))
        found |= {name} if len(own) > _MOST_OF_A_CLASS else {f"“{char}”" for char in own}
        characters -= own
    return found - {"a small letter", "a capital"} if "a letter" in found else found


def _random_entry(entries: pywrapfst.Fst, chance: random.Random) -> str:
    state, entry = entries.start(), ""
    while arcs := list(entries.arcs(state)):
        arc = chance.choice(arcs)
        if arc.ilabel == ord(labels.SEPARATOR):
            break
        state, entry = arc.nextstate, entry + chr(arc.ilabel)
    return entry
