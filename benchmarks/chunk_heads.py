"""How often a chunk's head agrees with a treebank's dependencies.

python -m benchmarks.chunk_heads TREEBANK.conllu [--lang fr] [--bundle PATH] [--misses]

The text is tagged and chunked raw. A head agrees if its governor lies outside the chunk. A chunk
is a subtree if, besides, no other word of it has a governor outside.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from fst_pipe import Pipeline
from fst_pipe.cli.flags import add_bundle_flags
from fst_pipe.lattice import Lattice
from fst_pipe.reading.treebank import Sentence, TreebankWord, read_treebank


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks.chunk_heads", description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--misses", action="store_true", help="print the chunks that disagree")
    add_bundle_flags(parser)
    arguments = parser.parse_args()
    pipeline = Pipeline.load(arguments.lang, bundle=arguments.bundle, chunk=True, presplit=True)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in read_treebank(arguments.treebank):
        for lattice in pipeline(sentence.text):
            for label, words, head in _aligned_chunks(lattice, sentence):
                inside = {word.id for word in words}
                roots = [word for word in words if word.head not in inside]
                outcome = {"chunks": 1, "head": head in roots, "subtree": roots == [head]}
                for group in label, "all", *["2+ words"] * (len(words) > 1):
                    counts[group].update({name: int(held) for name, held in outcome.items()})
                if arguments.misses and roots != [head]:
                    print(label, *("@" * (word == head) + word.form for word in words))
    print(f"{'':10}{'chunks':>8}{'head':>8}{'subtree':>9}")
    for group, count in sorted(counts.items()):
        total = count["chunks"]
        print(f"{group:10}{total:8}{count['head'] / total:8.1%}{count['subtree'] / total:9.1%}")


def _aligned_chunks(
    lattice: Lattice, sentence: Sentence
) -> Iterator[tuple[str, list[TreebankWord], TreebankWord | None]]:
    """Each chunk with the treebank's words. A word that the treebank cuts otherwise has none."""
    gold = {(t.start - sentence.start, t.end - sentence.start): t.words for t in sentence.tokens}
    states = defaultdict(list)
    for arc in lattice.best():
        states[arc.start, arc.end].append(arc.source)
    word_at: dict[int, TreebankWord] = {}
    for span, sources in states.items():
        if len(gold.get(span, ())) == len(sources):
            word_at.update(zip(sources, gold[span], strict=True))
    for chunk in lattice.chunks or ():
        words = [word for state, word in word_at.items() if chunk.source <= state < chunk.target]
        yield chunk.label, words, word_at.get(chunk.head)


if __name__ == "__main__":
    main()
