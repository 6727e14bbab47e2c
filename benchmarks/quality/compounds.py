"""Compounds that hold a space: in the lattice, and chosen under `--compounds likely`.

A line of compounds/ is `{"text": "au sein du groupe", "compounds": [[0, 7]]}`. Languages without
such a file are scored on their treebanks' `fixed` expressions.
"""

from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from benchmarks.quality.study import LANGUAGES, Study, records_of
from benchmarks.quality.tables import Row, percent, table
from fst_pipe import Pipeline
from fst_pipe.lattice import Arc, Lattice, Span
from fst_pipe.lattice.surface import tokens_under
from fst_pipe.tools.evaluation import Score

_FULLY_MARKED = ["fr"]


class _Marked(NamedTuple):
    """A sentence, and the offsets of its compounds."""

    text: str
    spans: list[Span]


def marked_in_treebanks(study: Study) -> Iterator[str]:
    headings = "Treebank", "Compounds", "In the lattice", "Recall", "Precision", "F1"
    yield table(headings, _rows(study))


def _rows(study: Study) -> Iterator[Row]:
    # They import the compiler, which the other suites can do without.
    from benchmarks.labelled import fixed_expressions
    from grammars.build import Build

    for lang, path in study.files("compounds/{}_*.jsonl", only=_FULLY_MARKED):
        records = records_of(path, "text", "compounds")
        marked = [_Marked(r["text"], [(a, b) for a, b in r["compounds"]]) for r in records]
        yield _row(path.stem, lang, marked, Build(lang, {}).toml("compounds.toml")["links"])
    for lang in (lang for lang in LANGUAGES if lang not in _FULLY_MARKED):
        for treebank in study.treebanks(only=[lang]):
            marked = [_Marked(s.text, fixed_expressions(s).offsets()) for s in treebank.sentences]
            yield _row(treebank.name, lang, marked, links=())


def _row(name: str, lang: str, sentences: Iterable[_Marked], links: Container[str]) -> Row:
    pipeline = Pipeline.load(lang, compounds="likely")
    wanted = offered = chosen = right = 0
    for text, spans in sentences:
        gold = _with_a_space(spans, text)
        lattices = pipeline(text)
        every = {_span(arc, each, gold, links) for each in lattices for arc in each.arcs}
        best = (
            _span(arc, each, gold, links)
            for each in lattices
            for arc in each.best()
            if arc.kind == "compound"
        )
        found = _with_a_space(best, text)
        wanted += len(gold)
        offered += len(gold & every)
        chosen += len(found)
        right += len(gold & found)
    score = Score(right, wanted, chosen)
    shares = percent(right, wanted), percent(right, chosen), percent(score.f1)
    return [name, wanted, percent(offered, wanted), *shares]


def _with_a_space(spans: Iterable[Span], text: str) -> set[Span]:
    return {(start, end) for start, end in spans if " " in text[start:end]}


def _span(arc: Arc, lattice: Lattice, gold: Container[Span], links: Container[str]) -> Span:
    """The arc `au sein de` counts for a marked `au sein`: `links` are such last words."""
    tokens = tokens_under(lattice, arc.start, arc.end)
    if len(tokens) > 1 and arc.form.rpartition(" ")[2] in links:
        unlinked = arc.start, lattice.tokens[tokens[-2]][1]
        if unlinked in gold:
            return unlinked
    return arc.start, arc.end
