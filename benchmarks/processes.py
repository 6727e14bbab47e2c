"""Time and peak memory of whole processes."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    """What one process took: its time on the clock, its peak memory and its CPU time."""

    seconds: float
    megabytes: float
    cpu_seconds: float


def fst_pipe(*arguments: str | Path) -> Command:
    return [Path(sys.executable).with_name("fst-pipe"), *arguments]


def peer(name: str, *arguments: str | Path) -> Command:
    return [sys.executable, "-m", "benchmarks.peers", name, *arguments]


def measure(command: Command, *, stdin: Path | None = None, cores: int = 1) -> Run:
    """Run a command on that many cores, and throw its output away."""
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    with Path(stdin or os.devnull).open("rb") as source:
        started = time.perf_counter()
        process = subprocess.Popen(
            command,
            stdin=source,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,  # Not a terminal, so no progress bar.
            preexec_fn=lambda: os.sched_setaffinity(0, allowed),
        )
        messages = process.stderr.read().decode() if process.stderr else ""
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
    if status:
        sys.exit(f"failed: {' '.join(map(str, command))}\n{messages}")
    return Run(seconds, usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime)


def medians(
    commands: dict[str, Command], repeats: int, *, stdin: Path | None = None, cores: int = 1
) -> dict[str, Run]:
    """Each command's median run. They take turns, so that a slow spell of the machine hits all."""
    rounds = [
        {name: measure(command, stdin=stdin, cores=cores) for name, command in commands.items()}
        for _ in range(repeats)
    ]
    return {
        name: Run(
            median(runs[name].seconds for runs in rounds),
            median(runs[name].megabytes for runs in rounds),
            median(runs[name].cpu_seconds for runs in rounds),
        )
        for name in commands
    }
