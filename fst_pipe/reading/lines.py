"""A file read line by line, for readers whose errors name the line."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.inputs import read_blocks

# Room for the largest lattice in the formats that give it a single line.
LONGEST_LINE = 40_000_000


class LineReader:
    """Gives a file's lines, and knows the one that it has reached."""

    def __init__(self, path: Path | None, encoding: str | None) -> None:
        self.path = path
        self.line = 0
        self._encoding = encoding

    def lines(
        self, blocks: Iterable[str] | None = None, longest: int = LONGEST_LINE
    ) -> Iterator[str]:
        """Each line, without its end. `blocks` is the file's text, if it is open already."""
        pending: list[str] = []
        length = 0
        for block in read_blocks(self.path, self._encoding) if blocks is None else blocks:
            *ended, rest = block.split("\n")
            for end in ended:
                self.line += 1
                yield "".join([*pending, end]).removesuffix("\r")
                pending, length = [], 0
            pending.append(rest)
            length += len(rest)
            if length > longest:
                cause = f"the line is over the limit of {longest:,} characters"
                raise self.error(cause, self.line + 1)
        if length:
            self.line += 1
            yield "".join(pending)

    def error(self, cause: str, line: int | None = None) -> FstPipeError:
        return FstPipeError.at(self.path or "stdin", line or self.line, cause)


def shown(value: object) -> str:
    """A piece of the input, fit for a message."""
    text = repr(value)
    return text if len(text) <= 50 else f"{text[:50]}…"
