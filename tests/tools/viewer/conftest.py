import re
import signal
import subprocess

import pytest
from support import COMMAND


@pytest.fixture(scope="session")
def url():
    """The address of a running `fst-pipe view`, which must stop cleanly and complain of nothing."""
    command = [COMMAND, "view", "--no-browser"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background would pass on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            yield re.search(r"http://\S+", server.stdout.readline())[0]
        finally:
            server.send_signal(signal.SIGINT)
        assert (server.stderr.read(), server.wait()) == ("", 0)
