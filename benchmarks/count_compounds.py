"""Count a language's compound_counts.tsv on treebanks: `python -m benchmarks.count_compounds fr`.

French has a file that marks every compound, so each one of the lexicon is counted. The others have
UD's `fixed`, which leaves out nouns and names: only what it marks somewhere is counted.
"""

import argparse
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from benchmarks.labelled import Labelled, accented, fixed_expressions, marked_expressions
from benchmarks.quality.study import records_of
from benchmarks.scripts import add_data_flag, run
from fst_pipe import Pipeline
from fst_pipe.engine.bundle import Bundle
from fst_pipe.files import text_output
from fst_pipe.reading.treebank import TreebankWord, read_treebank
from grammars.build.places import DATA
from grammars.build.step import Build, mutable
from grammars.words.acceptors import strings
from grammars.words.compound_counts import COUNTS, Count, function_words


class Corpus(NamedTuple):
    """What a language is counted on, in training/. `marks` lists each sentence's compounds."""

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
        typed = accented(form, word)
        typed = typed if word.lemma[:1].isupper() else typed.lower()
        return "" if "Typo" in word.feats else spelt(typed, form == word.form)

    return spelling


def training_counts(lang: str, folder: Path) -> list[Count]:
    corpus = CORPORA[lang]
    sentences = [each for name in corpus.treebanks for each in read_treebank(folder / name)]
    known = sorted(strings(mutable(Bundle.shipped(lang).fst("compounds"))))
    listed = {form.lower(): form for form in known}
    if not corpus.marks:
        labelled = list(map(fixed_expressions, sentences))
        keys = {sentence.key(span) for sentence in labelled for span in sentence.marked}
        return counted(labelled, lang, {key: listed[key] for key in keys & listed.keys()})
    records = records_of(folder / corpus.marks, "text", "compounds")
    spans = {record["text"]: record["compounds"] for record in records}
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
    add_data_flag(parser)
    arguments = parser.parse_args()
    lang = arguments.lang
    counts = training_counts(lang, arguments.data / "training")
    with text_output(DATA / lang / COUNTS) as file:
        file.write(
            f"# From `python -m benchmarks.count_compounds {lang}`.\n"
            f"# Counted on {CORPORA[lang].credit}.\n"
            "# Columns: compound, word before, word after, times marked, times seen, and the\n"
            "# words that a plural changes.\n"
        )
        file.writelines(count.line() for count in counts)


if __name__ == "__main__":
    run(main)
