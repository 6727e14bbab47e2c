"""The peers of `make bench`, each a process: `python -m benchmarks.peers NAME ARGUMENT...`."""

import json
import sys
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from benchmarks.word_index import EDITS, frequent_words, symspell_of

_WORK = Path("build/bench")
_KNOWN_WORDS = _WORK / "words.txt"
_INDEX = _WORK / "symspell.index"


def prepare() -> None:
    """Give symspellpy the French bundle's words."""
    from fst_pipe.engine.bundle import Bundle
    from grammars.spelling.forms import lexicon_of

    if _INDEX.exists():
        return
    paths = lexicon_of(Bundle.shipped("fr")).paths("utf8", "utf8")
    _WORK.mkdir(parents=True, exist_ok=True)
    _KNOWN_WORDS.write_text("\n".join(paths.ostrings()), "utf-8")
    # Only what is corrected is indexed: more would slow the peer down.
    costs = {w: cost for w, cost in frequent_words("fr").items() if w.isalpha() and w.islower()}
    symspell_of(costs).save_pickle(_INDEX, compressed=False)


def _lines(path: str) -> Iterator[str]:
    with Path(path).open(encoding="utf-8") as file:
        yield from file


def _spacy_docs(lang: str, path: str) -> Any:
    import spacy

    nlp = spacy.blank(lang)
    nlp.add_pipe("sentencizer")
    return nlp.pipe(_lines(path))


def _symspell() -> Callable[[str], list[str]]:
    from symspellpy import SymSpell, Verbosity

    speller = SymSpell(EDITS)
    speller.load_pickle(_INDEX, compressed=False)
    return cache(lambda word: [hit.term for hit in speller.lookup(word, Verbosity.CLOSEST)[:5]])


def spacy_alone(lang: str, path: str) -> None:
    """Tokens and sentences; nothing is written."""
    for _ in _spacy_docs(lang, path):
        pass


def spacy_and_symspell(path: str) -> None:
    """The same JSON as fst-pipe, with one arc a token and unknown words corrected."""
    known = set(_KNOWN_WORDS.read_text("utf-8").split("\n"))
    suggest = _symspell()
    offset = number = 0
    for doc in _spacy_docs("fr", path):
        for sentence in doc.sents:
            arcs: list[dict[str, Any]] = []
            for token in sentence:
                form, kind, start = token.text, "word", offset + token.idx
                if form.isspace():
                    continue
                end = start + len(form)
                if form not in known and form.isalpha() and form.islower():
                    found = suggest(form)
                    form, kind = (found[0], "correction") if found else ("_uw", "unknown")
                place = {"from": len(arcs), "to": len(arcs) + 1, "start": start, "end": end}
                arcs.append({**place, "form": form, "cost": 0.0, "kind": kind})
            number += 1
            record = {
                "id": f"text-{number}",
                "lang": "fr",
                "start": offset + sentence.start_char,
                "end": offset + sentence.end_char,
                "text": sentence.text,
                "tokens": [[arc["start"], arc["end"]] for arc in arcs],
                "arcs": arcs,
                "best": list(range(len(arcs))),
            }
            print(json.dumps(record, ensure_ascii=False))
        offset += doc[-1].idx + len(doc[-1].text_with_ws)


def symspell() -> None:
    suggest = _symspell()
    for word in sys.stdin.read().split():
        print(json.dumps({"word": word, "candidates": suggest(word)}, ensure_ascii=False))


def spacy_tagger(path: str) -> None:
    """fr_core_news_sm's tags and lemmas, without its parser and entity recogniser."""
    import spacy

    for _ in spacy.load("fr_core_news_sm", exclude=["parser", "ner"]).pipe(_lines(path)):
        pass


def blingfire(path: str) -> None:
    from blingfire import text_to_words

    for line in _lines(path):
        print(text_to_words(line))


_PEERS: list[Callable[..., None]] = [
    prepare,
    spacy_alone,
    spacy_and_symspell,
    symspell,
    spacy_tagger,
    blingfire,
]

if __name__ == "__main__":
    {run.__name__: run for run in _PEERS}[sys.argv[1]](*sys.argv[2:])
