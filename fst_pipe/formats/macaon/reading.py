"""Reads the highest level of words of each MACAON sentence as a lattice.

The XML is streamed, and a file that declares XML entities is refused.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, cast, get_args
from xml.parsers import expat

from fst_pipe.formats.graph import Graph
from fst_pipe.formats.macaon.writing import FORMAT_VERSION
from fst_pipe.formats.options import FormatOptions
from fst_pipe.formats.source import Source
from fst_pipe.lattice import Arc, Chunk, Edit, Kind, Lattice, Span
from fst_pipe.reading.lines import shown

# An arc takes about this many elements, over the four levels.
_ELEMENTS_PER_ARC = 10
# The attributes of a word's segment that are fields of its arc.
_TEXT_DETAILS = "rule", "value", "lang", "unit", "other_value"


@dataclass(slots=True)
class _Element:
    """An XML element, with the line on which it starts."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list["_Element"] = field(default_factory=list)
    text: list[str] = field(default_factory=list)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def all(self, tag: str) -> Iterator["_Element"]:
        """The descendants of that name, in order."""
        pending = self.children[::-1]
        while pending:
            element = pending.pop()
            if element.tag == tag:
                yield element
            pending += reversed(element.children)


def read(path: Path | None, options: FormatOptions) -> Iterator[Lattice]:
    source = Source(path, options)
    for element in _sentences(source):
        line = source.line
        yield _Sentence(element, source).lattice()
        source.line = line


def _sentences(source: Source) -> Iterator[_Element]:
    """Yield each `sentence` as soon as it ends; then the document, if it has sections outside."""
    parser = expat.ParserCreate("utf-8")
    document = _Element("", {}, 1)
    stack, count = [document], 0
    ended: list[_Element] = []

    def begin(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1
        source.check_size(count // _ELEMENTS_PER_ARC)
        if tag == "macaon" and source.number(attributes.get("version", 0)) > FORMAT_VERSION:
            raise source.error("this format version is too new. Upgrade fst-pipe.")
        stack.append(_Element(tag, attributes, parser.CurrentLineNumber))

    def end(tag: str) -> None:
        nonlocal count
        if tag == "sentence":
            count = 0
        element = stack.pop()
        # An annotated document may have a `sentence` of its own, around ours.
        is_ours = tag == "sentence" and not any(element.all("macaon"))
        (ended if is_ours else stack[-1].children).append(element)

    def text(data: str) -> None:
        if stack[-1].tag in ("text", "segment"):
            stack[-1].text.append(data)

    def refuse_entity(*_: object) -> None:
        raise source.error("XML entities are not expanded. Remove their declarations.")

    parser.StartElementHandler, parser.EndElementHandler = begin, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = text, refuse_entity
    found = False
    try:
        for line in source.lines():
            parser.Parse(f"{line}\n")
            found |= bool(ended)
            yield from ended
            ended.clear()
        if source.line:
            parser.Parse("", True)
    except expat.ExpatError as error:
        cause = f"the XML is malformed or cut short ({expat.ErrorString(error.code)})"
        raise source.error(cause, min(error.lineno, source.line)) from error
    yield from ended
    foreign = not (found or ended) and any(root.tag != "macaon" for root in document.children)
    if foreign or any(document.all("fsm")):
        yield document


class _Sentence:
    """Turns one `sentence` element into a lattice."""

    def __init__(self, element: _Element, source: Source) -> None:
        self._element, self._source = element, source
        self._segments = {segment.get("id"): segment for segment in element.all("segment")}
        self._text = next(element.all("text"), None)
        self._graph = Graph(source, element.get("name") or element.get("id"))

    def lattice(self) -> Lattice:
        graph, source = self._graph, self._source
        # The chunk level may read tags alone, so the first automaton of each type is kept.
        automata = {self._level(fsm): fsm for fsm in reversed(list(self._element.all("fsm")))}
        fsm = next(
            (automata[level] for level in ("cat", "ulex", "atome") if level in automata), None
        )
        source.line = self._element.line
        if fsm is None:
            raise source.error("found no <fsm> over atome, ulex or cat segments")
        graph.lang = self._element.get("lang")
        if self._text:
            tokens = [self._span(s) for s in self._segments.values() if s.get("type") == "atome"]
            start = source.index(self._element.get("start", "0"), "an offset")
            graph.set_text("".join(self._text.text), start, tokens)
        for transition in fsm.all("trans"):
            self._add(transition)
        for start_state in fsm.all("start"):
            graph.start = self._index(start_state, "n")
        for accept in fsm.all("accept"):
            graph.set_final(self._index(accept, "n"), -source.number(accept.get("w", "0")))
        if "chunk" in automata or self._has_chunk_level():
            graph.chunks = list(self._chunks(fsm))
        source.line = fsm.line
        return graph.lattice()

    def _has_chunk_level(self) -> bool:
        return any(section.get("type") == "synt" for section in self._element.all("section"))

    def _level(self, fsm: _Element) -> str:
        """The type of the segments that an automaton reads; `chunk` if there are several."""
        types = {self._segment(transition, "i").get("type") for transition in fsm.all("trans")}
        return types.pop() if len(types) == 1 else "chunk"

    def _add(self, transition: _Element) -> None:
        """Add a transition's arc. A tag over several words, as in the paper, gives one for each."""
        source, segment = self._source, self._segment(transition, "i")
        states = self._index(transition, "o"), self._index(transition, "d")
        cost = -source.number(transition.get("w", "0"))
        if segment.get("type") != "cat":
            self._graph.add_arc(self._arc(states, segment, cost))
            return
        for link in segment.all("elt"):
            arc = self._arc(states, self._segment(link, "segref"), cost)
            self._graph.add_arc(
                arc._replace(
                    cost=cost - source.number(link.get("w", "0")),
                    tag=segment.get("stype"),
                    lemma=segment.get("lemma"),
                    features=segment.get("features"),
                )
            )

    def _arc(self, states: tuple[int, int], word: _Element, cost: float) -> Arc:
        below = (self._segment(link, "segref") for link in word.all("elt"))
        form = _form(word) or " ".join(map(_form, below)).strip()
        if not form:
            raise self._source.error(f"segment {shown(word.get('id'))} has no form", word.line)
        kind = cast(Kind, word.get("stype")) if word.get("stype") in get_args(Kind) else "word"
        names = ("start_time", "end_time") if self._text else ("start", "end")
        for state, name in zip(states, names, strict=True):
            # With no text, the paper's `start` and `end` are times.
            if word.get(name):
                self._graph.times[state] = self._source.number(word.get(name))
        details: dict[str, Any] = {name: word.get(name) for name in _TEXT_DETAILS}
        start, end = self._span(word)
        for name in "acoustic", "silence":
            if word.get(name):
                details[name] = self._source.number(word.get(name))
        if self._text:
            details["edits"] = tuple(Edit(*self._span(e), e.get("text")) for e in word.all("edit"))
        return Arc(*states, form, start, end, cost, kind, **details)

    def _chunks(self, fsm: _Element) -> Iterator[Chunk]:
        transitions = {transition.get("i"): transition for transition in fsm.all("trans")}
        for segment in self._segments.values():
            names = [link.get("segref") for link in segment.all("elt")]
            if segment.get("type") == "chunk" and names and transitions.keys() >= set(names):
                first, last = transitions[names[0]], transitions[names[-1]]
                head = self._index(transitions.get(segment.get("head"), last), "o")
                states = self._index(first, "o"), self._index(last, "d")
                yield Chunk(segment.get("stype"), *states, *self._span(segment), head)

    def _segment(self, referrer: _Element, attribute: str) -> _Element:
        if (name := referrer.get(attribute)) not in self._segments:
            raise self._source.error(f"no segment has the id {shown(name)}", referrer.line)
        return self._segments[name]

    def _span(self, segment: _Element) -> Span:
        if not self._text:
            return 0, 0
        start = self._index(segment, "start")
        return start, int(self._source.number(segment.get("end"))) + 1

    def _index(self, element: _Element, attribute: str) -> int:
        self._source.line = element.line
        return self._source.index(element.get(attribute), f"a value for {attribute}")


def _form(segment: _Element) -> str:
    return segment.get("form") or "".join(segment.text).strip()
