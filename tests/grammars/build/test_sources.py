"""Downloading a pinned package, with a stand-in for the registry's client."""

import hashlib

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
