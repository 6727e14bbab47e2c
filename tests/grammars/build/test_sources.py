"""Downloading a pinned package, with a stand-in for the registry's client."""

import hashlib
import zipfile
from dataclasses import replace
from unittest.mock import Mock

import pytest

from fst_pipe.errors import FstPipeError
from fst_pipe.grammars.build import sources

SOURCE = sources.Source("toy", "toy@1.0", "toy-1.0.tgz", hashlib.sha256().hexdigest(), "", "", [])


@pytest.fixture(autouse=True)
def alone(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "_DOWNLOADS", tmp_path / "downloads")
    monkeypatch.setenv("PATH", str(tmp_path))


def test_a_missing_client_is_named():
    with pytest.raises(FstPipeError, match=r"Install npm, or put toy-1\.0\.tgz in"):
        SOURCE.read("words")


def test_another_file_than_the_pinned_one_is_refused(tmp_path):
    (tmp_path / "npm").write_text('#!/bin/sh\necho other > "$4/toy-1.0.tgz"\n')
    (tmp_path / "npm").chmod(0o755)
    with pytest.raises(FstPipeError, match="not the file"):
        SOURCE.read("words")
    assert not (tmp_path / "downloads" / SOURCE.file).exists()


def test_a_source_that_is_not_pinned_is_named():
    with pytest.raises(FstPipeError, match=r"sources\.toml: no source is named 'toy'"):
        sources.Source.named("toy")


def test_a_package_is_hashed_once_until_it_changes(tmp_path, monkeypatch):
    path = tmp_path / "downloads" / SOURCE.file
    path.parent.mkdir()
    with zipfile.ZipFile(path, "w") as package:
        package.writestr("words", "un")
    source = replace(SOURCE, sha256=hashlib.sha256(path.read_bytes()).hexdigest())
    monkeypatch.setattr(hashlib, "file_digest", hashed := Mock(wraps=hashlib.file_digest))
    assert source.read("words") == source.read("words") == [b"un"]
    assert hashed.call_count == 1
    with pytest.raises(FstPipeError, match="has no file verbs"):
        source.read("words", "verbs")
    path.write_bytes(b"damaged")
    with pytest.raises(FstPipeError, match="cannot download"):
        source.read("words")
