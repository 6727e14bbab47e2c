"""Sentence boundaries, and the matches that need to know which words are unknown."""

import logging
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from fst_pipe.bundle import Bundle
from fst_pipe.options import Options
from fst_pipe.stages import costs
from fst_pipe.stages.local_grammars.families import Family, Match, choose
from fst_pipe.stages.local_grammars.matcher import Matcher
from fst_pipe.stages.local_grammars.tag_alphabet import BREAK, TAG_LENGTH
from fst_pipe.stages.sentences import learned
from fst_pipe.stages.sentences.acronyms import spelt_out
from fst_pipe.stages.sentences.limit import SENTENCE_LIMIT, forced_cuts
from fst_pipe.stages.sentences.lines import line_gaps
from fst_pipe.stages.sentences.tags import Tagger
from fst_pipe.stages.tokens.linear_model import LinearModel
from fst_pipe.stages.tokens.model import Token, Tokens
from fst_pipe.stages.words.lexicon import Lexicon


class Segmenter:
    def __init__(
        self, bundle: Bundle, families: Sequence[Family], lexicon: Lexicon, options: Options
    ) -> None:
        self._tagger = Tagger(bundle, lexicon)
        self._matcher = Matcher(bundle, families, label_of=str)
        self._model = None if options.presplit else LinearModel.stored_in(bundle, learned.PART)
        self._options = options
        self._has_warned = False

    def __call__(self, text: str, tokens: Tokens) -> list[Tokens]:
        """The sentences of a passage that has at least one token."""
        lines = line_gaps(text, tokens) if self._options.newline == "auto" else {}
        tags = self._tagger(text, tokens, lines)
        found = self._matcher.find(tags, origin=TAG_LENGTH)
        rules = [match for match in found if match.family.role == "boundary"]
        boundaries = self._boundaries(rules, tokens, tags)
        if matches := [_in_tokens(m, tokens) for m in found if m.family.role != "boundary"]:
            sure = [match for match in matches if not match.family.spelt_by_context]
            unsure = [match for match in matches if match.family.spelt_by_context]
            _add_matches(tokens, [*sure, *spelt_out(unsure, text, tokens)], boundaries)
        sentences = _split(tokens, boundaries)
        for sentence in sentences:
            _free_last_stop(sentence)
        return sentences

    def _boundaries(self, rules: list[Match], tokens: Tokens, tags: str) -> list[int]:
        """The tokens that start a sentence: at each place, the cheapest rule that fits decides."""
        held = {index for match in tokens.winners for index in range(match.start + 1, match.end)}
        rules = [] if self._options.presplit else sorted(rules, key=lambda rule: -rule.cost)
        verdicts = {rule.start // TAG_LENGTH: rule.value for rule in rules}
        boundaries = sorted(
            index
            for index, verdict in verdicts.items()
            if verdict == BREAK and 0 < index < len(tokens.texts) and index not in held
        )
        if self._model:
            boundaries = sorted(learned.boundaries(self._model, tokens, tags, boundaries) - held)
        if len(tokens.texts) <= SENTENCE_LIMIT:
            return boundaries
        forced = list(forced_cuts(tokens, boundaries, held))
        if forced and not self._has_warned:
            self._has_warned = True
            logging.getLogger("fst_pipe").warning(
                "a sentence of more than %d tokens was cut, as any other will be", SENTENCE_LIMIT
            )
        return sorted(boundaries + forced)


def _in_tokens(match: Match, tokens: Tokens) -> Match:
    """A match over tags, counted in tokens. Its context leaves the passage's edges out."""
    first, last = match.context
    context = max(0, first // TAG_LENGTH), min(len(tokens.texts), last // TAG_LENGTH)
    return Match(match.start // TAG_LENGTH, match.end // TAG_LENGTH, *match[2:6], context)


def _add_matches(tokens: Tokens, matches: list[Match], boundaries: list[int]) -> None:
    """Let matches over tags win where no match over characters has, within a sentence."""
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


def _free_last_stop(sentence: Tokens) -> None:
    """A capital and a stop that end a sentence are no initial: `vitamine C.`."""
    last = sentence.texts[-1]
    if last[1:] == "." and last.isupper():
        sentence.texts[-1:] = map(Token, last)
        sentence.starts.append(sentence.ends[-1] - 1)
        sentence.ends.insert(-1, sentence.ends[-1] - 1)
