"""`--format corrected` changes its edits and no other byte, and replaces no file of the user's."""

import codecs
import gzip
import os
import stat
import subprocess
from xml.etree import ElementTree

import pytest
from job_support import until
from support import COMMAND, run

TYPED, MEANT = "We recomend teh hotel.", "We recommend the hotel."
ENGLISH = "convert", "--lang", "en", "--format", "corrected"


def in_place(path, *flags, status=0):
    return run(*ENGLISH, path, "-o", path, *flags, status=status).stderr


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize(
    ("name", "template", "codec", "flags"),
    [
        ("a.csv", "name,text\r\nŁukasz Wójcik,{}", "cp1250", ["--field", "text"]),
        ("a.txt", "{} 日本語のテキストです。\n", "shift-jis", []),
        ("a.txt", "\ufeff{}\r\n", "utf-16-be", []),
        ("a.txt", "\ufeff{}\n", "utf-8", ["--jobs", 2]),
        ("a.txt", "{}\n" + "Fine.\n" * 20_000 + "The café is closed.\n", "cp1252", []),
        ("a.py", "# {}\n", "ascii", ["--from", "text"]),
    ],
    ids=range(6),
)
def test_a_file_keeps_its_encoding_in_place(tmp_path, name, template, codec, flags):
    (tmp_path / name).write_bytes(template.format(TYPED).encode(codec))
    in_place(tmp_path / name, *flags)
    assert (tmp_path / name).read_bytes() == template.format(MEANT).encode(codec)


def test_elsewhere_a_document_keeps_its_encoding_and_plain_text_is_utf8(tmp_path):
    for name in "a.md", "a.txt":
        (tmp_path / name).write_bytes(f"{TYPED} Café.".encode("utf-16"))
    run(*ENGLISH, "a.md", "a.txt", "-o", "out/", cwd=tmp_path)
    assert (tmp_path / "out/a.md").read_bytes() == f"{MEANT} Café.".encode("utf-16")
    assert (tmp_path / "out/a.txt").read_bytes() == f"{MEANT} Café.".encode()
    piped = subprocess.run([COMMAND, *ENGLISH, tmp_path / "a.md"], capture_output=True)
    assert piped.stdout == (tmp_path / "out/a.md").read_bytes()


def test_an_annotated_document_keeps_its_encoding(tmp_path):
    document = '<?xml version="1.0" encoding="ISO-8859-1"?><d><p>Un été, ma s&#339;ur.</p></d>'
    (tmp_path / "a.xml").write_bytes(document.encode("latin-1"))
    run("convert", "a.xml", "--select", "p", "-f", "macaon", "-o", "b.xml", cwd=tmp_path)
    assert (tmp_path / "b.xml").read_bytes().startswith(document[:-8].encode("latin-1"))
    annotation = ElementTree.parse(tmp_path / "b.xml").find(".//macaon")
    assert "sœur" in ElementTree.tostring(annotation, "unicode")


def test_a_correction_that_the_encoding_lacks_is_not_made(tmp_path):
    typed = "Il aporte une fenetre. Дом.\n"
    (tmp_path / "a.txt").write_bytes(typed.encode("koi8-r"))
    run("convert", "-f", "corrected", "--encoding", "koi8-r", "a.txt", "-o", "a.txt", cwd=tmp_path)
    assert (tmp_path / "a.txt").read_bytes() == typed.replace("aporte", "apporte").encode("koi8-r")


def test_a_character_is_replaced_only_if_its_encoding_is_sure(tmp_path):
    typed = "Il aporte un café à la fenètre, déjà fermée.\n"
    (tmp_path / "a.txt").write_bytes(typed.encode("cp1252"))
    flags = "convert", "-f", "corrected", "a.txt", "-o", "a.txt"
    run(*flags, cwd=tmp_path)
    guessed = typed.replace("aporte", "apporte")
    assert (tmp_path / "a.txt").read_text("cp1252") == guessed
    run(*flags, "--encoding", "cp1252", cwd=tmp_path)
    assert (tmp_path / "a.txt").read_text("cp1252") == guessed.replace("fenètre", "fenêtre")


def test_bytes_that_would_not_come_back_are_refused(tmp_path):
    data = TYPED.encode() + b" \x87\x90\n"  # The second spelling of a sign.
    (tmp_path / "a.txt").write_bytes(data)
    assert "would change bytes" in in_place(tmp_path / "a.txt", "--encoding", "cp932", status=1)
    assert (tmp_path / "a.txt").read_bytes() == data


@pytest.mark.parametrize("name", ["a.txt.gz", "a.txt"])
def test_compression_mode_and_owner_are_kept(tmp_path, name):
    path = tmp_path / name
    path.write_bytes(gzip.compress(TYPED.encode()))
    path.chmod(0o640)
    owner = (1234, 4321) if os.geteuid() == 0 else (os.geteuid(), os.getegid())
    os.chown(path, *owner)
    run(*ENGLISH, path, "-o", f"{tmp_path}/out/")
    in_place(path)
    for file in path, tmp_path / "out" / name:
        assert gzip.decompress(file.read_bytes()).decode() == MEANT
        assert (mode_of(file), file.stat().st_uid, file.stat().st_gid) == (0o640, *owner)


@pytest.mark.parametrize(
    ("name", "remedy"),
    [
        ("a.py", "--from text"),
        ("Makefile", "--from text"),
        ("a.xml", "--select"),
        ("a.tsv", "--field"),
    ],
)
def test_a_file_without_a_reader_is_not_written_over(tmp_path, name, remedy):
    (tmp_path / name).write_text(TYPED)
    assert remedy in in_place(tmp_path / name, status=2)
    assert (tmp_path / name).read_text() == TYPED


def test_a_read_only_file_is_not_written_over(tmp_path):
    (tmp_path / "a.txt").write_text(TYPED)
    (tmp_path / "a.txt").chmod(0o444)
    assert "read-only" in in_place(tmp_path / "a.txt", status=1)
    assert (tmp_path / "a.txt").read_text() == TYPED


def test_a_draft_is_private_and_spares_a_file_that_changes_meanwhile(tmp_path):
    output = tmp_path / "a.txt"
    output.write_text("older")
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([COMMAND, *ENGLISH, "-o", output], **pipes) as process:
        [drafts] = until(lambda: list(tmp_path.glob(".*.part")))
        assert mode_of(drafts) == 0o700
        output.write_text("my edit")
        assert "changed during the run" in process.communicate(TYPED)[1]
    assert (process.returncode, output.read_text()) == (1, "my edit")
    assert list(tmp_path.iterdir()) == [output]


def test_no_output_is_more_readable_than_its_source(tmp_path):
    (tmp_path / "a.txt").write_text(TYPED)
    (tmp_path / "a.txt").chmod(0o600)
    (tmp_path / "out.far").touch(0o644)
    run("convert", "a.txt", "-o", "out.far", cwd=tmp_path)
    assert [mode_of(path) for path in tmp_path.iterdir()] == [0o600] * 4


def test_a_folder_comes_back_with_its_names_and_modes(tmp_path):
    modes = {"index.htm": 0o600, "a.md": 0o444, "a.txt": 0o664, "own/b.rst": 0o755, "t.tsv": 0o600}
    (tmp_path / "in/own").mkdir(0o700, parents=True)
    for name, mode in modes.items():
        (tmp_path / "in" / name).write_text(TYPED)
        (tmp_path / "in" / name).chmod(mode)
    for _ in "first", "again":
        assert "t.tsv: left as it is" in run(*ENGLISH, "in", "-o", "out/", cwd=tmp_path).stderr
        for name, mode in modes.items():
            assert (tmp_path / "out" / name).read_text() == (TYPED if name == "t.tsv" else MEANT)
            assert mode_of(tmp_path / "out" / name) == mode
    assert mode_of(tmp_path / "out/own") == 0o700


def test_inputs_that_are_joined_keep_their_last_lines_apart(tmp_path):
    for name in "a.jsonl", "b.jsonl":
        (tmp_path / name).write_bytes(codecs.BOM_UTF8 + f'{{"text": "{TYPED}"}}'.encode())
    joined = run(*ENGLISH, "--field", "text", tmp_path).stdout
    assert joined.split("\n") == [f'\ufeff{{"text": "{MEANT}"}}'] * 2
    assert run(*ENGLISH, "--from", "text-jsonl", stdin=joined).stdout == joined


@pytest.mark.parametrize("name", ["unknown.csv", "unknown.tsv"])
def test_a_list_to_keep_may_be_what_vocab_writes(tmp_path, name):
    text = "Book it with travelo.\n"
    run("corpus", "vocab", "--lang", "en", "--unknown", "-o", tmp_path / name, stdin=text)
    assert run(*ENGLISH, stdin=text).stdout != text
    assert run(*ENGLISH, "--keep", tmp_path / name, stdin=text).stdout == text
