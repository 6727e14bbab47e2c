"""The errors that users see. Each message names a cause and, where there is one, a remedy."""

from os import PathLike


class FstPipeError(Exception):
    """Bad data: the command prints the message and exits with status 1."""

    @classmethod
    def at(cls, file: str | PathLike[str], line: int, cause: str) -> "FstPipeError":
        return cls(f"{file}:{line}: {cause}")


class UsageError(FstPipeError):
    """A bad option or argument: the command exits with status 2."""
