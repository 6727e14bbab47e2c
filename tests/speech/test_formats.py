"""Spoken and written lattices in the formats, and against a decoder's words."""

import pytest
from lattice_support import written
from support import pipeline, run

from fst_pipe import FstPipeError, read_lattices, write_lattices
from fst_pipe.formats import FORMATS, READABLE, REWORDED

TEXTS = {
    "spoken": '"Dr. Zork paid $21, (5 km) for A4."',
    "written": "it cost twenty five dollars on may third",
}


def lattices_of(kind, **options):
    return pipeline("en", **{kind: True}, **options)(TEXTS[kind])


def best_words(lattices):
    return [arc.form for lattice in lattices for arc in lattice.best()]


def rows_of(kind, format, tmp_path, **options):
    lines = written(lattices_of(kind, **options), tmp_path, format).splitlines()
    return [line.split("\t") for line in lines if "\t" in line]


@pytest.mark.parametrize("kind", REWORDED)
@pytest.mark.parametrize("chunk", [False, True])
def test_every_format_takes_them_and_reads_back(kind, chunk, tmp_path):
    lattices = lattices_of(kind, chunk=chunk)
    for format in FORMATS.keys() - {"ctm", *REWORDED}:
        write_lattices(lattices, tmp_path / format, format)
        if format in READABLE:
            assert best_words(read_lattices(tmp_path / format, format)) == best_words(lattices)


def test_conllu_notes_a_form_at_its_first_token(tmp_path):
    misc = {row[1]: row[9] for kind in REWORDED for row in rows_of(kind, "conllu", tmp_path)}
    assert "Spoken=twenty one dollars" in misc["$"] and "Spoken=A four" in misc["A4"]
    assert "Written=May 3" in misc["may"]


def test_tagged_conllu_has_a_line_for_each_spoken_word(tmp_path):
    forms = [row[1] for row in rows_of("spoken", "conllu", tmp_path, tag=True)]
    assert " twenty one dollars " in " ".join(forms) and " A4 A four " in " ".join(forms)


def test_the_tokens_of_conllul_have_no_unsaid_punctuation(tmp_path):
    tokens = [row[1] for row in rows_of("spoken", "conllul", tmp_path) if "-" in row[0]]
    assert tokens == ["Dr.", "Zork", "paid", "$21", "5 km", "for", "A4"]


@pytest.mark.parametrize("kind", REWORDED)
def test_the_text_formats_write_what_the_pipeline_does(kind, tmp_path):
    expected = getattr(pipeline("en"), kind)(TEXTS[kind]) + "\n"
    assert written(lattices_of(kind), tmp_path, kind) == expected


def test_other_lattices_do_not_pass_for_spoken_or_written(tmp_path, caplog):
    with pytest.raises(FstPipeError, match="spoken=True"):
        write_lattices(pipeline("en")(TEXTS["spoken"]), tmp_path / "out", "spoken")
    assert not (tmp_path / "out").exists()
    write_lattices(pipeline("en")(TEXTS["written"]), tmp_path / "out", "written")
    assert "written=True" in caplog.text


def test_a_decoder_gets_no_word_that_is_made_of_spoken_ones(tmp_path):
    words = "<eps>", "<unk>", "the", "B52", "fifty", "two"
    table = tmp_path / "words.txt"
    table.write_text("".join(f"{word} {number}\n" for number, word in enumerate(words)))
    flags = "--lang", "en", "--spoken", "--symbols", table
    run("convert", *flags, "-o", tmp_path / "out.far", stdin="the B52")
    [lattice] = read_lattices(tmp_path / "out.far", from_symbols=table)
    assert best_words([lattice]) == ["the", "<unk>", "fifty", "two"]
    assert "B52" not in {arc.form for arc in lattice.arcs}
