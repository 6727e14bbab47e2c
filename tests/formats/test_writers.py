"""The formats that have no reader."""

import re
from xml.etree import ElementTree

import conllu
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lattice_support import lattice_of, lattices, written
from support import pipeline, readings, run

from fst_pipe import Arc, FstPipeError, Lattice
from fst_pipe.lattice.inferred_edits import infer_edits


def typed(text, *arcs):
    """A lattice over `text`, from (source, target, form, typed, cost, kind) tuples."""
    tokens = [found.span() for found in re.finditer(r"[\w'’-]+|\S", text)]
    placed = [
        Arc(source, target, form, text.index(piece), text.index(piece) + len(piece), cost, kind)
        for source, target, form, piece, cost, kind in arcs
    ]
    lattice = Lattice("s", "fr", 0, len(text), text, tokens, sorted(placed))
    infer_edits(lattice)
    return lattice


def test_text_shows_the_best_reading_then_rivals_and_values(tmp_path):
    lattice = typed(
        "du pian 12",
        (0, 1, "de", "du", 0, "part"),
        (1, 2, "le", "du", 0, "part"),
        (0, 2, "du", "du", 2.9, "word"),
        (2, 3, "pain", "pian", 3, "correction"),
        (2, 3, "_uw", "pian", 6, "unknown"),
        (3, 4, "_NUMBER", "12", 0, "entity"),
    )
    lattice.arcs[-1] = lattice.arcs[-1]._replace(value="12", rule="number")
    assert written([lattice], tmp_path, "text", explain=True).splitlines() == [
        "s",
        "  du pian 12",
        "→ de le pain _NUMBER",
        "    du    de le │ du +2.9",
        "    pian  pain (correction) │ _uw +3.0",
        "    12    _NUMBER=12 (number)",
        "",
    ]


def test_text_shows_layers_and_fits_the_terminal(tmp_path):
    found = pipeline(chunk=True)("Le chat de la voisine dort dans le jardin.")
    text = written(found, tmp_path, "text", width=40, colour=True)
    bare = re.sub(r"\x1b\[\d+m", "", text)
    assert "[NP le/DET chat/NOUN]" in bare and bare != text
    assert max(map(len, bare.splitlines())) <= 40


def test_conllu_has_ud_tokens_under_any_arc(tmp_path):
    text = "Au marché,\nl'ami vend 1 200 pommes de terre le le 3 mai 1968 a priori."
    [sentence] = conllu.parse(written(pipeline(newline="space")(text), tmp_path, "conllu"))
    assert " ".join(token["form"] for token in sentence) == (
        "Au À le marché , l' ami vend 1 200 pommes de terre le le 3 mai 1968 a priori ."
    )
    assert sentence[0]["id"] == (1, "-", 2)
    assert sentence[3]["misc"] == {"SpaceAfter": "No", "TokenRange": "3:9"}
    assert sentence.metadata["text"] == text.replace("\n", " ")


def test_conllu_keeps_the_typo_and_notes_its_correction(tmp_path):
    lattice = typed("Pian", (0, 1, "pain", "Pian", 1, "correction"))
    [[word]] = conllu.parse(written([lattice], tmp_path, "conllu"))
    assert (word["form"], word["feats"]) == ("Pian", {"Typo": "Yes"})
    assert word["misc"]["CorrectForm"] == "Pain"


def test_the_layers_reach_the_column_formats(tmp_path):
    found = pipeline(chunk=True)("Les chats dorment.")
    cats = conllu.parse(written(found, tmp_path, "conllu"))[0][1]
    assert (cats["lemma"], cats["upos"], cats["feats"]["Number"]) == ("chat", "NOUN", "Plur")
    assert (cats["misc"]["Chunk"], cats["misc"]["ChunkHead"]) == ("I-NP", "Yes")
    assert re.search(r"\tchats\tchat\tNOUN\t.*Chunk=I-NP", written(found, tmp_path, "conllul"))


def test_each_macaon_level_dominates_the_one_below(tmp_path):
    root = ElementTree.fromstring(
        written(pipeline(chunk=True)("Du pain. Il dort."), tmp_path, "macaon")
    )
    segments = list(root.iter("segment"))
    types = {segment.get("id"): segment.get("type") for segment in segments}
    assert len(types) == len(segments)
    links = {(s.get("type"), types[e.get("segref")]) for s in segments for e in s.iter("elt")}
    assert links == {("chunk", "cat"), ("cat", "ulex"), ("ulex", "atome")}


def expanded(words):
    """The readings of a bracketed expression, whose words are consumed."""
    choices, sequence = set(), {()}
    while words and (word := words.pop(0)) != ")":
        if word == "|":
            choices, sequence = choices | sequence, {()}
        else:
            following = expanded(words) if word == "(" else {(word,)}
            sequence = {first + second for first in sequence for second in following}
    return choices | sequence


@pytest.mark.parametrize(("format", "ending"), [("dag", ()), ("sxpipe", ("_SENT_BOUND",))])
@given(lattice=lattices(st.sampled_from("abc")))
def test_brackets_hold_exactly_the_paths(format, ending, lattice, tmp_path):
    bare = re.sub(r"\{.*?\}", "", written([lattice], tmp_path, format))
    assert expanded(re.findall(r"\w+|\S", bare)) == {path + ending for path in readings(lattice)}


def test_sxpipe_notations_protect_their_own_characters(tmp_path):
    lattice = lattice_of((0, 1, "{", 0), (1, 2, "(", 0), (2, 3, "_", 0))
    assert written([lattice], tmp_path, "sxpipe") == (
        "{_O_BRACE} _O_BRACE {(} \\( {_UNDERSCORE} _UNDERSCORE {_UNDERSCORE} _SENT_BOUND\n"
    )
    assert written([lattice], tmp_path, "dag") == (
        '{<F id="E1F1">\\{</F>} _ACC_O {<F id="E1F2">(</F>} \\( {<F id="E1F3">_</F>} _UNDERSCORE\n'
    )


def test_a_lattice_too_dense_to_bracket_is_refused(tmp_path):
    dense = lattice_of(*((a, b, "word", 0) for a in range(40) for b in range(a + 1, 41)))
    with pytest.raises(FstPipeError, match="too dense to bracket"):
        written([dense], tmp_path, "dag")


@given(lattices(st.sampled_from("ab")))
def test_nbest_lists_the_cheapest_distinct_readings(tmp_path, lattice):
    rows = [line.split("\t") for line in written([lattice], tmp_path, "nbest").splitlines()]
    costs = readings(lattice)
    assert [float(row[2]) for row in rows] == pytest.approx(sorted(costs.values())[:5])
    assert [costs.pop(tuple(row[3].split())) for row in rows] == pytest.approx(
        [float(row[2]) for row in rows]
    )


@pytest.mark.parametrize(
    ("text", "arcs", "expected"),
    [
        ("Pian", [(0, 1, "pain", "Pian")], "Pain"),
        ("PIAN", [(0, 1, "pain", "PIAN")], "PAIN"),
        ("Unchat", [(0, 1, "un", "Un"), (1, 2, "chat", "chat")], "Un chat"),
        ("lidée", [(0, 1, "l'", "l"), (1, 2, "idée", "idée")], "l'idée"),
        ("l idée", [(0, 1, "l'", "l"), (1, 2, "idée", "idée")], "l'idée"),
        ("pro-\nblème", [(0, 1, "problème", "pro-\nblème")], "problème"),
        ("aujourd’ui", [(0, 1, "aujourd'hui", "aujourd’ui")], "aujourd’hui"),
        ("«tset»", [(0, 1, "test", "«tset»")], "«test»"),
        ("duu", [(0, 1, "de", "duu"), (1, 2, "le", "duu"), (0, 2, "du", "duu")], "du"),
    ],
)
def test_corrections_are_written_as_people_type(text, arcs, expected, tmp_path):
    lattice = typed(text, *((*arc, 0, "correction") for arc in arcs))
    assert written([lattice], tmp_path, "corrected") == f"{expected}\n"


@pytest.mark.parametrize(
    "text", ["", " \n\n", "\n  Il  veut\tdu pain.\r\n\r\n\f Etat… \u200bl’ami "]
)
def test_corrected_changes_nothing_else(text):
    assert run("convert", "--format", "corrected", stdin=text).stdout == text


@pytest.mark.parametrize("flags", [[], ["--tag"]])
def test_corrected_from_end_to_end(flags):
    text = "Une  «plrrase» avec unproblème.\r\n\r\nUn gouver-\nnement.\n"
    done = run("convert", "--format", "corrected", *flags, stdin=text)
    assert done.stdout == "Une  «phrase» avec un problème.\r\n\r\nUn gouvernement.\n"


@pytest.mark.parametrize("tag", [False, True])
def test_conllu_puts_a_quoted_words_correction_on_the_word(tag, tmp_path):
    [words] = conllu.parse(written(pipeline(tag=tag)("Une «plrrase»."), tmp_path, "conllu"))
    assert [word["misc"].get("CorrectForm") for word in words] == [None, None, "phrase", None, None]
    assert [word["upos"] for word in words[1:3]] == (["PUNCT", "NOUN"] if tag else ["_", "_"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Il sait qu il a l’ecole.", {"qu": "qu’", "ecole": "école"}),
        ("Il veut duu pain.", {"duu": "du"}),
        ("Voici la corre ction.", {"corre": "correction"}),
        ("Voici unemaison.", {"unemaison": "une maison"}),
    ],
)
def test_conllu_takes_its_corrections_from_the_edits(text, expected, tmp_path):
    [words] = conllu.parse(written(pipeline()(text), tmp_path, "conllu"))
    noted = {word["form"]: (word["misc"] or {}).get("CorrectForm") for word in words}
    assert {form: right for form, right in noted.items() if right} == expected
