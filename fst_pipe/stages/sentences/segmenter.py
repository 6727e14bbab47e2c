"""Finds sentence boundaries, and runs the local grammars that read the tokens' tags."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from fst_pipe import kernel
from fst_pipe.bundle import Bundle
from fst_pipe.errors import WarnsOnce
from fst_pipe.options import Options
from fst_pipe.stages import costs
from fst_pipe.stages.local_grammars.families import Family
from fst_pipe.stages.local_grammars.matcher import matcher_of
from fst_pipe.stages.local_grammars.tag_alphabet import BREAK
from fst_pipe.stages.sentences import learned
from fst_pipe.stages.sentences.acronyms import expansion
from fst_pipe.stages.sentences.lines import line_breaks
from fst_pipe.stages.sentences.tags import TagAlphabet
from fst_pipe.stages.tokens.linear_model import LinearModel

# In tokens: twice the famously long sentences of literature.
SENTENCE_LIMIT = 2_000


class _Settings(NamedTuple):
    """The settings of the kernel's segmenter."""

    break_value: str = BREAK
    doubtful: float = costs.LITERAL  # A match that costs this much is only an alternative.
    longest_sentence: int = SENTENCE_LIMIT
    # A longer sentence is cut after one of these marks. The last ones are preferred.
    pauses: tuple[str, ...] = (",", ":", ";", ".!?…")
    full_stop: str = "."  # At a sentence's end, it is parted from a capital: `vitamine C.`.
    # Given an acronym and its context, returns its expansion, or "" if the context does not spell
    # it.
    spelt_by: Callable[[str, str], str] = expansion


class Segmenter:
    """Cuts tokenized passages into sentences, by the grammars over tags or by a trained model."""

    def __init__(
        self,
        bundle: Bundle,
        families: Sequence[Family],
        reader: kernel.WordReader,
        options: Options,
    ) -> None:
        if options.presplit:
            families = [family for family in families if family.role != "boundary"]
        matcher, classes = matcher_of(bundle, families), bundle.view("classes")
        self._kernel = kernel.Segmenter(matcher, reader, classes, TagAlphabet(), _Settings())
        self._model = None if options.presplit else LinearModel.stored_in(bundle, learned.PART)
        self._reads_lines = options.newline == "auto"
        self._warn = WarnsOnce(
            f"a sentence of more than {SENTENCE_LIMIT} tokens was cut, as any other will be"
        )

    def __call__(self, passages: Sequence[kernel.Passage], texts: Sequence[str]) -> None:
        lines = [line_breaks(text) if self._reads_lines else [] for text in texts]
        self._kernel.find_boundaries(passages, lines)
        if self._model:
            for passage in passages:
                passage.boundaries = learned.boundaries(self._model, passage)
        self._kernel.split(passages)
        if any(passage.has_forced_boundary for passage in passages):
            self._warn()
