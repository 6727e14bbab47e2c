"""The corrections of one word, cheapest first."""

import re
from collections.abc import Iterator
from functools import cached_property
from math import inf

from fst_pipe.bundle import Bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.machines.table import Table
from fst_pipe.memo import Memo
from fst_pipe.reading.typography import plain
from fst_pipe.stages.spelling.model import Candidate, Edit, Piece, Rule, Settings, cost_of
from fst_pipe.stages.spelling.search import Path, Search, Tier, cheapest

# A longer string is not searched, which bounds the work on garbage.
LONGEST_CORRECTED = 40
# Two edits turn a shorter word into almost anything, and take longest on it.
_SHORTEST_FOR_TWO_EDITS = 6
# Two common edits and a common word cost this much: a cheaper candidate ends the search.
_TWO_EDITS_FLOOR = 20.0
# Two edits give many poor candidates, so fewer are read.
_TWO_EDITS_BEAM = 4.0
# From a bare apostrophe, as far as the commonest elided words.
_ELISION_BEAM = 11.0
_LONGEST_ELIDED = 8
LONGEST_CLITIC = 7
# Nothing tells a verb from another word here, so `pour vous` beats `pour` + `-vous`.
_HYPHEN_OVER_SPACE = 0.5
# The second word of a split keeps the accents that are about as likely as its best: `sur`, `sûr`.
_TAIL_BEAM = 6.0
_LONGEST_PREFIX = 10
_SHORTEST_STEM = 4
# A letter stretched beyond four says no more, and would make the search very slow.
_LONG_RUN = re.compile(r"(?=([^\W\d_]))(\1+)\1{4}")
_SURPLUS = Rule("X", "", "", "X", 0, 0, "stretch")
_PREFIX = Rule("", "-", "", "", 0, 0, "prefix")


class Speller:
    def __init__(self, bundle: Bundle, max_cost: float | None = None) -> None:
        if "spelling" not in bundle.data:
            raise FstPipeError(f"{bundle.folder}: this bundle was compiled without spelling rules.")
        self._bundle = bundle
        self.settings = Settings(**bundle.data["spelling"])
        self.max_cost = self.settings.max_correction_cost if max_cost is None else max_cost
        self._space = Rule("", " ", "", "", self.settings.missing_space, 0, "space")
        self._elision = Rule("", "'", "", "", self.settings.missing_apostrophe, 0, "apostrophe")
        self._case = Rule("x", "X", "", "", self.settings.case_change, 0, "case")
        self._forms = Memo[str, dict[str, float]](self._look_up, capacity=5_000)
        self._reaccented = Memo(self._with_accents, capacity=2_000)

    @cached_property
    def _search(self) -> Search:
        return Search(self._bundle.fst, self._bundle.data["spelling/rule_table"])

    @cached_property
    def _lexicon(self) -> Table:
        return Table(self._search.fsts["lexicon"])

    def candidates(
        self, text: str, beam: float, tier: Tier = Tier.TWO_EDITS, to_beat: float = inf
    ) -> list[Candidate]:
        """Those within `beam` of the best. A known word is its own candidate, with no edit.

        The tiers of two edits also split the word. They spare the second edit if it could beat
        neither a candidate nor `to_beat`.
        """
        word = folded(text)
        if not 0 < len(word) <= LONGEST_CORRECTED:
            return []
        if run := _LONG_RUN.search(word):
            shorter = text[: run.start(2)] + text[run.end(2) :]
            found = self.candidates(shorter, beam, tier, to_beat)
            restored = (_with_surplus(candidate, text, *run.span(2)) for candidate in found)
            return sorted(c for c in restored if c.edit_cost <= self.max_cost)
        matches = self._search.matches(word, tier)

        def searched(tier: Tier, beam: float) -> list[Candidate]:
            return list(self._candidates(text, cheapest(self._search.words(matches, tier), beam)))

        if tier in (Tier.ACCENTS, Tier.ONE_EDIT):
            return _ranked(searched(tier, beam), beam)
        found = searched(Tier.ONE_EDIT, beam)
        found += [split for split in self._splits(word) if split.edit_cost <= self.max_cost]
        to_beat = min([to_beat, *(candidate.cost for candidate in found)])
        if len(word) >= _SHORTEST_FOR_TWO_EDITS and to_beat > _TWO_EDITS_FLOOR:
            found += searched(tier, min(beam, _TWO_EDITS_BEAM))
        return _ranked(found, beam)

    def knows(self, text: str) -> bool:
        """Whether the lexicon has `text`, as it is or with fewer capitals."""
        forms = self._forms[text] if len(text) <= LONGEST_CORRECTED else {}
        return any(form.islower() or not text.islower() for form in forms)

    def rarity(self, form: str) -> float:
        """The lexicon's cost of exactly this form; infinite if it lacks it."""
        return self._forms[form].get(form, inf)

    def derivations(self, text: str) -> list[Candidate]:
        """A prefix of the lexicon joined to one of its words: `pré-_` + `choisis`."""
        word = folded(text)
        found = []
        for cut in range(2, min(_LONGEST_PREFIX, len(word) - _SHORTEST_STEM) + 1):
            prefix, stem = word[:cut] + "-_", word[cut:]
            if (cost := self._rarity_of_both(prefix, stem)) < inf:
                pieces = Piece(prefix, 0, cut), Piece(stem, cut, len(word))
                found.append(Candidate(cost, pieces, (Edit(cut, "", "-", _PREFIX),)))
        return sorted(found)

    def elisions(self, word: str) -> Iterator[Candidate]:
        """An elided word and the next, without the apostrophe: `quil`, `lecole`."""
        for cut in range(1, min(len(word), _LONGEST_ELIDED + 1)):
            head, tail = word[:cut], word[cut:]
            if tail[0] in self.settings.elided_before and self.rarity(head + "'") < inf:
                yield from self._before(head, self._elision, tail)

    def _look_up(self, text: str) -> dict[str, float]:
        return self._lexicon.transduce(folded(text))

    def _rarity_of_both(self, first: str, second: str) -> float:
        # The shorter string has mostly been looked up before.
        shorter, longer = (first, second) if len(first) < len(second) else (second, first)
        rarity = self.rarity(shorter)
        return rarity + self.rarity(longer) if rarity < inf else inf

    def _candidates(self, text: str, paths: list[Path]) -> Iterator[Candidate]:
        """Each form by its cheapest trace, once composition costs are added."""
        clitic = plain(text[0]) == "-"
        best: dict[str, float] = {}
        for local_and_rarity, trace, form in paths:
            if local_and_rarity >= best.get(form, inf) or (form[0] == "-") != clitic:
                continue
            rules = self._search.rules(trace)
            rarity = local_and_rarity - sum(rule.local for rule in rules)
            recased = [self._case] if text.islower() and not form.islower() else []
            cost = cost_of(recased + rules)
            if cost <= self.max_cost and cost + rarity < best.get(form, inf):
                edits = self._search.edits(text, trace, form)
                # A digit is no slip of the finger: only a rule that names it may change it.
                if not any(e.typed.isdigit() and e.typed != e.rule.typed for e in edits):
                    best[form] = cost + rarity
                    capitals = (Edit(0, "", "", rule) for rule in recased)
                    yield Candidate(best[form], (Piece(form, 0, len(text)),), (*capitals, *edits))

    def _splits(self, word: str) -> Iterator[Candidate]:
        """Two words run together, for want of a space or of an apostrophe."""
        for cut in range(1, len(word)):
            head, tail = word[:cut], word[cut:]
            if not head[-1].isalpha():
                continue
            if tail == "'":
                yield from self._lone_apostrophe(head)
            elif tail.isalpha() and len(tail) <= LONGEST_CLITIC and self.rarity(head) < inf:
                yield from self._with_clitic(head, tail)
            if tail[0].isalpha() and self._rarity_of_both(head, tail) < inf:
                yield from self._before(head, self._space, tail)
        yield from self.elisions(word)

    def _before(self, head: str, rule: Rule, tail: str) -> Iterator[Candidate]:
        """`head` and the mark that `rule` restores, then `tail` as typed or with other accents."""
        first = Piece((head + rule.meant).strip(), 0, cut := len(head))
        for second in self._reaccented[tail]:
            pieces = first, Piece(second.form, cut, cut + len(tail))
            moved = (edit._replace(at=cut + edit.at) for edit in second.edits)
            edits = Edit(cut, "", rule.meant, rule), *moved
            cost = cost_of([edit.rule for edit in edits]) + self.rarity(first.form) + second.rarity
            yield Candidate(cost, pieces, edits)

    def _with_clitic(self, host: str, tail: str) -> Iterator[Candidate]:
        """`pouvez` + `-vous`, or `va` + `-t-il`, which has lost two marks."""
        spellings = {f"-{tail}": self._space.local + _HYPHEN_OVER_SPACE}
        spellings[f"-{tail[0]}-{tail[1:]}"] = 2 * self._elision.local
        for clitic, local in spellings.items():
            if (cost := local + self.rarity(host) + self.rarity(clitic)) < inf:
                cut, rule = len(host), Rule("", "-", "", "", local, 0, "hyphen")
                pieces = Piece(host, 0, cut), Piece(clitic, cut, cut + len(tail))
                inner = [Edit(cut + 1, "", "-", rule._replace(local=0))] * ("-" in clitic[1:])
                yield Candidate(cost, pieces, (Edit(cut, "", "-", rule), *inner))

    def _with_accents(self, word: str) -> list[Candidate]:
        found = self.candidates(word, _TAIL_BEAM, Tier.ACCENTS)
        return [c for c in found if c.form.islower() and len(c.form) == len(word)]

    def _lone_apostrophe(self, head: str) -> Iterator[Candidate]:
        """`de'` for `de l'`: an elided word has lost its letter, and its space with it."""
        if (head_cost := self.rarity(head)) < inf:
            cut = len(head)
            for elided in self.candidates("'", _ELISION_BEAM, Tier.ONE_EDIT):
                if elided.form[:-1].isalpha() and elided.form.islower():
                    pieces = Piece(head, 0, cut), Piece(elided.form, cut, cut + 1)
                    edits = tuple(edit._replace(at=cut + edit.at) for edit in elided.edits)
                    yield Candidate(head_cost + elided.cost, pieces, edits)


def folded(text: str) -> str:
    """`text` as the spelling FSTs read it: in lower case, with plain marks, and as long."""
    lower = plain(text).lower()
    return lower if len(lower) == len(text) else "".join(char.lower()[0] for char in plain(text))


def _with_surplus(candidate: Candidate, text: str, start: int, end: int) -> Candidate:
    """A candidate of `text` without the stretch from `start` to `end`, as one of `text` itself."""

    def moved(offset: int) -> int:
        return offset + (end - start) * (offset > start)

    # The letters of a run are alike, so the surplus may go after any edit that reaches into it.
    before = [edit for edit in candidate.edits if edit.at < start]
    at = max([start, *(edit.at + len(edit.typed) for edit in before)])
    after = (edit._replace(at=edit.at + end - start) for edit in candidate.edits[len(before) :])
    edits = *before, Edit(at, text[at : at + end - start], "", _SURPLUS), *after
    pieces = tuple(Piece(form, moved(first), moved(last)) for form, first, last in candidate.pieces)
    cost = candidate.rarity + cost_of([edit.rule for edit in edits])
    return Candidate(cost, pieces, edits)


def _ranked(candidates: list[Candidate], beam: float) -> list[Candidate]:
    """Each reading once, at its lowest cost."""
    best: dict[tuple[Piece, ...], Candidate] = {}
    candidates.sort()
    for candidate in candidates:
        if candidate.cost <= candidates[0].cost + beam:
            best.setdefault(candidate.pieces, candidate)
    return list(best.values())
