"""Output that decoders and scorers can use as it is."""

import ast
import csv
import json
import math

import pytest
import pywrapfst
from hypothesis import given
from hypothesis import strategies as st
from lattice_support import lattice_of, lattices, read_text, written
from support import assert_valid, pipeline, readings, run

from fst_pipe import FstPipeError, read_lattices, write_lattices
from fst_pipe.formats.plf_jumps import within_jump


def through_table(lattices, words, folder, **options):
    """The readings that a decoder with these words gets."""
    table = folder / "table"
    table.write_text("".join(f"{w} {n}\n" for n, w in enumerate(["<eps>", *words.split()])))
    write_lattices(lattices, folder / "out.far", symbols=table, **options)
    [copy], [index] = read_lattices(folder / "out.far"), read_lattices(folder / "out.index.jsonl")
    assert [arc[:2] for arc in index.arcs] == [arc[:2] for arc in copy.arcs]
    return {" ".join(reading) for reading in readings(copy)}


@pytest.mark.parametrize(
    ("lang", "text", "words", "expected"),
    [
        ("fr", "parle de la crise", "<unk> parle de la crise", {"parle de la crise"}),
        ("fr", "parle de la crise", "<unk> parle de crise", {"parle de <unk> crise"}),
        ("fr", "du pain", "<unk> du de pain", {"du pain"}),
        ("fr", "du pain", "<unk> du de le", {"du <unk>", "de le <unk>"}),
        ("fr", "L’eau", "<unk> l'eau", {"l'eau"}),
        ("en", "I don't know", "<unk> i do don't know", {"i don't know"}),
        ("en", "I don’t know", "<unk> I DON'T KNOW", {"I DON'T KNOW"}),
    ],
)
def test_known_words_replace_unknown_rivals(lang, text, words, expected, tmp_path):
    assert through_table(pipeline(lang)(text), words, tmp_path) == expected


def test_an_entity_that_no_known_path_covers_stays_one_word(tmp_path):
    assert "voir <unk>" in through_table(pipeline()("voir http://zq.fr/a"), "voir / .", tmp_path)


@given(original=lattices(st.sampled_from("abcd")))
def test_a_table_keeps_every_path_that_it_can_spell(original, tmp_path):
    known = {" ".join(path) for path in readings(original) if set(path) <= set("ab")}
    found = through_table([original], "a b", tmp_path)
    assert found == known or not known


def test_the_unknown_word_can_be_named(tmp_path):
    found = through_table(pipeline()("il dort"), "<unk> SPN il", tmp_path, unknown_word="SPN")
    assert found == {"il SPN"}
    flags = "--symbols", tmp_path / "table", "--unknown-word", "NSN", "--format", "att"
    assert "'NSN' is not" in run("convert", *flags, stdin="il", status=2).stderr


def test_an_utterance_with_no_word_is_not_an_unknown_word(tmp_path):
    assert through_table([lattice_of((0, 1, "_EPSILON", 0))], "<unk>", tmp_path) == {"_EPSILON"}


def named(*ids):
    made = [lattice_of((0, 1, f"w{number}", 0)) for number, _ in enumerate(ids)]
    for lattice, name in zip(made, ids, strict=True):
        lattice.id = name
    return made


def test_ids_become_keys_in_any_order(tmp_path):
    write_lattices(named("u2", "é", "u10"), tmp_path / "out.far", keep_ids=True)
    assert pywrapfst.FarReader.open(str(tmp_path / "out.far")).find("u10")
    expected = [("u10", "w2"), ("u2", "w0"), ("é", "w1")]
    for file in "out.far", "out.index.jsonl":
        assert [(each.id, each.text) for each in read_lattices(tmp_path / file)] == expected


def test_ids_become_file_names_and_come_back(tmp_path):
    write_lattices(named("call_7", "a/b", ".c"), tmp_path, "att", keep_ids=True)
    assert {file.name for file in tmp_path.iterdir()} == {"call_7.att", "a%2Fb.att", "%2Ec.att"}
    assert [each.id for each in read_lattices(tmp_path / "call_7.att", keep_ids=True)] == ["call_7"]


@pytest.mark.parametrize(("ids", "message"), [("aa", "two lattices"), (["a" * 300], "too long")])
def test_ids_that_cannot_be_keys_are_refused(ids, message, tmp_path):
    with pytest.raises(FstPipeError, match=message):
        write_lattices(named(*ids), tmp_path / "out.far", keep_ids=True)
    assert not list(tmp_path.iterdir())


def test_moses_gets_no_bar_and_no_long_jump():
    text = "Plan | https://www.example.net/un/deux/trois/quatre/cinq/six/sept/huit.html"
    moses = "convert", "--format", "plf", "--plf-scores", "probability"

    def arcs(done):
        return [arc for node in ast.literal_eval(done.stdout) for arc in node]

    done = run(*moses, stdin=text)
    assert {"&#124;", "_URL"} <= {arc[0] for arc in arcs(done)} and "|" not in done.stdout
    assert max(arc[2] for arc in arcs(done)) <= 20 and "--max-jump" in done.stderr
    assert max(arc[2] for arc in arcs(run(*moses, "--max-jump", 0, stdin=text))) > 20


@given(lattices(), st.integers(1, 3))
def test_shorter_jumps_keep_the_best_path_and_add_none(original, longest):
    thinned = within_jump(original, longest)
    assert_valid([thinned], thinned.text)
    assert max(arc.target - arc.source for arc in thinned.arcs) <= longest
    assert readings(thinned).keys() <= readings(original).keys()
    assert [arc.form for arc in thinned.best()] == [arc.form for arc in original.best()]


HEARD = "u \n0\t1\t1\t1.5,120.25,\n1\t2\t3\t3.0,70.0,\n1\t2\t2\t0.25,80.5,\n2\n\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "words.txt").write_text("<eps> 0\ntwenty 1\nfive 2\nfine 3\n")
    return tmp_path


@pytest.mark.parametrize("scale", [None, 0.1])
@pytest.mark.parametrize("between", ["slf", "kaldi-lattice", "jsonl", "macaon"])
def test_acoustic_and_language_costs_stay_apart(between, scale, folder):
    options = {"acoustic_scale": scale, "symbols": folder / "words.txt"}
    heard = read_text(HEARD, folder, "kaldi-lattice", **options)
    copy = read_text(written(heard, folder, between, **options), folder, between, **options)
    assert written(copy, folder, "kaldi-lattice", **options) == HEARD


def test_slf_gives_the_two_scores_and_its_scale(folder):
    heard = read_text(HEARD, folder, "kaldi-lattice", acoustic_scale=0.1)
    text = written(heard, folder, "slf", acoustic_scale=0.1)
    assert "a=-120.25 l=-1.5\n" in text
    assert read_text(text, folder, "slf")[0].arcs == heard[0].arcs


def test_negative_acoustic_costs_leave_the_language_costs_alone(folder):
    heard = read_text(HEARD.replace(",120", ",-120"), folder, "kaldi-lattice")
    lines = written(heard, folder, "kaldi-lattice").splitlines()[1:4]
    weights = [tuple(map(float, line.split()[3].split(",")[:2])) for line in lines]
    assert [language for language, _ in weights] == [1.5, 3.0, 0.25]
    assert weights[2][1] - weights[1][1] == 10.5


def test_an_added_reading_has_the_acoustic_cost_of_its_own_words(folder):
    [heard] = read_text(HEARD, folder, "kaldi-lattice")
    assert heard.text == "twenty fine"
    analysed = pipeline("en").analyse(heard)
    [copy] = read_text(written([analysed], folder, "slf"), folder, "slf")
    assert [arc.acoustic for arc in copy.arcs if arc[:3] == (0, 2, "_NUMBER")] == [200.75]


def test_the_parts_of_a_word_share_its_acoustic_cost_and_silence(tmp_path):
    text = "N=3 L=2\nI=0 t=0\nI=1 t=0.4\nI=2 t=0.5\nJ=0 S=0 E=1 W=du a=-7\nJ=1 S=1 E=2\n"
    analysed = map(pipeline().analyse, read_text(text, tmp_path, "slf"))
    [copy] = read_text(written(analysed, tmp_path, "slf"), tmp_path, "slf")
    found = [(arc.form, arc.acoustic, arc.silence) for arc in copy.arcs]
    assert found == [("de", 7, None), ("du", 7, 0.1), ("le", 0, 0.1)]


# `a b` is the likeliest path, at 0.4; but `c` is the likeliest first word.
SPLIT = lattice_of(
    (0, 1, "a", -math.log(0.4)),
    (0, 2, "c", -math.log(0.6)),
    (1, 3, "b", 0),
    (2, 3, "b", -math.log(0.55)),
    (2, 3, "d", -math.log(0.45)),
    times=[0.5, 1.0, 1.0, 1.25],
)


@pytest.mark.parametrize(
    ("format", "options", "expected"),
    [
        ("trn", {}, "a b (heard)\n"),
        ("trn", {"consensus": True}, "c b (heard)\n"),
        ("trn", {"consensus": True, "posterior_scale": 9}, "a b (heard)\n"),
        ("ctm", {}, "heard 1 0.500 0.500 a 0.400\nheard 1 1.000 0.250 b 0.730\n"),
        ("ctm", {"consensus": True}, "heard 1 0.500 0.500 c 0.600\nheard 1 1.000 0.250 b 0.730\n"),
        (
            "confusion",
            {},
            "name heard\nnumaligns 2\nposterior 1\nalign 0 c 0.6 a 0.4\nalign 1 b 0.73 d 0.27\n",
        ),
    ],
)
def test_scored_formats(format, options, expected, tmp_path):
    assert written([SPLIT], tmp_path, format, **options) == expected


def test_posteriors_are_written_on_request(tmp_path):
    record = json.loads(written([SPLIT], tmp_path, "jsonl", posteriors=True))
    assert [arc.pop("posterior") for arc in record["arcs"]] == [0.4, 0.6, 0.4, 0.33, 0.27]
    assert record == json.loads(written([SPLIT], tmp_path, "jsonl"))
    assert written([SPLIT], tmp_path, "slf", posteriors=True).count("p=0.33\n") == 2


def test_only_the_recognisers_words_are_scored():
    done = run("convert", "--from", "att", "--format", "confusion", stdin="0 1 du\n1 2 dix\n2")
    assert done.stdout.endswith("align 0 du 1\nalign 1 dix 1\n")


def test_sclite_takes_no_word_for_its_own_syntax(tmp_path):
    lattice = lattice_of((0, 1, "(a)", 0), (1, 2, "{", 0), (2, 3, "@", 0))
    assert written([lattice], tmp_path, "trn") == "%28a%29 %7B %40 (heard)\n"
    assert written([lattice_of((0, 1, "_EPSILON", 0))], tmp_path, "trn") == "(heard)\n"


def test_the_entities_of_a_recognisers_best_path_have_their_times():
    text = """N=5 L=5
        I=0 t=0
        I=1 t=0.3
        I=2 t=0.7
        I=3 t=0.9
        I=4 t=1.5
        J=0 S=0 E=1 W=twenty
        J=1 S=1 E=2 W=five
        J=2 S=2 E=3 W=<sil>
        J=3 S=3 E=4 W=cats
        J=4 S=3 E=4 W=thousand l=-0.1
    """
    done = run("convert", "--lang", "en", "--from", "slf", "--format", "entities", stdin=text)
    [row] = csv.DictReader(done.stdout.splitlines(), delimiter="\t")
    assert (row["value"], row["start_time"], row["end_time"]) == ("25", "0.0", "0.7")
