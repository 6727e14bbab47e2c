"""The inputs on which the fuzzer once found a fault, and those that it starts from."""

from contextlib import suppress

import pytest
from fuzz.targets import FOUND, TARGETS

from fst_pipe import FstPipeError


@pytest.mark.parametrize(
    "path", sorted(FOUND.glob("*/*")), ids=lambda p: f"{p.parent.name}/{p.name}"
)
def test_a_found_input_is_handled_or_refused_with_a_message(path, tmp_path):
    target, _ = TARGETS[path.parent.name]
    with suppress(FstPipeError):
        target(path.read_bytes(), tmp_path)


@pytest.mark.parametrize("name", TARGETS)
def test_the_fuzzer_starts_from_inputs_that_are_accepted(name, tmp_path):
    target, seeds = TARGETS[name]
    for seed in seeds(tmp_path):
        target(seed, tmp_path)
