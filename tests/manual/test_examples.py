"""The manual's examples run, and print what it shows."""

import doctest
import re
import shlex
import shutil

import pytest
from lattice_support import needs
from manual_support import PAGES, blocks, run_examples
from support import ROOT

import fst_pipe.engine.pipeline
from fst_pipe.cli.dispatch import command_parser

SPEECH = "docs/guides/read-speech-lattices.md", "docs/guides/align-speech.md"
# These are slow, so the tests in tests/grammars/ run them, and go on to use what they made.
RUN_ELSEWHERE = "docs/guides/add-your-words.md", "docs/reference/export.md"
NEEDS = {
    "docs/guides/feed-a-decoder.md": [needs("farinfo", "libfst-tools"), needs("irstlm", "irstlm")]
}


def has_examples(page):
    return any(not b.title and b.language in ("console", "pycon", "python") for b in blocks(page))


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=NEEDS.get(page, []))
        for page in PAGES
        if has_examples(page) and page not in (*SPEECH, *RUN_ELSEWHERE)
    ],
)
def test_a_page_runs(page, tmp_path):
    run_examples(page, tmp_path)


def test_the_example_of_the_api_reference_runs():
    failed, attempted = doctest.testmod(fst_pipe.engine.pipeline)
    assert attempted and not failed


@needs("sctk", "sctk")
@pytest.mark.parametrize("page", SPEECH)
def test_a_speech_guide_runs(page, tmp_path):
    shutil.copy(ROOT / "docs/guides/call.wav", tmp_path)
    run_examples(page, tmp_path)


@pytest.mark.parametrize(
    "command",
    [
        command
        for page in PAGES
        for block in blocks(page)
        if block.language == "sh"
        for command in re.findall(r"fst-pipe (.*)", block.text)
    ],
)
def test_a_command_on_the_reader_s_own_files_has_valid_flags(command):
    words = shlex.split(command, comments=True)
    assert command_parser(words).parse_args(words).run
