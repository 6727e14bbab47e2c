"""Give the minimum edit distance of two strings, and their alignment.

examples:
  fst-pipe distance language lineage --substitution 2
  fst-pipe distance acress caress --transposition 1
"""

import argparse

from fst_pipe.cli.input_flags import typed_text
from fst_pipe.tools.corpus.distance import EditCosts, align

_GAP = "ε"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=typed_text, metavar="A")
    parser.add_argument("target", type=typed_text, metavar="B")
    for name, meaning in (
        ("insertion", "a character that only B has"),
        ("deletion", "a character that only A has"),
        ("substitution", "one character in place of another"),
    ):
        parser.add_argument(
            f"--{name}", type=float, default=1, metavar="COST", help=f"{meaning} (default: 1)"
        )
    parser.add_argument(
        "--transposition",
        type=float,
        metavar="COST",
        help="two neighbours swapped (default: not an edit of its own)",
    )


def run(arguments: argparse.Namespace) -> None:
    costs = EditCosts(
        arguments.insertion, arguments.deletion, arguments.substitution, arguments.transposition
    )
    edits = align(arguments.source, arguments.target, costs)
    print(f"{sum(edit.cost for edit in edits):.10g}")
    marks = ("|" if e.operation == "copy" else e.operation[0] * (len(e.source) or 1) for e in edits)
    print(*map(_shown, "".join(edit.source or _GAP for edit in edits)))
    print(*"".join(marks))
    print(*map(_shown, "".join(edit.target or _GAP for edit in edits)))


def _shown(char: str) -> str:
    return "␣" if char.isspace() else char if char.isprintable() else "\ufffd"
