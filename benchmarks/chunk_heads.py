"""How often a chunk's head agrees with a treebank's dependencies, for each kind of chunk.

python -m benchmarks.chunk_heads TREEBANK.conllu [--lang fr] [--bundle PATH] [--misses]

The text is tagged and chunked raw. A head agrees if its governor lies outside the chunk. A chunk
is a subtree if, besides, no other word of it has a governor outside.
"""

import argparse
from collections import defaultdict
from pathlib import Path

from benchmarks.quality.chunks import aligned_chunks
from benchmarks.scripts import run
from fst_pipe import Pipeline
from fst_pipe.cli.flags import add_bundle_flags
from fst_pipe.reading.treebank import read_treebank


def main() -> None:
    parser = argparse.ArgumentParser(prog="benchmarks.chunk_heads", description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--misses", action="store_true", help="print the chunks that disagree")
    add_bundle_flags(parser)
    arguments = parser.parse_args()
    pipeline = Pipeline.load(arguments.lang, bundle=arguments.bundle, chunk=True, presplit=True)
    groups = defaultdict(list)
    for chunk in aligned_chunks(read_treebank(arguments.treebank), pipeline):
        groups[chunk.label].append(chunk)
        groups["all"].append(chunk)
        if len(chunk.words) > 1:
            groups["2+ words"].append(chunk)
        if arguments.misses and not chunk.is_subtree:
            print(chunk.label, *("@" * (word == chunk.head) + word.form for word in chunk.words))
    print(f"{'':10}{'chunks':>8}{'head':>8}{'subtree':>9}")
    for name, chunks in sorted(groups.items()):
        heads = sum(chunk.head_agrees for chunk in chunks) / len(chunks)
        subtrees = sum(chunk.is_subtree for chunk in chunks) / len(chunks)
        print(f"{name:10}{len(chunks):8}{heads:8.1%}{subtrees:9.1%}")


if __name__ == "__main__":
    run(main)
