"""Count a language's shipped model of context: `python -m benchmarks.count_context fr`.

It runs `fst-pipe train context` on the language's folder of running text, with its credits.
"""

import argparse
import csv
import subprocess
import sys

from benchmarks.processes import fst_pipe
from benchmarks.scripts import add_data_flag, run
from grammars.build.places import DATA


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lang")
    add_data_flag(parser)
    arguments = parser.parse_args()
    lang, texts = arguments.lang, arguments.data / "text"
    with (texts / "SOURCES.tsv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        sources = [row for row in rows if row["file"].startswith(f"{lang}/")]
    files = [texts / row["file"] for row in sources]
    credits = [f"--credit={row['credit']}. {row['licence']}." for row in sources]
    output = DATA / lang / "context.tsv.xz"
    flags = ["--presplit", "--lang", lang, *dict.fromkeys(credits)]
    sys.exit(subprocess.call(fst_pipe("train", "context", *files, *flags, "-o", output)))


if __name__ == "__main__":
    run(main)
