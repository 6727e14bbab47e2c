"""Compiles the rules of speech.toml for one direction: a transducer for each family."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

import pynini
from pynini.lib.pynutil import delete, insert

from ..alphabet import alphabet
from ..entities.settings import Settings
from ..notation import Choice, Item, NotationError, Slot, in_sequence, repeated
from ..strings import compact, costing, inputs, one_of
from . import costs
from .edges import Edges
from .figures import Figures
from .labels import KEEP
from .notation import Rule, name_and_form, parse_options, parse_rule
from .ordering import in_both_orders
from .sides import Sides
from .tables import Currency, Tables, letter_slot


class _Scope(NamedTuple):
    """What a rule hands down to its slots."""

    form: str = "alone"
    currency: int | None = None  # An index of the currencies.


class Rules:
    """The families of rules, and the parts that they name."""

    def __init__(
        self,
        data: Settings,
        sides: Sides,
        forms: Mapping[str, str],
        figures: Figures,
        tables: Tables,
    ) -> None:
        self._data = data
        self._sides = sides
        self._forms = forms
        self._figures = figures
        self._tables = tables
        self._parts: dict[str, list[str]] = data["shared_parts"] | data["parts"]
        self._edges = Edges(data, sides, tables.month_words())
        self._open_parts: list[str] = []
        self._slot = cache(self._new_slot)
        self._fixed_slot = cache(self._new_fixed_slot)

    def families(self) -> Iterator[tuple[str, pynini.Fst]]:
        own, shared = self._data["rules"], self._data["shared_rules"]
        rank = 0
        for name in own | shared:
            by_contexts = defaultdict(list)
            for text in own.get(name, []) + shared.get(name, []):
                contexts, fst = self._compiled(text, _Scope(), rank := rank + 1)
                by_contexts[contexts].append(fst)
            placed = (
                self._edges.around(contexts, compact(pynini.union(*bodies)))
                for contexts, bodies in by_contexts.items()
            )
            if (family := compact(pynini.union(pynini.Fst(), *placed))).num_states():
                yield name, family

    def _compiled(self, text: str, scope: _Scope, rank: int) -> tuple[str, pynini.Fst]:
        """A rule's contexts, and the rule for all its forms and currencies."""
        try:
            rule = parse_rule(text)
            options = rule.options
            if options.direction == ("heard" if self._sides.speaks else "said"):
                return rule.contexts, pynini.Fst()
            of_units = [self._data["usual_form"], *self._data["unit_forms"]]
            forms = of_units if options.each == "unit" else options.forms or [scope.form]
            scopes = [scope._replace(form=form) for form in forms]
            found = (
                self._for_currencies(rule)
                if options.each == "currency"
                else pynini.union(*(self._pair(rule, each) for each in scopes))
            )
            self._edges.of(rule.contexts)
        except NotationError as error:
            raise self._data.error(f"in {text!r}: {error}") from error
        found += self._sides.when(*options.conditions) + self._sides.marker(KEEP * options.keeps)
        return rule.contexts, found + costing("", options.cost + rank * costs.LATER_RULE)

    def _for_currencies(self, rule: Rule) -> pynini.Fst:
        found = pynini.Fst()
        for index, each in enumerate(self._tables.currencies):
            options = parse_options(each.said_when if self._sides.speaks else each.heard_when)
            scope = _Scope(each.form or self._data["usual_form"], index)
            found |= self._pair(rule, scope) + self._sides.when(*options.conditions)
        return found

    def _pair(self, rule: Rule, scope: _Scope) -> pynini.Fst:
        return in_both_orders(
            rule.written,
            rule.spoken,
            slot=lambda slot: self._repeated(slot, scope),
            written=lambda item: self._written(item, scope),
            spoken=lambda item: self._spoken(item, scope),
        )

    def _written(self, item: Item, scope: _Scope) -> pynini.Fst:
        """An item that is not said."""
        if isinstance(item, Choice):
            branches = [
                in_sequence([self._written(each, scope) for each in own]) for own in item.branches
            ]
            return self._sides.among_written(branches)
        if isinstance(item, Slot):
            return delete(pynini.project(self._repeated(item, scope), "input"))
        return self._sides.written(item)

    def _spoken(self, item: Item, scope: _Scope) -> pynini.Fst:
        """An item that is not written."""
        if isinstance(item, Choice):
            return self._sides.among_spoken(
                in_sequence([self._spoken(each, scope) for each in own]) for own in item.branches
            )
        if isinstance(item, Slot):
            return insert(pynini.project(self._repeated(item, scope), "output"))
        return self._sides.spoken(item.strip("`"))

    def _repeated(self, slot: Slot, scope: _Scope) -> pynini.Fst:
        name, form = name_and_form(slot)
        form = self._data["usual_form"] if form == "usual" else form or scope.form
        return repeated(self._slot(name, scope._replace(form=form)), slot.repeat)

    def _new_slot(self, name: str, scope: _Scope) -> pynini.Fst:
        if scope.form not in self._forms:
            raise NotationError(f"[numbers] has no form {scope.form!r}")
        if name in self._parts:
            return self._part(name, scope)
        if name.startswith("typed "):
            return _as_typed(self._slot(name.removeprefix("typed "), scope))
        if name == "vulgar_fraction":
            return self._figures.vulgar_fractions() @ self._slot("fraction", scope)
        if scope.currency is not None:
            currency: Currency = self._tables.currencies[scope.currency]
            if (found := self._tables.money_slot(name, currency)) is not None:
                return compact(found)
        return self._fixed_slot(name, scope.form)

    def _new_fixed_slot(self, name: str, form: str) -> pynini.Fst:
        if name == "point":
            return self._figures.point()
        # Any form of a cardinal is heard as the first.
        is_cardinal = form in self._data["numbers"]["forms"]
        label = self._forms["alone" if is_cardinal and not self._sides.speaks else form]
        found = self._figures.slot(name, label)
        found = self._tables.slot(name, form) if found is None else found
        found = letter_slot(name, self._data["vowels"]) if found is None else found
        if found is None:
            raise NotationError(f"no slot or part is named {name!r}")
        return compact(found)

    def _part(self, name: str, scope: _Scope) -> pynini.Fst:
        if name in self._open_parts:
            raise NotationError(f"the part {name!r} holds itself")
        self._open_parts.append(name)
        rules = [self._compiled(text, scope, rank) for rank, text in enumerate(self._parts[name])]
        self._open_parts.pop()
        if any(contexts for contexts, _ in rules):
            raise NotationError(f"the part {name!r} has a context, which only a rule may have")
        found = compact(pynini.union(pynini.Fst(), *(fst for _, fst in rules)))
        return compact(self._figures.settled(found)) if name == "decimal" else found


def _as_typed(slot: pynini.Fst) -> pynini.Fst:
    """What a slot reads, as words without its signs: `Mr` for `Mr.`."""
    letters = one_of(char for char in alphabet().letters if char.isalpha())
    signs = delete(one_of(char for char in alphabet().labels if not char.isalnum()))
    word = letters.plus + insert(" ")
    return compact(inputs(slot) @ compact((word + signs.plus).star + word + signs.star))
