"""Runs the tests that stand beside a grammar."""

import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.lattice import Arc


class Example(NamedTuple):
    """A text that a grammar must match on the best path, or must not."""

    line: int
    text: str
    must_match: bool
    expected: Mapping[str, str]  # Fields, and perhaps `value` and `match`. "" is for none.


def example_of(given: object, line_of: Callable[[str], int], *, must_match: bool) -> Example | None:
    """A test as a grammar's file gives it: a text, or a dict with one. None if it is neither."""
    expected = dict(given) if isinstance(given, dict) else {"text": given}
    if not isinstance(text := expected.pop("text", None), str):
        return None
    return Example(line_of(text), text, must_match, {str(k): str(v) for k, v in expected.items()})


def failures(bundle: Path, examples: Mapping[Path, Sequence[Example]]) -> Iterator[str]:
    """A message for each test that fails. A grammar has the name of its file."""
    pipeline = Pipeline.load(bundle=bundle)
    for path, own in examples.items():
        for example in own:
            found = [
                facts_of(arc, lattice.surface(arc.start, arc.end))
                for lattice in pipeline(example.text)
                for arc in lattice.entities
                if arc.rule == path.stem
            ]
            if fault := _fault(example, found):
                why = shlex.join(
                    ["fst-pipe", "why", "--bundle", str(bundle), path.stem, example.text]
                )
                yield f"{path}:{example.line}: {fault} To see why: {why}"


def facts_of(arc: Arc, typed: str) -> dict[str, str]:
    """What a test may say of a match."""
    return {"match": typed, "value": arc.value, **dict(arc.fields)}


def _fault(example: Example, found: Sequence[Mapping[str, str]]) -> str | None:
    if not example.must_match:
        return f"“{found[0]['match']}” matches, and must not." if found else None
    if not found:
        return f"nothing matches in “{example.text}”."
    differences = (
        [
            f"{name} is {own.get(name, '')!r}, not {value!r}"
            for name, value in example.expected.items()
            if own.get(name, "") != value
        ]
        for own in found
    )
    closest = min(differences, key=len)
    return f"{'; '.join(closest)}." if closest else None
