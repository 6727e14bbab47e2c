"""Cuts passages into tokens.

Border rules make the cuts. Local grammars read the uncut text, and their matches amend the cuts.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.errors import WarnsOnce
from fst_pipe.stages import costs
from fst_pipe.stages.local_grammars.alphabet import LINE_END
from fst_pipe.stages.local_grammars.families import Family
from fst_pipe.stages.local_grammars.matcher import WINDOW_LIMIT, matcher_of
from fst_pipe.stages.tokens import learned
from fst_pipe.stages.tokens.borders import Borders
from fst_pipe.stages.tokens.linear_model import LinearModel

# In characters. No local grammar matches more, and the lexicon is not searched for it.
TOKEN_LIMIT = WINDOW_LIMIT


class _Settings(NamedTuple):
    """The settings of the kernel's tokenizer."""

    # Given runs of text that the kernel has not seen before, returns the lengths of their tokens.
    cut: Callable[[list[str]], list[list[int]]]
    # Whether `cut` must also see letters alone, and a word together with the marks that close it.
    cuts_words: bool
    # Put around the text: two line ends, so that a grammar can tell its edge from a line break.
    margin: str = LINE_END * 2
    # A match that costs this much is only an alternative.
    doubtful: float = costs.LITERAL


class Tokenizer:
    """Gives passages their tokens, and the matches of the grammars over characters."""

    def __init__(self, bundle: Bundle, families: Sequence[Family]) -> None:
        model = LinearModel.stored_in(bundle, learned.PART)
        cut = (learned.LearnedBorders(model) if model else Borders(bundle.data["borders"])).cut
        settings = _Settings(lambda runs: [list(map(len, cut(run))) for run in runs], bool(model))
        self._kernel = kernel.Tokenizer(matcher_of(bundle, families), settings)
        self._warn = WarnsOnce(
            f"a token of more than {TOKEN_LIMIT} characters was left unknown, as any other will be"
        )

    def __call__(self, passages: Sequence[kernel.Passage]) -> None:
        self._kernel.run(passages)
        if any(passage.longest_token > TOKEN_LIMIT for passage in passages):
            self._warn()
