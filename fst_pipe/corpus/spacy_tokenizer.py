"""fst-pipe as a spaCy tokenizer, registered as `fst_pipe.Tokenizer.v1`.

See docs/guides/use-with-spacy.md.
"""

import json
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Span
from spacy.training import Example
from spacy.util import registry
from spacy.vocab import Vocab

from fst_pipe.corpus.spacy_lattices import checked_version, store_lattices, stored_lattices
from fst_pipe.engine.pipeline import Pipeline
from fst_pipe.errors import FstPipeError
from fst_pipe.files import written_aside
from fst_pipe.lattice import Arc, Lattice
from fst_pipe.lattice.surface import literal_path, spelt, tokens_under

FORMAT_VERSION = 1
_SPANS_KEY = "fst_pipe"
# A key that spaCy's own tokenizer has in its saved bytes.
_SPACY_KEY = b"prefix_search"
# fst-pipe 0.1.0 saved a folder, with the settings in this file.
_SETTINGS_IN_FOLDER = "settings.json"


class Tokenizer:
    """Makes a spaCy `Doc` with fst-pipe's tokens, sentences, corrections and entities.

    `settings` are the arguments of `Pipeline.load`.
    """

    def __init__(
        self,
        vocab: Vocab,
        settings: dict[str, Any],
        set_ents: bool = True,
        spans_key: str | None = _SPANS_KEY,
    ) -> None:
        self.vocab = vocab
        self._settings = settings
        self._set_ents = set_ents
        self._spans_key = spans_key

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
        sentence_starts = {0, *(index_at[lattice.start] for lattice in lattices[1:])}
        for token in doc:
            token.is_sent_start = token.i in sentence_starts
        for lattice in lattices:
            for start, norm in _corrections(lattice):
                doc[index_at[start]].norm_ = norm
        self._add_entities(doc, lattices)
        store_lattices(doc, lattices)
        return doc

    def _add_entities(self, doc: Doc, lattices: Sequence[Lattice]) -> None:
        entities = list(_entities(doc, lattices))
        if self._spans_key is not None:
            doc.spans[self._spans_key] = [
                Span(doc, span.start, span.end, span.label, kb_id=value) for span, value in entities
            ]
        if self._set_ents:
            doc.set_ents([span for span, _ in entities], default="missing")

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        return map(self, texts)

    def score(self, examples: Iterable[Example], **_: Any) -> dict[str, Any]:
        scores: dict[str, Any] = Scorer.score_tokenization(examples)
        return scores

    def __reduce__(self) -> tuple[type["Tokenizer"], tuple[object, ...]]:
        return Tokenizer, (self.vocab, self._settings, self._set_ents, self._spans_key)

    def to_bytes(self, **_: Any) -> bytes:
        return json.dumps({"version": FORMAT_VERSION, "settings": self._settings}).encode()

    def from_bytes(self, data: bytes, **_: Any) -> "Tokenizer":
        """Load saved settings. The bytes of spaCy's tokenizer leave those of the config."""
        if not _is_spacy_tokenizer(data):
            try:
                self._use(dict(checked_version(json.loads(data), FORMAT_VERSION)["settings"]))
            except (ValueError, LookupError, TypeError) as error:
                cause = "the saved tokenizer is damaged, or is neither fst-pipe's nor spaCy's."
                raise FstPipeError(cause) from error
        return self

    def to_disk(self, path: str | Path, **_: Any) -> None:
        """Save as one file, as spaCy's tokenizer does, so that either can replace the other.

        A bundle of the user's own is copied beside it, so that the saved pipeline stands alone.
        """
        path, own = Path(path), self._settings.get("bundle")
        if own:
            with written_aside(_bundle_beside(path)) as folder:
                shutil.copytree(own, folder)
        older = path.with_name(f".{path.name}.old")
        if _is_saved_folder(path):
            # The folder may hold the very bundle in use.
            if own and Path(own).resolve().is_relative_to(path.resolve()):
                self._use(self._settings | {"bundle": str(_bundle_beside(path).resolve())})
            path.rename(older)
        try:
            with written_aside(path) as file:
                file.write_bytes(self.to_bytes())
        except BaseException:
            if older.is_dir() and not path.exists():
                older.rename(path)
            raise
        shutil.rmtree(older, ignore_errors=True)

    def from_disk(self, path: str | Path, **_: Any) -> "Tokenizer":
        path = Path(path)
        in_folder = path.is_dir()
        data = (path / _SETTINGS_IN_FOLDER if in_folder else path).read_bytes()
        self.from_bytes(data)
        if not _is_spacy_tokenizer(data) and self._settings.get("bundle"):
            bundle = path / "bundle" if in_folder else _bundle_beside(path)
            self._use(self._settings | {"bundle": str(bundle.resolve())})
        return self

    def _use(self, settings: dict[str, Any]) -> None:
        self._settings = settings
        vars(self).pop("_pipeline", None)


def create_tokenizer(
    lang: str | None = None,
    bundle: str | None = None,
    options: dict[str, Any] | None = None,
    set_ents: bool = True,
    spans_key: str | None = _SPANS_KEY,
) -> Callable[[Language], Tokenizer]:
    """The factory that spaCy's config calls.

    `lang` defaults to the spaCy pipeline's language; `options` are those of `Pipeline.load`.
    """

    def create(nlp: Language) -> Tokenizer:
        settings = {**(options or {}), "lang": lang or nlp.lang, "bundle": bundle}
        return Tokenizer(nlp.vocab, settings, set_ents, spans_key)

    return create


def _is_spacy_tokenizer(data: bytes) -> bool:
    """Whether spaCy's own tokenizer saved these bytes, before the config was changed to ours."""
    return not data.startswith(b"{") and _SPACY_KEY in data


def _is_saved_folder(path: Path) -> bool:
    """Whether `path` is a tokenizer as fst-pipe 0.1.0 saved it."""
    known = _SETTINGS_IN_FOLDER, "bundle"
    return path.is_dir() and all(entry.name in known for entry in path.iterdir())


def _bundle_beside(path: Path) -> Path:
    return path.with_name(f"{path.name}_bundle")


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


def _entities(doc: Doc, lattices: Sequence[Lattice]) -> Iterator[tuple[Span, str]]:
    """The best paths' entities, each with its value."""
    reached = 0
    for arc in (arc for lattice in lattices for arc in lattice.best() if arc.kind == "entity"):
        span = doc.char_span(arc.start, arc.end, arc.form.strip("_"), alignment_mode="expand")
        if span is not None and span.start >= reached:
            yield span, arc.value
            reached = span.end


registry.tokenizers.register("fst_pipe.Tokenizer.v1", func=create_tokenizer)
Doc.set_extension("lattices", getter=stored_lattices, force=True)
