"""Paths that are named in running text exist. `make docs` checks the links."""

import re

from manual_support import PAGES, blocks, read
from support import ROOT

TEXT_FILES = {".py", ".h", ".cc", ".toml", ".tsv", ".md"}


def test_the_pages_that_code_and_data_refer_to_exist():
    folders = "fst_pipe", "grammars", "lexicon", "benchmarks", "tests"
    files = [path for folder in folders for path in (ROOT / folder).rglob("*.*")]
    texts = (path.read_text("utf-8") for path in files if path.suffix in TEXT_FILES)
    pages = {page for text in texts for page in re.findall(r"docs/[\w/-]+\.md", text)}
    assert pages and not [page for page in pages if not (ROOT / page).exists()]


def test_the_files_that_the_manual_names_exist():
    named = r"`((?:fst_pipe|grammars|lexicon|benchmarks|tests)/[a-z_/.]*)`"
    paths = {path for page in PAGES for path in re.findall(named, read(page))}
    to_be_written = {block.title for block in blocks("CONTRIBUTING.md")}
    expected = paths - to_be_written
    assert expected and not [path for path in expected if not (ROOT / path).exists()]
