import bz2
import gzip
import lzma
import random
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import run

from fst_pipe.errors import FstPipeError, UsageError
from fst_pipe.reading.inputs import MOST_DOCUMENT_BYTES, expand, open_binary, read_blocks, text_in

FRENCH = "L’été, à Noël, ma sœur a dit «\xa0ça coûte 5 € au café\xa0».\r\nÉcoute où j’en étais…\n"
SAMPLES = [
    FRENCH,
    "Die Größe der Häuser überrascht. Öl für 3 €.\n",
    "¿Quién habló ayer? El niño está aquí, según él, y mañana también estará.\n",
    "Perché è così? La città più bella, però.\n",
    "Le café est fermé.\n",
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
    assert "text.txt: not UTF-8" in message and "--encoding" in message


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("“Well, it’s late,” she said. They didn’t answer, and she wasn’t surprised.", "cp1252"),
        ("Большой дом стоит на берегу реки.", "cp1251"),
        ("日本語のテキストです。", "shift-jis"),
    ],
)
def test_other_scripts_and_punctuation(saved, text, encoding):
    assert read(saved(text.encode(encoding))) == text


def test_plain_utf8_imports_neither_chardet_nor_xopen(saved):
    script = "import sys; from fst_pipe.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    command = sys.executable, "-c", script, "convert", saved(FRENCH.encode()).parent
    modules = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert "fst_pipe.reading.encodings" in modules and not {"chardet", "xopen"} & set(modules)


def test_a_first_accent_may_come_late(saved, caplog):
    text = "Rien ici.\n" * 20_000 + FRENCH
    assert read(saved(text.encode("mac-roman"))) == text
    assert "read as mac-roman, which gives 'L’été,'" in caplog.text


@pytest.mark.parametrize(
    ("data", "line"),
    [
        (FRENCH.encode() + b"No\xebl", 3),
        (FRENCH.encode() * 2000 + FRENCH.encode("cp1252"), 4001),
        (b"No\xebl " + FRENCH.encode(), 1),
        ("un\rété".encode()[:-1], 2),
    ],
    ids=range(4),
)
def test_bytes_that_do_not_fit_are_placed(saved, data, line):
    with pytest.raises(FstPipeError, match=rf"text\.txt:{line}: .*not valid utf-8.*--encoding"):
        read(saved(data))


@given(st.text(), st.sampled_from(["utf-8-sig", "utf-16"]), st.integers(1, 90))
def test_blocks_may_end_inside_a_character(text, encoding, size):
    text = "a" + text + "語" * 40
    data = text.encode(encoding)
    blocks = [data[:4], *(data[at : at + size] for at in range(4, len(data), size))]
    assert "".join(text_in(iter(blocks), "text", None).blocks) == text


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


def test_a_document_is_refused_above_its_limit_once_unpacked(saved):
    member = gzip.compress(b"Oui. " * (MOST_DOCUMENT_BYTES // 50))
    done = run("convert", saved(member * 1000, "a.md.gz"), status=1)
    assert "a.md.gz" in done.stderr and "limit of 32 MB" in done.stderr


def test_binary_files_are_refused_by_name(saved, tmp_path):
    with zipfile.ZipFile(tmp_path / "report.docx", "w") as document:
        document.writestr("word/document.xml", "<w/>")
    refused = {
        tmp_path / "report.docx": "a file of the type .*wordprocessingml",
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
    saved(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "logo.png")
    (tmp_path / "b" / "loop").symlink_to(tmp_path)
    assert expand([tmp_path, Path("-")]) == [*files, None]
    assert "scan.pdf: skipped: it is a PDF document" in caplog.text
    assert expand([]) == [None]


def test_a_missing_file_or_empty_folder_stops_the_run_at_once(tmp_path):
    with pytest.raises(FstPipeError, match="holds no file"):
        expand([tmp_path])
    with pytest.raises(FstPipeError, match="absent: no such file"):
        expand([tmp_path / "absent"])
