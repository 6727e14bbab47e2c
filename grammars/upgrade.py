"""A cascade for a bundle of format 1, which is left as it is.

The cascade is compiled from the bundle's own words and rules. What format 1 lacked comes from the
shipped bundle of its language: the rules for spaces and capitals, the weights, the unknown words.
"""

import hashlib
import logging
import os
import tempfile
from contextlib import suppress
from pathlib import Path

import pynini
import pywrapfst

from fst_pipe.bundle import Bundle, shipped_languages, write_bundle
from fst_pipe.errors import FstPipeError

from .build.context import frozen, mutable
from .cascade.lexicon import lexicon_parts
from .cascade.names import LETTERS, LOANS
from .cascade.rules import rule_parts, stored_variants
from .cascade.settings import SETTINGS, WEIGHTS, Settings, Weights
from .spelling.rule_file import RULES, stored_rules


def keeps(name: str) -> bool:
    """Whether an FST of format 1 is still of use."""
    return not name.startswith("spelling/")


def cascade_for(old: Bundle) -> Bundle:
    """A bundle of the cascade's parts alone. It is kept in the user's cache, if that can be."""
    others = shipped_languages()
    shipped = Bundle.shipped(others[0] if others and old.lang not in others else old.lang)
    checksums = repr([old.manifest["checksums"], shipped.manifest["checksums"]])
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    folder = cache / "fst-pipe" / hashlib.sha256(checksums.encode()).hexdigest()[:20]
    with suppress(FstPipeError, OSError):
        return Bundle(folder)
    logging.getLogger("fst_pipe").warning(
        "%s has format 1. Making what it lacks takes a moment, once; it is kept in %s",
        old.folder,
        folder.parent,
    )
    fsts, data = _compiled(old, shipped)
    description = {"lang": old.lang, "name": "cascade", "sources": [], "data": data}
    try:
        write_bundle(folder, description, fsts, {})
        return Bundle(folder)
    except (FstPipeError, OSError):
        # Its archive stays mapped when the file is gone.
        with tempfile.TemporaryDirectory() as scratch:
            write_bundle(Path(scratch), description, fsts, {})
            return Bundle(Path(scratch))


def _compiled(old: Bundle, shipped: Bundle) -> tuple[dict[str, pywrapfst.Fst], dict[str, object]]:
    own = old.data.get(SETTINGS, {})
    settings = Settings(**{k: own.get(k, v) for k, v in shipped.data[SETTINGS].items()})
    rules = stored_rules(shipped.data) + (stored_rules(old.data) if RULES in old.data else [])
    weights = Weights(**shipped.data[WEIGHTS])
    with pynini.default_token_type("utf8"):
        parts = rule_parts(stored_variants(shipped.data), rules, settings, weights)
        words = mutable(old.fst("lexicon")), mutable(old.fst("agglutinates"))
        parts |= lexicon_parts(*words, settings)
    fsts = {name: frozen(part) for name, part in parts.items() if isinstance(part, pynini.Fst)}
    data = {name: part for name, part in parts.items() if name not in fsts}
    return fsts | {name: shipped.fst(name) for name in (LETTERS, LOANS)}, data
