"""From a recipe to a bundle."""

import importlib
import sys
import time
from collections.abc import Mapping
from functools import partial
from pathlib import Path

import pynini
import pywrapfst

from fst_pipe.bundle import SHIPPED, Bundle, size_of, write_bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.stages.languages.profile import PROFILES

from ..profile.steps import PROFILE
from . import cache
from .context import Build, Recipe, Step
from .sources import Source


def languages() -> list[str]:
    return sorted(recipe.parent.name for recipe in Path(__file__).parents[1].glob("*/recipe.py"))


def compile_language(lang: str, folder: Path) -> None:
    """Bring the bundle in `folder` up to date, and a shipped language's profile with it."""
    recipe: Recipe = importlib.import_module(f"..{lang}.recipe", __package__).RECIPE
    _compile(lang, recipe, folder)
    if folder.resolve() == (SHIPPED / lang).resolve():
        _compile(lang, Recipe(recipe.name, PROFILE), PROFILES / lang)


def _compile(lang: str, recipe: Recipe, folder: Path) -> None:
    started = time.monotonic()
    parts: dict[str, cache.Output] = {}
    sources: set[str] = set()
    for step in recipe.steps:
        output = cache.find(lang, step, parts) or _run(lang, step, parts)
        parts |= dict.fromkeys(output.names, output)
        sources |= output.sources
    versions = [recipe.name, *(f"{name} {output.folder.name}" for name, output in parts.items())]
    key = cache.digest_of("\n".join(versions).encode())
    if not _holds(folder, key):
        credited = [Source.named(name) for name in sorted(sources)]
        _assemble(folder, {"lang": lang, "name": recipe.name, "build": key}, parts, credited)
        _log(f"{lang}: wrote {folder} in {time.monotonic() - started:.0f} s")


def _run(lang: str, step: Step, earlier: Mapping[str, cache.Output]) -> cache.Output:
    started = time.monotonic()
    build = Build(lang, {name: partial(output.load, name) for name, output in earlier.items()})
    with pynini.default_token_type("utf8"):
        parts = step(build)
    output = cache.store(step, build, parts, earlier)
    lines = [f"{lang}: {cache.step_name(step)} took {time.monotonic() - started:.1f} s"]
    for name, part in parts.items():
        if isinstance(part, pywrapfst.Fst):
            size = size_of(part)
            lines.append(f"{lang}:   {name:32}{size['states']:9,} states{size['arcs']:11,} arcs")
    _log("\n".join(lines))
    return output


def _holds(folder: Path, key: str) -> bool:
    try:
        return bool(Bundle(folder).manifest["build"] == key)
    except FstPipeError:
        return False


def _assemble(
    folder: Path, identity: dict[str, str], parts: Mapping[str, cache.Output], sources: list[Source]
) -> None:
    shipped = {name: output.load(name) for name, output in parts.items() if name[0] != "_"}
    fsts = {name: part for name, part in shipped.items() if isinstance(part, pywrapfst.Fst)}
    description = {
        **identity,
        "sources": [
            {key: getattr(source, key) for key in ("name", "requirement", "credit", "licence")}
            | {"sha256": source.sha256}
            for source in sources
        ],
        "data": {name: part for name, part in shipped.items() if name not in fsts},
    }
    notices = {
        f"{source.name}-{Path(member).name}": content
        for source in sources
        for member, content in zip(source.notices, source.read(*source.notices), strict=True)
    }
    write_bundle(folder, description, fsts, notices)


def _log(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
