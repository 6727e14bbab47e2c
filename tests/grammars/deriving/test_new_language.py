"""Dutch, made by one command from Debian's dictionary. The sentences here are model-labelled."""

import json
import os
import random
import subprocess
from pathlib import Path

import pytest
from hunspell_support import needs_hunspell, speller
from support import COMMAND, run

DICTIONARY = Path("/usr/share/hunspell/nl.dic")
pytestmark = pytest.mark.skipif(not DICTIONARY.exists(), reason="apt install hunspell-nl")

# `+` joins a token to the one before, and `=` parts a contraction from its words.
SENTENCES = [
    "De/DET {noun}/NOUN ligt/VERB op/ADP de/DET {other}/NOUN +./PUNCT",
    "Hij/PRON ziet/VERB een/DET {noun}/NOUN bij/ADP dhr./NOUN Jansen/PROPN +./PUNCT",
    ",,/PUNCT +Wij/PRON kopen/VERB de/DET {noun}/NOUN +''/PUNCT +,/PUNCT zei/VERB ze/PRON +./PUNCT",
    "Zij/PRON komt/VERB ter=te/ADP,de/DET {other}/NOUN +./PUNCT",
]
NOUNS = [
    "tafel",
    "stoel",
    "fiets",
    "krant",
    "winkel",
    "straat",
    "school",
    "kamer",
    "deur",
    "tuin",
    "brug",
    "molen",
]


def token_lines(sentence):
    tokens, number = sentence.split(), 1
    for token, following in zip(tokens, [*tokens[1:], ""], strict=True):
        space = "SpaceAfter=No" if following.startswith("+") else "_"
        whole, _, words = token.removeprefix("+").rpartition("=")
        if whole:
            yield f"{number}-{number + 1}\t{whole}" + "\t_" * 7 + f"\t{space}"
        for word in words.split(",") if whole else [words]:
            form, tag = word.split("/")
            yield f"{number}\t{form}\t{form.lower()}\t{tag}" + "\t_" * 5 + f"\t{space}"
            number += 1


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A user's folder, in which the language has been made."""
    home = tmp_path_factory.mktemp("home")
    chance = random.Random(0)
    filled = [
        chance.choice(SENTENCES).format(noun=chance.choice(NOUNS), other=chance.choice(NOUNS))
        for _ in range(60)
    ]
    (home / "nl.conllu").write_text("".join("\n".join(token_lines(s)) + "\n\n" for s in filled))
    lines = (f"Gisteren stond de {a} naast de oude {b}.\n" for a in NOUNS for b in NOUNS)
    (home / "nl.txt").write_text("".join(lines) * 30)
    inputs = "--dictionary", DICTIONARY, "--treebank", "nl.conllu", "--text", "nl.txt"
    command(home, "compile", "--new", "nl", *inputs, "--data", "dutch")
    return home


def environment(home):
    return os.environ | {f"XDG_{kind}_HOME": str(home / kind) for kind in ("DATA", "CACHE")}


def command(home, *arguments, **options):
    return run(*arguments, cwd=home, env=environment(home), **options)


def lattices(home, text, *flags, lang="nl"):
    output = command(home, "convert", "--lang", lang, "-f", "jsonl", *flags, stdin=text).stdout
    return list(map(json.loads, output.splitlines()))


def best(lattice):
    return [lattice["arcs"][index] for index in lattice["best"]]


def test_errors_are_corrected_and_compounds_stay(home):
    text = "Het is tijd voor de fietsenstallingsdeur van de {}."
    typed = text.format("regeirng")
    done = command(home, "convert", "--lang", "nl", "-f", "corrected", stdin=typed)
    assert done.stdout.strip() == text.format("regering")


@needs_hunspell
def test_it_knows_the_words_that_hunspell_knows(home):
    stems = (line.partition("/")[0] for line in DICTIONARY.read_text().splitlines())
    short = [stem for stem in stems if stem.isascii() and stem.isalpha() and stem.islower()]
    chance = random.Random(0)
    endings = "", "en", "s", "je", *NOUNS[:2]
    words = [chance.choice(short) + chance.choice(endings) for _ in range(2000)]
    found = lattices(home, "\n".join(words), "--presplit", "--no-correct")
    known = [any(arc["kind"] == "word" for arc in lattice["arcs"]) for lattice in found]
    accepts = speller(DICTIONARY)
    assert 500 < sum(known) < 1500
    assert sum(accepts(word) != own for word, own in zip(words, known, strict=True)) <= 10


def test_dates_and_amounts_get_their_values(home):
    text = "Op drie mei 2021 gaf hij tweeduizend vijfhonderd euro, en op 4 juni 1.250,5 kilometer."
    [lattice] = lattices(home, text)
    assert [(arc["value"], arc.get("unit")) for arc in best(lattice) if arc.get("value")] == [
        ("2021-05-03", None),
        ("2500", "EUR"),
        ("--06-04", None),
        ("1250.5", "km"),
    ]


def test_numbers_are_said_and_written(home):
    figures, words = "Er kwamen 121 mensen.", "Er kwamen honderdeenentwintig mensen."
    for form, given, wanted in ("spoken", figures, words), ("written", words, figures):
        done = command(home, "convert", "--lang", "nl", "-f", form, stdin=given)
        assert done.stdout.strip() == wanted


def test_the_treebank_gives_tokens_contractions_and_tags(home):
    text = "Hij ziet dhr. Smit ter markt. ,,Wij kopen de kast'', zei ze."
    first, second = lattices(home, text, "--tag")
    assert [f"{arc['form']}/{arc['tag']}" for arc in best(first)][4:7] == [
        "te/ADP",
        "de/DET",
        "markt/NOUN",
    ]
    assert text[slice(*second["tokens"][0])] == ",,"


def test_auto_can_be_told_to_include_it(home):
    text = "De kinderen spelen vandaag in de tuin.\n\nLes enfants jouent dans le jardin."
    assert [lattice["lang"] for lattice in lattices(home, text, lang="auto,nl")] == ["nl", "fr"]


def test_its_folder_is_edited_and_compiled_again_with_make(home):
    (home / "dutch/addresses.toml").write_text('patterns.sure = ["{name}straat {1-3 digits}"]')
    make = ["make", "-C", "dutch", f"FST_PIPE={COMMAND}", "BUNDLE=../edited"]
    subprocess.run(make, cwd=home, env=environment(home), check=True)
    done = command(home, "convert", "--bundle", "edited", stdin="Naar Molenstraat 12 gaan.")
    assert "_ADDRESS" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--new", "nl"], 2, "needs --dictionary"),
        (["--new", "../nl", "--dictionary", DICTIONARY], 2, "two or three small letters"),
        (["--new", "fr", "--dictionary", DICTIONARY], 2, "Name your bundle with -o"),
        (["--new", "nl", "--dictionary", "absent.dic"], 1, "no Hunspell dictionary here"),
        (["--new", "nl", "--dictionary", DICTIONARY, "--data", "."], 1, "may hold your edits"),
        (["--new", "nl", "--dictionary", DICTIONARY, "-o", "."], 1, "would be lost"),
        (["--new", "nl", "--dictionary", DICTIONARY, "--treebank", "notes.txt"], 1, "notes.txt:1"),
        (["--dictionary", DICTIONARY], 2, "goes with --new"),
        (["--data", "."], 1, "language.toml is missing"),
    ],
)
def test_bad_usage_is_refused_and_loses_nothing(arguments, status, message, tmp_path):
    (tmp_path / "notes.txt").write_text("Mine.")
    assert message in command(tmp_path, "compile", *arguments, status=status).stderr
    assert (tmp_path / "notes.txt").read_text() == "Mine."
