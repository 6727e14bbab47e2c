from itertools import accumulate, pairwise
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe.reading import passages as module
from fst_pipe.reading.passages import PASSAGE_LIMIT, passages

PIECES = ["\n", "\r", "\r\n", " ", "\t", "\x85", "\u2028", "\u2029", "\f", ". ", "A", "motif", ","]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)


@settings(max_examples=400)
@given(TEXTS, st.lists(st.integers(0, 7)), st.booleans(), st.sampled_from([8, 20, 1000]))
def test_passages_tile_the_text_wherever_blocks_end(text, sizes, by_line, limit):
    edges = [0, *accumulate(sizes), 10_000]
    with patch.object(module, "PASSAGE_LIMIT", limit):
        whole = list(passages([text], by_line=by_line))
        assert list(passages((text[a:b] for a, b in pairwise(edges)), by_line=by_line)) == whole
        assert list(passages(text, by_line=by_line)) == whole
    assert "".join(passage.text for passage in whole) == text
    for passage in whole:
        assert 0 < len(passage.text) <= limit
        assert text.startswith(passage.text, passage.start)


def test_every_line_end_parts_paragraphs_alike():
    for end in ("\n", "\r\n", "\r"):
        found = passages([f"a{end}b{end} \f{end}c"])
        assert [passage.text.split() for passage in found] == [["a", "b"], ["c"]]


def test_a_long_paragraph_is_cut_between_sentences():
    found = list(passages(["Voici M. Dupont qui arrive. " * 5000]))
    assert len(found) > 2
    assert all(passage.text.endswith("arrive. ") for passage in found)


def test_small_blocks_are_searched_once():
    searched = []

    class Spy:
        def search(self, text, start, end):
            searched.append(end - start)

    with patch.object(module, "_BLANK_LINE", Spy()):
        list(passages(["une ligne\n"] * PASSAGE_LIMIT))
    assert sum(searched) < 2 * len("une ligne\n") * PASSAGE_LIMIT
