"""Compiles the current cascade for a bundle of an older format, without changing that bundle.

The cascade is made from the old bundle's own words and rules. The shipped bundle of its language
supplies the rest: newer rules, the weights, the other channels and the model of context.
"""

import hashlib
import logging
import os
import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pynini
import pywrapfst

from fst_pipe.bundle import Bundle, shipped_languages, write_bundle
from fst_pipe.errors import FstPipeError
from fst_pipe.options import DEFAULT_NOISE
from fst_pipe.stages.context.models import CREDIT, MODELS

from .build.context import frozen, mutable
from .cascade.forms import lexicon_of
from .cascade.lexicon import lexicon_parts
from .cascade.rules import VARIANT_RULES, Noise, rule_parts, stored_noises, stored_variants
from .cascade.settings import SETTINGS, WEIGHTS
from .cascade.unknown import LETTERS, LOANS
from .spelling.rule_file import RULES, stored_rules


def keeps(name: str) -> bool:
    """Whether an old bundle's FST is still used. The cascade replaces format 1's spelling FSTs."""
    return not name.startswith("spelling/")


def cascade_for(old: Bundle) -> Bundle:
    """A bundle that holds only the cascade's parts. It is kept in the user's cache if possible."""
    languages = shipped_languages()
    # A language that is not shipped borrows from any that is.
    lang = languages[0] if languages and old.lang not in languages else old.lang
    shipped = Bundle.shipped(lang)
    folder = _cache_folder(old, shipped)
    with suppress(FstPipeError, OSError):
        return Bundle(folder)
    logging.getLogger("fst_pipe").warning(
        "%s has format %d. Making what it lacks takes a moment, once; it is kept in %s",
        old.folder,
        old.manifest["format_version"],
        folder.parent,
    )
    fsts, data = _compiled(old, shipped)
    description = {"lang": old.lang, "name": "cascade", "sources": [], "data": data}
    try:
        write_bundle(folder, description, fsts, {})
        return Bundle(folder)
    except (FstPipeError, OSError):
        # The cache cannot be written. The archive stays mapped after its file is deleted.
        with tempfile.TemporaryDirectory() as scratch:
            write_bundle(Path(scratch), description, fsts, {})
            return Bundle(Path(scratch))


def _cache_folder(old: Bundle, shipped: Bundle) -> Path:
    """Where the cascade made from these two bundles is kept."""
    checksums = repr([old.manifest["checksums"], shipped.manifest["checksums"]])
    # `Path.expanduser` would raise for a user who has no home.
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    return cache / "fst-pipe" / hashlib.sha256(checksums.encode()).hexdigest()[:20]


def _compiled(old: Bundle, shipped: Bundle) -> tuple[dict[str, pywrapfst.Fst], dict[str, object]]:
    """The cascade's FSTs and its data."""
    noises = _noises(old, shipped)
    with pynini.default_token_type("utf8"):
        parts = rule_parts(stored_variants(_provider(old, shipped, VARIANT_RULES).data), noises)
        words = lexicon_of(old), mutable(old.fst("agglutinates"))
        parts |= lexicon_parts(*words, noises[DEFAULT_NOISE].settings)
    fsts = {name: frozen(part) for name, part in parts.items() if isinstance(part, pynini.Fst)}
    data = {name: part for name, part in parts.items() if name not in fsts}
    fsts |= {name: _provider(old, shipped, name).fst(name) for name in (LETTERS, LOANS)}
    if shipped.lang == old.lang and CREDIT in shipped.data:
        fsts |= {name: shipped.fst(name) for name in MODELS}
        data[CREDIT] = shipped.data[CREDIT]
    return fsts, data


def _provider(old: Bundle, shipped: Bundle, part: str) -> Bundle:
    """The bundle to take a part from: the shipped one, unless that is of another language."""
    return old if old.lang != shipped.lang and (part in old or part in old.data) else shipped


def _noises(old: Bundle, shipped: Bundle) -> dict[str, Noise]:
    """The shipped channels, with the old bundle's own rules and settings laid over the default."""
    noises = stored_noises(shipped.data)
    default = noises[DEFAULT_NOISE]
    own = {k: v for k, v in old.data.get(SETTINGS, {}).items() if hasattr(default.settings, k)}
    settings = replace(default.settings, **own)
    rules = stored_rules(old.data) if RULES in old.data else []
    if _provider(old, shipped, WEIGHTS) is old:
        # No shipped channel fits the language, so every kind of noise gets its only one.
        noise = Noise(rules, settings, replace(default.weights, **old.data[WEIGHTS]))
        return dict.fromkeys(noises, noise)
    return noises | {DEFAULT_NOISE: Noise(default.rules + rules, settings, default.weights)}
