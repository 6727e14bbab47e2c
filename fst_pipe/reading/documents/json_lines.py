"""A corpus with one JSON object on each line."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from fst_pipe.reading.documents import Text
from fst_pipe.reading.documents.json_values import DECODER, reason_for, string_in
from fst_pipe.reading.documents.prose import Prose, around_field
from fst_pipe.reading.documents.records import Fields, keys_to, standalone_text
from fst_pipe.reading.encodings import BOM, Encoding
from fst_pipe.reading.inputs import read_text
from fst_pipe.reading.lines import LineReader


def read(
    path: Path | None, name: str, encoding: str | None, fields: Fields, *, copy: bool = False
) -> Iterator[Text | Prose | Encoding | str]:
    """Yield the text of each record. With `copy`, yield the rest of the file too."""
    found, blocks = read_text(path, encoding, exact=copy)
    yield found
    reader = LineReader(path, encoding)
    for line, record in records_in(reader, "For an array, give --from json.", blocks):
        text = record_name = ""
        if record is not None:
            text = fields.text_of(record, reader.error)
            record_name = fields.id_of(record, reader.error) or f"{name}-{reader.line}"
        if not copy:
            yield from standalone_text(record_name, text)
        elif record and text:
            own = line.removeprefix(BOM)
            field = string_in(own, keys_to(fields.text, record), record_name, len(line) - len(own))
            yield from around_field(line, field)
        else:
            yield line


def records_in(
    reader: LineReader, remedy: str, blocks: Iterable[str] | None = None
) -> Iterator[tuple[str, dict[str, Any] | None]]:
    """Each line, with its object unless it is blank. `remedy` ends the message for any other."""
    for line in reader.ended_lines(blocks):
        # Files that were joined end to end may each have brought a BOM.
        if not (own := line.removeprefix(BOM)).strip():
            yield line, None
            continue
        try:
            record = DECODER.decode(own)
            cause = "" if isinstance(record, dict) else "not a JSON object"
        except (ValueError, RecursionError) as error:
            cause = f"not JSON ({reason_for(error)})"
        if cause:
            raise reader.error(f"{cause}. Write one whole object on each line. {remedy}")
        yield line, record
