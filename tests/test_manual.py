"""The README's commands and the manual's first examples run, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support import COMMAND, ROOT, run

from fst_pipe import __version__

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/usage.md"])
def test_python_examples_run(page):
    [example] = blocks(page, "python")
    exec(example, {})


def test_the_readme_commands_run(tmp_path):
    shutil.copytree(ROOT / "docs", tmp_path / "docs")
    (tmp_path / "build").mkdir()
    _, commands = blocks("README.md", "sh")
    path = {"PATH": f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"}
    output = subprocess.check_output(["sh", "-ec", commands], cwd=tmp_path, env=os.environ | path)
    assert b"orthographe" in output
    assert (tmp_path / "build/sample.syms").exists()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_page_and_a_heading(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text("utf-8"), flags=re.DOTALL)
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        target = (page.parent / name if name else page).read_text("utf-8")
        headings = re.findall(r"^#+ (.*)", target, re.MULTILINE)
        anchors = {re.sub(r"[^\w\- ]", "", title).lower().replace(" ", "-") for title in headings}
        assert not anchor or anchor in anchors, (name, anchor)


def test_version_and_info():
    assert run("--version").stdout == f"fst-pipe {__version__}\n"
    assert "LGPL-LR" in run("info").stdout
