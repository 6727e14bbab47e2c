"""A file read line by line, for readers whose errors name the line."""

import io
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
        return (line.rstrip("\r\n") for line in self.ended_lines(blocks, longest))

    def ended_lines(
        self, blocks: Iterable[str] | None = None, longest: int = LONGEST_LINE
    ) -> Iterator[str]:
        """The same as `lines`, but each line keeps its end: LF, CRLF or CR."""
        rest = ""
        for block in read_blocks(self.path, self._encoding) if blocks is None else blocks:
            may_end_line = "\n" in block or "\r" in block or rest.endswith("\r")
            rest += block
            if may_end_line:
                lines = io.StringIO(rest, newline="").readlines()
                rest = "" if rest.endswith("\n") else lines.pop()  # A CR may be half of a CRLF.
                for line in lines:
                    self.line += 1
                    yield line
            if len(rest) > longest:
                cause = f"the line is over the limit of {longest:,} characters"
                raise self.error(cause, self.line + 1)
        if rest:
            self.line += 1
            yield rest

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
