"""Carries warnings from the workers to the user's terminal."""

import logging
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

_log = logging.getLogger("fst_pipe")


@contextmanager
def held_warnings() -> Iterator[list[str]]:
    """Collect what this thread would log. On a cluster, other threads convert other files."""
    messages: list[str] = []
    thread = threading.get_ident()

    class Holder(logging.Handler):
        """Keeps the messages of this thread."""

        def emit(self, record: logging.LogRecord) -> None:
            if record.thread == thread:
                messages.append(record.getMessage())

    holder = Holder()
    _log.addHandler(holder)
    try:
        yield messages
    finally:
        _log.removeHandler(holder)


class WarningRelay:
    """Logs each message once, however many workers send it."""

    def __init__(self) -> None:
        self._logged: set[str] = set()

    def __call__(self, messages: Iterable[str]) -> None:
        for message in messages:
            if message not in self._logged:
                self._logged.add(message)
                _log.warning("%s", message)
