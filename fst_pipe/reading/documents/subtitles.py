"""What is said in SubRip and WebVTT subtitles. A sentence runs from one cue to the next."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.documents.extract import Extract, Extractor
from fst_pipe.reading.documents.prose import parts_of
from fst_pipe.reading.documents.references import add_text
from fst_pipe.reading.documents.whole import Document, Pieces
from fst_pipe.reading.inputs import input_name

# A file that was converted to CRLF twice has two CRs before each LF.
_LINE = re.compile(r"([^\r\n]*)(?:\r{0,2}\n|\r|\Z)")
_TIME = r"((?:\d{1,9}:)?\d\d?:\d\d?)(?:[.,:]\d+)?"
_TIMING = re.compile(rf"\s*{_TIME}\s*-->\s*{_TIME}")
_NOT_A_CUE = re.compile(r"(?:NOTE|STYLE|REGION|WEBVTT)(?:\s|$)")
_TAG = re.compile(
    r"<(?:v[\s.](?P<voice>[^<>]*)|/?[a-zA-Z\d][^<>]*)>|\{(?:\\|[yY]:)[^{}]*\}|\\[Nnh]"
)
_SPACING_TAG = re.compile(r"<br\b|</?rt\b|\\", re.IGNORECASE)
_NEW_SPEAKER = re.compile(r"\s*(?:[-–—](?!\d)|>>|&gt;&gt;)")
# A longer silence ends a sentence that lacks its full stop.
_LONGEST_PAUSE_SECONDS = 5
# Television shows four lines of captions at most.
_MOST_ROLLED = 4


class _Cue(NamedTuple):
    """One subtitle: when it is shown, and its lines."""

    start: int  # In seconds.
    end: int
    lines: list[Extract]


def read(path: Path | None, name: str, encoding: str | None, *, every_version: bool) -> Pieces:
    """Of a line that rolls up through several cues, read only the first, unless `every_version`."""
    document = Document(path, encoding)
    is_vtt = document.text.lstrip().startswith("WEBVTT")
    cues = _cues(Extract.verbatim(document.text), is_vtt)
    if not cues and document.text.strip() and not is_vtt:
        raise FstPipeError(
            f"{input_name(path)}: no cue, such as 00:00:01,000 --> 00:00:02,000, is in this file. "
            "If it is plain text, give --from text."
        )
    speech = Extractor()
    latest_end, speaker = 0, None
    for start, end, lines in cues if every_version else _unrolled(cues):
        if start - latest_end > _LONGEST_PAUSE_SECONDS:
            speech.end_block()
        latest_end = end
        for line in lines:
            speaker = _add_line(speech, line, speaker)
    return document.around(parts_of(speech.extract(), document.text, name))


def _cues(file: Extract, is_vtt: bool) -> list[_Cue]:
    """Each timing, with the text from there to the next. Blank lines may stand anywhere in it."""
    cues: list[_Cue] = []
    for block in _blocks(file):
        timings = [_TIMING.match(line.text) for line in block]
        if is_vtt and _NOT_A_CUE.match(block[0].text) and not any(timings):
            continue
        for index, (line, timing) in enumerate(zip(block, timings, strict=True)):
            if not timing:
                if cues and line.text.strip():
                    cues[-1].lines.append(line)
                continue
            # Above a timing stands its cue's number, or in WebVTT any name that starts the block.
            if cues and cues[-1].lines:
                above = cues[-1].lines[-1]
                is_name = is_vtt and index == 1 and above is block[0]
                if is_name or (above.text.strip("\ufeff \t").isdigit() and (index or not is_vtt)):
                    cues[-1].lines.pop()
            cues.append(_Cue(_seconds(timing[1]), _seconds(timing[2]), []))
    return cues


def _blocks(file: Extract) -> Iterator[list[Extract]]:
    """The groups of lines that empty lines part."""
    block: list[Extract] = []
    for line in _LINE.finditer(file.text):
        if line[1].strip() or (line[1] and block):
            block.append(file[line.start() : line.end(1)])
        elif block:
            yield block
            block = []


def _seconds(time: str) -> int:
    return sum(int(n) * unit for n, unit in zip(time.split(":")[::-1], (1, 60, 3600), strict=False))


def _unrolled(cues: list[_Cue]) -> list[_Cue]:
    """The cues without their repeated lines, if most start with the end of the one before.

    Live and automatic captions roll up so. In other files, a line that is repeated was said twice.
    """
    pairs = list(pairwise(cue for cue in cues if cue.lines))
    repeats = [_repeated_lines(*pair) for pair in pairs]
    grows = any(0 < n < len(cue.lines) for n, (_, cue) in zip(repeats, pairs, strict=True))
    if not grows or 2 * sum(map(bool, repeats)) < len(pairs):
        return cues
    rest = (cue._replace(lines=cue.lines[n:]) for n, (_, cue) in zip(repeats, pairs, strict=True))
    return [pairs[0][0], *rest]


def _repeated_lines(before: _Cue, cue: _Cue) -> int:
    """How many of a cue's first lines were the last of the cue before."""
    old, new = (
        [_TAG.sub("", line.text).split() for line in lines]
        for lines in (before.lines[-_MOST_ROLLED:], cue.lines[:_MOST_ROLLED])
    )
    return next((n for n in range(len(new), 0, -1) if old[-n:] == new[:n]), 0)


def _add_line(speech: Extractor, line: Extract, speaker: str | None) -> str | None:
    """Add a cue's line without its tags. Return the speaker that the latest voice tag names."""
    if _NEW_SPEAKER.match(_TAG.sub("", line.text)):
        speech.end_block()
    speech.space()
    at = 0
    for tag in _TAG.finditer(line.text):
        add_text(speech, line[at : tag.start()])
        at = tag.end()
        if _SPACING_TAG.match(tag[0]):
            speech.space()
        if tag["voice"] not in (None, speaker):
            speaker = tag["voice"]
            speech.end_block()
    add_text(speech, line[at:])
    return speaker
