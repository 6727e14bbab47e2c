"""Where `convert` writes, and how it stops."""

import fcntl
import gzip
import json
import os
import pty
import signal
import struct
import subprocess
import sys
import termios

import pytest
from support import COMMAND, run

from fst_pipe.cli import progress

SENTENCES = b"Il veut du pain.\n\n" * 20_000


def test_the_extension_chooses_the_format_and_the_compression(tmp_path):
    run("convert", "-o", tmp_path / "out.jsonl.gz", stdin="Oui.")
    assert json.loads(gzip.decompress((tmp_path / "out.jsonl.gz").read_bytes()))["text"] == "Oui."


def test_files_of_one_name_get_different_ids(tmp_path):
    for name in "a/x.txt", "b/x.txt", "b/y.txt":
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("Oui.")
    lines = run("convert", "a", "b", "--format", "jsonl", cwd=tmp_path).stdout.splitlines()
    assert [json.loads(line)["id"] for line in lines] == ["a/x.txt-1", "b/x.txt-1", "y-1"]


@pytest.mark.parametrize(
    ("flags", "status", "message"),
    [
        (["-o", "out.ark"], 2, "Choose with --format"),
        (["--format", "far"], 2, "must go to a file"),
        (["--format", "kaldi"], 2, "--symbols"),
        (["--determinize"], 2, "only for --format far"),
        (["--no-analysis"], 2, "--from"),
        (["--frame-shift", "0.03"], 2, "only for --from kaldi-lattice"),
        (["--format", "ctm"], 1, "ctm needs times"),
        (["-o", "nowhere/out.far"], 1, "nowhere: No such folder"),
        (["-o", ".", "--format", "jsonl"], 1, "Is a folder"),
    ],
)
def test_mistakes_are_named(flags, status, message, tmp_path):
    assert message in run("convert", *flags, stdin="Oui.", status=status, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("format", ["far", "kaldi", "jsonl"])
def test_a_failed_run_leaves_the_older_output(format, tmp_path):
    flags = "convert", "--from", "att", "--no-analysis", "--format", format, "-o", tmp_path / "out"
    run(*flags, stdin="0 1 old\n1\n")
    older = contents(tmp_path)
    run(*flags, stdin="0 1 new\n1\n\n0 1 cut\n", status=1)
    assert contents(tmp_path) == older


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_older_output(stop, tmp_path):
    run("convert", "-o", tmp_path / "out.far", stdin="Oui.")
    older = contents(tmp_path)
    with subprocess.Popen(
        [COMMAND, "convert", "-o", tmp_path / "out.far"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdin.write(SENTENCES[:150_000])  # More than a pipe holds: the run is under way.
        process.stdin.flush()
        process.send_signal(stop)
        assert process.wait() == 128 + stop
        assert b"Traceback" not in process.stderr.read()
    assert contents(tmp_path) == older


def test_a_closed_pipe_is_silent(tmp_path):
    (tmp_path / "long.txt").write_bytes(SENTENCES)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([COMMAND, "convert", tmp_path / "long.txt"], **pipes) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_bar_is_drawn_only_on_a_terminal(monkeypatch, capsys):
    def work():
        with progress.Progress("B", 30) as bar:
            assert list(bar.over("abc", lambda _: 10)) == list("abc")

    monkeypatch.setattr(progress, "_PATIENCE_SECONDS", -1)
    work()
    assert capsys.readouterr().err == ""
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    with os.fdopen(terminal, "w") as stderr, monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", stderr)
        work()
        assert b"33%" in os.read(screen, 1000)
    os.close(screen)
