"""The forms of the lexicon that a piece of text may stand for."""

from functools import cached_property

import pywrapfst

from fst_pipe.bundle import Bundle
from fst_pipe.machines.strings import acceptor, outputs
from fst_pipe.machines.table import Table
from fst_pipe.memo import Memo
from fst_pipe.reading.typography import HYPHENS

# A longer token is unknown without being looked up.
LONGEST_WORD = 100


class Lexicon:
    def __init__(self, bundle: Bundle) -> None:
        self._bundle = bundle
        self.fst = bundle.fst("lexicon")
        self._table = Table(self.fst)
        self._forms = Memo(self._look_up, capacity=20_000)

    def forms(self, text: str) -> dict[str, float]:
        """`text` itself and its variants of case and typography, with their costs."""
        return self._forms[text]

    @cached_property
    def _variants(self) -> pywrapfst.Fst:
        return self._bundle.fst("variants")

    def _look_up(self, text: str) -> dict[str, float]:
        if len(text) > LONGEST_WORD:
            return {}
        # A word in lower case that the lexicon has needs no variant.
        if text == text.lower() and text[0] not in HYPHENS and text[-1] not in HYPHENS:
            found = self._table.transduce(text)
            if found:
                return found
        spellings = pywrapfst.compose(acceptor(text), self._variants)
        return outputs(pywrapfst.compose(spellings, self.fst))
