"""Forms that stand for several words: `du` for `de` + `le`."""

from itertools import accumulate, pairwise

from fst_pipe.bundle import Bundle
from fst_pipe.reading.typography import plain
from fst_pipe.stages.words.fragment import Word
from fst_pipe.stages.words.lexicon import Lexicon


class Agglutinates:
    def __init__(self, bundle: Bundle, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._table = bundle.table("agglutinates")

    def forms(self, text: str) -> dict[str, float]:
        """`text` or its lower case, if it splits: the lexicon need not list every enclitic form."""
        spellings = dict.fromkeys([plain(text), plain(text).lower()])
        return {form: 0.0 for form in spellings if self._table.transduce(form)}

    def readings(self, word: Word) -> list[list[Word]]:
        """The word whole, if the lexicon has it, then each way to split it."""
        # The FST parts words with spaces, and prices the whole word by giving it back.
        splits = self._table.transduce(word.form)
        if not splits:
            return [[word]]
        whole = word._replace(cost=word.cost + splits.pop(word.form, 0.0))
        parted = [_parts(word, split.split(), splits[split]) for split in sorted(splits)]
        return [[whole], *parted] if not parted or self._lexicon.forms(word.form) else parted


def _parts(whole: Word, forms: list[str], cost: float) -> list[Word]:
    """Parts have their own characters if the later ones spell the end of the word."""
    spans = [(whole.start, whole.end)] * len(forms)
    ending = "".join(forms[1:])
    stem = whole.end - whole.start - len(ending)
    if stem == len(forms[0]) and whole.form.endswith(ending):
        spans = list(pairwise(accumulate(map(len, forms), initial=whole.start)))
    corrected = whole.kind == "correction"
    return [
        Word(
            form,
            *span,
            0.0 if number else whole.cost + cost,
            "correction" if corrected else "part",
            whole.rule if corrected else "agglutinates",
        )
        for number, (form, span) in enumerate(zip(forms, spans, strict=True))
    ]
