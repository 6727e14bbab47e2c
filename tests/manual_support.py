"""Reads the manual's pages and runs their examples. CONTRIBUTING.md names the kinds of block."""

import os
import re
import subprocess
import sys
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple

from support import COMMAND, ROOT

PAGES = ["README.md", "CONTRIBUTING.md"]
PAGES += sorted(str(page.relative_to(ROOT)) for page in (ROOT / "docs").rglob("*.md"))
ENVIRONMENT = os.environ | {"PATH": f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"}

_BLOCK = re.compile(r'^( *)```(\w+)(?: title="(.*?)")?\n(.*?)^\1```', re.DOTALL | re.MULTILINE)
# A command goes on in indented lines after one that is plainly unfinished.
_COMMAND = re.compile(r"^\$ (.*(?:[\\|{]|; do)(?:\n  .*)+|.*)\n", re.MULTILINE)


class Block(NamedTuple):
    """A fenced block of a page. Its title, if it has one, names a file."""

    language: str
    title: str
    text: str


def read(page):
    return (ROOT / page).read_text("utf-8")


def blocks(page):
    return [Block(kind, title, dedent(text)) for _, kind, title, text in _BLOCK.findall(read(page))]


def table_rows(page, header):
    """The cells of the tables whose header starts so, without their backticks."""
    tables = re.findall(rf"^{re.escape(header)}.*\n---.*\n((?:.+\n)+)", read(page), re.MULTILINE)
    assert tables, f"{page} has no table headed {header}"
    rows = [row.split("|") for table in tables for row in table.splitlines()]
    return [[cell.strip().strip("`") for cell in row] for row in rows]


def run_examples(page, folder, environment=ENVIRONMENT):
    """Run a page's blocks in order, in a folder. A block's output must be what the page shows."""

    def output_of(*command):
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    session = ""
    for language, title, text in blocks(page):
        if title:
            (folder / title).parent.mkdir(parents=True, exist_ok=True)
            (folder / title).write_text(text, "utf-8")
        elif language == "console":
            printed = output_of("bash", "-eo", "pipefail", "-c", "\n".join(_COMMAND.findall(text)))
            assert printed.rstrip("\n") == _COMMAND.sub("", text).rstrip("\n")
        elif language == "python":
            (folder / "example.py").write_text(text, "utf-8")
            output_of(sys.executable, "example.py")
        elif language == "pycon":
            session += text + "\n"
    # The Python prompts of a page are one session, since they share their variables.
    if session:
        (folder / "session.txt").write_text(session, "utf-8")
        output_of(sys.executable, "-m", "doctest", "session.txt")
