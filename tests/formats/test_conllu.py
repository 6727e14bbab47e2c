"""CoNLL-U, as the validator of Universal Dependencies judges it."""

import subprocess
import sys
import unicodedata
from pathlib import Path

import conllu
import pytest
from support import run


def with_flat_trees(text):
    """The validator checks the words only of sentences that have a tree."""
    sentences = conllu.parse(text)
    for word in (
        word for sentence in sentences for word in sentence.filter(id=lambda n: type(n) is int)
    ):
        word["head"], word["deprel"] = (0, "root") if word["id"] == 1 else (1, "dep")
    return "".join(sentence.serialize() for sentence in sentences)


@pytest.mark.parametrize(
    ("lang", "text", "forms"),
    [
        ("fr", unicodedata.normalize("NFD", "Voir 1 200 cafés"), ["Voir", "1 200", "cafés"]),
        ("es", "Vive en EE. UU., dice", ["Vive", "en", "EE.", "UU.", ",", "dice"]),
        ("en", "Type `git add` now", ["Type", "`git", "add`", "now"]),
    ],
)
def test_the_words_are_valid(lang, text, forms):
    written = run("convert", "--lang", lang, "--tag", "--format", "conllu", stdin=text).stdout
    [sentence] = conllu.parse(written)
    assert [word["form"] for word in sentence] == forms
    spans = (map(int, word["misc"]["TokenRange"].split(":")) for word in sentence)
    assert [unicodedata.normalize("NFC", text[start:end]) for start, end in spans] == forms
    validator = Path(sys.executable).with_name("udvalidate"), "--lang", lang, "--no-warnings"
    # The rules on relations would judge the trees, which are made up.
    command = *validator, "--exclude", "rel-upos-punct", "upos-rel-punct"
    done = subprocess.run(command, input=with_flat_trees(written), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
