"""Watching a run that is under way."""

import signal
import subprocess
import time
from contextlib import contextmanager

from support import COMMAND

PARAGRAPH = "Il veut du pain. Le 3 mai, M. Durand a vendu {} pommes de terre.\n\n"


def paragraphs(count):
    return "".join(map(PARAGRAPH.format, range(count)))


def contents(folder):
    """The visible files under a folder."""
    files = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {str(file): (folder / file).read_bytes() for file in files if str(file)[0] != "."}


def until(condition):
    """Its first true value."""
    for _ in range(4000):
        if value := condition():
            return value
        time.sleep(0.01)
    raise AssertionError("waited in vain")


@contextmanager
def started(*arguments):
    """The command, in a process group of its own, as a shell would start it."""
    with subprocess.Popen(
        [COMMAND, *map(str, arguments)],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            yield process
        finally:
            process.kill()
