"""The viewer's server, asked as its page asks it, and as nothing should."""

import gzip
import io
import json
import re
import zipfile
from base64 import b64encode
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from review_support import DOCUMENTS, read_rows
from support import run

from fst_pipe.engine.bundle import shipped_languages
from fst_pipe.engine.options import Options
from fst_pipe.formats import FORMATS
from fst_pipe.tools.viewer.query import Query
from fst_pipe.tools.viewer.viewer import Viewer

TEXT = "Il veut du pain. Elle mange des pomes de terre."
SLF = b"VERSION=1.0\nN=2 L=1\nI=0\nI=1\nJ=0 S=0 E=1 W=oui\n"
KALDI = b"call\n0 1 oui 1,2,\n1\n\n"


def ask(url, path, query=None, headers=()):
    connection = HTTPConnection(urlsplit(url).netloc)
    body = json.dumps(query).encode() if isinstance(query, dict) else query
    method = "GET" if query is None else "POST"
    connection.request(method, path, body, {"Content-Type": "application/json", **dict(headers)})
    with connection.getresponse() as response:
        response.body = response.read()
    return response


def read(url, **query):
    """The lines in which the server gives a text."""
    return list(map(json.loads, ask(url, "/text", query).body.splitlines()))


def name_of(response):
    return json.loads(response.headers["Download"])["name"]


def encoded(**files):
    return {name: b64encode(content).decode() for name, content in files.items()}


def test_the_page_is_on_loopback_under_a_strict_policy(url):
    assert urlsplit(url).hostname == "127.0.0.1"
    policy = ask(url, "/").headers["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "unsafe" not in policy
    assert set(json.loads(ask(url, "/settings").body)["languages"]) >= set(shipped_languages())
    assert ask(url, "/server.py").status == ask(url, "/other", {}).status == 404


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:PORT", "Origin": "http://localhost:PORT"}, 200),
        ({"Host": "example.org:PORT"}, 403),
        ({"Host": "127.0.0.1.example.org:PORT"}, 403),
        ({"Origin": "http://example.org"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Type": "text/plain"}, 415),
        ({"Content-Length": "100000000"}, 413),
        ({"Content-Length": "-1"}, 411),
    ],
)
def test_only_its_own_page_is_answered(url, headers, status):
    port = str(urlsplit(url).port)
    headers = {name: value.replace("PORT", port) for name, value in headers.items()}
    assert ask(url, "/drawings", {"text": "oui"}, headers).status == status
    assert ask(url, "/", headers=headers).status == (403 if status == 403 else 200)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        (b"[", "Reload"),
        ({"colour": 1}, "Reload"),
        ({"text": 7}, "text must be"),
        ({"threshold": -1}, "threshold must be"),
        ({"lang": "xx"}, "no bundle for language 'xx'"),
        ({"files": {"../a.txt": ""}}, "cannot open a file named"),
        ({"files": {"a.txt": "?"}}, "did not arrive whole"),
        ({"files": {"a.far": "", "b.syms": "", "c.syms": ""}}, "could each be the table"),
        ({"sentences": [[0, 0, 1], [9, 0, 1]]}, "Reload"),
        ({"sentences": [[-1, 0, 1]]}, "Reload"),
        ({"changes": [[1, 1, "a"]]}, "Reload"),
        ({"source": "x"}, "Reload"),
        ({"files": encoded(**{"a.jsonl": b"\n{"})}, "a.jsonl:2: not JSON"),
        ({"files": encoded(**{"a.csv": b"id,body\n1,Oui\n"})}, "Name one with “Field”."),
        ({"files": encoded(**{"a.bin": b"PAR1\x15\x04"})}, "Choose parquet under “Read as”."),
        ({"files": encoded(**{"a.bin": bytes(range(256))})}, "save it as UTF-8"),
    ],
)
def test_bad_input_gets_a_message(url, query, message):
    query = {"sentences": [[0, 0, 1]]} | query if isinstance(query, dict) else query
    response = ask(url, "/drawings", query)
    error = json.loads(response.body)["error"]
    assert response.status == 400 and message in error and "fst-pipe-" not in error
    assert " --" not in error


def test_a_download_is_what_convert_writes(url):
    flags = "--explain", "--threshold", 1, "--format", "jsonl"
    expected = run("convert", *flags, stdin=TEXT).stdout.replace("stdin-", "text-")
    assert ask(url, "/download", {"text": TEXT, "threshold": 1}).body.decode() == expected


@pytest.mark.parametrize("format", [name for name in FORMATS if name != "ctm"])  # It needs times.
def test_every_format_downloads(url, format):
    text = f"{TEXT} #pain des painss \ud800"
    response = ask(url, "/download", {"text": text, "format": format})
    content = response.body
    if name_of(response).endswith(".zip"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        content = b"".join(map(archive.read, archive.namelist()))
    assert response.status == 200 and b"pain" in content


def test_the_spoken_and_written_downloads_change_nothing_else(url):
    files = encoded(**{"a.md": b"Il aporte **21** pages et vingt euros."})
    spoken, written = (
        ask(url, "/download", {"files": files, "format": format, "wording": "spoken"})
        for format in ("spoken", "written")
    )
    assert name_of(spoken) == "a.spoken.md"
    assert spoken.body.decode() == "Il aporte **vingt et une** pages et vingt euros."
    assert written.body.decode() == "Il aporte **21** pages et 20 €."


@pytest.mark.parametrize("format", ["far", "att", "kaldi", "kaldi-lattice"])
def test_a_download_opens_again_with_its_symbol_table(url, format):
    packed = ask(url, "/download", {"text": TEXT, "format": format}).body
    archive = zipfile.ZipFile(io.BytesIO(packed))
    files = encoded(**{name: archive.read(name) for name in archive.namelist()})
    described = read(url, files=files)[0]["described"]
    assert (described["source"], described["choices"]) == (format, [described["name"]])
    drawn = json.loads(ask(url, "/drawings", {"files": files, "sentences": [[1, 0, 0]]}).body)
    assert ">pommes de terre<" in drawn["drawings"][0]


def test_a_port_in_use_and_bad_options_stop_the_command(url):
    assert "--port" in run("view", "--port", urlsplit(url).port, status=1).stderr
    assert "--port" in run("view", "--port", 70000, status=2).stderr
    assert "no grammar" in run("view", "--without", "nothing", status=2).stderr


@pytest.mark.parametrize(
    ("name", "content", "source"),
    [
        ("a.lat", SLF, "slf"),
        ("A.LAT.gz", gzip.compress(b"# A comment\n" + SLF), "slf"),
        ("a.lat", KALDI, "kaldi-lattice"),
        ("lat.12.gz", gzip.compress(KALDI), "kaldi-lattice"),
        ("a.ark.txt", KALDI, "kaldi-lattice"),
        ("a.fst.txt", b"0 1 oui oui\n1\n", "att"),
        ("a.jsonl", b'{"text": "oui"}', "text-jsonl"),
        ("plat.txt", b"oui", "text"),
    ],
)
def test_a_file_is_read_as_its_name_says(url, name, content, source):
    first, text, last = read(url, files=encoded(**{name: content}))
    assert first["described"]["source"] == source
    assert ">oui</span>" in text["html"] and last == {"done": True, "notes": []}


def test_every_chosen_file_is_offered_and_an_unknown_kind_is_named(url):
    files = encoded(**{"a.txt": b"Oui", "b.ctm": b"Non", "words.txt": b"Si"})
    first, text, last = read(url, files=files, file="b.ctm")
    assert first["described"]["choices"] == list(files) and ">Non<" in text["html"]
    assert last["notes"][0].startswith(".ctm files have no reader")


def test_the_text_before_a_fault_is_shown(url):
    _, text, last = read(url, files=encoded(**{"a.jsonl": b'{"text": "Oui"}\n{'}))
    assert ">Oui<" in text["html"] and last["error"].startswith("a.jsonl:2: not JSON")


def test_a_long_text_comes_in_portions_whose_sentences_can_be_drawn(url):
    text = "Il pleut sur la ville. Il aporte du pain.\n\n" * 1000 + "Oui. La fin."
    _, *portions, _ = read(url, text=text)
    keys = {each["key"] for portion in portions for each in portion["corrections"]}
    assert len(portions) > 1 and len(keys) == 1000
    address = re.findall(r'data-address="(.*?)"', portions[-1]["html"])[-1]
    query = {"text": text, "sentences": [list(map(int, address.split()))]}
    [drawing] = json.loads(ask(url, "/drawings", query).body)["drawings"]
    assert "<h2>text-2002</h2>" in drawing and ">La fin.</p>" in drawing


@pytest.mark.parametrize("name", DOCUMENTS)
def test_every_kind_of_document_is_written_with_the_chosen_corrections(url, name, tmp_path):
    """The download, and the table once it is applied, are what `apply` makes of the same review."""
    (tmp_path / name).write_bytes(DOCUMENTS[name])
    is_table = name.startswith("rows")
    flags = ("--select", "p") if "xml" in name else ("--field", "text") if is_table else ()
    query = {"files": encoded(**{name: DOCUMENTS[name]}), "text_field": "".join(flags[1:])}
    first, second, *_ = read(url, **query)[1]["corrections"]
    query["changes"] = [
        [*first["place"], first["before"], "emporte"],
        [*second["place"], second["before"], second["before"]],
    ]
    table = ask(url, "/download", query | {"format": "edits"})
    (tmp_path / name_of(table)).write_bytes(table.body)
    rows = read_rows(tmp_path / name_of(table))
    assert [row["accept"] for row in rows] == ["yes", "no", "?"]
    run("apply", name_of(table), "--in-place", *flags, cwd=tmp_path)
    corrected = ask(url, "/download", query | {"format": "corrected"})
    assert name_of(corrected) == name
    unpack = gzip.decompress if name.endswith(".gz") else bytes
    assert unpack(corrected.body) == unpack((tmp_path / name).read_bytes())
    left = read(url, **query | {"files": encoded(**{name: corrected.body})})[1]
    assert "emporte" in left["html"] and len(left["corrections"]) == 2


def test_a_choice_that_would_harm_the_markup_is_refused(url):
    query = {"files": encoded(**{"a.csv": b"text,n\nIl aporte,1\n"}), "format": "corrected"}
    response = ask(url, "/download", query | {"changes": [[2, 4, "aporte", "a,b"]]})
    assert json.loads(response.body)["error"].startswith("a.csv:2: the text cannot take 'a,b'")


def test_the_flags_of_the_command_leave_the_review_whole():
    def corrections(**options):
        viewer = Viewer("fr", None, Options(**options))
        return list(viewer.text(Query(text="Il aporte une pome.", tag=True)))[1]["corrections"]

    plain = corrections()
    assert plain == corrections(threshold=0, tag=True) and any(c["runners_up"] for c in plain)
    assert corrections(min_probability=1) == [each | {"made": False} for each in plain]
