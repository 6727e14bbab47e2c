"""--scheduler, on a real Dask cluster on the loopback interface."""

import logging
import os
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager

import pytest
from job_support import contents, paragraphs, started, until
from support import run

distributed = pytest.importorskip("distributed")


def local_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        # Dask serves a status page even without a dashboard: keep it off its fixed port.
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
    )


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(2) as cluster:
        yield cluster


def flags_for(cluster, folder):
    where = "--scheduler", cluster.scheduler_address
    return "convert", folder / "in", "-o", folder / "out", "--format", "jsonl", *where


def write_inputs(folder, **texts):
    (folder / "in").mkdir()
    for name, text in texts.items():
        (folder / "in" / f"{name}.txt").write_text(text)


def a_draft(folder):
    return until(lambda: next(folder.glob("out/.fst-pipe/drafts-*/.*.part"), None))


def test_a_worker_killed_midway_loses_nothing(cluster, tmp_path):
    write_inputs(tmp_path, a=paragraphs(1200), b=paragraphs(900), c="Oui.")
    with started(*flags_for(cluster, tmp_path)) as process:
        writer = int(a_draft(tmp_path).suffixes[-2][1:])
        assert writer in [nanny.pid for nanny in cluster.workers.values()]
        os.kill(writer, signal.SIGKILL)
        assert (process.stderr.read(), process.wait()) == ("", 0)
    outputs = contents(tmp_path / "out")
    alone = run("convert", tmp_path / "in", "--format", "jsonl").stdout
    assert b"".join(outputs[f"{name}.jsonl"] for name in "abc").decode() == alone
    assert len(outputs) == 3
    assert not list(tmp_path.glob("out/.fst-pipe/drafts-*"))


def test_a_bad_file_is_reported_and_resume_does_only_that_one(cluster, tmp_path):
    write_inputs(tmp_path, good="Oui.")
    (tmp_path / "in/bad.txt").write_bytes(b"\x1f\x8b\x08 cut short")
    (tmp_path / "in/old.txt").write_bytes("Un été.".encode("latin-1"))
    done = run(*flags_for(cluster, tmp_path), status=1)
    for message in "bad.txt: the compressed", "old.txt: not UTF-8", "1 of 3 files failed":
        assert done.stderr.count(message) == 1
    assert set(contents(tmp_path / "out")) == {"good.jsonl", "old.jsonl"}

    (tmp_path / "in/bad.txt").write_text("Non.")
    os.utime(tmp_path / "out/good.jsonl", (0, 0))
    assert "2 of 3 outputs were complete" in run(*flags_for(cluster, tmp_path), "--resume").stderr
    assert (tmp_path / "out/good.jsonl").stat().st_mtime == 0
    assert b"Non" in (tmp_path / "out/bad.jsonl").read_bytes()


def test_ctrl_c_stops_the_workers_too(cluster, tmp_path):
    write_inputs(tmp_path, long=paragraphs(200_000))
    with started(*flags_for(cluster, tmp_path)) as process:
        a_draft(tmp_path)
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == ("fst-pipe: interrupted\n", 130)
    with distributed.Client(cluster) as client:
        until(lambda: not any(client.run(lambda dask_worker: dask_worker.active_keys).values()))
    assert not [path for path in (tmp_path / "out").rglob("*") if path.is_file()]


def test_a_scheduler_that_goes_away_is_one_message(tmp_path, monkeypatch):
    write_inputs(tmp_path, a="Oui.")
    empty = local_cluster(0)
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "3s")
    with empty, started(*flags_for(empty, tmp_path)) as process:
        assert "no worker yet" in process.stderr.readline()
        until(lambda: empty.scheduler.tasks)
        empty.close()
        [line] = process.stderr.readlines()
        assert (process.wait(), "was lost" in line) == (1, True)


def test_a_scheduler_that_does_not_answer_is_named(tmp_path):
    write_inputs(tmp_path, a="Oui.")
    impatient = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "0.2s"}
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        flags = "-o", tmp_path / "out", "--scheduler", f"127.0.0.1:{deaf.getsockname()[1]}"
        done = run("convert", tmp_path / "in", *flags, status=1, env=impatient)
    assert "no Dask scheduler answers" in done.stderr


LACKING = "import sys; sys.modules['fst_pipe'] = None"
OLDER = "import fst_pipe; fst_pipe.__version__ = '0.0.1'"
MACHINE = """
import asyncio, distributed
async def main():
    async with distributed.{}, host="127.0.0.1", dashboard_address="127.0.0.1:0") as machine:
        print(machine.address, flush=True)
        await machine.finished()
asyncio.run(main())
"""


@contextmanager
def machine(installation, role):
    """A scheduler or a worker in a process of its own. Gives its address."""
    command = [sys.executable, "-c", installation + MACHINE.format(role)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            yield process.stdout.readline().decode().strip()
        finally:
            process.kill()


def test_a_scheduler_without_fst_pipe_is_named(tmp_path):
    write_inputs(tmp_path, a="Oui.")
    with machine(LACKING, "Scheduler(port=0") as address:
        flags = "-o", tmp_path / "out", "--scheduler", address
        done = run("convert", tmp_path / "in", *flags, status=1, timeout=60)
    assert done.stderr.startswith("fst-pipe: the scheduler lacks fst-pipe")


def test_a_worker_of_another_version_is_named(tmp_path):
    write_inputs(tmp_path, a="Oui.")
    with local_cluster(0) as empty, machine(OLDER, f"Worker({empty.scheduler_address!r}") as worker:
        until(lambda: empty.scheduler.workers)
        done = run(*flags_for(empty, tmp_path), status=1, timeout=60)
    assert f"the worker {worker} has version 0.0.1" in done.stderr


def test_a_worker_that_joins_without_fst_pipe_is_named(tmp_path):
    write_inputs(tmp_path, a="Oui.")
    with local_cluster(0) as empty, started(*flags_for(empty, tmp_path)) as process:
        assert "no worker yet" in process.stderr.readline()
        with machine(LACKING, f"Worker({empty.scheduler_address!r}"):
            assert process.wait(60) == 1
        [line] = process.stderr.readlines()
    assert "worker" in line and "lacks fst-pipe" in line
