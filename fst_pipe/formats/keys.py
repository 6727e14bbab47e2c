"""The keys of an archive's lattices, which also name the files of a folder."""

import pickle
import re
import tempfile
from collections.abc import Iterable, Iterator
from typing import TypeVar

from fst_pipe.errors import FstPipeError
from fst_pipe.reading.lines import shown

_Rendering = TypeVar("_Rendering")

# `farextract` makes files of keys, so a key holds nothing that a path or a shell would act on.
_UNSAFE = re.compile(r"^[.\-]|[^\w.+=,@\-]")
# In bytes: a file's name has 255, less its extension and the marks of a draft.
_LONGEST_KEY = 220


def keyed(
    ranked: Iterable[tuple[str, int, _Rendering]], *, keep_ids: bool
) -> Iterator[tuple[str, str, int, _Rendering]]:
    """A key before each id, rank and rendering, in the order of the keys, as OpenFst requires."""
    if keep_ids:
        return _by_id(ranked)
    return ((f"{rank:010}", name, rank, rendered) for name, rank, rendered in ranked)


def _by_id(
    ranked: Iterable[tuple[str, int, _Rendering]],
) -> Iterator[tuple[str, str, int, _Rendering]]:
    """The renderings wait in a nameless file, so that only the keys take memory."""
    places: dict[str, int] = {}
    with tempfile.TemporaryFile() as spool:
        for entry in ranked:
            key = _key_of(entry[0])
            if key in places:
                raise FstPipeError(
                    f"two lattices have the id {shown(entry[0])}. Leave out --keep-ids."
                )
            places[key] = spool.tell()
            pickle.dump(entry, spool)
        for key in sorted(places):  # Code points sort as their UTF-8 bytes do.
            spool.seek(places[key])
            name, rank, rendered = pickle.load(spool)
            yield key, name, rank, rendered


def _key_of(name: str) -> str:
    def escaped(found: re.Match[str]) -> str:
        return "".join(f"%{byte:02X}" for byte in found[0].encode(errors="replace"))

    key = _UNSAFE.sub(escaped, name)
    if not 0 < len(key.encode()) <= _LONGEST_KEY:
        raise FstPipeError(
            f"the id {shown(name)} is empty, or too long to name a file. Leave out --keep-ids."
        )
    return key
