"""Write a small working project: a word list, a grammar with its tests, and a Makefile.

Its grammar finds drugs with their doses. Run `make` in the folder, and then edit the files.

examples:
  fst-pipe init notes
  fst-pipe init notes --lang fr
"""

import argparse
import shlex
import sys
from importlib.resources import files
from pathlib import Path

from fst_pipe.engine.bundle import folder_of
from fst_pipe.errors import UsageError
from fst_pipe.files import added_together

# A package's hidden files are not installed with it.
_RENAMED = {"gitignore": ".gitignore"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="where to write the project")
    parser.add_argument(
        "-l", "--lang", default="en", help="the language to start from (default: %(default)s)"
    )


def run(arguments: argparse.Namespace) -> None:
    folder: Path = arguments.folder
    folder_of(arguments.lang)  # Raises, with the remedy.
    project = files("fst_pipe.tools.workbench") / "project"
    texts = {
        _RENAMED.get(each.name, each.name): each.read_text("utf-8") for each in project.iterdir()
    }
    if taken := sorted(name for name in texts if (folder / name).exists()):
        raise UsageError(f"{folder / taken[0]} exists, and would be lost. Choose another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    with added_together(folder) as drafts:
        for name, text in texts.items():
            (drafts / name).write_text(text.replace("@BASE@", arguments.lang), "utf-8")
    print(f"wrote {folder}; now run: make -C {shlex.quote(str(folder))}", file=sys.stderr)
