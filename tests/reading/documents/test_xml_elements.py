"""--from xml."""

import json
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from job_support import contents
from support import run

from fst_pipe import FstPipeError, read_lattices
from fst_pipe.reading import inputs
from fst_pipe.reading.documents import Text, xml_elements

BOOK = """<?xml version="1.0" encoding="UTF-8"?>
<!-- é --><TEI xmlns="urn:example" n='1 > 0'>
<title>Pain &amp; vin</title><date>Hier</date><p/><?keep this?>
<p>Il veut des <hi>pommes</hi> de <hi>t</hi>erre. Elle <![CDATA[<part>]]> l&#8217;été.</p >
<sentence><p>Oui.</p></sentence></TEI>
"""
FLAGS = "convert", "--from", "xml", "--select", "p,title"


def read(folder, document, select=("p",), copy=False):
    (folder / "in").write_bytes(document if isinstance(document, bytes) else document.encode())
    return list(xml_elements.read(folder / "in", "in", None, select, copy=copy, annotates=copy))


def texts(*arguments):
    return ["".join(text.blocks) for text in read(*arguments) if isinstance(text, Text)]


def test_only_the_selection_is_read_across_inline_markup():
    lines = run(*FLAGS, "--format", "jsonl", stdin=BOOK).stdout.splitlines()
    lattices = list(map(json.loads, lines))
    assert [(lattice["id"], lattice["text"]) for lattice in lattices] == [
        ("stdin-1", "Pain & vin"),
        ("stdin-2", "Il veut des pommes de terre."),
        ("stdin-3", "Elle <part> l’été."),
        ("stdin-4", "Oui."),
    ]
    assert "pommes de terre" in [arc["form"] for arc in lattices[1]["arcs"]]
    whole = "".join(ElementTree.fromstring(BOOK).itertext())
    assert all(whole[each["start"] : each["end"]] == each["text"] for each in lattices)


def test_macaon_adds_its_annotation_and_nothing_else(tmp_path):
    annotated = run(*FLAGS, "--format", "macaon", stdin=BOOK).stdout
    assert re.sub("(?s)<macaon .*?</macaon>", "", annotated) == BOOK
    paragraph = ElementTree.fromstring(annotated).findall("{urn:example}p")[1]
    assert [each.get("id") for each in paragraph.findall("macaon/sentence")] == ["s2", "s3"]
    assert run(*FLAGS, "--format", "macaon", "--jobs", 2, stdin=annotated).stdout == annotated
    (tmp_path / "book.macaon").write_text(annotated)
    assert [each.text for each in read_lattices(tmp_path / "book.macaon")][::3] == [
        "Pain & vin",
        "Oui.",
    ]


def test_several_annotated_documents_go_to_a_folder(tmp_path):
    for name in "a.xml", "b.xml":
        (tmp_path / name).write_text("<p>Oui.</p>")
    run(*FLAGS, "a.xml", "b.xml", "--format", "macaon", "-o", "out", cwd=tmp_path)
    outputs = contents(tmp_path / "out")
    assert {name: ElementTree.fromstring(xml).text for name, xml in outputs.items()} == {
        "a.xml": "Oui.",
        "b.xml": "Oui.",
    }


@pytest.mark.parametrize(
    ("inside", "expected"),
    [
        ("a <p>b</p> c", ["a ", "b", " c"]),
        ("a<br/>b", ["a", "b"]),
        ("a<lb/>b <lb/>c", ["a", "b c"]),
        ('a<lb break="no"/>b', ["ab"]),
        ("a\n <pb/>\nb\n\nc", ["a\n  b\n\nc"]),
        ("a<!-- no -->b", ["ab"]),
    ],
)
def test_where_a_text_is_parted(inside, expected, tmp_path):
    assert texts(tmp_path, f'<t:p xmlns:t="urn:example">{inside}</t:p>') == expected


def test_entities_are_neither_expanded_nor_fetched(tmp_path, caplog):
    (tmp_path / "other").write_text("fetched")
    document = (
        '<!DOCTYPE p [<!ENTITY a "long"><!ENTITY b "&a;&a;">'
        f'<!ENTITY c SYSTEM "{tmp_path}/other">]><p>&b; &c; &lt;</p>'
    )
    assert texts(tmp_path, document) == ["&b; &c; <"]
    assert caplog.text.count("is not expanded") == 1


@pytest.mark.parametrize(("encoding", "accent"), [("ISO-8859-2", "&#234;"), ("UTF-16", "ê")])
def test_a_corrected_document_keeps_its_encoding(encoding, accent, tmp_path):
    document = f'<?xml version="1.0" encoding="{encoding}"?><a><b>Łódź</b><p>une fen{{}}tre</p></a>'
    (tmp_path / "a.xml").write_bytes(document.format("e").encode(encoding))
    run(*FLAGS, "a.xml", "--format", "corrected", "-o", "a.xml", cwd=tmp_path)
    assert (tmp_path / "a.xml").read_bytes() == document.format(accent).encode(encoding)


def test_only_the_selected_prose_is_corrected():
    document = (
        '<a n="aporte">\r\n<b>il aporte</b><p>é &amp;\r\nil <i>@</i> une <code>fenetre</code>'
        '<macaon xmlns="">il aporte</macaon></p><p><![CDATA[<a id="il aporte">il @ &]]></p></a>'
    )
    typed = document.replace("@", "aporte")
    corrected = run(*FLAGS, "--format", "corrected", stdin=typed).stdout
    assert corrected == document.replace("@", "apporte")
    rows = run(*FLAGS, "--format", "edits", stdin=typed).stdout.splitlines()
    assert rows[1].split("\t")[:5] == ["stdin", "3", "7", "aporte", "apporte"]


def test_a_raised_figure_is_a_number_of_its_own():
    line = run(*FLAGS, "--format", "jsonl", stdin="<p>Il a 10<sup>6</sup> amis.</p>").stdout
    lattice = json.loads(line)
    tokens = [lattice["text"][start:end] for start, end in lattice["tokens"]]
    assert tokens == ["Il", "a", "10", "6", "amis", "."]


def test_a_selection_that_finds_nothing_says_what_there_is(tmp_path, caplog):
    assert texts(tmp_path, "<doc><para>a</para><para/></doc>") == []
    assert "no element is named p. The most frequent are: para, doc." in caplog.text


@pytest.mark.parametrize("document", ["<p>\na</q>", "<p>\na", "<p>\n&nbsp;</p>"])
def test_malformed_xml_is_refused_with_its_line(document, tmp_path):
    with pytest.raises(FstPipeError, match="in:2: the XML is malformed"):
        read(tmp_path, document)


fragments = st.recursive(
    st.sampled_from(["é", "😀 b", "&amp;", "<![CDATA[<]]>", "<!--c-->", "<br/>", "<p/>", " "]),
    lambda inner: st.builds(
        "<{0} a='>'>{1}</{0}>".format, st.sampled_from("pib"), st.lists(inner).map("".join)
    ),
    max_leaves=8,
)


@given(st.lists(fragments, max_size=4).map("".join), st.integers(1, 40))
def test_the_copy_and_the_offsets_are_exact_wherever_blocks_end(tmp_path, monkeypatch, body, size):
    monkeypatch.setattr(inputs, "_BLOCK_BYTES", size + 4)
    document = f"<doc>{body}</doc>"
    pieces = read(tmp_path, document, copy=True)
    root = ElementTree.fromstring(document)
    whole = "".join(root.itertext())
    for text in (piece for piece in pieces if isinstance(piece, Text)):
        assert whole.startswith("".join(text.blocks), text.start)
    marked = "".join(piece if isinstance(piece, str) else "<mark/>" for piece in pieces[1:])
    assert marked.replace("<mark/>", "") == document
    assert "".join(ElementTree.fromstring(marked).itertext()) == whole
