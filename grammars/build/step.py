"""What a build step sees. It reads everything through `Build`, which records what it read."""

import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pynini
import pywrapfst

from fst_pipe import kernel
from fst_pipe.errors import FstPipeError
from fst_pipe.reading.tables import Row, read_table

from .places import DATA
from .sources import Source

SHARED = "shared"

# FSTs and JSON data by name. A name that starts with "_" serves later steps and is not shipped.
Parts = dict[str, Any]
Step = Callable[["Build"], Parts]


@dataclass
class Build:
    """A step's access to data files, pinned sources and earlier parts. It records what is read."""

    lang: str
    earlier: Mapping[str, Callable[[], Any]]  # A function that loads each earlier part.
    folder: Path | None = None  # The language's data, if that is not in lexicon/.
    files_read: set[Path] = field(default_factory=set)
    parts_read: set[str] = field(default_factory=set)
    sources_read: set[str] = field(default_factory=set)

    def path(self, name: str, folder: str | None = None) -> Path:
        """A data file of this language, or of another folder of lexicon/. It need not exist."""
        path = (DATA / folder if folder else self.folder or DATA / self.lang) / name
        self.files_read.add(path)
        return path

    def rows(self, name: str) -> list[Row]:
        """The rows of a table in lexicon/shared, then those of the language's own."""
        return [row for path in self._existing(name) for row in read_table(path)]

    def toml(self, name: str) -> dict[str, Any]:
        """A TOML file of lexicon/shared, with the language's own keys laid over it."""
        merged: dict[str, Any] = {}
        for path in self._existing(name):
            merged |= read_toml(path)
        return merged

    def source(self, name: str) -> Source:
        """A pinned third-party package, downloaded if need be and credited in the bundle."""
        self.sources_read.add(name)
        return Source.named(name)

    def data(self, name: str) -> Any:
        """An earlier step's part, as it was stored."""
        self.parts_read.add(name)
        if name not in self.earlier:
            raise FstPipeError(
                f"{self.path('language.toml')}: a step reads the part {name!r}, which no earlier "
                "step makes. Add the step that makes it, or move that step up."
            )
        return self.earlier[name]()

    def optional(self, name: str) -> Any:
        """An earlier part that only some languages make, or an empty dict."""
        self.parts_read.add(name)
        return self.earlier[name]() if name in self.earlier else {}

    def fst(self, name: str) -> pynini.Fst:
        """A mutable copy of an earlier step's FST."""
        return mutable(self.data(name))

    def kernel_fst(self, name: str) -> kernel.Fst:
        """An earlier step's FST as the kernel holds it, to look strings up in."""
        return kernel.Fst(self.data(name).write_to_string())

    def _existing(self, name: str) -> list[Path]:
        """The shared file of that name, then the language's own. At least one must exist."""
        paths = [path for path in (self.path(name, SHARED), self.path(name)) if path.exists()]
        if not paths:
            raise FstPipeError(f"{self.path(name)} is missing: the build needs it.")
        return paths


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text("utf-8-sig"))
    except tomllib.TOMLDecodeError as error:
        raise FstPipeError(f"{path}: {error}") from error
    except UnicodeDecodeError as error:
        number = error.object.count(b"\n", 0, error.start) + 1
        raise FstPipeError.at(path, number, "this is not UTF-8. Save the file as UTF-8.") from error


def mutable(fst: pywrapfst.Fst) -> pynini.Fst:
    return pynini.Fst.read_from_string(pywrapfst.convert(fst, "vector").write_to_string())


def frozen(fst: pywrapfst.MutableFst) -> pywrapfst.Fst:
    """The FST as a bundle holds it: of the `const` type, with its arcs sorted by input label."""
    if fst.properties(pywrapfst.I_LABEL_SORTED, True) != pywrapfst.I_LABEL_SORTED:
        fst = fst.copy().arcsort("ilabel")
    return pywrapfst.convert(fst, "const")
