"""Opens a bundle of an older format as one of the current format, without changing its files.

Format 1 has no cascade. Format 2 has one, for a single kind of noise. Format 3 has a channel for
each kind, but no alphabet, no compiled border rules and no settings for the kernel.
"""

import hashlib
import importlib
import logging
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from fst_pipe.engine.bundle import Bundle, shipped_languages, write_bundle
from fst_pipe.errors import FstPipeError

# The cascade replaces these FSTs of format 1.
_REPLACED = "spelling/"


def migrate(old: Bundle) -> None:
    """Lay the current format's parts over an old bundle, in memory."""
    for name in [name for name in old.manifest["fsts"] if name.startswith(_REPLACED)]:
        del old.manifest["fsts"][name]
    with old.checking():
        old.overlay(_current_parts(old))


def _current_parts(old: Bundle) -> Bundle:
    """A bundle of those parts alone. It is compiled once, and kept in the user's cache."""
    languages = shipped_languages()
    # A language that is not shipped borrows from any that is.
    shipped = Bundle.shipped(languages[0] if languages and old.lang not in languages else old.lang)
    folder = _cache_folder(old, shipped)
    with suppress(FstPipeError, OSError):
        return Bundle(folder)
    logging.getLogger("fst_pipe").warning(
        "%s has format %d. Making what it lacks takes a moment, once; it is kept in %s",
        old.folder,
        old.manifest["format_version"],
        folder.parent,
    )
    parts = importlib.import_module("fst_pipe.grammars.upgrade").current_parts(old, shipped)
    fsts = {name: part for name, part in parts.items() if hasattr(part, "write_to_string")}
    data = {name: part for name, part in parts.items() if name not in fsts}
    description = {"lang": old.lang, "name": "migration", "sources": [], "data": data}
    try:
        write_bundle(folder, description, fsts, {})
        return Bundle(folder)
    except (FstPipeError, OSError):
        # The cache cannot be written. The archive stays mapped after its file is deleted.
        with tempfile.TemporaryDirectory() as scratch:
            write_bundle(Path(scratch), description, fsts, {})
            return Bundle(Path(scratch))


def _cache_folder(old: Bundle, shipped: Bundle) -> Path:
    """Where the parts made from these two bundles are kept."""
    checksums = repr([old.manifest["checksums"], shipped.manifest["checksums"]])
    return user_cache_path("fst-pipe") / hashlib.sha256(checksums.encode()).hexdigest()[:20]
