"""A dictionary's automata accept what Hunspell accepts."""

import random
from itertools import product

import pynini
import pytest
from hunspell_support import needs_hunspell, speller

from fst_pipe.errors import FstPipeError
from grammars.hunspell.automata import Hunspell
from grammars.strings import text

COMPOUNDS = "COMPOUNDMIN 2; COMPOUNDFLAG C; "
# Rules and entries, with `;` between lines; then what is accepted, and what is not.
CASES = {
    "long flags": ("FLAG long; SFX Aa Y 1; SFX Aa 0 s .", "cat/BbAa; dog/aA", "cats dog", "dogs"),
    "numbers": ("FLAG num; SFX 12 Y 1; SFX 12 0 s .", "cat/3,12; dog/1,2", "cats", "dogs"),
    "aliases": (
        "AF 2; AF A; AF B; SFX A Y 1; SFX A 0 er/2 .; SFX B Y 1; SFX B r st r",
        "old/1; near/2",
        "older oldest neast",
        "oldst nearer",
    ),
    "circumfix": (
        "CIRCUMFIX X; PFX P Y 1; PFX P 0 ge/X .; SFX S Y 1; SFX S en t/PX en",
        "sagen/S",
        "sagen gesagt",
        "sagt gesagen",
    ),
    "a prefix allows a suffix": (
        "PFX P Y 1; PFX P 0 ke/S .; SFX S Y 1; SFX S 0 an .",
        "adil/P",
        "keadil keadilan",
        "adilan",
    ),
    "needed affix": ("NEEDAFFIX N; SFX S Y 1; SFX S 0 s .", "scissor/NS", "scissors", "scissor"),
    "forbidden": ("FORBIDDENWORD F; SFX S Y 1; SFX S 0 s .", "man/S; mans/F", "man", "mans"),
    "full strip": ("FULLSTRIP; SFX S Y 1; SFX S go went go", "go/S", "went", "gowent"),
    "no full strip": ("SFX S Y 1; SFX S go went go", "go/S; forgo/S", "forwent", "went"),
    "conversions": ("ICONV 1; ICONV ij ĳ; OCONV 1; OCONV ĳ ij", "tĳd", "tijd", "tid"),
    "ignored": ("IGNORE x", "caxt", "cat", "ca"),
    "descriptions": ("", "a\\/b\tnoun; cat po:noun", "a/b cat", "noun"),
    "places": (
        "COMPOUNDBEGIN B; COMPOUNDMIDDLE M; COMPOUNDEND E; ONLYINCOMPOUND O",
        "sun/B; day/ME; cran/BO; it/E",
        "sunday sundayday cranday",
        "daysun sunsunday cran sunit",
    ),
    "inner affixes": (
        COMPOUNDS + "COMPOUNDPERMITFLAG P; SFX S Y 2; SFX S 0 s/P .; SFX S 0 en .",
        "dag/CS; werk/C",
        "dagswerk werkdagen",
        "dagenwerk",
    ),
    "most parts": (COMPOUNDS + "COMPOUNDWORDMAX 2", "ab/C; cd/C", "abcd", "abcdab"),
    "patterns": (
        COMPOUNDS + "CHECKCOMPOUNDPATTERN 2; CHECKCOMPOUNDPATTERN e e; CHECKCOMPOUNDPATTERN /L /R",
        "zee/C; eend/CL; man/CR",
        "eendzee zeeman maneend",
        "zeeeend eendman",
    ),
    "triples": (
        COMPOUNDS + "CHECKCOMPOUNDTRIPLE; SIMPLIFIEDTRIPLE",
        "glass/C; skal/C",
        "glasskal",
        "glassskal",
    ),
    "capitals": (COMPOUNDS + "CHECKCOMPOUNDCASE", "Ab/C; cd/C", "Abcd", "cdAb"),
    "forced capital": (COMPOUNDS + "FORCEUCASE U", "kerk/C; weg/CU", "Kerkweg wegkerk", "kerkweg"),
    "doubles": (COMPOUNDS + "CHECKCOMPOUNDDUP", "ab/C; cd/C", "abcd", "abab"),
    "slips": (
        COMPOUNDS + "CHECKCOMPOUNDREP; REP 1; REP ph f",
        "ph/C; ish/C; fish",
        "ishph",
        "phish",
    ),
    "pairs": (COMPOUNDS, "to/C; do/C; to do", "doto", "todo"),
    "rules": (
        "COMPOUNDMIN 1; COMPOUNDRULE 1; COMPOUNDRULE A*B?C; SFX S Y 1; SFX S 0 s .",
        "a/AS; b/B; c/CS",
        "aac abc bcs",
        "ab bbc asc cc",
    ),
}


@pytest.fixture(autouse=True)
def code_points():
    with pynini.default_token_type("utf8"):
        yield


def written(folder, rules, entries, encoding="UTF-8", line_end="\n"):
    for name, lines in ("toy.aff", f"SET {encoding}; {rules}"), ("toy.dic", f"9; {entries}"):
        (folder / name).write_bytes(f"{lines}; ".replace("; ", line_end).encode(encoding))
    return folder / "toy.dic"


def acceptor(path):
    dictionary = Hunspell(path)
    forms = (dictionary.words | dictionary.compounds(dictionary.words)).arcsort("ilabel")
    return lambda word: (text(word) @ forms).num_states() > 0


@pytest.mark.parametrize("judge", [acceptor, pytest.param(speller, marks=needs_hunspell)])
@pytest.mark.parametrize("name", CASES)
def test_each_part_of_the_format(name, judge, tmp_path):
    rules, entries, right, wrong = CASES[name]
    accepts = judge(written(tmp_path, rules, entries))
    assert list(filter(accepts, f"{right} {wrong}".split())) == right.split()


@needs_hunspell
@pytest.mark.parametrize("seed", range(30))
def test_random_affixes_give_hunspell_s_words(seed, tmp_path):
    chance = random.Random(seed)

    def letters(least, most):
        return "".join(chance.choices("abc", k=chance.randint(least, most)))

    def flags(among):
        return "".join(flag for flag in among if chance.random() < 0.5)

    rules = []
    for kind, flag, further in (
        ("SFX", "S", "T"),
        ("SFX", "T", ""),
        ("SFX", "U", "T"),
        ("PFX", "P", ""),
    ):
        rules.append(f"{kind} {flag} Y 3")
        for _ in range(3):
            strip = letters(0, 2) if kind == "SFX" else ""
            condition = chance.choice(["", "[ab]", "[^a]"]) + strip or "."
            add = f"{letters(1, 2)}/{flags(further)}".rstrip("/")
            rules.append(f"{kind} {flag} {strip or 0} {add} {condition}")
    entries = [f"{letters(3, 4)}/{flags('STUP')}".rstrip("/") for _ in range(8)]
    path = written(tmp_path, "; ".join(rules), "; ".join(entries))
    words = {"".join(word) for length in range(1, 8) for word in product("abc", repeat=length)}
    ours = words.intersection(Hunspell(path).words.paths().istrings())
    assert ours == set(filter(speller(path), words))


@pytest.mark.parametrize("encoding", ["UTF-8", "KOI8-R"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", " \n\n"])
def test_encodings_and_line_ends(encoding, line_end, tmp_path):
    path = written(tmp_path, "SFX S Y 1; SFX S а ы а", "рыба/S", encoding, line_end)
    assert set(Hunspell(path).words.paths().istrings()) == {"рыба", "рыбы"}


@pytest.mark.parametrize(
    ("rules", "entries", "message"),
    [
        ("COMPLEXPREFIXES", "a", "toy.aff:2: fst-pipe cannot read two prefixes"),
        ("CHECKCOMPOUNDPATTERN 1; CHECKCOMPOUNDPATTERN o b z", "a", "toy.aff:3: give an ending"),
        ("FLAG short", "a", "toy.aff:2: FLAG must be"),
        ("SFX S 0 s .", "a", "toy.aff:2: a heading"),
        ("SFX S Y 1; SFX S 0", "a", "toy.aff:3: give SFX"),
        ("SFX S Y 1; SFX S 0 s [ab", "a", "toy.aff:3: a bracket"),
        ("COMPOUNDRULE 1; COMPOUNDRULE *A", "a", "toy.aff:3: a rule is"),
        ("FLAG num", "a/1; b/X", "toy.dic:3: under `FLAG num`"),
        ("AF 1; AF A", "a/2", "toy.dic:2: '2' numbers none"),
        ("", "", "toy.dic: the dictionary has no word"),
    ],
)
def test_what_cannot_be_honoured_is_named_by_its_line(rules, entries, message, tmp_path):
    with pytest.raises(FstPipeError, match=message):
        Hunspell(written(tmp_path, rules, entries))


def test_a_file_in_another_encoding_than_its_rules_say_is_refused(tmp_path):
    path = written(tmp_path, "", "a")
    path.write_bytes("1\ncafé\n".encode("latin-1"))
    with pytest.raises(FstPipeError, match=r"toy\.dic:2: this is not UTF-8"):
        Hunspell(path)
