"""A document through the steps of `convert`, in this process."""

import json

from support import pipeline

from fst_pipe.formats.options import FormatOptions
from fst_pipe.tools.jobs.conversion import Conversion, Input


def converted(folder, document, source, format, lang="fr", **flags):
    path, output = folder / "in", folder / "out"
    path.write_bytes(document if isinstance(document, bytes) else document.encode())
    conversion = Conversion(
        pipeline=pipeline(lang),
        threshold=None,
        source=source,
        format=format,
        options=FormatOptions(),
        **{"field": "text", "id_field": None, "select": ()} | flags,
    )
    batches = conversion.batches([Input(path, "in")], 0)
    conversion.writer().write(conversion.entries(map(conversion.render, batches)), output)
    return output.read_bytes().decode()


def lattices(folder, document, source, **flags):
    lines = converted(folder, document, source, "jsonl", **flags).split("\n")
    return [json.loads(line) for line in lines if line]


def sentences(folder, document, source, **flags):
    """The best paths, after a check that every offset points into the document."""
    found = lattices(folder, document, source, **flags)
    edges = []
    for lattice in found:
        start, end = lattice["start"], lattice["end"]
        assert document[start:end] == lattice["text"]
        assert all(start <= arc["start"] <= arc["end"] <= end for arc in lattice["arcs"])
        edges += [start, *(edge for token in lattice["tokens"] for edge in token), end]
    assert edges == sorted(edges)
    return [" ".join(each["arcs"][index]["form"] for index in each["best"]) for each in found]
