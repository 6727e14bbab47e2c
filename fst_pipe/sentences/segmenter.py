"""Sentence boundaries, and the matches that need to know which words are unknown."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise

from fst_pipe import costs
from fst_pipe.bundle import Bundle
from fst_pipe.matching.families import Family, Match, choose
from fst_pipe.matching.matcher import Matcher
from fst_pipe.matching.tag_alphabet import BREAK
from fst_pipe.options import Options
from fst_pipe.sentences.lines import deliberate_line_starts
from fst_pipe.sentences.tags import EDGE_TAG, Tagger
from fst_pipe.tokens.model import Tokens
from fst_pipe.words.lexicon import Lexicon


class Segmenter:
    def __init__(
        self, bundle: Bundle, families: Sequence[Family], lexicon: Lexicon, options: Options
    ) -> None:
        self._tagger = Tagger(bundle, lexicon)
        self._matcher = Matcher(bundle, families, label_of=str)
        self._options = options

    def __call__(self, text: str, tokens: Tokens) -> list[Tokens]:
        """The sentences of a passage that has at least one token."""
        matches = self._find(text, tokens)
        boundaries = [] if self._options.presplit else _boundaries(matches, tokens)
        _add_matches(tokens, [m for m in matches if m.family.role != "boundary"], boundaries)
        return _split(tokens, boundaries)

    def _find(self, text: str, tokens: Tokens) -> list[Match]:
        lines = deliberate_line_starts(text, tokens) if self._options.newline == "auto" else []
        tags = self._tagger(tokens, lines)
        offsets = list(accumulate(map(len, tags), initial=0))
        found = self._matcher.find(EDGE_TAG + "".join(tags) + EDGE_TAG, origin=len(EDGE_TAG))
        return [
            Match(
                bisect_left(offsets, match.start),
                bisect_left(offsets, match.end),
                *match[2:6],
                (bisect_left(offsets, match.context[0]), bisect_left(offsets, match.context[1])),
            )
            for match in found
        ]


def _boundaries(matches: list[Match], tokens: Tokens) -> list[int]:
    """The tokens that start a sentence: at each place, the cheapest rule that fits decides."""
    rules = (match for match in matches if match.family.role == "boundary")
    verdicts = {m.start: m.value for m in sorted(rules, key=lambda m: m.cost, reverse=True)}
    inside = {index for match in tokens.winners for index in range(match.start + 1, match.end)}
    return sorted(
        index
        for index, verdict in verdicts.items()
        if verdict == BREAK and 0 < index < len(tokens.texts) and index not in inside
    )


def _add_matches(tokens: Tokens, matches: list[Match], boundaries: list[int]) -> None:
    """Let matches over tags win where no match over characters has, within a sentence."""
    if not matches:
        return
    taken = bytearray(len(tokens.texts))
    for match in tokens.winners:
        if match.family.role != "token":
            taken[match.start : match.end] = b"\1" * (match.end - match.start)
    winners, others = choose((m for m in matches if not _crosses(m, boundaries)), taken)
    earlier = (match for match in tokens.winners if match.family.role != "token")
    tokens.winners = sorted([*earlier, *winners], key=lambda match: match.start)
    tokens.alternatives += (match for match in others if match.cost >= costs.LITERAL)


def _crosses(match: Match, boundaries: list[int]) -> bool:
    return bisect_right(boundaries, match.start) != bisect_left(boundaries, match.end)


def _split(tokens: Tokens, boundaries: list[int]) -> list[Tokens]:
    firsts = [0, *boundaries]
    sentences = [
        Tokens(tokens.texts[a:b], tokens.starts[a:b], tokens.ends[a:b], [], [])
        for a, b in pairwise([*firsts, len(tokens.texts)])
    ]
    for won, matches in (True, tokens.winners), (False, tokens.alternatives):
        for match in matches:
            if match.family.role != "token" and not _crosses(match, boundaries):
                number = bisect_right(boundaries, match.start)
                sentence, first = sentences[number], firsts[number]
                moved = match.moved(match.start - first, match.end - first)
                (sentence.winners if won else sentence.alternatives).append(moved)
    return sentences
