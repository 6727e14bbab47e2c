"""A bundle in the making: its base, and the parts that replace or join the base's."""

from pathlib import Path
from typing import Any

import pynini
import pywrapfst

from fst_pipe.bundle import Bundle, write_bundle

from ..build.context import Parts, frozen, mutable


class Draft:
    def __init__(self, base: Bundle) -> None:
        self.base = base
        self.data: dict[str, Any] = dict(base.data)
        self._fsts = {name: base.fst(name) for name in base.manifest["fsts"]}
        self._additions: list[dict[str, str]] = list(base.manifest.get("additions", []))

    def __contains__(self, name: str) -> bool:
        return name in self._fsts

    def fst(self, name: str) -> pynini.Fst:
        """A mutable copy."""
        return mutable(self._fsts[name])

    def update(self, parts: Parts) -> None:
        for name, part in parts.items():
            if name.startswith("_"):
                continue
            if isinstance(part, pywrapfst.MutableFst):
                self._fsts[name] = frozen(part)
            else:
                self.data[name] = part

    def record(self, kind: str, path: Path) -> None:
        """Note a file that went in, for `info`."""
        self._additions.append({"kind": kind, "file": path.name})

    def holds_grammar(self, name: str) -> bool:
        """Whether the local grammar of that name is a user's."""
        return any(
            added["kind"] == "grammar" and Path(added["file"]).stem == name
            for added in self._additions
        )

    def write(self, folder: Path) -> None:
        description = {key: self.base.manifest[key] for key in ("lang", "name", "sources")}
        description |= {"build": "custom", "additions": self._additions, "data": self.data}
        write_bundle(folder, description, self._fsts, self.base.notices())
