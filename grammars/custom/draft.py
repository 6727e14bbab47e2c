"""A bundle in the making: its base, and the parts that replace or join the base's."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pynini
import pywrapfst

from fst_pipe.engine.bundle import Bundle, StoredFst, write_bundle
from fst_pipe.engine.families import Family
from fst_pipe.engine.options import DEFAULT_NOISE

from ..build.step import Parts, frozen, mutable
from ..spelling.forms import lexicon_of


class Draft:
    """A base bundle's FSTs and data, which a user's additions update before it is written anew."""

    def __init__(
        self, base: Bundle, files: Mapping[str, Sequence[Path]], noise: str = DEFAULT_NOISE
    ) -> None:
        """`files` are listed in the manifest, by kind. Spelling rules go to `noise`'s channel."""
        self.noise = noise
        self.lang = base.lang
        self._base = base
        self.data: dict[str, Any] = dict(base.data)
        # Each pass over the lexicon takes seconds, so entries wait here to go in all at once.
        self.new_words: dict[str, float] = {}  # With their counts.
        self.new_compounds: list[str] = []
        self._fsts: dict[str, pywrapfst.Fst | StoredFst] = {}  # Those that are not the base's.
        self._earlier: list[dict[str, str]] = base.manifest.get("additions", [])
        self._added = [{"kind": kind, "file": p.name} for kind in files for p in files[kind]]

    def __contains__(self, name: str) -> bool:
        return name in self._fsts or name in self._base

    def fst(self, name: str) -> pynini.Fst:
        """A mutable copy of one of the draft's FSTs."""
        fst = self._fsts[name] if name in self._fsts else self._base.fst(name)
        if isinstance(fst, StoredFst):
            fst = pywrapfst.Fst.read_from_string(fst.serialised)
        return mutable(fst)

    def lexicon(self) -> pynini.Fst:
        return self.fst("lexicon") if "lexicon" in self else lexicon_of(self._base)

    def update(self, parts: Parts) -> None:
        """Add the parts, or replace those that have the same names."""
        for name, part in parts.items():
            if name.startswith("_"):
                continue
            if isinstance(part, pywrapfst.MutableFst):
                self._fsts[name] = frozen(part)
            elif isinstance(part, StoredFst):
                self._fsts[name] = part
            else:
                self.data[name] = part

    def families(self) -> list[Family]:
        return [Family(**data) for key, data in self.data.items() if key.startswith("family/")]

    def ships_grammar(self, name: str) -> bool:
        """Whether the base has a local grammar of that name which is not a user's."""
        own = {Path(added["file"]).stem for added in self._earlier if added["kind"] == "grammar"}
        return f"family/{name}" in self._base.data and name not in own

    def write(self, folder: Path) -> None:
        description = {key: self._base.manifest[key] for key in ("lang", "name", "sources")}
        description |= {
            "build": "custom",
            "additions": self._earlier + self._added,
            "data": self.data,
        }
        inherited = {
            name: StoredFst(self._base.view(name).checked_bytes(), size)
            for name, size in self._base.manifest["fsts"].items()
            if name not in self._fsts
        }
        write_bundle(folder, description, inherited | self._fsts, self._base.notices())
