"""Compiles the templates of a grammar over words. docs/reference/grammars.md has the notation."""

import re
from collections.abc import Mapping, Sequence

import pynini
from pynini.lib.pynutil import delete

from ..notation import Choice, Item, NotationError, Slot, digit_counts, in_sequence, parse, repeated
from ..strings import compact, costing, text
from . import labels
from .parts import check
from .pieces import TAGS, GrammarError, Pieces, any_word, character, clause_end, literal, matching
from .source import Located, Source, advice

_ENTITY = re.compile(r"(\w+)(?: (\d+)-(\d+))?")
_SETTING = re.compile(r"(\w+)=(.*)")
# Any other slot may have a space between its repetitions.
_CHARACTERS = "capital", "letter", "digit", "punctuation"
# Where two of those touch, the reading that writes no space between them wins.
_NEEDLESS_SPACE = 0.001
_MOST_DIGITS = 30
_MOST_VALUES = 100_000


class Templates:
    """Compiles one file's templates. `entities` has each built-in grammar's special word."""

    def __init__(self, source: Source, pieces: Pieces, entities: Mapping[str, str]) -> None:
        self._source = source
        self._pieces = pieces
        self._entities = entities
        letter = character(labels.LOWER) | character(labels.UPPER)
        rest_of_word = ((text("-") | "'").ques + letter).star
        self._built_in = {
            "any": any_word(),
            "word": character(labels.LOWER) + rest_of_word,
            "name": character(labels.UPPER) + rest_of_word,
            "capital": character(labels.UPPER),
            "letter": letter,
            "digit": character(labels.DIGIT),
            "punctuation": character(labels.PUNCTUATION),
        }
        self._parts: dict[str, pynini.Fst | None] = {}

    def pattern(self, template: Located) -> pynini.Fst:
        """A whole template, with its context."""
        try:
            items = parse(template.text)
            before = after = text("")
            while items and (edge := self._edge(items[0], is_before=True)) is not None:
                before, items = before + edge, items[1:]
            while items and (edge := self._edge(items[-1], is_before=False)) is not None:
                after, items = edge + after, items[:-1]
            body = self._sequence(_without_outer_spaces(items))
            found = compact(before + (body if _has_mark(items) else matching(body)) + after)
            check(found)
        except (GrammarError, NotationError) as error:
            raise template.error(f"in {template.text!r}: {error}") from error
        return found

    def check_unused_parts(self) -> None:
        for name in self._source.parts.keys() - self._parts.keys():
            Templates(self._source, Pieces(list(self._pieces.fields)), self._entities)._part(name)

    def _edge(self, item: Item, *, is_before: bool) -> pynini.Fst | None:
        """What a slot at either end of a template says of the context, if it is such a slot."""
        if not isinstance(item, Slot):
            return None
        if item.text == ("start" if is_before else "end"):
            return delete(labels.EDGE) if is_before else clause_end()
        if item.text.startswith("!"):
            exclude = self._pieces.not_after if is_before else self._pieces.not_before
            return exclude(self._slot(item.text[1:]))
        return None

    def _sequence(self, items: Sequence[Item]) -> pynini.Fst:
        return in_sequence(map(self._item, items))

    def _item(self, item: Item) -> pynini.Fst:
        if isinstance(item, Choice):
            return pynini.union(*map(self._sequence, item.branches))
        if isinstance(item, Slot):
            if _SETTING.fullmatch(item.text):
                return self._slot(item.text + item.repeat)
            fst = self._slot(item.text)
            if item.repeat in ("*", "+") and item.text not in _CHARACTERS:
                fst = fst + (costing(labels.SPACE, _NEEDLESS_SPACE).ques + fst).star
                return fst.ques if item.repeat == "*" else fst
            return repeated(fst, item.repeat)
        marks = {"<": text(labels.OPEN), ">": text(labels.CLOSE), "~": delete(labels.SPACE).ques}
        return marks[item] if item in marks else literal(item.strip("`"), exact=item[0] == "`")

    def _slot(self, name: str) -> pynini.Fst:
        if name.startswith("-"):
            return delete(pynini.project(self._slot(name[1:]), "input"))
        if name in self._source.parts or name in self._source.lists:
            fst = self._part(name)
        elif (built_in := self._built_in_slot(name)) is not None:
            fst = built_in
        elif name.startswith("!") or name in ("start", "end"):
            raise GrammarError(f"{{{name}}} must be at the template's start or end")
        else:
            known = [*self._source.parts, *self._source.lists, *self._built_in, *self._entities]
            raise GrammarError(f"no part, list or slot is named {name!r}. {advice(name, known)}")
        return self._pieces.captured(name, fst) if name in self._pieces.fields else fst

    def _part(self, name: str) -> pynini.Fst:
        if name in self._source.lists:
            file = self._source.lists[name]
            try:
                return self._pieces.listed(file.path.parent / file.text)
            except GrammarError as error:
                raise file.error(str(error)) from error
        if name not in self._parts:
            self._parts[name] = None
            alternatives = map(self._alternative, self._source.parts[name])
            self._parts[name] = compact(pynini.union(pynini.Fst(), *alternatives))
        if (found := self._parts[name]) is None:
            raise GrammarError(
                f"{{{name}}} holds itself, so it has no end. Repeat it with {{{name}+}}"
            )
        return found

    def _alternative(self, template: Located) -> pynini.Fst:
        try:
            return self._sequence(parse(template.text))
        except (GrammarError, NotationError) as error:
            raise template.error(f"in {template.text!r}: {error}") from error

    def _built_in_slot(self, name: str) -> pynini.Fst | None:
        first, *others = name.split() or [""]
        if name in self._built_in:
            return self._built_in[name]
        if setting := _SETTING.fullmatch(name):
            if setting[1] not in self._pieces.fields:
                raise GrammarError(f"{setting[1]!r} is not one of the `fields`")
            return self._pieces.setting(setting[1], setting[2])
        if counts := digit_counts(name):
            fewest, most = counts
            if not fewest <= most <= _MOST_DIGITS:
                raise GrammarError(f"count up to {_MOST_DIGITS} digits, or write {{digit+}}")
            return character(labels.DIGIT) ** (fewest, most)
        if first == "lemma" and others:
            return self._pieces.lemma(" ".join(others).split("|"))
        if first.split("|")[0] in TAGS:
            lemmas = [lemma for word in others if "=" not in word for lemma in word.split("|")]
            return self._pieces.tag(first.split("|"), lemmas, (w for w in others if "=" in w))
        entity = _ENTITY.fullmatch(name)
        if entity and (entity[1] in self._entities or entity[1].startswith("_")):
            values = range(int(entity[2]), int(entity[3]) + 1) if entity[2] else None
            if values is not None and not 0 < len(values) <= _MOST_VALUES:
                raise GrammarError(f"a range goes upwards, and has {_MOST_VALUES:,} values at most")
            special_word = self._entities.get(entity[1], entity[1])
            return self._pieces.entity(special_word, None if values is None else map(str, values))
        return None


def _has_mark(items: Sequence[Item]) -> bool:
    return any(
        any(map(_has_mark, item.branches)) if isinstance(item, Choice) else item in ("<", ">")
        for item in items
    )


def _without_outer_spaces(items: Sequence[Item]) -> Sequence[Item]:
    """No word lies beyond a template's ends, so a space there could never be read."""
    kept = [index for index, item in enumerate(items) if item != " "]
    return items[kept[0] : kept[-1] + 1] if kept else []
