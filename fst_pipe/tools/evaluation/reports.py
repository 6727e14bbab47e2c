"""The lines that `fst-pipe evaluate` prints: figures, and misses with their fields in tabs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from fst_pipe.reading.controls import one_line
from fst_pipe.reading.treebank import Sentence, running_text
from fst_pipe.tools.corpus.alignment import aligned_words
from fst_pipe.tools.evaluation.corrected_texts import ErrorCounts
from fst_pipe.tools.evaluation.entities import EntityCounts, EntityMiss
from fst_pipe.tools.evaluation.misspellings import TOP, Answer, count_right
from fst_pipe.tools.evaluation.scores import Score
from fst_pipe.tools.evaluation.treebanks import Analysis, Evaluation

_CONTEXT_CHARACTERS = 25


def treebank_figures(result: Evaluation, *, tagged: bool) -> Iterator[str]:
    scores = {"sentences": result.sentences, "tokens": result.tokens, "words": result.words}
    if tagged:
        scores |= {"upos": result.upos, "lemmas": result.lemmas}
    yield from _score_table(scores)
    words = result.words.gold
    yield ""
    yield f"{'gold words in the lattice, %':42}{100 * result.words_in_lattice / words:10.2f}"
    yield f"{'arcs per word':42}{result.arcs / words:10.2f}"
    needless = 1000 * result.needless_corrections / words
    yield f"{'needless corrections per 1000 words':42}{needless:10.2f}"


def treebank_misses(gold: Sequence[Sentence], result: Evaluation, *, tagged: bool) -> Iterator[str]:
    """In the order of the text: what is wrong, the word at stake if any, and the place."""
    wanted, found = Analysis.of(gold), result.found
    ends, found_ends = ({end for _, end in side.sentences} for side in (wanted, found))
    misses = [(end, end, "missed sentence end", "") for end in ends - found_ends]
    misses += ((end, end, "false sentence end", "") for end in found_ends - ends)
    misses += ((*span, "missed token", "") for span in {*wanted.token_spans} - {*found.token_spans})
    misses += ((t.start, t.end, "not in the lattice", word.form) for t, word in result.lost_words)
    misses += ((arc.start, arc.end, "needless correction", arc.form) for arc in result.needless)
    if tagged:
        misses += _wrong_tags(wanted, found)
    text = running_text(gold)
    for start, end, kind, detail in sorted(misses):
        yield miss_line([kind, detail, _in_context(text, start, end)])


def _wrong_tags(wanted: Analysis, found: Analysis) -> Iterator[tuple[int, int, str, str]]:
    # Words hold a dict, so they cannot be keys themselves.
    spans = {id(word): (token.start, token.end) for token in wanted.tokens for word in token.words}
    for right, word in aligned_words(wanted.tokens, found.tokens):
        if word.upos != right.upos:
            yield *spans[id(right)], "wrong upos", f"{word.upos} for {right.upos}"
        if right.lemma not in ("_", word.lemma):
            yield *spans[id(right)], "wrong lemma", f"{word.lemma} for {right.lemma}"


def pair_figures(answers: Sequence[Answer]) -> Iterator[str]:
    yield _count("misspellings", len(answers))
    for name, top in ("first choice right", 1), ("right in the top five", TOP):
        right = count_right(answers, top)
        yield f"{_count(name, right)}{100 * right / len(answers):10.2f} %"


def pair_misses(answers: Iterable[Answer]) -> Iterator[str]:
    for answer in answers:
        if not answer.is_right():
            yield miss_line([answer.typed, answer.meant, ", ".join(answer.suggestions)])


def text_figures(counts: ErrorCounts) -> Iterator[str]:
    yield _count("texts", counts.texts)
    yield _count("words", counts.words)
    yield _count("errors before", counts.before)
    yield _count("errors after", counts.after)
    share = f"{100 * counts.removed / counts.before:10.2f} %" if counts.before else ""
    yield _count("errors removed", counts.removed) + share
    yield _count("right words", counts.right_words)
    rate = 1000 * counts.broken / max(counts.right_words, 1)
    yield f"{_count('right words broken', counts.broken)}{rate:10.2f} per 1000"


def entity_figures(counts: EntityCounts) -> Iterator[str]:
    scores = {label: counts.score([label]) for label in counts.labels}
    if len(scores) > 1:
        scores["all"] = counts.score(counts.labels)
    yield from _score_table(scores)
    if counts.judged:
        yield ""
    for kind, judged in sorted(counts.judged.items(), reverse=True):
        right = counts.agreed[kind]
        yield f"{_count(f'{kind}s right', right)}{100 * right / judged:10.2f} % of {judged}"


def entity_misses(text: str, misses: Iterable[EntityMiss]) -> Iterator[str]:
    for line, kind, label, start, end, detail in misses:
        yield miss_line([str(line or ""), kind, label, detail, _in_context(text, start, end)])


def miss_line(fields: Iterable[str]) -> str:
    return "\t".join(one_line(" ".join(field.split())) for field in fields)


def _score_table(scores: Mapping[str, Score]) -> Iterator[str]:
    width = max(12, *map(len, scores))
    yield f"{'':{width}}{'precision':>10}{'recall':>10}{'F1':>10}{'gold':>10}"
    for name, score in scores.items():
        shares = "".join(f"{100 * x:10.2f}" for x in (score.precision, score.recall, score.f1))
        yield f"{one_line(name):{width}}{shares}{score.gold:10}"


def _in_context(text: str, start: int, end: int) -> str:
    before = text[max(start - _CONTEXT_CHARACTERS, 0) : start]
    return f"{before}[{text[start:end]}]{text[end : end + _CONTEXT_CHARACTERS]}"


def _count(name: str, count: int) -> str:
    return f"{name:22}{count:10}"
