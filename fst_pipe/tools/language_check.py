"""Warns once if a text is clearly in another language than the pipeline's."""

import logging
from collections import Counter

from fst_pipe.engine.bundle import PROFILES, shipped_languages
from fst_pipe.engine.language_codes import AUTO
from fst_pipe.engine.mixture import Mixture
from fst_pipe.engine.options import Options
from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.errors import FstPipeError
from fst_pipe.lattice import Lattice
from fst_pipe.lattice.surface import tokens_under

_SAMPLE_LENGTH = 1_500  # In characters: some 250 words.
# The profiles are loaded only if so many of the sample's words are not the lexicon's.
_LEAST_UNKNOWN_WORDS = 3
_LEAST_UNKNOWN_SHARE = 0.2
# By how much another language must be likelier, in −ln p: in all, and for each word.
_LEAST_LEAD = 15.0
_LEAST_LEAD_A_WORD = 1.0

_log = logging.getLogger("fst_pipe")


class LanguageCheck:
    """Collects the start of a run's text as a sample, and checks its language once."""

    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline
        self._sample = ""
        self.is_done = False

    def add(self, text: str) -> None:
        self._sample += text[: _SAMPLE_LENGTH - len(self._sample)]
        if len(self._sample) == _SAMPLE_LENGTH:
            self.judge()

    def judge(self) -> None:
        """Check the sample. Call this where a text ends, since the sample may not be full."""
        if self.is_done or not self._sample.strip():
            return
        self.is_done = True
        lattices = self._pipeline(self._sample)
        words = len(self._sample.split())
        unknown = sum(map(_unknown_words, lattices))
        if unknown < max(_LEAST_UNKNOWN_WORDS, _LEAST_UNKNOWN_SHARE * words):
            return
        try:
            costs = _costs(self._sample)
        except FstPipeError:
            return  # Another language's stale files must not stop this one's run.
        [(own, _)] = Counter(lattice.lang for lattice in lattices).most_common(1)
        if own not in costs:
            return
        best = min(costs, key=costs.__getitem__)
        is_clear = costs[own] - costs[best] >= max(_LEAST_LEAD, _LEAST_LEAD_A_WORD * words)
        if is_clear and all(lattice.lang != best for lattice in lattices):
            remedy = f"Give --lang {best}, or --lang {AUTO}."
            _log.warning("the text is read as %s, but looks like %s. %s", own, best, remedy)


def _unknown_words(lattice: Lattice) -> int:
    """How many tokens of letters are unknown, corrected or foreign."""
    unknown = {
        lattice.tokens[index]
        for arc in lattice.best()
        if arc.kind in ("unknown", "correction") or arc.lang
        for index in tokens_under(lattice, arc.start, arc.end)
    }
    return sum(lattice.surface(*token).isalpha() for token in unknown)


def _costs(text: str) -> dict[str, float]:
    """The text's cost, in −ln p, under the profile of each shipped language."""
    languages = [lang for lang in shipped_languages() if (PROFILES / lang).is_dir()]
    return Mixture(languages, Options()).evidence(text)
