"""One run of the suites: its data, its peers, and notes on what it lacks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from fst_pipe.errors import FstPipeError
from fst_pipe.files import stem_of
from fst_pipe.reading.treebank import Sentence, read_treebank, running_text
from fst_pipe.tools.evaluation.text_files import read_records

LANGUAGES = {"fr": "French", "en": "English", "de": "German", "es": "Spanish", "it": "Italian"}


class Treebank(NamedTuple):
    """A file of gold sentences, read."""

    path: Path
    lang: str
    sentences: list[Sentence]

    @property
    def name(self) -> str:
        return stem_of(self.path)

    @property
    def text(self) -> str:
        return running_text(self.sentences)


@dataclass
class Study:
    """Suites ask it for files and peers, and go on without those that it does not have."""

    data: Path
    langs: Sequence[str]
    scratch: Path
    wants_peers: bool
    hunspell_pairs: int
    _notes: list[str] = field(default_factory=list)

    def files(self, pattern: str, only: Sequence[str] = ()) -> Iterator[tuple[str, Path]]:
        """Each file with its language, which `{}` stands for. Some data is `only` for a few."""
        for lang in (lang for lang in self.langs if not only or lang in only):
            if not (paths := sorted(self.data.glob(pattern.format(lang)))):
                self.note(f"{self.data / pattern.format(lang)} is missing.")
            yield from ((lang, path) for path in paths)

    def treebanks(
        self, pattern: str = "treebanks/{}_*.conllu", only: Sequence[str] = ()
    ) -> Iterator[Treebank]:
        for lang, path in self.files(pattern, only):
            if sentences := list(read_treebank(path)):
                yield Treebank(path, lang, sentences)
            else:
                self.note(f"{path} is empty.")

    def has_peer(self, *modules: str) -> bool:
        return self.wants_peers and self.has_installed(*modules)

    def has_installed(self, *modules: str) -> bool:
        missing = [module for module in modules if not find_spec(module)]
        for module in missing:
            self.note(f"{module} is not installed. `pip install -e '.[bench]'` brings it.")
        return not missing

    def note(self, lack: str) -> None:
        self._notes.append(f"Note: {lack}")

    def take_notes(self) -> list[str]:
        notes, self._notes = self._notes, []
        return list(dict.fromkeys(notes))


def records_of(path: Path, *fields: str) -> list[dict[str, Any]]:
    """The objects of a JSON Lines file, each of which must have those fields."""
    records = []
    for line, record in read_records(path):
        if missing := [name for name in fields if name not in record]:
            cause = f"no field is named {missing[0]!r}. Each line needs: {', '.join(fields)}."
            raise FstPipeError.at(path, line, cause)
        records.append(record)
    return records
