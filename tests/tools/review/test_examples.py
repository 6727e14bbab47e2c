"""A reviewed table teaches the ranker."""

from review_support import listed, reviewed, save_rows
from support import run

from fst_pipe import Pipeline
from fst_pipe.tools.jobs.conversion import Conversion, Input
from fst_pipe.tools.review.decisions import read_decisions
from fst_pipe.tools.review.examples import corrected_texts


def test_the_texts_come_from_the_files_or_else_from_the_contexts(tmp_path, caplog):
    page = tmp_path / "a.html"
    page.write_text("<p>Il <b>aporte</b> un gateau tres bon.<p>La fenetre est là.")
    rows = reviewed(listed(tmp_path, page), gateau={"accept": "no"}, tres={"accept": "?"})
    save_rows(tmp_path / "edits.csv", rows)

    def texts():
        decisions = read_decisions(tmp_path / "edits.csv")
        found = corrected_texts(decisions, Conversion.copying("html"), lambda p: Input(p, "a"))
        return [(text.typed.strip(), text.meant.strip()) for text in found]

    first = "Il aporte un gateau", "Il apporte un gateau"
    last = "La fenetre est là.", "La fenêtre est là."
    assert texts() == [first, ("bon.", "bon."), last]
    assert not caplog.text
    for change in (lambda: page.write_text("<p>Autre")), page.unlink:
        change()
        assert texts() == [first, (first[1], first[1]), last]
    assert caplog.text.count("4 of the rows teach by their context") == 2


def test_a_rejected_kind_of_correction_becomes_less_probable(tmp_path):
    words = "runnin jumpin talkin walkin singin lookin thinkin workin drinkin sleepin"
    typos = "beleive freind wierd becuase thier tommorow seperate acheive definately peice"
    pairs = zip(words.split(), typos.split(), strict=True)
    text = "".join(
        f"They were {word} all day.\n\nShe wrote {typo} there.\n\n" for word, typo in pairs
    )
    (tmp_path / "a.txt").write_text(text)
    rows = listed(tmp_path, "a.txt", "--lang", "en")
    rows = [row | {"accept": "yes" if row["before"] in typos else "no"} for row in rows]
    save_rows(tmp_path / "edits.csv", rows)
    run("train", "ranker", "--lang", "en", "--edits", "edits.csv", cwd=tmp_path)
    run("compile", "--base", "en", "--ranker", "ranker.tsv", "-o", "mine", cwd=tmp_path)
    unseen = "We were waitin there.\n\nThey recieve nothing."
    shipped = {edit.before: edit.probability for edit in Pipeline.load("en").edits(unseen)}
    own = {e.before: e.probability for e in Pipeline.load(bundle=tmp_path / "mine").edits(unseen)}
    assert own.get("waitin", 0) < shipped["waitin"] / 2
    assert own["recieve"] > 0.9
