"""A file read line by line, for readers whose errors name the line."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.inputs import input_name, read_blocks

# Room for the largest lattice in the formats that give it a single line.
LONGEST_LINE = 40_000_000
_LONGEST_SHOWN = 50


class LineReader:
    """Yields a file's lines and keeps the current line number, for `error`."""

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
        """An error that names the file and a line, by default the current one."""
        return FstPipeError.at(input_name(self.path), line or self.line, cause)


def fields_of(line: str) -> list[str]:
    """Split a line at spaces and tabs only, since other tools' words may hold a no-break space."""
    return list(filter(None, line.replace("\t", " ").split(" ")))


def shown(value: object) -> str:
    """The `repr` of a piece of the input, shortened for a message."""
    text = repr(value)
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}…"
