"""Past a limit, the text is still delivered, with one warning."""

import json
import subprocess
import sys
from random import Random

import pytest
from support import COMMAND, assert_valid, run

from fst_pipe.kernel import LONGEST_SENTENCE, LONGEST_TOKEN
from fst_pipe.reading.passages import PASSAGE_LIMIT

CHAT = "lol u r gonna luv teh new one i dont no wat 2 do its so gud ur rite thx c ya"


def converted(text):
    done = run("convert", "--format", "jsonl", stdin=text)
    assert done.stderr.count("warning") == 1
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_a_long_token_is_unknown():
    long = "a" * (LONGEST_TOKEN + 1)
    [lattice] = converted(f"Voici {long} et b{long}.")
    forms = [lattice["arcs"][index]["form"] for index in lattice["best"]]
    assert forms == ["voici", "_uw", "et", "_uw", "."]


def test_a_token_longer_than_a_passage_comes_in_pieces():
    text = "a" * (2 * PASSAGE_LIMIT + 7)
    assert "".join(lattice["text"] for lattice in converted(text)) == text


def test_a_long_sentence_is_cut():
    lattices = converted("le chat dort " * LONGEST_SENTENCE)
    assert max(len(lattice["tokens"]) for lattice in lattices) <= LONGEST_SENTENCE
    assert sum(len(lattice["tokens"]) for lattice in lattices) == 3 * LONGEST_SENTENCE


@pytest.mark.parametrize(
    "unit", ["1", "1 ", "-", "- ", "a-", "'", "l'", "« ", "😀", "3 mai, ", "euh "]
)
def test_repetition_gives_a_lattice_of_proportionate_size(french, unit):
    text = unit * 5_000
    lattices = french(text)
    assert_valid(lattices, text)
    assert sum(len(lattice.arcs) for lattice in lattices) <= 2 * len(text)


def peak_bytes(*arguments):
    """The command's memory. A process inherits its parent's peak, so a small one starts it."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    peak = int(subprocess.check_output([sys.executable, "-c", script, COMMAND, *arguments]))
    return peak if sys.platform == "darwin" else peak * 1024


def test_many_readings_take_memory_in_proportion_to_their_size(tmp_path):
    chat, output = tmp_path / "chat.txt", tmp_path / "readings.txt"
    chat.write_text(" ".join(Random(0).choices(CHAT.split(), k=4000))[:10_000])
    command = "convert", chat, "--lang", "en", "--noise", "casual", "-f", "nbest", "-o", output
    one, many = (peak_bytes(*command, "--nbest", n) for n in ("1", "1000"))
    assert len(output.read_text().splitlines()) >= 1000
    assert many - one < 10 * output.stat().st_size
