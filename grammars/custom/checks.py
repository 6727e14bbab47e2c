"""What is checked of a user's grammars once they are together: what they read, and their tests."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fst_pipe.engine.word_grammars import levels_of
from fst_pipe.errors import FstPipeError
from fst_pipe.lattice.arc import UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE
from fst_pipe.tools.workbench.examples import Example, failures

from ..over_words.source import advice
from .draft import Draft

# For each grammar's file: its `examples`, and the `lines` at which it names special words.
Checks = Mapping[Path, Mapping[str, Any]]


def check_references(draft: Draft, checks: Checks) -> None:
    """Refuse a grammar that reads what no grammar writes, or that waits for its own matches."""
    families = draft.families()
    written = {UNKNOWN_CAPITALISED, UNKNOWN_LOWER_CASE, *(each.special_word for each in families)}
    _, waiting = levels_of(draft.data, (each.name for each in families if each.over == "words"))
    for path, own in checks.items():
        for word, line in own["lines"].items():
            if word not in written:
                known = sorted(filter(None, written))
                cause = (
                    f"no grammar writes {word}. Add its grammar to --grammar. {advice(word, known)}"
                )
                raise FstPipeError.at(path, line, cause)
            if path.stem in waiting and word in waiting.values():
                raise FstPipeError.at(path, line, f"reading {word} goes round in a circle.")


def run_tests(folder: Path, checks: Checks) -> int:
    """Return how many tests have passed. If one fails, the bundle stays for `why` to use."""
    examples = {path: [Example(*each) for each in own["examples"]] for path, own in checks.items()}
    count = sum(map(len, examples.values()))
    if failed := list(failures(folder, examples)) if count else []:
        raise FstPipeError("\n".join([*failed, f"{len(failed)} of {count} tests failed."]))
    return count
