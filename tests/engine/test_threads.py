"""A program whose threads are converting may exit, and may fork."""

import subprocess
import sys

import pytest

# Only a program that hangs comes near this many seconds.
HUNG = 120
BUSY = """
import os, signal, sys, threading
from fst_pipe import Pipeline

pipeline = Pipeline.load({})

def work(started, thread):
    for number in range(10**9):
        # New words keep the shared cache growing.
        pipeline(f"We definately recomend teh hotel{{thread}}x{{number}}. " * 100)
        started.set()

for thread in range((os.cpu_count() or 1) + 1):
    started = threading.Event()
    threading.Thread(target=work, args=(started, thread), daemon=True).start()
    if thread < 2:
        started.wait()
"""
FORKS = f"""
for _ in range(8):
    if not (child := os.fork()):
        signal.alarm({HUNG // 10})
        os._exit(pipeline.correct("We recomend the hotel.") != "We recommend the hotel.")
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
"""
LOADED = ["'en'", "'en', tag=True", "'en,fr'"]


def outcome(script):
    command = [sys.executable, "-W", "ignore::DeprecationWarning", "-c", script]
    done = subprocess.run(command, capture_output=True, text=True, timeout=HUNG)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize("arguments", LOADED)
def test_a_program_exits_cleanly_while_daemon_threads_convert(arguments):
    assert outcome(BUSY.format(arguments)) == (0, "", "")


@pytest.mark.parametrize("arguments", LOADED)
def test_a_child_that_is_forked_while_threads_convert_can_convert(arguments):
    assert outcome(BUSY.format(arguments) + FORKS) == (0, "0\n" * 8, "")
