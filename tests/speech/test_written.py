import random

import pytest
from support import assert_valid, pipeline, readings, run

from fst_pipe import read_lattices

WRITTEN = [
    ("en", "from nineteen twenty eight to nineteen thirty six", "from 1928 to 1936"),
    ("en", "five to twenty men had one hundred five cents", "5 to 20 men had 105 cents"),
    ("en", "their eight-and-twenty hours", None),
    ("fr", "le trois mai deux mille vingt à dix heures", "le 3 mai 2020 à 10 h"),
    ("fr", "il porte un chapeau et a sellé mille fois deux chevaux", None),
    ("de", "mehrere tausend sind Teil einer Gruppe", None),
    ("en", "half a million dollars", None),
    ("es", "medio millón de euros", None),
    ("es", "mil gracias, en parte una broma", None),
    ("it", "mille grazie per i venti del nord", None),
    (
        "en",
        "twenty five dollars and fifty cents on may third twenty twenty one",
        "$25.50 on May 3, 2021",
    ),
    ("en-GB", "on may third twenty twenty one", "on 3 May 2021"),
    ("en-US", "on the third of may", "on May 3"),
    ("en", "one of them saw two cats and a hundred dogs", None),
    (
        "en",
        "you may first try room two thirty or two thirty",
        "you may first try room 230 or two thirty",
    ),
    ("en", "between two hundred and three hundred men", "between 200 and 300 men"),
    ("en", "a forty-five-year-old had twelve thousand and six", "a 45-year-old had 12,006"),
    ("en", "it ends at seven thirty p m.", "it ends at 7:30 p.m."),
    ("en", "call five five five one two three four five six seven", "call 555-123-4567"),
    ("en", "mail john dot smith at example dot com", "mail john.smith@example.com"),
    ("en", "TWO POINT FIVE MILLION DOLLARS OR FIVE PERCENT", "$2.5 million OR 5%"),
    ("en", "the twenty first and the one hundred twelfth", "the 21st and the 112th"),
    (
        "fr",
        "un homme paie vingt-cinq euros cinquante le premier mai",
        "un homme paie 25,50 € le 1er mai",
    ),
    ("fr", "le zéro un quatre-vingt-dix-neuf zéro zéro douze trente-quatre", "le 01 99 00 12 34"),
    ("fr", "à vingt heures trente, douze mille six", "à 20 h 30, 12\u202f006"),
    ("de", "am dritten mai zweitausendzwanzig um halb acht", "am 3. Mai 2020 um 7:30 Uhr"),
    ("de", "zwischen drei und vierzig", "zwischen 3 und 40"),
    ("es", "cuesta doce euros con cinco céntimos", "cuesta 12,05 €"),
    ("es-MX", "cuesta doce pesos con cinco centavos", "cuesta $12.05"),
    ("it", "sei ventottomila chilometri", "sei 28.000 km"),
    ("it", "venti di guerra e venti amici", "venti di guerra e 20 amici"),
    ("fr", "un livre neuf, page neuf", "un livre neuf, page 9"),
    ("fr", "en mille neuf cent quatre mai fut chaud", "en 1904 mai fut chaud"),
    ("es", "hay ciento dos de mayo", "hay 102 de mayo"),
]
SLF = """VERSION=1.0
N=6 L=7
I=0 t=0.00
I=1 t=0.30
I=2 t=0.70
I=3 t=1.00
I=4 t=1.60
I=5 t=2.00
J=0 S=0 E=1 W=pay a=-1
J=1 S=1 E=2 W=twenty a=-2
J=2 S=1 E=2 W=plenty a=-5
J=3 S=2 E=3 W=five a=-1
J=4 S=2 E=3 W=fine a=-3
J=5 S=3 E=4 W=dollars a=-2
J=6 S=4 E=5 W=now a=-1
"""


@pytest.mark.parametrize(("lang", "said", "written"), WRITTEN)
def test_a_transcript_in_figures(lang, said, written):
    assert pipeline(lang).written(said) == (written or said)


@pytest.fixture
def recognised(tmp_path):
    (path := tmp_path / "call.slf").write_text(SLF)
    return path


def test_a_recognisers_lattice_keeps_its_times(recognised):
    flags = "convert", "-l", "en", "--from", "slf", recognised
    assert run(*flags, "-f", "written").stdout == "pay $25 now\n"
    lines = run(*flags, "--written", "-f", "ctm").stdout.splitlines()
    assert [line.split()[2:5] for line in lines] == [
        ["0.000", "0.300", "pay"],
        ["0.300", "1.300", "$25"],
        ["1.600", "0.400", "now"],
    ]


def test_its_other_paths_and_all_its_costs_stay(recognised):
    [heard] = read_lattices(recognised)
    expected = readings(heard)
    expected["pay", "$25", "now"] = expected.pop(("pay", "twenty", "five", "dollars", "now"))
    assert readings(pipeline("en", written=True).analyse(heard)) == pytest.approx(expected)


def test_any_run_of_number_words_gives_a_sound_lattice():
    chance = random.Random(0)
    words = [
        "one",
        "oh",
        "twenty",
        "hundred",
        "and",
        "million",
        "point",
        "dollars",
        "may",
        "first",
        "p",
        "m",
        "at",
        "dot",
        "com",
        ",",
        "-",
    ]
    for _ in range(300):
        text = " ".join(chance.choices(words, k=chance.randrange(1, 14)))
        assert_valid(pipeline("en", written=True)(text), text)
