"""Puts a rule between its contexts, and gives its words the spaces that a text has."""

from collections.abc import Sequence
from functools import cache

import pynini
from pynini.lib.pynutil import delete, insert

from ..alphabet import DIGITS, LINE_END, SPACES, alphabet
from ..entities.characters import digit, figure_end, figure_start, none_of, word_edge
from ..entities.contexts import not_after, not_before
from ..entities.settings import Settings
from ..notation import Choice, Item, NotationError, Slot, in_sequence, repeated
from ..strings import compact, inputs, labels_of, one_of, text
from .labels import CLOSE, JOINT, OPEN
from .notation import Context, parse_contexts, parse_side
from .sides import Sides

# A sentence is read between two of these.
MARGIN = LINE_END * 2


class Edges:
    """A context reads plain text, whichever the direction. [contexts] names lists of them."""

    def __init__(self, data: Settings, sides: Sides, month_words: pynini.Fst) -> None:
        self._speaks = sides.speaks
        self._reading = Sides(speaks=True)
        self._listed: dict[str, list[str]] = data["shared_contexts"] | data["contexts"]
        self._classes = {
            "month": month_words,
            "digit": delete(digit()),
            "no_digit": delete(none_of(DIGITS)),
            "capital": delete(one_of(alphabet().upper)),
            "small": delete(one_of(alphabet().lower)),
            "margin": delete(text(MARGIN)),
            "space": delete(one_of(SPACES)),
        }
        self.of = cache(self._of)

    def around(self, contexts: str, rule: pynini.Fst) -> pynini.Fst:
        """The rule as the kernel runs it."""
        left, right = self.of(contexts)
        body = self._said(rule) if self._speaks else self._heard(pynini.invert(rule))
        return left + insert(OPEN) + body + insert(CLOSE) + right

    def _said(self, rule: pynini.Fst) -> pynini.Fst:
        """A joint takes the place of the space before it."""
        others = labels_of(pynini.invert(rule)) - {" ", JOINT}
        markers = one_of(label for label in others if label >= OPEN).star
        spacing = one_of([*others, " "]) | delete(" ") + markers + JOINT
        return rule @ compact(spacing.star)

    def _heard(self, rule: pynini.Fst) -> pynini.Fst:
        """A hyphen may part words, and a joint may join them. No space follows the last."""
        others = one_of(labels_of(rule) - {" ", JOINT})
        gap = one_of(SPACES + "-") | one_of(SPACES) ** 2
        joint = pynini.cross(gap.ques, text(f" {JOINT}"))
        spacing = (others | pynini.cross(gap, " ") | joint).star + insert(" ")
        return compact(spacing) @ rule

    def _of(self, contexts: str) -> tuple[pynini.Fst, pynini.Fst]:
        left, right = parse_contexts(contexts)
        return self._context(left, is_left=True), self._context(right, is_left=False)

    def _context(self, context: Context, *, is_left: bool) -> pynini.Fst:
        match context.items:
            case [Slot(text=name)] if name.startswith("!"):
                unwanted = inputs(self._item(Slot(name[1:])))
                return not_after(unwanted) if is_left else not_before(unwanted)
            case [] if context.has_edge:
                return figure_start() if is_left else figure_end()
        own, edge = self._sequence(context.items), word_edge() if context.has_edge else text("")
        return compact(edge + own if is_left else own + edge)

    def _sequence(self, items: Sequence[Item]) -> pynini.Fst:
        return in_sequence(map(self._item, items))

    def _item(self, item: Item) -> pynini.Fst:
        if isinstance(item, Choice):
            return pynini.union(*map(self._sequence, item.branches))
        if not isinstance(item, Slot):
            return self._reading.written(item)
        if item.text not in self._classes:
            # It is popped, so that one which holds itself is unknown.
            if (listed := self._listed.pop(item.text, None)) is None:
                raise NotationError(f"no context is named {item.text!r}")
            own = (self._sequence(parse_side(each)) for each in listed)
            self._classes[item.text] = compact(pynini.union(pynini.Fst(), *own))
        return repeated(self._classes[item.text], item.repeat)
