"""Count a language's shipped model of context: `python -m benchmarks.count_context fr`.

It runs `fst-pipe train context` on the language's folder of running text, with its credits.
"""

import argparse
import csv
import subprocess
import sys
from pathlib import Path

from grammars.build.context import DATA


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lang")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    lang, texts = arguments.lang, arguments.data / "text"
    with (texts / "SOURCES.tsv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        sources = [row for row in rows if row["file"].startswith(f"{lang}/")]
    command: list[str | Path] = [
        Path(sys.executable).with_name("fst-pipe"),
        "train",
        "context",
        "--presplit",
    ]
    command += [texts / row["file"] for row in sources]
    credits = [f"--credit={row['credit']}. {row['licence']}." for row in sources]
    output = DATA / lang / "context.tsv.xz"
    sys.exit(subprocess.call([*command, "--lang", lang, "-o", output, *dict.fromkeys(credits)]))


if __name__ == "__main__":
    main()
