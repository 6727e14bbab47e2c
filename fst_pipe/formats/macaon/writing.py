"""Tokens, words, tags and chunks as four sections, each segment tied to those that it dominates."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fst_pipe import __version__
from fst_pipe.formats.writer import RANK, Writer
from fst_pipe.lattice import Arc, Chunk, Edit, Lattice, Span, paths
from fst_pipe.lattice.arc import span_of
from fst_pipe.lattice.surface import tokens_under
from fst_pipe.reading.controls import harmless

FORMAT_VERSION = 1
STAMP = f'<macaon_stamp module="fst-pipe" version="{__version__}"/>\n'

_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    | {char: f"&#{ord(char)};" for char in "\t\n\r"}
)


class _Transition(NamedTuple):
    """An arc of a section's automaton, which reads the segment whose id is `segment`."""

    source: int
    target: int
    segment: str
    cost: float


class FormatWriter(Writer):
    """Writes a `sentence` element for each lattice, with a section for each level."""

    opening = (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<macaon version="{FORMAT_VERSION}">\n{STAMP}'
    )
    closing = "</macaon>\n"

    def named(self, name: str, rank: int, rendered: str) -> str:
        return f'<sentence id="s{rank}" name="{_escaped(name)}"{rendered.replace(RANK, str(rank))}'

    def render(self, lattice: Lattice) -> str:
        words = paths.without_duplicates(arc._replace(tag="") for arc in lattice.arcs)
        lines = [
            f"{_attributes(lang=lattice.lang, **_span(lattice.start, lattice.end))}>",
            f"<text>{_escaped(lattice.text)}</text>",
            *_tokens(lattice),
            *self._words(lattice, words),
        ]
        if lattice.chunks is not None or any(arc.tag for arc in lattice.arcs):
            lines += self._tags(lattice, words)
        if lattice.chunks is not None:
            lines += _chunks(lattice, lattice.chunks)
        return "\n".join([*lines, "</sentence>\n"])

    def _words(self, lattice: Lattice, words: list[Arc]) -> Iterator[str]:
        segments = []
        for index, arc in enumerate(words):
            tokens = [_id("a", token) for token in tokens_under(lattice, arc.start, arc.end)]
            details = {"stype": arc.kind, "form": arc.form, "value": arc.value, "lang": arc.lang}
            details |= {"unit": arc.unit, "other_value": arc.other_value}
            numbers = {"acoustic": arc.acoustic, "silence": arc.silence}
            details |= {name: repr(value) for name, value in numbers.items() if value is not None}
            details["rule"] = arc.rule * self.options.explain
            if times := lattice.times:
                details |= {
                    "start_time": repr(times[arc.source]),
                    "end_time": repr(times[arc.target]),
                }
            name = _id("l", index)
            segments.append(_segment("ulex", name, span_of(arc), tokens, arc.edits, **details))
        return _section("lex", segments, _transitions("l", words))

    def _tags(self, lattice: Lattice, words: list[Arc]) -> Iterator[str]:
        ids = {arc[:3]: _id("l", index) for index, arc in enumerate(words)}
        segments = []
        for index, arc in enumerate(lattice.arcs):
            details = {"stype": arc.tag, "lemma": arc.lemma, "features": arc.features}
            segments.append(
                _segment("cat", _id("p", index), span_of(arc), [ids[arc[:3]]], (), **details)
            )
        return _section("morpho", segments, _transitions("p", lattice.arcs))


def _tokens(lattice: Lattice) -> Iterator[str]:
    ids = [_id("a", index) for index in range(len(lattice.tokens))]
    segments = (
        _segment("atome", name, span, [], (), form=lattice.surface(*span))
        for name, span in zip(ids, lattice.tokens, strict=True)
    )
    transitions = [_Transition(n, n + 1, name, 0.0) for n, name in enumerate(ids)]
    return _section("prelex", segments, transitions)


def _chunks(lattice: Lattice, chunks: list[Chunk]) -> Iterator[str]:
    """The section of the best path's chunks. A word outside any chunk keeps its tag's segment."""
    tags = _transitions("p", lattice.arcs)
    outside = [tags[index] for index in paths.best_path(lattice.arcs)]
    segments, transitions = [], []
    for index, chunk in enumerate(chunks):
        inside = [tag for tag in outside if chunk.source <= tag.source < chunk.target]
        outside = [tag for tag in outside if tag not in inside]
        head = next((tag.segment for tag in inside if tag.source == chunk.head), "")
        name, below = _id("c", index), [tag.segment for tag in inside]
        segments.append(
            _segment("chunk", name, span_of(chunk), below, (), stype=chunk.label, head=head)
        )
        cost = sum(tag.cost for tag in inside)
        transitions.append(_Transition(chunk.source, chunk.target, name, cost))
    return _section("synt", segments, sorted(transitions + outside))


def _section(
    level: str, segments: Iterable[str], transitions: Sequence[_Transition]
) -> Iterator[str]:
    final = max(transition.target for transition in transitions)
    yield from (f'<section type="{level}">', " <segments>", *segments, " </segments>")
    yield f' <fsm n="{len(transitions)}"><start n="0"/><accept n="{final}"/><ltrans>'
    for source, target, name, cost in transitions:
        yield f'  <trans o="{source}" d="{target}" i="{name}" w="{0.0 - cost:.12g}"/>'
    yield from (" </ltrans></fsm>", "</section>")


def _segment(
    kind: str, name: str, span: Span, below: list[str], edits: Sequence[Edit], **details: str
) -> str:
    opening = f'  <segment type="{kind}" id="{name}"{_attributes(**_span(*span), **details)}'
    elements = "".join(f'<elt segref="{lower}"/>' for lower in below)
    content = f"<sequence>{elements}</sequence>" * bool(below)
    content += "".join(f"<edit{_attributes(**_span(*e[:2]), text=e.text)}/>" for e in edits)
    return f"{opening}>{content}</segment>" if content else f"{opening}/>"


def _transitions(level: str, arcs: Sequence[Arc]) -> list[_Transition]:
    return [
        _Transition(arc.source, arc.target, _id(level, n), arc.cost) for n, arc in enumerate(arcs)
    ]


def _id(level: str, index: int) -> str:
    return f"s{RANK}{level}{index + 1}"


def _span(start: int, end: int) -> dict[str, str]:
    """The attributes of a span. In MACAON, `end` is the last character, not the one past it."""
    return {"start": str(start), "end": str(end - 1)}


def _attributes(**values: str) -> str:
    # A head is an id of ours, which holds the mark for the sentence's rank.
    return "".join(
        f' {name}="{value if name == "head" else _escaped(value)}"'
        for name, value in values.items()
        if value
    )


def _escaped(text: str) -> str:
    return harmless(text).translate(_ESCAPES)
