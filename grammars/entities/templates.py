"""The notation in which data files give a family's patterns. See docs/reference/templates.md."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple

import pynini
from pynini.lib.pynutil import delete, insert

from .. import markers
from ..alphabet import alphabet
from ..build import Build
from ..notation import Choice, Item, NotationError, Slot, digit_counts, in_sequence, parse, repeated
from ..strings import compact, costing, inputs, mapping, one_of, text
from . import costs
from .characters import any_character, blank, digit, figure_end, figure_start, phrases, space
from .contexts import clause_end, excluding, not_after, not_before
from .number_words import NumberWords
from .settings import Settings

# The labels that a template may write besides those of the alphabet.
MARKERS = (
    markers.FIELDS
    + markers.OPEN
    + markers.CLOSE
    + markers.ONE_TOKEN
    + markers.UNCUT
    + markers.CUT
    + markers.GLUE
)

# Beside the grades, this key lists the texts that no template may read.
_NEVER = "never"
# A template may start and end with an edge of its own.
_EDGES = re.compile(r"(?:\{!(\w+)\})?(.*?)(?:\{(end|further|!\w+)\})?$", re.DOTALL)


class Quantity(NamedTuple):
    """A small number that fills one field of the value, however it is written."""

    field: int
    values: Mapping[int, str] = MappingProxyType({})  # What is written for each number read.
    prefix: str = ""  # What is written before that.


class Templates:
    """Compiles the templates of one data file, given the slots that its family offers."""

    def __init__(self, build: Build, file: str) -> None:
        self._build = build
        self.data = Settings(build, file)
        self.quantities: dict[str, Quantity] = {}
        self.digit = delete(digit())  # What `{3 digits}` repeats.
        rest_of_word = (one_of("-'").ques + one_of(alphabet().letters)).plus
        self.slots = {
            "token": insert(markers.ONE_TOKEN),
            "uncut": insert(markers.UNCUT),
            "glue": insert(markers.GLUE),
            "blank": delete(blank()),
            "space": delete(space()) ** (1, 2),
            "capital": delete(one_of(alphabet().upper)),
            "name": compact(delete(one_of(alphabet().upper) + rest_of_word)),
            "word": compact(delete(one_of(alphabet().lower) + rest_of_word)),
        }
        # A family sets this to make slots on demand. It gives None for a name that is not its own.
        self.make_slot: Callable[[str], pynini.Fst | None] = lambda _: None
        self._parts = self.data.get("shared_parts", {}) | self.data.get("parts", {})

    @cached_property
    def words(self) -> NumberWords:
        return NumberWords(self._build)

    def patterns(self, *tables: str) -> pynini.Fst:
        """The templates of these tables, each with the cost of its grade and with its edges.

        By default the tables are the shared [everywhere] and the language's own [patterns].
        """
        by_edges: dict[tuple[str, str], pynini.Fst] = defaultdict(pynini.Fst)
        never: list[pynini.Fst] = []
        for table in tables or ("everywhere", "patterns"):
            for grade, templates in self.data.get(table, {}).items():
                if grade == _NEVER:
                    never += map(self._compile, templates)
                    continue
                if grade not in costs.GRADES:
                    known = ", ".join([*costs.GRADES, _NEVER])
                    raise self.data.error(f"[{table}] has {grade!r}; use {known}")
                for template in templates:
                    [(left, body, right), *_] = _EDGES.findall(template)
                    whole = body if "<" in body else f"<({body})>"
                    by_edges[left, right].union(costing(self._compile(whole), costs.GRADES[grade]))
        found = pynini.Fst()
        for (left, right), graded in by_edges.items():
            start = not_after(self._unwanted(left)) if left else figure_start()
            allowed = excluding(compact(graded), pynini.union(*never)) if never else graded
            found |= start + compact(allowed) + self._right_edge(right)
        return found

    def _right_edge(self, name: str) -> pynini.Fst:
        if name.startswith("!"):
            return not_before(self._unwanted(name[1:]))
        if name == "further":
            return figure_end() + delete(any_character())
        return clause_end() if name else figure_end()

    def _unwanted(self, part: str) -> pynini.Fst:
        """The text that the edge `{!part}` rules out."""
        return inputs(self._compile(f"{{{part}}}"))

    def _compile(self, template: str) -> pynini.Fst:
        try:
            if template.count("<") != template.count(">"):
                raise NotationError("< and > must come as a pair")
            return in_sequence(map(self._item, parse(template)))
        except NotationError as error:
            raise self.data.error(f"in {template!r}: {error}") from error

    def _item(self, item: Item) -> pynini.Fst:
        if isinstance(item, Choice):
            return pynini.union(*(in_sequence(map(self._item, own)) for own in item.branches))
        if isinstance(item, Slot):
            slot = repeated(self._slot(item.text.removeprefix("-")), item.repeat)
            return delete(pynini.project(slot, "input")) if item.text.startswith("-") else slot
        return self._symbol(item)

    def _symbol(self, symbol: str) -> pynini.Fst:
        if symbol == " ":
            return self.slots["space"]
        if symbol == "~":
            return self.slots["space"] | insert(markers.CUT)
        if symbol in ("<", ">"):
            return insert(markers.OPEN if symbol == "<" else markers.CLOSE)
        if foreign := [char for char in symbol if char not in alphabet().labels]:
            raise NotationError(f"{foreign[0]!r} is not in the alphabet. Add it to alphabet.toml")
        return delete(text(symbol[1:-1])) if symbol.startswith("`") else phrases([symbol])

    def _slot(self, name: str) -> pynini.Fst:
        if name not in self.slots:
            self.slots[name] = compact(self._new_slot(name))
        return self.slots[name]

    def _new_slot(self, name: str) -> pynini.Fst:
        """Compile a part, a slot made on demand, a count of digits, or a quantity."""
        # The part is popped, so that one which refers to itself fails as an unknown slot.
        if (part := self._parts.pop(name, None)) is not None:
            return pynini.union(pynini.Fst(), *map(self._compile, part))
        if (made := self.make_slot(name)) is not None:
            return made
        if counts := digit_counts(name):
            return self.digit**counts
        key, fixed, value = name.partition("=")
        key, _, style = key.partition(":")
        if key not in self.quantities:
            raise NotationError(f"no slot or part is named {key!r}")
        quantity = self.quantities[key]
        written = insert(text(value)) if fixed else self._numeral(quantity.values, style)
        return insert(markers.FIELDS[quantity.field] + quantity.prefix) + written

    def _numeral(self, values: Mapping[int, str], style: str) -> pynini.Fst:
        """Maps a quantity's numbers, written in one style, to their values."""
        two_digits = [(f"{number:02}", value) for number, value in values.items()]
        match style:
            case "":
                return mapping([*two_digits, *((str(n), value) for n, value in values.items())])
            case "00":
                return mapping(two_digits)
            case "words":
                return self.words.cardinals(values)
            case "ordinal":
                return self.words.ordinals(values)
        raise NotationError(f"no style is named {style!r}; use 00, words or ordinal")
