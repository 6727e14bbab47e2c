"""Give the minimum edit distance of two strings, and their alignment.

The first line is the distance. The alignment follows, with each edit marked by its
initial and each unchanged character by a bar.

examples:
  fst-pipe distance language lineage --substitution 2
  fst-pipe distance acress caress --transposition 1
"""

import argparse

from fst_pipe.cli.argument_types import typed_text
from fst_pipe.tools.corpus.distance import Edit, EditCosts, align

_GAP = "ε"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", type=typed_text, metavar="A", help="the first string")
    parser.add_argument("target", type=typed_text, metavar="B", help="the second string")
    for name, meaning in (
        ("insertion", "a character that only B has"),
        ("deletion", "a character that only A has"),
        ("substitution", "one character in place of another"),
    ):
        parser.add_argument(
            f"--{name}",
            type=float,
            default=1,
            metavar="COST",
            help=f"the cost of {meaning} (default: %(default)s)",
        )
    parser.add_argument(
        "--transposition",
        type=float,
        metavar="COST",
        help="the cost of swapping two neighbours (default: a swap is not a single edit)",
    )


def run(arguments: argparse.Namespace) -> None:
    costs = EditCosts(
        arguments.insertion, arguments.deletion, arguments.substitution, arguments.transposition
    )
    edits = align(arguments.source, arguments.target, costs)
    print(f"{sum(edit.cost for edit in edits):.10g}")
    print(*map(_shown, "".join(edit.source or _GAP for edit in edits)))
    print(*"".join(map(_marks, edits)))
    print(*map(_shown, "".join(edit.target or _GAP for edit in edits)))


def _marks(edit: Edit) -> str:
    """One mark for each column that the edit takes in the alignment."""
    return "|" if edit.operation == "copy" else edit.operation[0] * (len(edit.source) or 1)


def _shown(char: str) -> str:
    return "␣" if char.isspace() else char if char.isprintable() else "\ufffd"
