"""Words, tags, lemmas and chunks, from a treebank's raw text."""

from collections.abc import Callable, Iterator

from benchmarks.quality.chunks import aligned_chunks
from benchmarks.quality.peers import spacy_pipelines
from benchmarks.quality.segmentation import TRAINING_SPLIT, sentence_f1, token_f1
from benchmarks.quality.study import Study, Treebank
from benchmarks.quality.tables import NO_FIGURE, Row, beside, percent, table
from fst_pipe import Pipeline
from fst_pipe.reading.treebank import TreebankWord
from fst_pipe.tools.evaluation import evaluate
from fst_pipe.tools.evaluation.treebanks import Analysis
from fst_pipe.tools.evaluation.words import folded


def and_chunks(study: Study) -> Iterator[str]:
    headings = "Treebank", "Words", "Word F1", "UPOS F1", "Lemma F1"
    yield table([*headings, "Right heads", "In chunks of several words"], _rows(study))


def _rows(study: Study) -> Iterator[Row]:
    # It imports the compiler, which the other suites can do without.
    from benchmarks.quality.cross_validation import TagScores, counted_on, cross_validated

    for treebank in study.treebanks():
        sources = counted_on(treebank.lang, study.data)
        if treebank.path != sources[0]:
            scores = TagScores.of(treebank.sentences, Pipeline.load(treebank.lang, tag=True))
            name, chunks = treebank.name, _chunk_cells(treebank)
        elif missing := [path for path in sources if not path.exists()]:
            study.note(f"{missing[0]} is missing, so {treebank.name} cannot be cross-validated.")
            continue
        else:
            scores = TagScores.total(cross_validated(treebank.lang, study.data))
            name, chunks = f"{treebank.name}, cross-validated", [NO_FIGURE] * 2
        yield [name, scores.words.gold, *(percent(score.f1) for score in scores), *chunks]


def _chunk_cells(treebank: Treebank) -> list[str]:
    chunker = Pipeline.load(treebank.lang, chunk=True, presplit=True)
    chunks = list(aligned_chunks(treebank.sentences, chunker))
    groups = chunks, [chunk for chunk in chunks if len(chunk.words) > 1]
    return [
        f"{percent(sum(each.head_agrees for each in group), len(group))} of {len(group):,}"
        for group in groups
    ]


def beside_the_french_model(study: Study) -> Iterator[str]:
    """spaCy does not split `du`, so tags and lemmas are scored on the tokens that are one word."""
    treebanks = study.treebanks(only=["fr"])
    yield table(
        ["Treebank", "Tokens", "Sentence F1", "Token F1", "UPOS", "Lemma"],
        (_model_row(study, treebank) for treebank in treebanks),
    )


def _model_row(study: Study, treebank: Treebank) -> Row:
    analyses = [evaluate(treebank.sentences, Pipeline.load("fr", tag=True)).found]
    if study.has_peer("spacy", spacy_pipelines.FRENCH_MODEL):
        analyses.append(spacy_pipelines.analysis(spacy_pipelines.french_model(), treebank.text))
    wanted = _single_words(Analysis.of(treebank.sentences))

    def accuracy(found: Analysis, label: Callable[[TreebankWord], str]) -> str:
        given = {span: label(word) for span, word in _single_words(found).items()}
        return percent(sum(given.get(s) == label(word) for s, word in wanted.items()), len(wanted))

    return [
        treebank.name,
        len(wanted),
        beside(sentence_f1(treebank, found) for found in analyses),
        beside(token_f1(treebank, found) for found in analyses),
        beside(accuracy(found, lambda word: word.upos) for found in analyses),
        beside(accuracy(found, lambda word: folded(word.lemma)) for found in analyses),
    ]


def _single_words(analysis: Analysis) -> dict[tuple[int, int], TreebankWord]:
    return {(t.start, t.end): t.words[0] for t in analysis.tokens if len(t.words) == 1}


def readings_of_des(study: Study) -> Iterator[str]:
    """`des` is an article, or `de les`. Without the tagger, only the model of context can tell."""
    for treebank in study.treebanks(TRAINING_SPLIT, only=["fr"]):
        tokens = Analysis.of(treebank.sentences).tokens
        is_split = {t.start: len(t.words) > 1 for t in tokens if t.form.lower() == "des"}
        shares = []
        for context in True, False:
            lattices = Pipeline.load("fr", context=context)(treebank.text)
            split = {arc.start for each in lattices for arc in each.best() if arc.kind == "part"}
            right = sum((start in split) == wanted for start, wanted in is_split.items())
            shares.append(percent(right, len(is_split)))
        yield (
            "French `des` is either an article or `de les`. The best path is right for "
            f"{shares[0]}% of the {len(is_split):,} in Sequoia's training split, "
            f"or {shares[1]}% without context."
        )
