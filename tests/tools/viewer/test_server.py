"""The viewer's server, asked as its page asks it, and as nothing should."""

import io
import json
import zipfile
from base64 import b64encode
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from support import run

from fst_pipe.engine.bundle import shipped_languages
from fst_pipe.formats import FORMATS

TEXT = "Il veut du pain. Elle mange des pomes de terre."


def ask(url, path, query=None, headers=()):
    connection = HTTPConnection(urlsplit(url).netloc)
    body = json.dumps(query).encode() if isinstance(query, dict) else query
    method = "GET" if query is None else "POST"
    connection.request(method, path, body, {"Content-Type": "application/json", **dict(headers)})
    with connection.getresponse() as response:
        response.body = response.read()
    return response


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
        ({"files": {"a.plf": "", "b.plf": ""}}, "open one file"),
        ({"files": encoded(**{"a.jsonl": b"\n{"})}, "a.jsonl:2: not JSON"),
        ({"files": encoded(**{"a.csv": b"id,body\n1,Oui\n"})}, "Name one with “Field”."),
        ({"files": encoded(**{"a.bin": b"PAR1\x15\x04"})}, "Choose parquet under “Read as”."),
        ({"files": encoded(**{"a.bin": bytes(range(256))})}, "save it as UTF-8"),
    ],
)
def test_bad_input_gets_a_message(url, query, message):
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
    if response.headers.get_filename().endswith(".zip"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        content = b"".join(map(archive.read, archive.namelist()))
    assert response.status == 200 and b"pain" in content


@pytest.mark.parametrize(("format", "source"), [("far", ""), ("kaldi", "kaldi")])
def test_a_file_opens_with_its_symbol_table(url, format, source):
    packed = ask(url, "/download", {"text": TEXT, "format": format}).body
    archive = zipfile.ZipFile(io.BytesIO(packed))
    files = encoded(**{name: archive.read(name) for name in archive.namelist()})
    drawn = json.loads(ask(url, "/drawings", {"files": files, "source": source}).body)
    assert ">pommes de terre<" in drawn["html"]


def test_a_port_in_use_and_bad_options_stop_the_command(url):
    assert "--port" in run("view", "--port", urlsplit(url).port, status=1).stderr
    assert "--port" in run("view", "--port", 70000, status=2).stderr
    assert "no grammar" in run("view", "--without", "nothing", status=2).stderr


@pytest.mark.parametrize(
    ("name", "content", "field"),
    [
        ("a.html", "<p class=x>Il <b>aporte</b>.", ""),
        ("a.md", "Il *aporte*.", ""),
        ("a.csv", "n,avis\n1,Il aporte.\n", "avis"),
    ],
)
def test_a_document_is_drawn_and_corrected(url, name, content, field):
    query = {"files": encoded(**{name: content.encode()}), "text_field": field}
    assert ">Il aporte.</p>" in json.loads(ask(url, "/drawings", query).body)["html"]
    corrected = ask(url, "/download", query | {"format": "corrected"}).body.decode()
    assert corrected == content.replace("aporte", "apporte")
    assert f"\n{name}\t" in ask(url, "/download", query | {"format": "edits"}).body.decode()
