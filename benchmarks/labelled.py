"""A treebank's sentences, with the compounds that it marks in them."""

import unicodedata
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import groupby

from fst_pipe.lattice import Span
from fst_pipe.lattice.arc import SENTENCE_BOUNDARY
from fst_pipe.reading.treebank import Sentence, TreebankWord
from fst_pipe.reading.typography import plain
from grammars.words.compound_counts import OTHER_WORD


class Labelled:
    """A sentence as a row of words. A compound is a range of them, and may end inside `du`."""

    def __init__(self, sentence: Sentence) -> None:
        self.words = sentence.words
        self.tokens = [token for token in sentence.tokens for _ in token.words]
        self.marked: set[range] = set()
        self._start = sentence.start

    def offsets(self) -> list[Span]:
        """Where the tokens of each marked compound lie in the sentence's text."""
        ends = ((self.tokens[span[0]], self.tokens[span[-1]]) for span in self.marked)
        return sorted((first.start - self._start, last.end - self._start) for first, last in ends)

    def spelt(self, span: range, spelling: Callable[[str, TreebankWord], str]) -> str:
        """The words as `spelling` writes each. Empty if it has no spelling for one."""
        text, end = "", 0
        for token, places in groupby(span, key=self.tokens.__getitem__):
            words = [self.words[place] for place in places]
            typed = [token.form] if words == token.words else [word.form for word in words]
            forms = [spelling(plain(form), word) for form, word in zip(typed, words, strict=False)]
            if not all(forms):
                return ""
            text += " " * bool(text and token.start > end and text[-1] != "'") + " ".join(forms)
            end = token.end
        return text

    def mark(self, first: int, last: int) -> None:
        """A compound ends before the article of its last token: `lors du` is `lors de`."""
        closing = self.tokens[last]
        if self.tokens[first] is not closing:
            self.marked.add(range(first, closing.words[0].id))

    def key(self, span: range) -> str:
        """What the uses of a compound share, whatever their capitals."""
        return self.spelt(span, lambda form, word: accented(form, word).lower())

    def neighbour(self, place: int, listed: Container[str]) -> str:
        """The word at that place as a lattice spells it, if it is listed, a sign or a number."""
        if not 0 <= place < len(self.words):
            return SENTENCE_BOUNDARY
        form = plain(self.words[place].form).lower()
        if self.words[place].upos == "NUM":
            return "_NUMBER"
        return form if form in listed or (len(form) == 1 and not form.isalnum()) else OTHER_WORD

    def agreeing(self, span: range) -> tuple[int, ...]:
        """The places of a noun and its adjectives, if the compound is a noun of regular syntax."""
        words = self.words[span.start : span.stop]
        head, *others = (word for word in words if (word.head or 0) - 1 not in span)
        if others or head.upos != "NOUN" or any(word.deprel == "fixed" for word in words):
            return ()
        own = [w for w in words if w is head or (w.head == head.id and w.deprel in ("amod", "acl"))]
        rest = [word for word in words if word.id > own[-1].id]
        # Any other word before the noun, or after it without a preposition, may agree or not.
        if not all(w in own for w in words if w.id < head.id) or (rest and rest[0].upos != "ADP"):
            return ()
        return tuple(len(self.key(range(span.start, word.id)).split()) for word in own)


def fixed_expressions(sentence: Sentence) -> Labelled:
    """The sentence with UD's `fixed` expressions marked, where their words are in a row."""
    labelled = Labelled(sentence)
    for head in labelled.words:
        rest = [w.id for w in labelled.words if w.head == head.id and w.deprel == "fixed"]
        if rest and rest == list(range(head.id + 1, rest[-1] + 1)):
            labelled.mark(head.id - 1, rest[-1] - 1)
    return labelled


def marked_expressions(
    sentence: Sentence,
    spans: Iterable[Sequence[int]],
    links: Container[str],
    listed: Container[str],
) -> Labelled:
    """`spans` count characters. A marked `au sein` is `au sein de`, if that is listed."""
    labelled = Labelled(sentence)
    for start, end in spans:
        inside = [
            place
            for place, token in enumerate(labelled.tokens)
            if start < token.end - sentence.start and token.start - sentence.start < end
        ]
        first, last = inside[0], inside[-1]
        is_linked = labelled.neighbour(last + 1, links) in links
        labelled.mark(first, last + (is_linked and labelled.key(range(first, last + 2)) in listed))
    return labelled


def accented(form: str, word: TreebankWord) -> str:
    """Capitals often lack the accents that their lemma has."""

    def bare(text: str) -> bytes:
        return unicodedata.normalize("NFD", text.lower()).encode("ascii", "ignore")

    return word.lemma if form[0].isupper() and bare(form) == bare(word.lemma) else form
