"""Writes a copy of the input, in the encoding that the input has."""

import codecs
from collections.abc import Iterable
from pathlib import Path

from fst_pipe.files import binary_output, takes_only_text
from fst_pipe.reading.encodings import BOM, Encoding

_Encoder = codecs.getincrementalencoder


def write_copy(pieces: Iterable[Encoding | str], path: Path | None) -> None:
    """Write texts, in UTF-8 or in the `Encoding` that starts each input. A terminal gets UTF-8."""
    keeps_encoding = not takes_only_text(path)
    encoder, last = _Encoder("utf-8")("replace"), "\n"
    with binary_output(path) as file:
        for piece in pieces:
            if isinstance(piece, str):
                file.write(encoder.encode(piece))
                last = piece[-1:] or last
                continue
            # An input's last line must not run into the next input.
            file.write(encoder.encode("" if last in "\r\n" else "\n", final=True))
            encoding = piece if keeps_encoding else Encoding()
            # Only an annotation can hold what the codec lacks, and it is in XML.
            encoder, last = _Encoder(encoding.codec)("xmlcharrefreplace"), "\n"
            file.write(encoder.encode(BOM * encoding.has_bom))
        file.write(encoder.encode("", final=True))
