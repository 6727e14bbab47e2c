"""Markdown, HTML and subtitles: only their prose is converted, and only it is corrected."""

import pytest
from document_support import converted, lattices, sentences
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support import run

from fst_pipe import FstPipeError

CUE = "1\n00:00:01,000 --> 00:00:02,000\n"
NEXT_CUE = "\n\n2\n00:00:02,500 --> 00:00:04,000\n"
LATE_CUE = "\n\n2\n00:01:00,000 --> 00:01:02,000\n"


@pytest.mark.parametrize(
    ("source", "document", "expected"),
    [
        ("markdown", "# Un titre\nil *veut* [la **paix**](a) ici", "un titre|il veut la paix ici"),
        ("markdown", "> il voit\n> Paul\n\n1. oui\n2. non", "il voit Paul|oui|non"),
        ("markdown", "| oui | non |\n|-|-|\n| a \\| y | non |", "oui|non|a | y|non"),
        ("markdown", "---\ntitle: x\n---\noui\n\n```\nx\n```\n\n    y\n\n[a]: b", "oui"),
        ("markdown", "voir ``a ` b`` et $x_i$ ![un *chat*](c) ici[^1]", "voir _CODE et _CODE ici"),
        ("markdown", "- [x] ~~oui~~ \\* <b>&eacute;té</b> <kbd>a\\*</kbd>", "oui * été _CODE"),
        ("markdown", "> <table>\n> <tr><td>oui</td>\n> <td>non</td></table>", "oui|non"),
        ("markdown", "oui * non <https://example.org/a_b_>", "oui * non _URL"),
        (
            "html",
            "<p class='a>b'>l&#39;&eacute;t&eacute;\n  <i>vi</i>ent<p>oui",
            "l' été vient|oui",
        ),
        ("html", "<style>a{}</style><script>'<p>a'</script><pre>x</pre><!-- y -->oui", "oui"),
        ("html", "<ul><li>oui<li>voir <code>a\n&lt;</code> ici</ul>", "oui|voir _CODE ici"),
        ("html", "<a>oui</a><a>non</a> {{ nom }}<br><br>ici", "oui non _CODE|ici"),
        ("html", "<svg><svg></svg>x</svg><![if x]>oui & non", "oui & non"),
        ("html", "<p>oui < ici<!-- <p>non", "oui < ici"),
        ("html", "<p>il voit&nbspPaul et des caf&eacutes", "il voit Paul et de les cafés"),
        ("html", '<script>a = "<!--";</script><p>oui', "oui"),
        ("html", "<textarea>une <script> ici</textarea><p>oui", "oui"),
        ("html", "<div><pre>x</div><p>oui<a><svg><use/></a><p>non", "oui|non"),
        ("html", "<script src='a'/><title/><p>oui", "oui"),
        ("html", "<table><tr><td>oui</td>non<td>ici</table>", "oui|non|ici"),
        ("html", "<p>il vo</x>it</y> Paul", "il voit Paul"),
        ("html", "<p>voir <code><var>a</var> --b c</code> ici", "voir _CODE ici"),
        ("html", "<p>voir <?php echo $a->b; ?> <?= $c > 1 ?> <% x %>ici", "voir _CODE ici"),
        ("html", '<a href="<?php echo "a>b" ?>">oui</a> \\(x^2\\)', "oui _CODE"),
        (
            "html",
            "<html translate=no><p translate=NO>non<p>voir <b translate=no>a b</b>",
            "voir _CODE",
        ),
        ("html", "<p>le 1<sup>er</sup> mai 2020", "le _DATE"),
        ("html", "<p>la maison<sup><a>a</a></sup> ici", "la maison a ici"),
        ("markdown", "une balise <style> ici\n\noui\n\n</style>", "une balise _CODE ici|oui"),
        ("markdown", "<script> ici\n\n<!-- oui\n\nnon", "_CODE ici|< ! -- oui|non"),
        ("markdown", '<div><pre>\n\noui\n\n<p class="a>\n\nnon', "oui|non"),
        ("markdown", "<details><pre>\na\n\nb\n</pre></details>\n\noui", "oui"),
        ("markdown", "---\n\n# Titre\n\nIci : oui\n\nnon\n\n---", "titre|ici : oui|non"),
        ("markdown", "---\n\n# a\ntags:\n- b\n---\noui", "oui"),
        ("markdown", "+++\n[a]\nb = 1\n+++\noui", "oui"),
        ("markdown", '!!! note "Oui"\n\n    non\n\n??? Tip\n    ici', "oui|non|ici"),
        ("markdown", '=== "C"\n    ~~~\n    a\n    ~~~\n\n    oui', "oui"),
        ("markdown", "oui[^1]\n\n[^1]: non\n\n    ici", "oui|non|ici"),
        ("markdown", "oui\n$$\na\n\n- b\n$$\nvoir \\(x\\) \\[ici\\]", "oui|voir _CODE [ ici ]"),
        ("markdown", "$$ oui\n\nnon $$", "$ $ oui|non $ $"),
        ("markdown", "{% highlight c %}\na\n\nb\n{% endhighlight %}\noui {{< a b >}}", "oui"),
        ("markdown", "import A from 'a';\n\nexport const b = 1;\n\n<Ab c={[1]}>oui</Ab>", "oui"),
        ("markdown", "voir `{{`\n\noui\n\nvoir `}}`", "voir _CODE|oui|voir _CODE"),
        ("srt", f"{CUE}\nOui.\n\nNon.{NEXT_CUE}\nIci.", "oui .|non .|ici ."),
        ("srt", f"{CUE}il voit{NEXT_CUE}Paul".replace("\n", "\r\n"), "il voit Paul"),
        ("srt", f"{CUE}Non.{NEXT_CUE}Non.", "non .|non ."),
        ("vtt", f"WEBVTT\n\n{CUE}il\n \nvoit\n\nNOTE x\n\nfin{NEXT_CUE[3:]}Paul", "il voit Paul"),
        ("vtt", f"WEBVTT\n\n{CUE} \nil<c> y</c>{NEXT_CUE}il y\n {NEXT_CUE}il y\nva", "il y va"),
        ("srt", f"{CUE}il voit{NEXT_CUE}<i>Paul</i>\n- {{\\an8}}oui", "il voit Paul|- oui"),
        ("srt", f"{CUE}oui{LATE_CUE}non", "oui|non"),
        ("srt", f"{CUE}oui{NEXT_CUE[1:]}non", "oui non"),
        ("vtt", f"WEBVTT\n\nNOTE x\n\n{CUE}<v A>oui{NEXT_CUE}<v A>ici <v B>non", "oui ici|non"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_the_prose(tmp_path, source, document, expected, line_end):
    assert "|".join(sentences(tmp_path, document.replace("\n", line_end), source)) == expected


@pytest.mark.parametrize(
    ("source", "document"),
    [
        ("markdown", "\ufeff# il @\r\n\r\n> il *@* `aporte` [il @](aporte)\n\n```\naporte\n```"),
        ("markdown", "il [aporte] et @\n\n[aporte]: x"),
        ("markdown", "| il @ | il @ |\n|-|-|\n"),
        ("html", "<meta charset=utf-8><p title='aporte'>il @ &eacute;t&eacute; <tt>aporte</tt>"),
        ("srt", f"{CUE}il{NEXT_CUE}<i>@</i>\n"),
    ],
)
def test_only_the_prose_is_corrected(tmp_path, source, document):
    typed, meant = document.replace("@", "aporte"), document.replace("@", "apporte")
    assert converted(tmp_path, typed, source, "corrected") == meant


@pytest.mark.parametrize(
    ("source", "typed", "meant"),
    [
        ("html", "une fen<b>etre</b>", "une fen<b>&#234;tre</b>"),
        ("html", "é : une fen<b>etre</b>", "é : une fen<b>être</b>"),
        ("markdown", "une biblio _thèque_", "une biblio _thèque_"),
        ("markdown", "> une biblio\n> thèque", "> une biblio\n> thèque"),
        ("srt", f"{CUE}une biblio{NEXT_CUE}thèque", f"{CUE}une biblio{NEXT_CUE}thèque"),
    ],
)
def test_a_correction_leaves_the_markup_inside_it(tmp_path, source, typed, meant):
    assert converted(tmp_path, typed, source, "corrected") == meant


@pytest.mark.parametrize(
    ("source", "document"),
    [
        ("html", "<select><option>aporte</option></select>"),
        ("html", "<p>il fen<del>e</del><ins>ê</ins>tre<sup>aporte</sup>"),
        ("html", "<p>oui <?php if ($a > $b) { echo aporte; }"),
        ("markdown", "[voir](#il-aporte-un-caf%C3%A9)\n\n## Il *aporte* un café"),
        ("markdown", "voir \\infty et \\begin{a} il aporte \\end{a} {aporte}"),
    ],
)
def test_what_something_else_depends_on_is_left(tmp_path, source, document):
    assert converted(tmp_path, document, source, "corrected") == document


@pytest.mark.parametrize(
    ("source", "document"),
    [
        ("html", "<p>Il a 10<sup>100</sup> amis et <del>20</del> <ins>150</ins> chats."),
        ("markdown", "Il a 10<sup>100</sup> amis et ~~20~~ 150 chats."),
    ],
)
def test_raised_and_struck_figures_are_numbers_of_their_own(tmp_path, source, document):
    [lattice] = lattices(tmp_path, document, source)
    values = [lattice["arcs"][index].get("value") for index in lattice["best"]]
    assert list(filter(None, values)) == ["10", "100", "20", "150"]


@pytest.mark.parametrize("head", ['<meta charset="{}">', '<?xml version="1.0" encoding="{}"?>'])
def test_a_page_keeps_the_encoding_that_it_declares(tmp_path, head):
    page = head.format("iso-8859-2") + "<p>Łódź<p>une fen{}tre"
    (tmp_path / "a.html").write_bytes(page.format("e").encode("iso-8859-2"))
    run("convert", "a.html", "--format", "corrected", "-o", "b.html", cwd=tmp_path)
    assert (tmp_path / "b.html").read_bytes() == page.format("&#234;").encode("iso-8859-2")


def test_every_copy_of_a_rolling_line_is_corrected(tmp_path):
    typed = f"WEBVTT\n\n{CUE}Il aporte du pain.{NEXT_CUE}Il aporte du pain.\nOui."
    assert converted(tmp_path, typed, "vtt", "corrected") == typed.replace("apo", "appo")


def test_markdown_that_is_nested_too_deeply_is_refused(tmp_path):
    with pytest.raises(FstPipeError, match="in:3: lists or quotations are nested too deeply"):
        sentences(tmp_path, "oui\n\n" + ">" * 5000 + " non", "markdown")


def test_tokens_point_at_their_spelling(tmp_path):
    page = "<p>l&#39;<b>&eacute;t&eacute;</b></p>"
    [lattice] = lattices(tmp_path, page, "html")
    assert [page[a:b] for a, b in lattice["tokens"]] == ["l&#39;", "&eacute;t&eacute;"]
    row = converted(tmp_path, page, "html", "conllu").strip().split("\n")[-1].split("\t")
    assert (row[1], row[-1]) == ("été", "TokenRange=12:29")


def test_a_long_document_is_converted_in_parts(tmp_path):
    document = "".join(f"## Titre {n}\n\nIl *aporte* du pain.\n\n" for n in range(400))
    (tmp_path / "a.md").write_text(document)
    done = run("convert", tmp_path / "a.md", "--format", "corrected", "--jobs", 2)
    assert done.stdout == document.replace("aporte", "apporte")
    assert lattices(tmp_path, document, "markdown")[-1]["id"] == "in-800"


def test_the_extension_chooses_unless_a_flag_does(tmp_path):
    (tmp_path / "a.html").write_text("<p>oui</p>")
    (tmp_path / "b.MD").write_text("*non*")
    assert run("corpus", "tokens", "--level", "rough", tmp_path).stdout == "oui\n\nnon\n\n"
    plain = run("corpus", "tokens", "--level", "rough", "--from", "text", tmp_path / "a.html")
    assert plain.stdout == "<p>oui</p>\n\n"
    run("convert", tmp_path, "--format", "corrected", "-o", f"{tmp_path}-out/")
    assert (tmp_path.with_name(f"{tmp_path.name}-out") / "b.MD").read_text() == "*non*"


def test_text_is_not_taken_for_subtitles(tmp_path):
    with pytest.raises(FstPipeError, match="no cue"):
        sentences(tmp_path, "Oui.", "srt")


SCRAPS = [
    *"*_`[]()<>|\\&;#!$-=\n\r\t\0 ",
    "oui",
    "été ",
    "\n\n",
    "> ",
    "~~",
    "](a)",
    "\n|-|\n",
    "1. ",
]
SCRAPS += ["<p>", "<code>", "</code>", "<br>", "<pre>", "<!--", "&amp;", "&#0;", "{{a}}", NEXT_CUE]
SCRAPS += ["<sup>", "</sup>", "<table>", "<td>", "</a>", "<?php ", "?>", "$$", "!!! a ", "[^1]: "]
SCRAPS += ["Subject: ", "=?utf-8?b?w6k?=", "=C3", "Content-Transfer-Encoding: base64\n"]


@settings(max_examples=120)
@given(st.lists(st.sampled_from(SCRAPS), max_size=16).map("".join))
@pytest.mark.parametrize("source", ["markdown", "html", "vtt", "email"])
def test_scraps_of_markup_keep_their_offsets(tmp_path, source, scraps):
    document = f"WEBVTT\n\n{CUE}{scraps}" if source == "vtt" else scraps
    assume(document.count("\0") <= 2)  # With more, it is a binary file.
    sentences(tmp_path, document, source)
    if converted(tmp_path, document, source, "edits").count("\n") == 1:
        assert converted(tmp_path, document, source, "corrected") == document
