"""The methods of `Lattice`, on lattices made by hand."""

import math

import pytest
from lattice_support import lattice_of

from fst_pipe import FstPipeError
from fst_pipe.lattice import Chunk


@pytest.fixture
def lattice():
    return lattice_of((0, 1, "a", 5), (1, 2, "b", 0), (0, 2, "c", 0), (2, 3, "d", 0))


def test_pruning_drops_a_chunk_whose_states_it_drops(lattice):
    lattice.chunks = [Chunk("NP", 0, 1, 0, 1, 0), Chunk("VP", 2, 3, 2, 3, 2)]
    assert lattice.pruned(0).chunks == [Chunk("VP", 1, 2, 2, 3, 1)]


@pytest.mark.parametrize("threshold", [-1, math.nan])
def test_pruning_never_gives_an_empty_lattice(lattice, threshold):
    with pytest.raises(FstPipeError, match="threshold must be 0 or more"):
        lattice.pruned(threshold)


def test_nbest_refuses_a_negative_count(lattice):
    assert lattice.nbest(0) == []
    with pytest.raises(FstPipeError, match="n must be 0 or more"):
        lattice.nbest(-1)
