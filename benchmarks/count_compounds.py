"""Count a language's compound_counts.tsv on treebanks: `python -m benchmarks.count_compounds fr`.

French has a file that marks every compound, so each one of the lexicon is counted. The others have
UD's `fixed`, which leaves out nouns and names: only what it marks somewhere is counted.
"""

import argparse
import json
import unicodedata
from collections import Counter
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from fst_pipe import Pipeline
from fst_pipe.bundle import Bundle
from fst_pipe.files import text_output
from fst_pipe.lattice.arc import SENTENCE_BOUNDARY
from fst_pipe.reading.treebank import Sentence, TreebankWord, read_treebank
from fst_pipe.reading.typography import plain
from grammars.build.context import DATA, Build, mutable
from grammars.words.acceptors import strings
from grammars.words.compound_counts import COUNTS, OTHER_WORD, Count, function_words


class Corpus(NamedTuple):
    """Files of the folder training/. `marks` has a line for each sentence, with its compounds."""

    treebanks: tuple[str, ...]
    credit: str
    marks: str = ""


CORPORA = {
    "fr": Corpus(
        ("fr_sequoia.conllu",),
        "the training split of Sequoia and its PARSEME-FR layer, by Marie Candito and others; "
        "LGPL-LR",
        "fr_compounds.jsonl",
    ),
    "en": Corpus(
        ("en_ewt_train.conllu.xz", "en_gum.conllu.xz"),
        "UD English-EWT's training split and GUM's freely licensed genres, labelled by their "
        "authors; CC BY-SA and CC BY",
    ),
    "de": Corpus(("de_pud.conllu.xz",), "UD German-PUD, labelled by its authors; CC BY-SA"),
    "es": Corpus(
        ("es_pud.conllu.xz", "es_coser.conllu.xz"),
        "UD Spanish-PUD and COSER, labelled by their authors; CC BY-SA",
    ),
    "it": Corpus(
        ("it_markit.conllu", "it_parlamint.conllu.xz", "it_pud.conllu.xz", "it_twittiro.conllu.xz"),
        "UD Italian-MarkIT's training split, ParlaMint, PUD and TWITTIRO, labelled by their "
        "authors; CC BY and CC BY-SA",
    ),
}
_MOST_WORDS = 10
# To join the lexicon, an expression must be marked in all its uses; or twice, and in this share.
_LEAST_SHARE = 0.2


class Labelled:
    """A sentence as a row of words. A compound is a range of them, and may end inside `du`."""

    def __init__(self, sentence: Sentence) -> None:
        self.words = sentence.words
        self.tokens = [token for token in sentence.tokens for _ in token.words]
        self.marked: set[range] = set()

    def spelt(self, span: range, spelling: Callable[[str, TreebankWord], str]) -> str:
        """Empty if `spelling` has none for some word."""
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
        return self.spelt(span, lambda form, word: _accented(form, word).lower())

    def neighbour(self, place: int, listed: Container[str]) -> str:
        """As a lattice spells it."""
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
    """Those whose words are in a row."""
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


def counted(sentences: Sequence[Labelled], lang: str, listed: dict[str, str]) -> list[Count]:
    """The rows for what is marked, and for `listed`, which has forms by their lower case."""
    spelling = _speller(lang)
    spellings = Counter(
        (sentence.key(span), sentence.spelt(span, spelling))
        for sentence in sentences
        for span in sorted(sentence.marked, key=tuple)
    )
    forms = {key: form for (key, form), _ in reversed(spellings.most_common()) if form} | listed
    neighbours = function_words(Build(lang, {}))
    seen: Counter[tuple[str, str, str]] = Counter()
    marked: Counter[tuple[str, str, str]] = Counter()
    agreeing: dict[str, tuple[int, ...]] = {}
    for sentence in sentences:
        for span in _spans(sentence):
            if form := forms.get(sentence.key(span)):
                around = (sentence.neighbour(at, neighbours) for at in (span.start - 1, span.stop))
                row = form, next(around), next(around)
                seen[row] += 1
                if span in sentence.marked:
                    marked[row] += 1
                    agreeing[form] = max(agreeing.get(form, ()), sentence.agreeing(span))
    counts = []
    for form, group in groupby(sorted(seen), key=lambda row: row[0]):
        rows = [Count(*row, marked[row], seen[row]) for row in group]
        marks, uses = sum(row.marked for row in rows), sum(row.seen for row in rows)
        if form.lower() in listed or marks >= min(uses, max(2, _LEAST_SHARE * uses)):
            counts += [rows[0]._replace(agreeing=agreeing.get(form, ())), *rows[1:]]
    return counts


def _spans(sentence: Labelled) -> Iterator[range]:
    """Where a compound may be. One that lies inside a marked one is not judged, unless marked."""
    for first in range(len(sentence.words)):
        for stop in range(first + 2, min(first + _MOST_WORDS, len(sentence.words)) + 1):
            span = range(first, stop)
            is_inside = any(first in outer and stop - 1 in outer for outer in sentence.marked)
            is_one_token = sentence.tokens[first] is sentence.tokens[stop - 1]
            if not is_one_token and (span in sentence.marked or not is_inside):
                yield span


def _speller(lang: str) -> Callable[[str, TreebankWord], str]:
    """Gives a word as the lexicon spells it; nothing for a misspelling, a figure or a sign."""
    pipeline = Pipeline.load(lang, presplit=True)

    @cache
    def spelt(typed: str, is_one_word: bool) -> str:
        [lattice] = pipeline(typed)
        # Some treebanks fail to split `alla`, and a compound would swallow its article.
        barred = {"correction", "part"} if is_one_word else {"correction"}
        if not typed[0].isalpha() or barred & {arc.kind for arc in lattice.best()}:
            return ""
        whole = [a for a in lattice.arcs if a.end - a.start == len(typed) and "_" not in a.form]
        variants = [a.form for a in sorted(whole, key=lambda a: a.cost) if a.kind == "variant"]
        is_word = any(arc.form == typed for arc in whole)
        return typed if is_word or not variants else variants[0]

    def spelling(form: str, word: TreebankWord) -> str:
        typed = _accented(form, word)
        typed = typed if word.lemma[:1].isupper() else typed.lower()
        return "" if "Typo" in word.feats else spelt(typed, form == word.form)

    return spelling


def _accented(form: str, word: TreebankWord) -> str:
    """Capitals often lack the accents that their lemma has."""

    def bare(text: str) -> bytes:
        return unicodedata.normalize("NFD", text.lower()).encode("ascii", "ignore")

    return word.lemma if form[0].isupper() and bare(form) == bare(word.lemma) else form


def training_counts(lang: str, folder: Path) -> list[Count]:
    corpus = CORPORA[lang]
    sentences = [each for name in corpus.treebanks for each in read_treebank(folder / name)]
    known = sorted(strings(mutable(Bundle.shipped(lang).fst("compounds"))))
    listed = {form.lower(): form for form in known}
    if not corpus.marks:
        labelled = list(map(fixed_expressions, sentences))
        keys = {sentence.key(span) for sentence in labelled for span in sentence.marked}
        return counted(labelled, lang, {key: listed[key] for key in keys & listed.keys()})
    lines = (folder / corpus.marks).read_text("utf-8").splitlines()
    spans = {record["text"]: record["compounds"] for record in map(json.loads, lines)}
    links = Build(lang, {}).toml("compounds.toml")["links"]
    labelled = [
        marked_expressions(sentence, spans[sentence.text], links, listed)
        for sentence in sentences
        if sentence.text in spans
    ]
    return counted(labelled, lang, listed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lang", choices=CORPORA)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    lang = arguments.lang
    counts = training_counts(lang, arguments.data / "training")
    with text_output(DATA / lang / COUNTS) as file:
        file.write(
            f"# From `python -m benchmarks.count_compounds {lang}`; see docs/compounds.md.\n"
            f"# Counted on {CORPORA[lang].credit}.\n"
            "# Columns: compound, word before, word after, times marked, times seen, and the\n"
            "# words that a plural changes.\n"
        )
        file.writelines(count.line() for count in counts)


if __name__ == "__main__":
    main()
