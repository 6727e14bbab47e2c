"""The errors that users see. Each message names a cause and, where there is one, a remedy."""

import logging
from os import PathLike

REBUILD = (
    "Rebuild it (`make` in a checkout, `fst-pipe compile` for your own), or reinstall fst-pipe."
)


class FstPipeError(Exception):
    """The error that fst-pipe raises for bad data or a bad option.

    Its message names the cause and, where there is one, the remedy. The command prints the message
    and exits with status 1, or 2 for a bad option. A file that cannot be opened raises `OSError`.
    """

    @classmethod
    def at(cls, file: str | PathLike[str], line: int, cause: str) -> "FstPipeError":
        """Return an error whose message reads `file:line: cause`."""
        return cls(f"{file}:{line}: {cause}")


class UsageError(FstPipeError):
    """A bad option or argument: the command exits with status 2."""


class WrongTypeError(UsageError, TypeError):
    """An argument of the wrong type, in Python."""


class DamagedBundleError(FstPipeError):
    """A bundle whose checksums are right, but whose content is not what the compiler writes."""

    def __str__(self) -> str:
        return f"the bundle is damaged: {super().__str__()}. {REBUILD}"


class WarnsOnce:
    """A callable that logs its warning on the first call, and does nothing on later ones."""

    def __init__(self, message: str) -> None:
        self._message: str | None = message

    def __call__(self) -> None:
        if self._message:
            logging.getLogger("fst_pipe").warning("%s", self._message)
        self._message = None
