"""Runs a language's steps that are out of date, and writes the bundle."""

import gc
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path

import pynini
import pywrapfst

from fst_pipe.engine.bundle import (
    FORMAT_VERSION,
    PROFILE,
    PROFILES,
    SHIPPED,
    Bundle,
    check_replaceable,
    read_manifest,
    write_bundle,
)
from fst_pipe.errors import FstPipeError

from ..alphabet import Alphabet, compiling_with
from ..borrowed import lender
from ..profile.steps import PROFILE as PROFILE_STEPS
from ..recipe import steps_of
from . import cache
from .language import Language
from .log import Log
from .sources import Source
from .step import Build, Step

# FSTs whose names start so are large, and a run reads little of each, so they are mapped from the
# archive. The others go into packed.zip: they are small, seldom used, or compress tenfold.
_MAPPED = (
    *("cascade/lexicon", "cascade/endings", "ranker/words/", "cascade/letters"),
    *("compounds", "context/", "words", "letters"),
)

# What the manifest says of each source.
_CREDIT_FIELDS = "name", "requirement", "credit", "licence", "sha256"


def compile_language(
    language: Language, folder: Path, log: Log | None = None, *, is_draft: bool = False
) -> None:
    """Bring the bundle in `folder` up to date, and its profile. A draft has no profile."""
    check_replaceable(folder)
    log = log or Log(language)
    is_new = _compile(language, steps_of(language), folder, log)
    if folder.resolve() == (SHIPPED / language.code).resolve():
        _compile(language, PROFILE_STEPS, PROFILES / language.code, log)
    elif not (language.is_shipped or is_draft):
        _compile(language, PROFILE_STEPS, folder / PROFILE, log)
    if is_new and not is_draft:
        log.wrote(folder)


def _compile(language: Language, steps: Iterable[Step], folder: Path, log: Log) -> bool:
    """Run the steps, and return whether the bundle had to be written."""
    parts: dict[str, cache.Output] = {}
    sources: set[str] = set()
    for step in steps:
        output = cache.find(language, step, parts) or _run(language, step, parts, log)
        parts |= dict.fromkeys(output.names, output)
        sources |= output.sources
    versions = (f"{name} {_is_shipped(name)} {made.folder.name}" for name, made in parts.items())
    key = cache.short_digest(
        "\n".join(
            [
                str(FORMAT_VERSION),
                language.name,
                *map(repr, language.own_sources()),
                *_MAPPED,
                *versions,
            ]
        ).encode()
    )
    if _is_up_to_date(folder, key):
        return False
    credited = [Source.named(name) for name in sorted(sources)]
    identity = {"lang": language.code, "name": language.name, "build": key}
    credited += language.own_sources()
    _assemble(folder, identity, parts, credited, {} if language.is_shipped else lender().notices())
    return True


def _run(
    language: Language, step: Step, earlier: Mapping[str, cache.Output], log: Log
) -> cache.Output:
    log.start_step()
    loaders = {name: partial(output.load, name) for name, output in earlier.items()}
    build = Build(language.code, loaders, language.folder)
    with pynini.default_token_type("utf8"), compiling_with(partial(_alphabet_of, build)):
        parts = step(build)
    output = cache.store(language, step, build, parts, earlier)
    log.end_step(cache.step_name(step), parts)
    # The collector is off while a step runs.
    gc.collect()
    return output


def _alphabet_of(build: Build) -> Alphabet:
    listed = build.toml("alphabet.toml")
    return Alphabet(listed["letters"], listed["signs"])


def _is_shipped(name: str) -> bool:
    # The cascade holds the lexicon's forms, and cascade/forms.py reads them back.
    return not name.startswith("_") and name != "lexicon"


def _is_up_to_date(folder: Path, key: str) -> bool:
    try:
        return read_manifest(folder)["build"] == key and bool(Bundle(folder))
    except FstPipeError:
        return False


def _assemble(
    folder: Path,
    identity: dict[str, str],
    parts: Mapping[str, cache.Output],
    sources: list[Source],
    at_hand: Mapping[str, bytes],
) -> None:
    """Write the shipped parts as a bundle, with the credits and licences of their sources.

    A licence that is `at_hand` needs no download.
    """
    shipped = {name: output.load(name) for name, output in parts.items() if _is_shipped(name)}
    fsts = {name: part for name, part in shipped.items() if isinstance(part, pywrapfst.Fst)}
    description = {
        **identity,
        "sources": [{key: getattr(source, key) for key in _CREDIT_FIELDS} for source in sources],
        "data": {name: part for name, part in shipped.items() if name not in fsts},
    }
    notices: dict[str, bytes] = {}
    for source in sources:
        names = [f"{source.name}-{Path(member).name}" for member in source.notices]
        is_at_hand = at_hand.keys() >= set(names)
        contents = [at_hand[name] for name in names] if is_at_hand else source.read(*source.notices)
        notices |= dict(zip(names, contents, strict=True))
    packed = [name for name in fsts if not name.startswith(_MAPPED)]
    write_bundle(folder, description, fsts, notices, packed)
