"""The search must find what pynini's composition of the whole cascade does, at the same costs."""

from functools import cache
from math import inf

import pynini
import pytest
import pywrapfst
from fst_support import acceptor, altered
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pywrapfst import Arc

from fst_pipe.bundle import Bundle
from fst_pipe.stages.characters import characters
from fst_pipe.stages.words import alphabet
from fst_pipe.stages.words.cascade import (
    PART,
    Call,
    ChannelPart,
    Entry,
    channel_rules,
    entry_numbers,
    search_of,
)
from grammars.build.context import mutable
from grammars.cascade.lexicon import lexicon_parts
from grammars.cascade.settings import SETTINGS, Settings
from grammars.strings import mapping, one_of, weighted_words

BEAM = 7.0
# In the reference, this follows each word, and a label from here on says which FST reads the next.
WORD_END = "\ue0f0"
FIRST_FST = 0xE0F1


class Reference:
    """window ∘ channel ∘ a count of edits ∘ filters and joints ∘ lexicons, composed in full."""

    def __init__(self, bundle, most_edits):
        self.data = bundle.data[PART]
        entry = Entry(*self.data["entries"]["spell"])
        self.rules = channel_rules(bundle, "typos")
        self.calls = [Call(*fields) for fields in self.data["calls"]]
        self.names = sorted({call.fst for call in self.calls})
        self.most_edits = most_edits
        self.bundle = bundle
        self.start = entry.start
        one_round = entry._replace(rounds=[(most_edits, BEAM)], longest_run=0)
        entries = self.data["entries"] | {"spell": one_round}
        searched = altered(bundle, {PART: self.data | {"entries": entries}})
        self.search = search_of(searched, characters(), "typos")
        self.entry = entry_numbers(bundle, "typos")["spell"]
        self.channel = mutable(bundle.fst(ChannelPart.ALL.fst("typos")))
        self.lexicons = self._lexicons()

    def check(self, word):
        readings = self.search.readings(word, self.entry, inf, inf, 10_000)
        found = {" ".join(form for form, *_ in words): cost for cost, _, words, _ in readings}
        expected = self._composed(word)
        typed = {
            " ".join(f for f, *_ in words) for _, corrected, words, _ in readings if not corrected
        }
        # A known reading is not also a correction, and rounding decides at the beam's very edge.
        limit = min(expected.values(), default=0) + BEAM - 0.01
        assert {f: c for f, c in found.items() if c < limit and f not in typed} == pytest.approx(
            {f: c for f, c in expected.items() if c < limit and f not in typed}, abs=2e-3
        )
        assert all(found[form] >= expected.get(form, limit) - 2e-3 for form in typed)
        assert not expected or found

    def _composed(self, word):
        labels = self._labels(word)
        written = set(labels) | set(self.data["letters"]) | self._written()
        moves = (self._window(labels) @ self._channel(labels)).project("output").rmepsilon()
        counted = (moves @ self._counter(written)).project("output")
        words = (counted @ self._joints(written)).project("output").rmepsilon().arcsort("olabel")
        forms = pywrapfst.compose(words, self.lexicons).project("output").rmepsilon()
        forms = pynini.determinize(mutable(forms.prune(weight=BEAM)), delta=1e-5)
        paths = forms.paths("utf8", "utf8").items() if forms.num_states() else []
        return {" ".join(filter(None, f.split(WORD_END))): float(cost) for f, _, cost in paths}

    @staticmethod
    def _labels(word):
        if word.isupper() and len(word) > 1:
            return alphabet.CAPITALS + word.lower()
        return "".join(alphabet.CAPITAL + c.lower() if c.isupper() else c for c in word)

    def _written(self):
        labels = {arc.olabel for state in self.channel.states() for arc in self.channel.arcs(state)}
        return {chr(label) for label in labels if 0 < label < alphabet.FIRST_RULE} - {alphabet.ANY}

    @staticmethod
    def _window(labels):
        """From each position: a left context, some labels, the separator and a right context."""
        fst = pynini.Fst()
        size = len(labels)
        fst.add_states(3 * (size + 1))
        fst.set_start(0).set_final(3 * size)
        capitals = alphabet.CAPITAL + alphabet.CAPITALS

        def add(source, chars, target):
            for char in chars:
                fst.add_arc(source, Arc(ord(char), ord(char), 0, target))

        for at in range(size + 1):
            left = (alphabet.EDGE + labels[:at]).rstrip(capitals)[-1]
            right = (labels[at:] + alphabet.EDGE).lstrip(capitals)[0]
            add(3 * at, left + alphabet.ANY, 3 * at + 1)
            add(3 * at + 1, alphabet.CONTEXT_FOLLOWS, 3 * at + 2)
            add(3 * at + 2, right + alphabet.ANY, 3 * at)
            if at < size:
                add(3 * at + 1, labels[at] + alphabet.LETTER * labels[at].isalpha(), 3 * at + 4)
        return fst

    def _channel(self, labels):
        """With the moves that keep a label, and with each rule's label after what it writes."""
        frame = alphabet.ANY + "{}" + alphabet.CONTEXT_FOLLOWS + alphabet.ANY
        kept = {c: c + chr(alphabet.FIRST_RULE + 1 + self.data["kept"].find(c)) for c in labels}
        keeping = mapping({frame.format(char): meant for char, meant in kept.items()})
        return (self.channel | keeping).star.arcsort()

    def _counter(self, written):
        """It also spells out the wildcard, and turns rules into what the filter reads."""
        fst = pynini.Fst()
        fst.add_states(self.most_edits + 1)
        for used in fst.states():
            fst.set_final(used)
            pairs = [(c, c) for c in written] + [(alphabet.ANY, c) for c in self.data["letters"]]
            for read, meant in pairs:
                fst.add_arc(used, Arc(ord(read), ord(meant), 0, used))
            for label, rule in enumerate(self.rules, alphabet.FIRST_RULE):
                if used + rule.counts <= self.most_edits:
                    firing = alphabet.FIRST_RULE + rule.firing
                    fst.add_arc(used, Arc(label, firing, 0, used + rule.counts))
        return fst.set_start(0).arcsort()

    def _joints(self, written):
        return self._network(frozenset(written | set("abcdefghijklmnopqrstuvwxyz")))

    @cache  # noqa: B019 (a reference lasts as long as the tests)
    def _network(self, written):
        """The grammar, with each call replaced by the filter that it starts."""
        grammar, rule_filter = (self.bundle.fst(f"{PART}/{name}") for name in ("grammar", "filter"))
        fst = pynini.Fst()
        numbers, pending = {}, []

        def state(*key):
            if key not in numbers:
                numbers[key] = fst.add_state()
                pending.append(key)
            return numbers[key]

        fst.set_start(state("between", self.start))
        while pending:
            source = numbers[key := pending.pop()]
            match key:
                case ("between", at):
                    fst.set_final(source, grammar.final(at))
                    for arc in grammar.arcs(at):
                        call = self.calls[arc.ilabel - 1]
                        which = FIRST_FST + self.names.index(call.fst)
                        called = state("called", call, arc.nextstate)
                        fst.add_arc(source, Arc(0, which, arc.weight, called))
                case ("called", call, then):
                    inside = state("inside", call.filter, then, call.is_joint, True)
                    fst.add_arc(source, Arc(0, ord(call.word_class), 0, inside))
                case ("inside", at, then, has_read, may_end):
                    # A word reads some label, and ends between two moves.
                    if may_end and has_read:
                        end = Arc(0, ord(WORD_END), rule_filter.final(at), state("between", then))
                        fst.add_arc(source, end)
                    writing = state("inside", at, then, has_read, False)
                    for char in written:
                        fst.add_arc(source, Arc(ord(char), ord(char), 0, writing))
                    for arc in rule_filter.arcs(at):
                        after = state("inside", arc.nextstate, then, True, True)
                        fst.add_arc(
                            source, Arc(alphabet.FIRST_RULE + arc.ilabel, 0, arc.weight, after)
                        )
        return fst.arcsort()

    def _lexicons(self):
        used = [name for name in self.names if "lexicon" in name or "agglutinates" in name]
        used.append(f"{PART}/shapes")
        parts = (
            pynini.cross(acceptor(chr(FIRST_FST + self.names.index(name))), "")
            + mutable(self.bundle.fst(name))
            for name in used
        )
        return (pynini.union(*parts) + acceptor(WORD_END)).star.arcsort()


@cache
def shipped(lang):
    return Reference(Bundle.shipped(lang), most_edits=1)


@st.composite
def misspellings(draw, words):
    word = draw(st.sampled_from(words))
    for _ in range(draw(st.integers(0, 2))):
        at = draw(st.integers(1, len(word)))
        typed = draw(st.sampled_from(["", "e", "é", "o", "f", "rn", "ll", "s", "-"]))
        word = word[:at] + typed + word[at + draw(st.integers(0, 1)) :]
    return word


@settings(max_examples=15)
@given(misspellings(["photographe", "chapeaux", "Monument", "appétit", "unchien", "lécole"]))
@example("monurnent")
@example("vatil")
@example("ETATS")
@example("anti-Bush")
def test_one_edit_in_the_french_bundle(word):
    shipped("fr").check(word)


@pytest.mark.parametrize("word", ["Haustuerschlüssel", "dasist", "Regirung", "strasse"])
def test_one_edit_in_the_cyclic_german_lexicon(word):
    shipped("de").check(word)


WORDS = ["an", "ane", "année", "les", "l'", "île", "Nil", "-il", "anti-_", "sale", "salle", "SAS"]


@settings(max_examples=8)
@given(
    st.dictionaries(st.sampled_from(WORDS), st.integers(3, 12), min_size=4),
    st.lists(misspellings(["lesane", "lile", "Anee", "sale-il", "nil", "antisale"]), max_size=4),
)
def test_two_edits_in_random_lexicons(costs, words):
    french = Bundle.shipped("fr")
    with pynini.default_token_type("utf8"):
        parts = lexicon_parts(
            weighted_words(costs), one_of(["aux"]), Settings(**french.data[SETTINGS])
        )
    reference = Reference(altered(french, parts), most_edits=2)
    for word in words:
        reference.check(word)
