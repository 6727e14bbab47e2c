"""Files and standard input, as streams of decoded text."""

import codecs
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path

from fst_pipe.errors import FstPipeError

_BLOCK_BYTES = 1 << 16


def read_blocks(path: Path | None) -> Iterator[str]:
    """The text of a UTF-8 file, or of standard input, with its line ends untouched."""
    decoder = codecs.getincrementaldecoder("utf-8-sig")()
    with path.open("rb") if path else nullcontext(sys.stdin.buffer) as file:
        try:
            while block := file.read1(_BLOCK_BYTES):  # type: ignore[union-attr]
                yield decoder.decode(block)
            yield decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            raise FstPipeError(f"{path or 'stdin'}: not UTF-8. Save it as UTF-8.") from error
