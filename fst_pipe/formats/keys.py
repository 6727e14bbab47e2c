"""The keys of an archive's lattices, which also name the files of a folder."""

import re
from collections.abc import Iterable, Iterator
from typing import TypeVar

from fst_pipe.errors import FstPipeError
from fst_pipe.files import RANK_DIGITS
from fst_pipe.formats.escapes import percent_matches
from fst_pipe.reading.lines import shown

_Rendering = TypeVar("_Rendering")

# `farextract` makes files of keys, so a key holds nothing that a path or a shell would act on.
_UNSAFE = re.compile(r"^[.\-]|[^\w.+=,@\-]")
# In bytes. A file's name may have 255, which must also hold its extension and a temporary suffix.
_LONGEST_KEY = 220


def keyed(
    ranked: Iterable[tuple[str, int, _Rendering]], *, keep_ids: bool
) -> Iterator[tuple[str, str, int, _Rendering]]:
    """Put a key before each id, rank and rendering: the id if `keep_ids`, or else the rank."""
    taken = set()
    for name, rank, rendered in ranked:
        key = _key_of(name) if keep_ids else f"{rank:0{RANK_DIGITS}}"
        if key in taken:
            raise FstPipeError(f"two lattices have the id {shown(name)}. Leave out --keep-ids.")
        if keep_ids:
            taken.add(key)
        yield key, name, rank, rendered


def in_key_order(
    entries: Iterable[tuple[str | None, _Rendering]], *, keep_ids: bool
) -> Iterator[tuple[str | None, _Rendering]]:
    """Sort the entries by key, as an OpenFst archive requires. Ranks are sorted already.

    The renderings wait in a temporary file, so that only the keys take memory.
    """
    if not keep_ids:
        yield from entries
        return
    # Imported here, since every conversion loads this module.
    import pickle
    import tempfile

    places = []
    with tempfile.TemporaryFile() as spool:
        for name, rendered in entries:
            if name is not None:
                places.append((_key_of(name), spool.tell()))
                pickle.dump((name, rendered), spool)
        for _, place in sorted(places):  # Code points sort as their UTF-8 bytes do.
            spool.seek(place)
            yield pickle.load(spool)


def _key_of(name: str) -> str:
    key = percent_matches(_UNSAFE, name)
    if not 0 < len(key.encode()) <= _LONGEST_KEY:
        raise FstPipeError(
            f"the id {shown(name)} is empty, or too long to name a file. Leave out --keep-ids."
        )
    return key
