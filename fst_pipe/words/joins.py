"""Words broken in two by a space, or by a hyphen at the end of a line."""

from collections.abc import Iterator, Sequence
from math import inf

from fst_pipe import costs
from fst_pipe.lattice import Arc
from fst_pipe.lattice.arc import COST_DECIMALS
from fst_pipe.text.typography import plain
from fst_pipe.tokens.model import Tokens
from fst_pipe.words.corrections import Corrector
from fst_pipe.words.lexicon import Lexicon


class Joins:
    def __init__(self, lexicon: Lexicon, corrector: Corrector) -> None:
        self._lexicon = lexicon
        self._corrector = corrector

    def __call__(
        self, text: str, tokens: Tokens, unknown: Sequence[bool], states: Sequence[int]
    ) -> Iterator[Arc]:
        """Arcs over tokens. `unknown` and `states` have an item for each token of `text`."""
        texts, starts, ends = tokens.texts, tokens.starts, tokens.ends
        held = {i for m in tokens.winners if m.family.role == "entity" for i in range(*m[:2])}
        for first in range(len(texts) - 1):
            hyphen = plain(texts[first + 1]) == "-" and starts[first + 1] == ends[first]
            last = first + 1 + hyphen
            if last == len(texts) or first in held or last in held:
                continue
            doubtful = unknown[first] + unknown[last]
            gap = text[ends[last - 1] - starts[0] : starts[last] - starts[0]]
            line_end = hyphen and "\n" in gap
            if (doubtful and gap) or line_end:
                head, tail = texts[first], texts[last]
                for form, cost in self._joined(head, tail, doubtful, line_end=line_end):
                    place = states[first], states[last + 1], form, starts[first], ends[last]
                    rule = "spelling: " + ("-␣→∅" if hyphen else "␣→∅")
                    yield Arc(*place, round(cost, COST_DECIMALS), "correction", rule)

    def _joined(
        self, head: str, tail: str, doubtful: int, *, line_end: bool
    ) -> Iterator[tuple[str, float]]:
        if not (head[-1].isalpha() and tail[0].isalpha()):
            return
        speller = self._corrector.speller
        if line_end:
            # The hyphen may be the word's own: `peut-` + `être`.
            forms = self._lexicon.forms(head + tail) | self._lexicon.forms(f"{head}-{tail}")
            yield from ((form, cost - min(forms.values())) for form, cost in forms.items())
        elif tail.islower() and speller.settings.stray_space <= speller.max_cost:
            for form in {head + tail, head.lower() + tail}:
                if (rarity := speller.rarity(plain(form))) < inf:
                    apart = self._corrector.price(head) + self._corrector.price(tail)
                    excess = speller.settings.stray_space + rarity - apart
                    if -inf < excess <= costs.RIVAL_BEAM:
                        yield plain(form), max(0.0, costs.CORRECTED * doubtful + excess)
