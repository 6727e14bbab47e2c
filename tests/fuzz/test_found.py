"""The inputs on which the fuzzer once found a fault, and those that it starts from."""

from contextlib import suppress
from random import Random

import pytest
from fuzz.targets import ARPA, FOUND, TARGETS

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


def test_a_damaged_arpa_file_is_refused_with_a_message_or_ranks(tmp_path):
    target, _ = TARGETS["arpa"]
    noises = ["", "0", "9", "-", "\n", " ", "\\", "=", "nan", "inf", "1e99", "<s>", "\0", "9" * 20]
    chance, refused = Random(0), 0
    for _ in range(500):
        at = chance.randrange(len(ARPA))
        damaged = ARPA[:at] + chance.choice(noises) + ARPA[at + chance.choice([0, 1, 1, 4, 12]) :]
        try:
            target(damaged.encode(), tmp_path)
        except FstPipeError as error:
            assert ".arpa" in str(error)
            refused += 1
    assert 0 < refused < 500
