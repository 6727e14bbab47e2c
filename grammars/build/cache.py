"""The build's cache: each step's output, stored with the digests of all its inputs."""

import ast
import hashlib
import importlib.util
import json
import shutil
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import pywrapfst

from fst_pipe.files import written_aside

from .language import Language
from .places import ROOT
from .sources import Source
from .step import Build, Parts, Step, frozen

# With a step's older outputs at hand, undoing an edit or changing branches compiles nothing.
_VERSIONS_KEPT = 8
# The modules of the engine whose records, tables or models' files end up in a bundle.
_COMPILED_IN = (
    "fst_pipe.engine.families",
    "fst_pipe.lattice.arc",
    "fst_pipe.reading.typography",
    "fst_pipe.tools.training.",
)
# The libraries whose algorithms or tables do.
_LIBRARIES = "pynini", "regex", "babel", "unicode-rbnf"


@dataclass(frozen=True)
class Output:
    """One stored run of a step."""

    folder: Path
    inputs: dict[str, str]  # The digest of each, by a name such as `file:lexicon/fr/words.tsv`.
    names: list[str]  # Of the parts that the step made. A part's file is named by its index here.

    @property
    def sources(self) -> set[str]:
        """The names of the pinned sources that the step read."""
        return {name.removeprefix("source:") for name in self.inputs if name.startswith("source:")}

    def load(self, name: str) -> Any:
        """One part: an FST, or JSON data."""
        stem = self.folder / str(self.names.index(name))
        if stem.with_suffix(".fst").exists():
            return pywrapfst.Fst.read(str(stem.with_suffix(".fst")))
        return json.loads(stem.with_suffix(".json").read_bytes())


def step_name(step: Step) -> str:
    return f"{step.__module__.partition('grammars.')[2]}.{step.__name__}"


def find(language: Language, step: Step, earlier: Mapping[str, Output]) -> Output | None:
    """A stored run of the step whose inputs are all unchanged, if there is one."""
    for record in _versions(language, step).glob("[!.]*/record.json"):
        output = Output(record.parent, **json.loads(record.read_bytes()))
        inputs = output.inputs.items()
        if all(_digest(language, name, earlier) == digest for name, digest in inputs):
            output.folder.touch()  # The least recently used runs are deleted first.
            return output
    return None


def store(
    language: Language, step: Step, build: Build, parts: Parts, earlier: Mapping[str, Output]
) -> Output:
    """Save the parts that a step has just made, and delete its oldest stored runs."""
    files = build.files_read | _imported_files(step.__module__)
    names = [
        *(f"library:{name}" for name in _LIBRARIES),
        *(_input_name(language, path) for path in files),
        *(f"part:{name}" for name in build.parts_read),
        *(f"source:{name}" for name in build.sources_read),
    ]
    inputs = {name: _digest(language, name, earlier) for name in sorted(names)}
    versions = _versions(language, step)
    output = Output(versions / short_digest(json.dumps(inputs).encode()), inputs, list(parts))
    versions.mkdir(parents=True, exist_ok=True)
    with written_aside(output.folder) as scratch:
        scratch.mkdir()
        for number, part in enumerate(parts.values()):
            if isinstance(part, pywrapfst.MutableFst):
                frozen(part).write(str(scratch / f"{number}.fst"))
            else:
                (scratch / f"{number}.json").write_text(json.dumps(part))
        (scratch / "record.json").write_text(json.dumps({"inputs": inputs, "names": output.names}))
    by_age = sorted(versions.glob("[!.]*"), key=lambda folder: folder.stat().st_mtime)
    for stale in by_age[:-_VERSIONS_KEPT]:
        shutil.rmtree(stale, ignore_errors=True)
    return output


def short_digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]


def _versions(language: Language, step: Step) -> Path:
    return language.work / "cache" / language.code / step_name(step)


def _input_name(language: Language, path: Path) -> str:
    """A user's files are named within their folder, so that it may move."""
    if not language.is_shipped and path.is_relative_to(language.folder):
        return f"own:{path.relative_to(language.folder)}"
    return f"file:{path.relative_to(ROOT) if path.is_relative_to(ROOT) else path}"


def _digest(language: Language, name: str, earlier: Mapping[str, Output]) -> str:
    """The present digest of one of a step's inputs."""
    kind, _, key = name.partition(":")
    if kind in ("file", "own"):
        path = (ROOT if kind == "file" else language.folder) / key
        return short_digest(path.read_bytes()) if path.is_file() else "absent"
    if kind == "part":
        return earlier[key].folder.name if key in earlier else "absent"
    if kind == "source":
        return short_digest(repr(Source.named(key)).encode())
    return _version_of(key)


@cache
def _version_of(library: str) -> str:
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        return "absent"


def _imported_files(module: str) -> set[Path]:
    """The source files that a step's output depends on, given the step's module."""
    found: dict[str, Path] = {}
    pending = [module]
    while pending:
        name = pending.pop()
        file = getattr(sys.modules.get(name), "__file__", None)
        if file and name not in found:
            found[name] = Path(file)
            pending += (imported for imported in _imports(name) if _shapes_output(imported, name))
    return set(found.values())


def _shapes_output(module: str, importer: str) -> bool:
    """Whether an edit to an imported module may change what a step makes.

    Grammars count, and so do the modules of `_COMPILED_IN` that they import. What those import
    in turn does not, or most edits to the engine would recompile everything.
    """
    is_format = module.startswith(_COMPILED_IN)
    return _is_grammar(module) or (is_format and _is_grammar(importer))


def _is_grammar(module: str) -> bool:
    name = module.removeprefix("fst_pipe.")
    return name.startswith("grammars.") and not name.startswith("grammars.build")


@cache
def _imports(name: str) -> list[str]:
    """The full names that a module's `from` imports mention. Some of them are not modules."""
    module = sys.modules[name]
    names = []
    for node in ast.walk(ast.parse(Path(str(module.__file__)).read_bytes())):
        if isinstance(node, ast.ImportFrom):
            relative = "." * node.level + (node.module or "")
            base = importlib.util.resolve_name(relative, module.__package__)
            names += [base, *(f"{base}.{alias.name}" for alias in node.names)]
    return names
