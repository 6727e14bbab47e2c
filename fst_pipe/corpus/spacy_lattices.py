"""Lattices kept in a spaCy `Doc`, as plain values: spaCy stores user data with msgpack."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from spacy.tokens import Doc

from fst_pipe.errors import FstPipeError
from fst_pipe.lattice import Arc, Chunk, Edit, Lattice
from fst_pipe.lattice.inferred_edits import infer_edits

# Before version 3, arcs had no edits.
FORMAT_VERSION = 3
# Version 1 had this name alone as its key.
_NAME = "fst_pipe"
# spaCy treats a key with this prefix as a token's attribute, and updates the offset in it when it
# joins or cuts documents. It drops any other key.
_KEY = "._.", _NAME


def store_lattices(doc: Doc, lattices: Sequence[Lattice]) -> None:
    packed = []
    for lattice in lattices:
        values = {field.name: getattr(lattice, field.name) for field in fields(Lattice)}
        values["arcs"] = [(*arc[:-1], list(map(tuple, arc.edits))) for arc in lattice.arcs]
        values["chunks"] = lattice.chunks and list(map(tuple, lattice.chunks))
        packed.append(values)
    data: dict[Any, Any] = doc.user_data
    data[(*_KEY, 0, None)] = {"version": FORMAT_VERSION, "lattices": packed}


def stored_lattices(doc: Doc) -> list[Lattice] | None:
    """The lattices that lie wholly in the document, or None if another tokenizer made it."""
    data: dict[Any, Any] = doc.user_data
    parts = {
        0 if key == _NAME else key[2]: stored
        for key, stored in data.items()
        if key == _NAME or (isinstance(key, tuple) and key[:2] == _KEY)
    }
    if not parts:
        return None
    length = len(doc.text)
    return [
        _unpacked(values, shift)
        for shift in sorted(parts)
        for values in checked_version(parts[shift], FORMAT_VERSION)["lattices"]
        if values["start"] + shift >= 0 and values["end"] + shift <= length
    ]


def _unpacked(values: Mapping[str, Any], shift: int) -> Lattice:
    """A lattice from its stored values, with `shift` added to every offset."""

    def moved(row: Sequence[Any]) -> tuple[Any, ...]:
        # Fields 3 and 4 of both `Arc` and `Chunk` are `start` and `end`.
        return *row[:3], row[3] + shift, row[4] + shift, *row[5:]

    def arc_of(row: Sequence[Any]) -> Arc:
        arc = Arc(*moved(row))
        edits = (Edit(start + shift, end + shift, text) for start, end, text in arc.edits)
        return arc._replace(edits=tuple(edits), fields=tuple((n, v) for n, v in arc.fields))

    chunks = values["chunks"]
    changed = {
        "start": values["start"] + shift,
        "end": values["end"] + shift,
        "tokens": [(start + shift, end + shift) for start, end in values["tokens"]],
        "arcs": list(map(arc_of, values["arcs"])),
        "chunks": None if chunks is None else [Chunk(*moved(chunk)) for chunk in chunks],
    }
    lattice = Lattice(**{**values, **changed})
    infer_edits(lattice)
    return lattice


def checked_version(stored: Mapping[str, Any], newest: int) -> Mapping[str, Any]:
    """Return the stored data, unless its format is newer than `newest`."""
    if stored["version"] > newest:
        raise FstPipeError(
            f"this spaCy data has fst-pipe's format {stored['version']}, and this fst-pipe "
            f"reads up to {newest}. Upgrade fst-pipe."
        )
    return stored
