"""Small FSTs, and bundles made in memory, for the tests that set the kernel against pynini."""

import copy
import tarfile
from math import inf

import pynini
import pywrapfst
from support import ROOT

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from grammars.build.step import frozen
from grammars.strings import text as acceptor

__all__ = ["acceptor", "altered", "outputs", "released_files", "view"]


def outputs(fst):
    """Each output of an acyclic FST, with its lowest cost."""
    costs = {}
    paths = pynini.Fst.from_pywrapfst(fst).paths(input_token_type="utf8", output_token_type="utf8")
    for _, output, weight in paths.items():
        costs[output] = min(float(weight), costs.get(output, inf))
    return costs


def view(fst):
    return kernel.Fst(frozen(fst).write_to_string())


def altered(base: Bundle, parts):
    """`base` with other FSTs, given as such or as their bytes, and other data."""
    fsts = {name: part for name, part in parts.items() if isinstance(part, pywrapfst.Fst | bytes)}
    bundle = copy.copy(base)
    bundle.data = base.data | {name: part for name, part in parts.items() if name not in fsts}

    def own_view(name):
        if name not in fsts:
            return base.view(name)
        return kernel.view_of(fsts[name]) if isinstance(fsts[name], bytes) else view(fsts[name])

    bundle.view = own_view
    return bundle


def released_files(folder, version=1):
    """Those that tests/released/README.md describes."""
    with tarfile.open(ROOT / f"tests/released/format_{version}.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder
