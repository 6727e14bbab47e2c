"""`fst-pipe spell` and `fst-pipe train spelling`."""

import json

import pytest
from support import run

from fst_pipe.engine.bundle import Bundle
from grammars.spelling.rule_file import read_rules, stored_rules


def spell(*arguments, stdin=""):
    output = run("spell", "--format", "jsonl", *arguments, stdin=stdin).stdout
    return [json.loads(line) for line in output.split("\n") if line]


def test_every_line_is_answered_in_order():
    lines = ["farmacie", "", "maison", "a" * 40, "x" * 5000, "[\\]", "e\u0301cran", "unchien"]
    answers = spell(stdin="\r\n".join(lines))
    assert [answer["word"] for answer in answers] == lines
    firsts = [answer["candidates"][0]["form"] for answer in answers if answer["candidates"]]
    assert firsts[:3] == ["pharmacie", "maison", "a"]
    assert firsts[-2:] == ["écran", "un chien"]
    assert [answer["known"] for answer in answers[:3]] == [False, False, True]
    for answer in answers:
        costs = [candidate["cost"] for candidate in answer["candidates"]]
        assert costs == sorted(costs)


def test_an_explanation_adds_up():
    for answer in spell(
        "--explain", "fotografe", "senfuir", "lyon", "troooop", "géniaaaaaaaaaaaallllllll"
    ):
        assert answer["candidates"]
        for candidate in answer["candidates"]:
            assert "".join(typed for typed, _ in candidate["alignment"]) == answer["word"]
            charged = sum(rule["local"] + rule["composition"] for rule in candidate["rules"])
            assert charged + candidate["rarity"] == pytest.approx(candidate["cost"], abs=0.02)


def test_the_text_shows_the_alignment():
    assert "docu[rn→m]ent" in run("spell", "--explain", "docurnent").stdout


def test_the_limit_bars_dear_corrections():
    cheap, dear = spell("--max-correction-cost", "3", "fenetre", "fenkêtre")
    assert cheap["candidates"][0]["form"] == "fenêtre"
    assert dear["candidates"] == []


@pytest.mark.parametrize("flag", ["--top=0", "--max-correction-cost=-1"])
def test_bad_usage(flag):
    assert "must be" in run("spell", flag, "mot", status=2).stderr


def test_training_proposes_a_rule_and_refits_another(tmp_path):
    words = ["gare", "gomme", "grange", "figure", "langue", "orage", "nuage", "ligne", "tigre"]
    pairs = [(word.replace("g", "w"), word) for word in words]
    pairs += [(word.replace("m", "rn"), word) for word in ["ami", "lame", "mur", "demain"]]
    (tmp_path / "pairs.tsv").write_text("".join(f"{a}\t{b}\n" for a, b in pairs), "utf-8")
    (tmp_path / "mine.tsv").write_text("rn\tm\t∅\t∅\t3\t0\tocr\n", "utf-8")
    run("train", "spelling", "pairs.tsv", "--rules", "mine.tsv", "-o", "out.tsv", cwd=tmp_path)
    rules = {rule[:4]: rule for rule in read_rules(tmp_path / "out.tsv")}
    assert rules["w", "g", "", ""].local < 1
    assert rules["rn", "m", "", ""].local < 3


@pytest.mark.parametrize(
    ("pairs", "changed"),
    [
        ("lamaison>la maison|unchat>un chat|lepain>le pain|desfleurs>des fleurs", ("", "␣")),
        ("aujourdhui>aujourd'hui|prudhomme>prud'homme|jvais>j'vais|ptit>p'tit", ("", "'")),
        ("peutêtre>peut-être|grandpère>grand-père|audelà>au-delà|celuici>celui-ci", ("", "-")),
    ],
)
def test_training_fits_spaces_and_marks(tmp_path, pairs, changed):
    (tmp_path / "pairs.tsv").write_text(pairs.replace(">", "\t").replace("|", "\n"), "utf-8")
    run("train", "spelling", "pairs.tsv", "-o", "out.tsv", cwd=tmp_path)
    key = *changed, "", ""
    [fitted] = [rule for rule in read_rules(tmp_path / "out.tsv") if rule[:4] == key]
    shipped = {rule[:4]: rule for rule in stored_rules(Bundle.shipped("fr").data)}
    assert fitted.local != shipped[key].local


@pytest.mark.parametrize(
    ("content", "message"),
    [("mott\tmot\nalone\n", "pairs.tsv:2"), ("", "no pair"), ("abcdefg\tzyxwvut\n", "two edits")],
)
def test_bad_pairs_leave_no_output(tmp_path, content, message):
    (tmp_path / "pairs.tsv").write_text(content)
    done = run("train", "spelling", "pairs.tsv", "-o", "out.tsv", cwd=tmp_path, status=1)
    assert message in done.stderr
    assert not (tmp_path / "out.tsv").exists()
