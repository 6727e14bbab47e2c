"""The cascade for words, composed in full by pynini. It shares no code with the kernel.

window ∘ channel ∘ a count of edits ∘ filters and joints ∘ lexicons
"""

import re
from functools import cache
from math import inf
from typing import NamedTuple

import pynini
import pywrapfst
from fst_support import acceptor, altered
from pywrapfst import Arc

from fst_pipe.engine.options import part_for
from grammars.build.step import mutable
from grammars.ranker.languages import FOREIGN
from grammars.ranker.model import ranker_parts
from grammars.spelling import labels as alphabet
from grammars.spelling.cascade import (
    BlockedBy,
    Call,
    ChannelPart,
    ChannelRule,
    Entry,
    Reads,
)
from grammars.strings import mapping

# In the reference, this follows each word. The labels from the others on name an FST that reads
# the next word, a call that has read one as typed, and an entry to search next.
WORD_END = "\ue0f0"
FIRST_FST, FIRST_CALL, FIRST_FOLLOW_UP = 0xE100, 0xE200, 0xE800
CASE_LABELS = alphabet.CAPITAL + alphabet.CAPITALS + alphabet.SMALL_LETTERS
GAPS = alphabet.SPACE + alphabet.LINE_END
# Far above the cost of an unknown word, and below that of a last resort.
_WIDEST_BEAM = 60.0


class Reading(NamedTuple):
    cost: float
    follow_up: str | None


def plainly_searched(bundle, noise, most_edits, beam, unblocked=tuple(Reads)):
    """The bundle with searches that a composition can express.

    Each has one round and keeps all that is in its beam, and the ranker leaves each cost as it is.
    """
    data = bundle.data[part_for(noise)]
    plain = {"most_readings": 10_000, "longest_run": 0, "margin": None, "rival_beam": inf}
    entries = {
        name: entry | plain | {"rounds": [(most_edits, beam)] * bool(entry["rounds"])}
        for name, entry in data["entries"].items()
    }
    calls = [
        call | {"blocked_by": BlockedBy.NOTHING} if call["reads"] in unblocked else call
        for call in data["calls"]
    ]
    parts = ranker_parts({}, {noise: {"gain": 1.0}})
    parts[FOREIGN] = bundle.data[FOREIGN] | {"margin": inf}
    return altered(bundle, parts | {part_for(noise): data | {"entries": entries, "calls": calls}})


def labels_of(text):
    """A text as a window spells it: a label before capitals, and one for a gap."""
    runs = re.sub(r"\s+", lambda gap: GAPS["\n" in gap[0]], text)
    capitals = "".join(filter(str.isupper, runs)) or "A"

    def marked(run):
        if len(run[1]) == 1:
            return alphabet.CAPITAL + run[0].lower()
        after = alphabet.SMALL_LETTERS * runs[run.end() : run.end() + 1].islower()
        return alphabet.CAPITALS + run[0].lower() + after

    return re.sub(f"([{capitals}]+)", marked, runs)


def class_of(label):
    if label in CASE_LABELS + GAPS:
        return alphabet.SPACE if label in GAPS else label
    if label.isalpha():
        return alphabet.LETTER
    return alphabet.DIGIT if label.isdigit() else alphabet.SIGN


class Reference:
    """The readings of a text from any entry of a bundle that is `plainly_searched`."""

    def __init__(self, bundle, noise):
        self.bundle, self.noise = bundle, noise
        self.data = bundle.data[part_for(noise)]
        self.entries = {name: Entry(**fields) for name, fields in self.data["entries"].items()}
        columns = (self.data["rules"][name] for name in ChannelRule._fields)
        self.rules = [ChannelRule(*row) for row in zip(*columns, strict=True)]
        self.calls = [Call(**fields) for fields in self.data["calls"]]
        self.names = sorted({c.fst for c in self.calls if c.reads == Reads.THROUGH_CHANNEL})
        self.fst = cache(bundle.fst)
        self._network = cache(self._network)
        self._lexicons = self._all_lexicons()
        channel = self.fst(ChannelPart.ALL.fst(noise))
        written = {arc.olabel for state in channel.states() for arc in channel.arcs(state)}
        self._written = {chr(label) for label in written if 0 < label < alphabet.FIRST_RULE}
        self._written |= {*self.data["letters"], *"0123456789-'", *CASE_LABELS}
        self._written -= {alphabet.ANY}

    def as_typed(self, text, entry):
        """The readings that correct nothing, by their forms."""
        return self._composed(text, entry, ChannelPart.VARIANTS, 0, _WIDEST_BEAM)

    def corrected(self, text, entry, to_beat=inf):
        """The other readings within the entry's beam. `to_beat` serves if none is as typed."""
        typed = self.as_typed(text, entry)
        found = {}
        for most_edits, beam in self.entries[entry].rounds:
            channel = ChannelPart(self.entries[entry].channel)
            found = self._composed(text, entry, channel, most_edits, beam)
            best = min(
                r.cost for r in [*found.values(), *(typed.values() or [Reading(to_beat, "")])]
            )
            found = {f: r for f, r in found.items() if f not in typed and r.cost <= best + beam}
        return found

    def _composed(self, text, entry, part, most_edits, beam):
        labels = labels_of(text)
        written = frozenset(self._written | set(labels))
        network, as_typed = self._network(self.entries[entry].start, written)
        moves = self._window(labels, as_typed) @ self._channel(labels, part, as_typed)
        counted = moves.project("output").rmepsilon() @ self._counter(written, most_edits, as_typed)
        words = (counted.project("output") @ network).project("output").rmepsilon()
        forms = pywrapfst.compose(words.arcsort("olabel"), self._lexicons).project("output")
        forms = pynini.determinize(mutable(forms.rmepsilon().prune(weight=beam)), delta=1e-5)
        found = {}
        paths = forms.paths("utf8", "utf8").items() if forms.num_states() else []
        for path, _, cost in sorted(paths, key=lambda each: float(each[2])):
            *words, _ = path.split(WORD_END)
            follow_up = [None, *self.entries][ord(words[-1][0]) - FIRST_FOLLOW_UP]
            # Of a word's output, the first label names its follow-up. A joint has no other.
            spelt = " ".join(self._form(word[1:]) for word in words if word[1:])
            found.setdefault(spelt, Reading(float(cost), follow_up))
        return found

    def _form(self, output):
        number = ord(output[0]) - FIRST_CALL
        return self.calls[number].special_word if 0 <= number < len(self.calls) else output

    def _window(self, labels, as_typed):
        """From each position: a left context, some labels, the separator and a right context.

        An unknown word is one arc, at the cost that its model gives it.
        """
        fst = pynini.Fst()
        size = len(labels)
        fst.add_states(3 * (size + 1))
        fst.set_start(0).set_final(3 * size)

        def add(source, chars, target, cost=0):
            for char in set(chars):
                fst.add_arc(source, Arc(ord(char), ord(char), cost, target))

        for at in range(size + 1):
            left = (alphabet.EDGE + labels[:at]).rstrip(CASE_LABELS)[-1]
            right = (labels[at:] + alphabet.EDGE).lstrip(CASE_LABELS)[0]
            add(3 * at, left + alphabet.ANY, 3 * at + 1)
            add(3 * at + 1, alphabet.CONTEXT_FOLLOWS, 3 * at + 2)
            add(3 * at + 2, right + alphabet.ANY, 3 * at)
            if at < size:
                add(3 * at + 1, labels[at], 3 * at + 4)
            for number in as_typed:
                end, cost = self._unknown_word(self.calls[number], labels, at)
                if end > at and cost < inf:
                    add(3 * at, chr(FIRST_CALL + number), 3 * end, cost)
        return fst

    def _unknown_word(self, call, labels, start):
        """Where the call's word from `start` ends, and its cost."""
        word = labels[start:]
        if call.reads == Reads.PIECE:
            signs = [at for at, label in enumerate(word) if class_of(label) == alphabet.SIGN]
            word = word[: min(signs, default=None)]
        if (call.reads == Reads.WHOLE_WINDOW and start) or not word.startswith(call.skips):
            return start, inf
        read = word.removeprefix(call.skips)
        composed = acceptor(call.word_class + read) @ self._model(call.fst, call.word_class + read)
        if not composed.num_states():
            return start, inf
        cost = pynini.shortestdistance(composed, reverse=True)[composed.start()]
        return start + len(word), call.scale * float(cost)

    def _model(self, name, labels):
        """The part of a back-off model that `labels` reach, as a plain acceptor."""
        model, fst = self.fst(name), pynini.Fst()

        def step(state, label):
            arcs = {arc.ilabel: (float(arc.weight), arc.nextstate) for arc in model.arcs(state)}
            if ord(label) in arcs or 0 not in arcs:
                return arcs.get(ord(label)) or arcs.get(ord(class_of(label)), (inf, None))
            cost, target = step(arcs[0][1], label)
            return arcs[0][0] + cost, target

        state = model.start()
        fst.set_start(fst.add_state())
        for source, label in enumerate(labels):
            cost, state = step(state, label)
            if state is None:
                return fst
            fst.add_arc(source, Arc(ord(label), ord(label), cost, fst.add_state()))
        return fst.set_final(len(labels), model.final(state))

    def _channel(self, labels, part, as_typed):
        """With the moves that keep a label, and with each rule's label after what it writes."""
        frame = alphabet.ANY + "{}" + alphabet.CONTEXT_FOLLOWS + alphabet.ANY
        kept = {
            frame.format(char): char + chr(alphabet.FIRST_RULE + 1 + self.data["kept"].find(char))
            for char in set(labels) - set(GAPS)
        }
        kept |= {chr(FIRST_CALL + number): chr(FIRST_CALL + number) for number in as_typed}
        return (mutable(self.fst(part.fst(self.noise))) | mapping(kept)).star.arcsort()

    def _counter(self, written, most_edits, as_typed):
        """It also spells out the wildcard, and turns rules into what the filter reads."""
        fst = pynini.Fst()
        fst.add_states(most_edits + 1)
        pairs = [(char, char) for char in [*written, *(chr(FIRST_CALL + n) for n in as_typed)]]
        pairs += [(alphabet.ANY, letter) for letter in self.data["letters"]]
        for used in fst.states():
            fst.set_final(used)
            for read, meant in pairs:
                fst.add_arc(used, Arc(ord(read), ord(meant), 0, used))
            for label, rule in enumerate(self.rules, alphabet.FIRST_RULE):
                if used + rule.counts <= most_edits:
                    firing = alphabet.FIRST_RULE + rule.firing
                    fst.add_arc(used, Arc(label, firing, 0, used + rule.counts))
        return fst.set_start(0).arcsort()

    def _network(self, start, written):
        """The grammar, with each call replaced by its filter; and the calls that read as typed."""
        grammar, rule_filter = (
            self.fst(f"{part_for(self.noise)}/{n}") for n in ("grammar", "filter")
        )
        fst = pynini.Fst()
        numbers, pending, as_typed = {}, [], set()

        def state(*key):
            if key not in numbers:
                numbers[key] = fst.add_state()
                pending.append(key)
            return numbers[key]

        fst.set_start(state("between", start))
        while pending:
            source = numbers[key := pending.pop()]
            match key:
                case ("between", at):
                    fst.set_final(source, grammar.final(at))
                    for arc in grammar.arcs(at):
                        called = state("called", arc.ilabel - 1, arc.nextstate)
                        fst.add_arc(
                            source, Arc(0, FIRST_FOLLOW_UP + arc.olabel, arc.weight, called)
                        )
                case ("called", number, then) if self.calls[number].reads != Reads.THROUGH_CHANNEL:
                    as_typed.add(number)
                    label = FIRST_CALL + number
                    fst.add_arc(source, Arc(label, label, 0, state("read", then)))
                case ("read", then):
                    fst.add_arc(source, Arc(0, ord(WORD_END), 0, state("between", then)))
                case ("called", number, then):
                    call = self.calls[number]
                    label = FIRST_CALL + number if call.special_word else 0
                    fst.add_arc(source, Arc(0, label, 0, state("named", call, then)))
                case ("named", call, then):
                    which = FIRST_FST + self.names.index(call.fst)
                    fst.add_arc(source, Arc(0, which, 0, state("chosen", call, then)))
                case ("chosen", call, then):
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
                        firing = alphabet.FIRST_RULE + arc.ilabel
                        fst.add_arc(source, Arc(firing, 0, arc.weight, after))
        return fst.arcsort(), sorted(as_typed)

    def _all_lexicons(self):
        """Reads words, each after its follow-up and the name of its FST or its call."""

        def labels(first, count):
            return pynini.union(*(acceptor(chr(first + number)) for number in range(count)))

        lexicons = (
            pynini.cross(acceptor(chr(FIRST_FST + number)), "") + mutable(self.fst(name))
            for number, name in enumerate(self.names)
        )
        follow_up = labels(FIRST_FOLLOW_UP, len(self.entries) + 1).optimize()
        call = labels(FIRST_CALL, len(self.calls)).optimize()
        word = call.ques + pynini.union(*lexicons).ques
        return (follow_up + word + acceptor(WORD_END)).star.arcsort()
