"""Time fst-pipe beside its peers: whole processes, on one core."""

import argparse
import compileall
import subprocess
import tempfile
from pathlib import Path

import fst_pipe
from benchmarks import suites
from benchmarks.processes import peer


def main() -> None:
    named = {suite.__name__: suite for suite in suites.ALL}
    parser = argparse.ArgumentParser(prog="benchmarks", description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=", ".join(named))
    parser.add_argument("--data", type=Path, required=True, help="has prose/, spelling/, text/")
    parser.add_argument("--repeats", type=int, default=3, help="give the median of this many runs")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - named.keys():
        parser.error(f"no such suite: {', '.join(unknown)}")
    if not (arguments.data / "prose").is_dir():
        parser.error(f"{arguments.data} has no prose/ folder; docs/performance.md lists the texts")
    # An installed package has its bytecode, as the peers do.
    compileall.compile_dir(Path(fst_pipe.__file__).parent, quiet=1)
    subprocess.run(peer("prepare"), check=True)
    with tempfile.TemporaryDirectory() as scratch:
        bench = suites.Bench(arguments.data, Path(scratch), arguments.repeats)
        for suite in [named[name] for name in arguments.suites] or suites.ALL:
            suite(bench)


if __name__ == "__main__":
    main()
