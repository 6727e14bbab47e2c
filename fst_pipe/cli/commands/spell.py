"""Suggest corrections for single words, cheapest first.

Each candidate comes with its cost: the lower, the likelier. Words are taken alone.
To correct a text in context, use `fst-pipe convert --format corrected`.

examples:
  fst-pipe spell ortografe unproblème
  fst-pipe spell --explain plrrase
  fst-pipe spell --format jsonl < words.txt
"""

import argparse
import json
import os
import sys
import unicodedata
from collections.abc import Iterator
from typing import Any

from fst_pipe.cli.argument_types import typed_text
from fst_pipe.cli.flags import add_bundle_flags, add_correction_limit, add_noise_flag, bundle_from
from fst_pipe.cli.input_flags import add_encoding_flag
from fst_pipe.engine.options import Options
from fst_pipe.engine.speller import Candidate, Speller
from fst_pipe.errors import UsageError, WarnsOnce
from fst_pipe.memo import Memo
from fst_pipe.reading.controls import one_line
from fst_pipe.reading.inputs import read_blocks
from fst_pipe.tools.spelling_reasons import alignment, fired

# A line of this many words is taken for a text. Two may be one word that a space has broken.
_LEAST_WORDS_IN_TEXT = 3
_REMEMBERED_ANSWERS = 50_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "words",
        nargs="*",
        type=typed_text,
        metavar="WORD",
        help="the words to correct (default: read one word a line from standard input)",
    )
    parser.add_argument(
        "-f",
        "--format",
        choices=["text", "jsonl"],
        default="text",
        help="write text for people, or one JSON object a word (default: %(default)s)",
    )
    parser.add_argument(
        "--explain",
        action="store_true",
        help="show how each candidate aligns with the word, and the rules that it takes",
    )
    parser.add_argument(
        "--top",
        type=int,
        default=5,
        metavar="N",
        help="give at most N candidates for each word (default: %(default)s)",
    )
    add_noise_flag(parser)
    add_correction_limit(parser)
    add_bundle_flags(parser)
    add_encoding_flag(parser)


def run(arguments: argparse.Namespace) -> None:
    if arguments.top < 1:
        raise UsageError(f"--top must be 1 or more, not {arguments.top}")
    limit = arguments.max_correction_cost
    Options(max_correction_cost=limit)  # Refuses a bad limit, with the message of `convert`.
    speller = Speller(bundle_from(arguments), limit, arguments.noise)
    render = _as_json if arguments.format == "jsonl" else _as_text

    warn_of_text = WarnsOnce(
        "spell takes single words. To correct a sentence or a file, use "
        "`fst-pipe convert --format corrected`, which reads standard input or FILE."
    )
    if _is_text(arguments.words):
        warn_of_text()

    def answer(line: str) -> str:
        if len(line.split()) >= _LEAST_WORDS_IN_TEXT:
            warn_of_text()
        word = unicodedata.normalize("NFC", line.strip())
        known, candidates = speller(word, arguments.top)
        return render(line, word, candidates, known, arguments.explain)

    answers = Memo(answer, capacity=_REMEMBERED_ANSWERS)
    for lines in [arguments.words] if arguments.words else _line_batches(arguments.encoding):
        sys.stdout.writelines(answers[line.removesuffix("\r")] for line in lines)
        sys.stdout.flush()


def _is_text(words: list[str]) -> bool:
    """Whether the arguments name a file, or are a sentence without its quotes."""
    is_sentence = len(words) >= _LEAST_WORDS_IN_TEXT and words[-1].endswith((".", "!", "?"))
    # A bare word may be a file's name by chance. `Path.is_file` would raise on a long one.
    names = (word for word in words if "." in word or os.sep in word)
    return is_sentence or any(map(os.path.isfile, names))


def _line_batches(encoding: str | None) -> Iterator[list[str]]:
    """The lines of standard input, in lists of as many as have arrived."""
    unfinished = ""
    for block in read_blocks(None, encoding):
        *lines, unfinished = (unfinished + block).split("\n")
        yield lines
    if unfinished:
        yield [unfinished]


def _as_json(line: str, word: str, candidates: list[Candidate], known: bool, explain: bool) -> str:
    entries: list[dict[str, Any]] = []
    for candidate in candidates:
        entries.append({"form": candidate.form, "cost": round(candidate.cost, 2)})
        if explain:
            entries[-1] |= {
                "rarity": round(candidate.rarity, 2),
                "alignment": alignment(word, candidate),
                "rules": fired(candidate),
            }
    record = {"word": line, "known": known, "candidates": entries}
    return json.dumps(record, ensure_ascii=False) + "\n"


def _as_text(line: str, word: str, candidates: list[Candidate], known: bool, explain: bool) -> str:
    if not word:
        return "\n"
    head = one_line(line) + (" (known):" if known else ":")
    if not candidates:
        return f"{head} no suggestion\n"
    if not explain:
        return f"{head} {', '.join(f'{c.form} {c.cost:.1f}' for c in candidates)}\n"
    explanations = (row for candidate in candidates for row in _explanation(word, candidate))
    return "\n".join([head, *explanations]) + "\n"


def _explanation(word: str, candidate: Candidate) -> Iterator[str]:
    """A line for the candidate and its alignment, then one for each part of its cost."""
    aligned = "".join(a if a == b else f"[{a}→{b}]" for a, b in alignment(word, candidate))
    yield f"  {candidate.cost:4.1f}  {candidate.form}    {one_line(aligned)}"
    for rule in fired(candidate):
        composition = f" + {rule['composition']:.1f}" if rule["composition"] else ""
        yield f"        {rule['local']:4.1f}{composition}  {rule['kind']} {rule['rule']}"
    yield f"        {candidate.rarity:4.1f}  rarity"
