"""fst-pipe as a spaCy tokenizer, registered as `fst_pipe.Tokenizer.v1`. See docs/spacy.md."""

import json
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import fields
from functools import cached_property
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.util import registry
from spacy.vocab import Vocab

from fst_pipe.errors import FstPipeError
from fst_pipe.files import written_aside
from fst_pipe.lattice import Arc, Chunk, Lattice
from fst_pipe.lattice.surface import literal_path, spelt, tokens_under
from fst_pipe.pipeline import Pipeline

FORMAT_VERSION = 1
_USER_DATA = "fst_pipe"


class Tokenizer:
    """`settings` are the arguments of `Pipeline.load`."""

    def __init__(self, vocab: Vocab, settings: dict[str, Any]) -> None:
        self.vocab = vocab
        self._settings = settings

    # `spacy.load` makes the tokenizer before `from_disk` tells it where its bundle now is.
    @cached_property
    def _pipeline(self) -> Pipeline:
        return Pipeline.load(**self._settings)

    def __call__(self, text: str) -> Doc:
        lattices = self._pipeline(text)
        words, spaces = _words_and_spaces(text, lattices)
        doc = Doc(self.vocab, words=words, spaces=spaces)
        index_at = {token.idx: token.i for token in doc}
        # White space belongs to the sentence before it; at the very start, to the first.
        openers = {0, *(index_at[lattice.start] for lattice in lattices[1:])}
        for token in doc:
            token.is_sent_start = token.i in openers
        for lattice in lattices:
            for start, norm in _corrections(lattice):
                doc[index_at[start]].norm_ = norm
        doc.set_ents(list(_entities(doc, lattices)), default="missing")
        doc.user_data[_USER_DATA] = {"version": FORMAT_VERSION, "lattices": _packed(lattices)}
        return doc

    def __reduce__(self) -> tuple[type["Tokenizer"], tuple[Vocab, dict[str, Any]]]:
        return Tokenizer, (self.vocab, self._settings)

    def to_bytes(self, **_: Any) -> bytes:
        return json.dumps({"version": FORMAT_VERSION, "settings": self._settings}).encode()

    def from_bytes(self, data: bytes, **_: Any) -> "Tokenizer":
        self._settings = _checked(json.loads(data))["settings"]
        vars(self).pop("_pipeline", None)
        return self

    def to_disk(self, path: str | Path, **_: Any) -> None:
        """A bundle of the user's own is copied, so that the saved pipeline stands alone."""
        with written_aside(Path(path)) as folder:
            folder.mkdir()
            (folder / "settings.json").write_bytes(self.to_bytes())
            if self._settings["bundle"]:
                shutil.copytree(self._settings["bundle"], folder / "bundle")

    def from_disk(self, path: str | Path, **_: Any) -> "Tokenizer":
        self.from_bytes(Path(path, "settings.json").read_bytes())
        if self._settings["bundle"]:
            self._settings["bundle"] = str(Path(path, "bundle").resolve())
        return self


def create_tokenizer(
    lang: str | None = None, bundle: str | None = None, options: dict[str, Any] | None = None
) -> Callable[[Language], Tokenizer]:
    """`lang` defaults to spaCy's own; `options` are those of `Pipeline.load`."""

    def create(nlp: Language) -> Tokenizer:
        return Tokenizer(nlp.vocab, {**(options or {}), "lang": lang or nlp.lang, "bundle": bundle})

    return create


def _words_and_spaces(text: str, lattices: Sequence[Lattice]) -> tuple[list[str], list[bool]]:
    """As in spaCy, a token owns one following space, and any other gap is a token too."""
    words: list[str] = []
    spaces: list[bool] = []
    at = 0
    for start, end in (span for lattice in lattices for span in lattice.tokens):
        if at < start:
            words.append(text[at:start])
            spaces.append(False)
        words.append(text[start:end])
        spaces.append(text[end : end + 1] == " ")
        at = end + spaces[-1]
    if at < len(text):
        words.append(text[at:])
        spaces.append(False)
    return words, spaces


def _corrections(lattice: Lattice) -> Iterator[tuple[int, str]]:
    """The offset of each corrected token, and what it should have been."""
    by_token: dict[int, list[Arc]] = {}
    for arc in literal_path(lattice):
        if tokens := tokens_under(lattice, arc.start, arc.end):
            by_token.setdefault(tokens[0], []).append(arc)
    for index, arcs in by_token.items():
        if any(arc.kind == "correction" for arc in arcs):
            forms = [
                lattice.surface(a.start, a.end) if a.kind in ("unknown", "entity") else a.form
                for a in arcs
            ]
            yield lattice.tokens[index][0], spelt(forms).lower()


def _entities(doc: Doc, lattices: Sequence[Lattice]) -> Iterator[Span]:
    reached = 0
    for arc in (arc for lattice in lattices for arc in lattice.best() if arc.kind == "entity"):
        span = doc.char_span(arc.start, arc.end, arc.form.strip("_"), alignment_mode="expand")
        if span is not None and span.start >= reached:
            yield span
            reached = span.end


def _packed(lattices: Sequence[Lattice]) -> list[dict[str, Any]]:
    """Plain values, since spaCy stores user data with msgpack."""
    packed = []
    for lattice in lattices:
        values = {field.name: getattr(lattice, field.name) for field in fields(lattice)}
        values["arcs"] = [tuple(arc) for arc in lattice.arcs]
        values["chunks"] = lattice.chunks and list(map(tuple, lattice.chunks))
        packed.append(values)
    return packed


def _lattices(doc: Doc) -> list[Lattice] | None:
    if _USER_DATA not in doc.user_data:
        return None
    lattices = [Lattice(**values) for values in _checked(doc.user_data[_USER_DATA])["lattices"]]
    for lattice in lattices:
        lattice.tokens = [(start, end) for start, end in lattice.tokens]
        lattice.arcs = [Arc(*arc) for arc in lattice.arcs]
        if lattice.chunks is not None:
            lattice.chunks = [Chunk(*chunk) for chunk in lattice.chunks]
    return lattices


def _checked(stored: Mapping[str, Any]) -> Mapping[str, Any]:
    if stored["version"] > FORMAT_VERSION:
        raise FstPipeError(
            f"this spaCy data has fst-pipe's format {stored['version']}, and this fst-pipe "
            f"reads up to {FORMAT_VERSION}. Upgrade fst-pipe."
        )
    return stored


registry.tokenizers.register("fst_pipe.Tokenizer.v1", func=create_tokenizer)
Doc.set_extension("lattices", getter=_lattices, force=True)
