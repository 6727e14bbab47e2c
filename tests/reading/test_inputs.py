import bz2
import gzip
import lzma
import random
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.reading.encodings import decode
from fst_pipe.reading.inputs import expand, open_binary, read_blocks

FRENCH = "L’été, à Noël, ma sœur a dit «\xa0ça coûte 5 € au café\xa0».\r\nÉcoute où j’en étais…\n"
SAMPLES = [
    FRENCH,
    "Die Größe der Häuser überrascht. Öl für 3 €.\n",
    "¿Quién habló? El niño está aquí, según él.\n",
    "Perché è così? La città più bella, però.\n",
    "Le café est fermé.\n",
    "Un été passé.\n" + "· " * 20 + "\nDéjà l'hiver, très tôt, même à Noël, hélas.\n",
]


@pytest.fixture
def saved(tmp_path):
    def save(data, name="text.txt"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return save


def read(path, encoding=None):
    return "".join(read_blocks(path, encoding))


@pytest.mark.parametrize("bom", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_is_read_without_a_word(saved, caplog, encoding, bom):
    path = saved((bom + FRENCH).encode(encoding))
    assert read(path) == read(path, encoding[:6]) == FRENCH
    assert not caplog.text


@pytest.mark.parametrize("text", SAMPLES)
@pytest.mark.parametrize("encoding", ["cp1252", "latin-1", "iso8859-15", "mac-roman", "cp850"])
def test_code_pages_are_detected_and_named(saved, caplog, encoding, text):
    data = text.encode(encoding, "replace")
    assert read(saved(data)) == data.decode(encoding)
    [message] = caplog.messages
    assert "text.txt:1: not UTF-8" in message and "--encoding" in message


def test_english_punctuation_is_not_taken_for_accents(saved):
    text = "“Well—it’s late,” she said.\n"
    assert read(saved(text.encode("cp1252"))) == text


def test_a_doubt_shows_both_readings(saved, caplog):
    read(saved("Il a 2 ½ ans.".encode("latin-1")))
    assert "'½' should be 'œ' (Latin-9)" in caplog.text


@pytest.mark.parametrize("lines", [4, 4000])
@pytest.mark.parametrize(
    "first, second", [("utf-8", "cp1252"), ("cp1252", "utf-8"), ("cp1252", "mac-roman")]
)
def test_a_late_change_is_followed_and_reported(saved, caplog, first, second, lines):
    head = FRENCH * (lines // 2)
    tail = FRENCH.splitlines()[0]
    assert read(saved(head.encode(first) + tail.encode(second))) == head + tail
    assert f"text.txt:{lines + 1}: the encoding changes" in caplog.text


def test_a_first_accent_may_come_late(saved, caplog):
    text = "Rien ici.\n" * 20_000 + FRENCH
    assert read(saved(text.encode("mac-roman"))) == text
    assert ":20001: not UTF-8; read as Mac-Roman" in caplog.text


def test_one_stray_byte_in_utf8(saved, caplog):
    assert read(saved(b"No\xebl " + FRENCH.encode())) == "Noël " + FRENCH
    assert "changes from Windows-1252 to UTF-8" in caplog.text


def test_damaged_utf8_is_reported(saved, caplog):
    assert read(saved("un été".encode()[:-1])) == "un ét\ufffd"
    assert "middle of a character" in caplog.text
    assert read(saved("un\nÃ©tÃ©".encode())) == "un\nÃ©tÃ©"
    assert ":2: 'Ã©' suggests" in caplog.text


@given(st.text(), st.sampled_from(["utf-8-sig", "utf-16"]), st.integers(1, 90))
def test_blocks_may_end_inside_a_character(text, encoding, size):
    text = "a" + text + "語" * 40
    data = text.encode(encoding)
    blocks = (data[at : at + size] for at in range(4, len(data), size))
    assert "".join(decode(data[:4], blocks, "text", None)) == text


@given(st.binary())
def test_any_bytes_after_an_ascii_start_are_decoded(data):
    text = "".join(decode(b"start", [data], "text", None))
    assert text.encode("ascii", "ignore") == b"start" + bytes(b for b in data if b < 128)


def test_a_named_encoding_is_obeyed(saved, caplog):
    path = saved("un\rdeux\rДом".encode("koi8-r"))
    assert read(path, "koi8-r").endswith("Дом") and not caplog.text
    assert read(saved(b"\xbd", "oe.txt"), "latin-9") == "œ"
    with pytest.raises(FstPipeError, match=r"text\.txt:3: this is not valid utf-8"):
        read(path, "utf-8")
    for name in ("klingon", "hex"):
        with pytest.raises(UsageError, match="no encoding is named"):
            read(path, name)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression_is_told_by_content(saved, module):
    data = (FRENCH * 2000).encode("utf-16")
    packed = module.compress(data)
    assert read(saved(packed)) == FRENCH * 2000
    with open_binary(saved(packed)) as file:
        assert file.read() == data
    assert read(saved(module.compress(b""))) == ""
    for damaged in (packed[:-20], packed[:30] + bytes(40) + packed[70:]):
        with pytest.raises(FstPipeError, match=r"text\.txt: the compressed file is damaged"):
            read(saved(damaged))


def test_binary_files_are_refused_by_name(saved, tmp_path):
    with zipfile.ZipFile(tmp_path / "report.docx", "w") as document:
        document.writestr("word/document.xml", "<w/>")
    refused = {
        tmp_path / "report.docx": "a Word document",
        saved(b"%PDF-1.7\n1 0 obj", "report.txt"): "a PDF document",
        saved(gzip.compress(b"%PDF-1.7\n"), "report.gz"): "a PDF document",
        saved(random.Random(0).randbytes(500), "noise"): "a binary file",
        saved(bytes(500), "zeros"): "a binary file",
    }
    for path, kind in refused.items():
        with pytest.raises(FstPipeError, match=f"{path.name}: this is {kind}"):
            read(path)


@pytest.mark.parametrize("text", ["", "\n", "a\0b", "Un\0 mot\x0c\x1b[0m.", "BZh is no archive"])
def test_odd_text_is_still_text(saved, text):
    assert read(saved(text.encode())) == text


def test_folders_are_read_in_order(saved, tmp_path, caplog):
    files = [saved(b"x", name) for name in ("a.txt", "b/c.txt", "d.txt")]
    saved(b"x", ".hidden")
    saved(b"%PDF-1.4", "scan.pdf")
    (tmp_path / "b" / "loop").symlink_to(tmp_path)
    assert expand([tmp_path, Path("-")]) == [*files, None]
    assert "scan.pdf: skipped: it is a PDF document" in caplog.text
    assert expand([]) == [None]


def test_a_missing_file_or_empty_folder_stops_the_run_at_once(tmp_path):
    with pytest.raises(FstPipeError, match="holds no file"):
        expand([tmp_path])
    with pytest.raises(FstPipeError, match="absent: no such file"):
        expand([tmp_path / "absent"])
