"""What is said in SubRip and WebVTT subtitles. A sentence runs from one cue to the next."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents.extract import Extract
from fst_pipe.reading.documents.html import HtmlReader
from fst_pipe.reading.documents.prose import parts_of
from fst_pipe.reading.documents.whole import Document, Pieces
from fst_pipe.reading.inputs import input_name

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
_TIME = r"((?:\d{1,9}:)?\d\d?:\d\d?)(?:[.,:]\d+)?"
_TIMING = re.compile(rf"\s*{_TIME}\s*-->\s*{_TIME}")
_TAG = re.compile(r"<(?:v[\s.](?P<voice>[^<>]*)|/?[a-zA-Z\d][^<>]*)>|\{(?:\\|[yY]:)[^{}]*\}")
_NEW_SPEAKER = re.compile(r"\s*(?:[-–—](?!\d)|>>|&gt;&gt;)")
# A longer silence ends a sentence that lacks its full stop.
_LONGEST_PAUSE_SECONDS = 5


class _Cue(NamedTuple):
    """One subtitle: when it is shown, and its lines."""

    start: int  # In seconds.
    end: int
    lines: list[Extract]


def read(path: Path | None, name: str, encoding: str | None) -> Pieces:
    document = Document(path, encoding)
    cues = list(_cues(Extract.verbatim(document.text)))
    if not cues and document.text.strip() and not document.text.startswith("WEBVTT"):
        raise FstPipeError(
            f"{input_name(path)}: no cue, such as 00:00:01,000 --> 00:00:02,000, is in this file. "
            "If it is plain text, give --from text."
        )
    reader = HtmlReader()
    latest_end, speaker = 0, None
    for start, end, lines in cues:
        if start - latest_end > _LONGEST_PAUSE_SECONDS:
            reader.end_block()
        latest_end = end
        for line in lines:
            speaker = _add_line(reader, line, speaker)
    return document.around(parts_of(reader.extract(), document.text, name))


def _cues(file: Extract) -> Iterator[_Cue]:
    """Each cue: a timing line, and the lines from there to the next blank one."""
    cue = None
    for found in _LINE.finditer(file.text):
        timing = _TIMING.match(found[1])
        if cue and (timing or not found[1].strip()):
            # Without a blank line, the next cue's number stands just above its timing.
            if timing and cue.lines and cue.lines[-1].text.strip().isdigit():
                cue.lines.pop()
            # Automatic captions may begin with a line of spaces.
            if timing or cue.lines or not found[1]:
                yield cue
                cue = None
        if timing:
            cue = _Cue(_seconds(timing[1]), _seconds(timing[2]), [])
        elif cue and found[1].strip():
            cue.lines.append(file[found.start() : found.end(1)])


def _seconds(time: str) -> int:
    return sum(int(n) * unit for n, unit in zip(time.split(":")[::-1], (1, 60, 3600), strict=False))


def _add_line(reader: HtmlReader, line: Extract, speaker: str | None) -> str | None:
    """Add a cue's line without its tags. Return the speaker that the latest voice tag names."""
    if _NEW_SPEAKER.match(_TAG.sub("", line.text)):
        reader.end_block()
    reader.space()
    at = 0
    for tag in _TAG.finditer(line.text):
        reader.text(line[at : tag.start()])
        at = tag.end()
        if tag["voice"] not in (None, speaker):
            speaker = tag["voice"]
            reader.end_block()
    reader.text(line[at:])
    return speaker
