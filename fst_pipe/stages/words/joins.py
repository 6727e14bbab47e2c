"""Words broken by a space or a line end, and marks that a space has replaced or displaced."""

from collections.abc import Callable, Iterator, Sequence
from math import inf

from fst_pipe.lattice.fragment import Fragment
from fst_pipe.reading.typography import plain
from fst_pipe.stages import costs
from fst_pipe.stages.tokens.model import Tokens
from fst_pipe.stages.words.corrections import Corrector
from fst_pipe.stages.words.fragment import Word
from fst_pipe.stages.words.lexicon import Lexicon
from fst_pipe.stages.words.mends import Mend

_LINE_END = "spelling: -␣→∅"
_MARKS = "-'"


class _Sentence:
    def __init__(self, text: str, tokens: Tokens) -> None:
        self.text = text
        self.texts, self.starts, self.ends = tokens.texts, tokens.starts, tokens.ends
        self._held = {i for m in tokens.winners if m.family.role == "entity" for i in range(*m[:2])}

    def __getitem__(self, index: int) -> str:
        """A token with plain marks; nothing beyond the sentence or inside an entity."""
        is_free = 0 <= index < len(self.texts) and index not in self._held
        return plain(self.texts[index]) if is_free else ""

    def gap_before(self, index: int) -> str:
        origin = self.starts[0]
        return self.text[self.ends[index - 1] - origin : self.starts[index] - origin]

    def mend(self, first: int, last: int, form: str, cost: float, rule: str, *, sure: bool) -> Mend:
        word = Word(form, self.starts[first], self.ends[last], cost, "correction", rule)
        return Mend(first, last, [word], sure)


class Joins:
    def __init__(
        self, lexicon: Lexicon, corrector: Corrector, read: Callable[[str], Fragment]
    ) -> None:
        self._lexicon = lexicon
        self._corrector = corrector
        self._speller = corrector.speller
        self._settings = corrector.speller.settings
        self._read = read
        self.stranded = frozenset(self._settings.stranded)

    def __call__(self, text: str, tokens: Tokens, doubtful: Sequence[bool]) -> Iterator[Mend]:
        """`doubtful` tells of each token of `text` whether it is unknown or stranded."""
        sentence = _Sentence(text, tokens)
        continued = None
        for first, head in enumerate(tokens.texts[:-1]):
            hyphen = plain(tokens.texts[first + 1]) == "-" and not sentence.gap_before(first + 1)
            last = first + 1 + hyphen
            suspect = doubtful[first] or any(doubtful[last : last + 1])
            if not ((hyphen or suspect) and sentence[first][:1].isalpha() and sentence[last]):
                continue
            if hyphen and "\n" in sentence.gap_before(last):
                yield from self._over_line_end(sentence, first)
                continued = last
                continue
            unknown = sum(
                doubtful[at] and sentence[at].lower() not in self.stranded for at in (first, last)
            )
            if unknown and sentence.gap_before(last):
                yield from self._over_space(sentence, first, last, unknown)
            if doubtful[first] and not hyphen and first != continued:
                if plain(head).lower() in self.stranded:
                    yield from self._stranded(sentence, first)
                else:
                    yield from self._with_unknown_head(sentence, first)

    def _over_line_end(self, sentence: _Sentence, first: int) -> Iterator[Mend]:
        last = first + 2
        head, tail = sentence[first], sentence[last]
        if not (head[-1].isalpha() and tail[0].isalpha()):
            return
        # The hyphen may be the word's own: `peut-` + `être`.
        forms = self._lexicon.forms(head + tail) | self._lexicon.forms(f"{head}-{tail}")
        for form, cost in forms.items():
            yield sentence.mend(first, last, form, cost - min(forms.values()), _LINE_END, sure=True)
        # Or a clitic's or a prefix's, so the chain is also read as it would be on one line.
        shift = sentence.starts[last] - sentence.ends[first + 1]
        if sentence[last + 1][:1] == "-" and not sentence.gap_before(last + 1):
            last += sentence[last + 1] != "-"
        fragment = self._read("".join(sentence.texts[first : last + 1]))
        origin, cut = sentence.starts[first], len(head) + 1
        words = []
        for arc in map(fragment.arcs.__getitem__, fragment.best):
            start = origin + arc.start + shift * (arc.start >= cut)
            end = origin + arc.end + shift * (arc.end > cut)
            word = Word(arc.form, start, end, arc.cost, arc.kind, arc.rule)
            if arc.start < cut < arc.end:
                if arc.kind == "unknown":
                    return
                word = word._replace(kind="correction", rule=_LINE_END)
            words.append(word)
        if len(words) > 1 or not forms:
            yield Mend(first, last, words, is_sure=True)

    def _over_space(
        self, sentence: _Sentence, first: int, last: int, unknown: int
    ) -> Iterator[Mend]:
        head, tail, space = sentence[first], sentence[last], self._settings.stray_space
        if not (tail[0].isalpha() and tail.islower() and space <= self._speller.max_cost):
            return
        rule = "spelling: " + ("-␣→∅" if last > first + 1 else "␣→∅")
        for form in dict.fromkeys([head + tail, head.lower() + tail]):
            if (rarity := self._speller.rarity(form)) < inf:
                apart = self._corrector.price(head) + self._corrector.price(tail)
                if -inf < (excess := space + rarity - apart) <= costs.RIVAL_BEAM:
                    cost = max(0.0, costs.CORRECTED * unknown + excess)
                    yield sentence.mend(first, last, form, cost, rule, sure=False)

    def _with_unknown_head(self, sentence: _Sentence, first: int) -> Iterator[Mend]:
        head, tail = sentence[first], sentence[first + 1]
        if tail[0] != "-":
            yield from self._around_apostrophe(sentence, first)
        elif self._knows(stem := head[:-1]) and self._knows(clitic := f"-{head[-1]}{tail}"):
            # `vat-il`: the clitic's first letter has stuck to its host.
            start, cut, rule = sentence.starts[first], sentence.ends[first] - 1, "spelling: ∅→-"
            host = Word(stem, start, cut, costs.CORRECTED, "correction", rule)
            rest = Word(clitic, cut, sentence.ends[first + 1], 0.0, "correction", rule)
            yield Mend(first, first + 1, [host, rest], is_sure=True)

    def _around_apostrophe(self, sentence: _Sentence, first: int) -> Iterator[Mend]:
        """One word, with a space for its apostrophe or beside it: `aujourd hui`."""
        last = first + 1 + (sentence[first + 1] == "'")
        if sentence[last] and self._knows(form := f"{sentence[first].lower()}'{sentence[last]}"):
            yield sentence.mend(first, last, form, 0.0, "spelling: ␣→'", sure=True)

    def _stranded(self, sentence: _Sentence, first: int) -> Iterator[Mend]:
        """A clitic that lacks its hyphens (`t il`), or an elided word its apostrophe (`j ai`)."""
        head, following = sentence[first].lower(), sentence[first + 1]
        clitic = f"-{head.rstrip(_MARKS)}-{following.lstrip(_MARKS)}"
        if first and following not in self._settings.after_elisions and self._knows(clitic):
            yield sentence.mend(first, first + 1, clitic, 0.0, "spelling: ␣→-", sure=True)
            return
        last = first + (following == "'")
        word = sentence[last + 1]
        if not word or word[0].lower() not in self._settings.elided_before:
            return
        sure = last > first or len(head) > 1 or self._is_no_symbol(sentence, first)
        if len(head) > 1 and (whole := list(self._around_apostrophe(sentence, first))):
            yield from whole
        elif self._knows(head + "'"):
            cost = 0.0 if sure else costs.KNOWN_WORD_CORRECTED
            yield sentence.mend(first, last, head + "'", cost, "spelling: ␣→'", sure=sure)

    def _is_no_symbol(self, sentence: _Sentence, index: int) -> bool:
        """A lone letter may be a unit or a label, and more so if its writer types apostrophes."""
        before = sentence[index - 1]
        if index and not (sentence[index].islower() and (before.isalpha() or before == ",")):
            return False
        listed = sentence[index + 1] in self._settings.after_symbols
        return not listed and "'" not in plain(sentence.text)

    def _knows(self, form: str) -> bool:
        affordable = self._settings.missing_apostrophe <= self._speller.max_cost
        return affordable and self._speller.rarity(form) < inf
