import json

import pynini
import pytest
import pywrapfst
from support import run

from fst_pipe.engine.bundle import ARCHIVE, FORMAT_VERSION, MANIFEST, PACKED, Bundle, write_bundle
from fst_pipe.errors import FstPipeError


def write(folder):
    description = {"lang": "xx", "name": "Tiny", "sources": [], "data": {"answer": 42}}
    fsts = dict.fromkeys(["lexicon", "small"], pywrapfst.convert(pynini.accep("mot"), "const"))
    write_bundle(folder, description, fsts, {"LICENSE": b"terms"}, packed=["small"])


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "tiny")
    return tmp_path / "tiny"


def refusal(folder):
    with pytest.raises(FstPipeError) as raised:
        Bundle(folder)
    return str(raised.value)


def test_a_bundle_gives_back_what_was_written(folder):
    bundle = Bundle(folder)
    assert bundle.view("lexicon").transduce("mot") == {"mot": 0}
    assert bundle.view("small").transduce("mot") == {"mot": 0}
    assert (bundle.data, bundle.notices()) == ({"answer": 42}, {"LICENSE": b"terms"})
    with pytest.raises(FstPipeError, match="has no FST 'other'"):
        bundle.view("other")


def test_a_missing_bundle(tmp_path):
    assert "no bundle here" in run("info", "--bundle", tmp_path / "absent", status=1).stderr
    assert "no bundle for language 'xx'" in run("info", "--lang", "xx", status=2).stderr


@pytest.mark.parametrize("name", [ARCHIVE, PACKED, MANIFEST])
def test_any_damaged_byte_is_noticed(folder, name):
    good = (folder / name).read_bytes()
    for at in range(0, len(good) - 1, 7):
        for damaged in (good[:at], good[:at] + bytes([good[at] ^ 0x40]) + good[at + 1 :]):
            (folder / name).write_bytes(damaged)
            assert "damaged" in refusal(folder)


@pytest.mark.parametrize("name", [ARCHIVE, PACKED])
def test_a_missing_archive(folder, name):
    (folder / name).unlink()
    assert "damaged or incomplete" in refusal(folder)


@pytest.mark.parametrize("text", ["[]", "null", "{}", '{"format_version": "1"}', "[" * 2000])
def test_a_manifest_of_another_shape(folder, text):
    (folder / MANIFEST).write_text(text)
    assert "manifest is damaged" in refusal(folder)


def test_a_bundle_from_the_future(folder):
    (folder / MANIFEST).write_text(json.dumps({"format_version": FORMAT_VERSION + 1}))
    assert "Upgrade fst-pipe" in refusal(folder)


def test_only_a_bundle_is_replaced(folder, tmp_path):
    write(folder)
    (folder / "my-words.tsv").write_text("mot")
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / MANIFEST).write_text("{}")
    for taken in (folder, tmp_path / "site"):
        with pytest.raises(FstPipeError, match="would be lost"):
            write(taken)
    assert (folder / "my-words.tsv").exists()


def test_info_lists_sources_and_grammars():
    shown = run("info").stdout
    assert all(word in shown for word in ("French (fr)", "LGPL-LR", "_NUMBER", "lexicon"))


def test_packed_fsts_are_read_where_no_temporary_file_can_be_made(monkeypatch, tmp_path):
    mapped = Bundle.shipped("fr").view("local/date").checked_bytes()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "nowhere"))
    assert Bundle.shipped("fr").view("local/date").checked_bytes() == mapped
