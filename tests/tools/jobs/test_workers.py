"""--jobs: the same bytes as one process, and a clean end whatever stops it."""

import os
import resource
import signal
import subprocess

import psutil
import pytest
from job_support import contents, paragraphs, started, until
from support import COMMAND, ROOT, pieces, pipeline, run

from fst_pipe.formats import FORMATS, writer_for
from fst_pipe.formats.options import FormatOptions
from fst_pipe.tools.jobs.conversion import Batch, Conversion, Input
from fst_pipe.tools.jobs.workers import Workers

SAMPLE = (ROOT / "docs/sample.txt").read_text()
TEXT = f"\n {SAMPLE}\r\n\r\n{paragraphs(3)}Un plrrase.\n\n\n\nÇa\u00ad va 😀"


def conversion(format):
    reading = {"source": "text", "field": "text", "id_field": None, "select": ()}
    return Conversion(
        pipeline=pipeline(), threshold=None, format=format, options=FormatOptions(), **reading
    )


@pytest.fixture(scope="module")
def long_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("long") / "long.txt"
    path.write_text(paragraphs(200_000))
    return path


# `ctm` needs times, and `edits` names the file only if it is given one.
@pytest.mark.parametrize("format", [name for name in FORMATS if name not in ("ctm", "edits")])
def test_every_format_is_the_same_from_batches_rendered_out_of_order(format, tmp_path):
    (tmp_path / "in.txt").write_bytes(TEXT.encode())
    for folder in "whole", "batched":
        (tmp_path / folder).mkdir()
    writer = writer_for(format, FormatOptions())
    writer.write(writer.entries(pieces(pipeline(), TEXT, "in")), tmp_path / "whole/out")

    parent, worker = conversion(format), conversion(format)
    batches = list(parent.batches([Input(tmp_path / "in.txt", "in")], 50))
    results = reversed([worker.render(batch) for batch in reversed(batches)])
    parent.writer().write(parent.entries(results), tmp_path / "batched/out")
    assert len(batches) > 3
    assert contents(tmp_path / "batched") == contents(tmp_path / "whole")


@pytest.mark.parametrize("output", ["out.jsonl.gz", "out.far"])
def test_the_command_writes_the_same_files(output, tmp_path):
    texts = {"a.txt": paragraphs(1100), "empty.txt": "", "b.txt": TEXT}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    for jobs in "12":
        (tmp_path / jobs).mkdir()
        run("convert", *texts, "--jobs", jobs, "-o", f"{jobs}/{output}", cwd=tmp_path)
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_lattices_come_out_up_to_the_fault_in_the_input():
    lattices = "0 1 du\n1 2 pain\n2\n\n" * 3 + "0 1 cut\n"
    one, two = (run("convert", "--from", "att", "-j", n, stdin=lattices, status=1) for n in "12")
    assert "stdin-3" in two.stdout
    assert (one.stdout, one.stderr) == (two.stdout, two.stderr)


def test_a_warning_from_several_workers_is_given_once():
    endless = ("maintenant " * 3100 + "\n\n") * 2
    done = run("convert", "--jobs", 2, "--format", "jsonl", stdin=endless)
    assert done.stderr.count("was cut") == 1


def test_the_input_is_read_only_a_little_ahead_of_the_output():
    batches = iter([Batch([("text", "Oui.", 0)], ends_input=False)] * 1000)
    with Workers(conversion("jsonl"), 2) as workers:
        next(workers.render(batches))
    assert len(list(batches)) > 980


def busy_workers(process, folder):
    until(lambda: any(file.stat().st_size for file in folder.glob(".*.part/new")))
    children = psutil.Process(process.pid).children()
    return [child for child in children if "--multiprocessing-fork" in child.cmdline()]


@pytest.mark.parametrize(
    ("stop", "status", "message"),
    [
        (lambda _, workers: workers[0].kill(), 1, "a worker process died (killed)"),
        (lambda process, _: os.killpg(process.pid, signal.SIGINT), 130, "interrupted"),
        (lambda process, _: process.terminate(), 143, "terminated"),
    ],
)
def test_a_stopped_run_says_so_and_leaves_nothing(stop, status, message, long_file, tmp_path):
    (tmp_path / "out.jsonl").write_text("older")
    with started("convert", long_file, "--jobs", 2, "-o", tmp_path / "out.jsonl") as process:
        workers = busy_workers(process, tmp_path)
        stop(process, workers)
        [line] = process.stderr.readlines()
        assert (process.wait(), message in line) == (status, True)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["older"]
    assert len(workers) == 2
    assert not any(worker.is_running() for worker in workers)


def test_workers_do_not_outlive_a_killed_parent(long_file, tmp_path):
    with started("convert", long_file, "--jobs", 2, "-o", tmp_path / "out.jsonl") as process:
        busy_workers(process, tmp_path)
        process.kill()
        assert process.stderr.read() == ""  # It ends when the last worker has closed it.
    assert not contents(tmp_path)


@pytest.mark.parametrize(
    "flags", [["-o", "out.jsonl"], ["-o", "out.far"], ["-o", ".", "--format", "slf"]]
)
def test_a_full_disk_leaves_nothing(flags, tmp_path):
    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    text = paragraphs(50) + "du pain " * 300
    done = run(
        "convert", "-j", 2, *flags, stdin=text, status=1, cwd=tmp_path, preexec_fn=little_room
    )
    assert "File too large" in done.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(not os.access("/dev/full", os.W_OK), reason="there is no /dev/full")
def test_a_full_standard_output_is_one_message():
    with open("/dev/full", "wb") as full:  # noqa: PTH123
        done = subprocess.run(
            [COMMAND, "convert"], input=b"Oui.", stdout=full, stderr=subprocess.PIPE
        )
    assert (done.returncode, done.stderr) == (1, b"fst-pipe: No space left on device\n")
