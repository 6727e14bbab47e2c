from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe.bundle import Bundle
from fst_pipe.stages.tokens.borders import Borders

RULES = Bundle.shipped("fr").data["borders"]
PIECES = """l' L’ qu' on c' est -à-dire -t -il -moi -m' en -là dit voie (s) n ° C 12 . ... , : / -
-- > = + ! ? ' _ & « é"""
chunks = st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=6).map("".join)


@settings(max_examples=40)
@given(st.permutations(RULES), st.lists(chunks, min_size=30, max_size=30))
def test_the_order_of_the_rules_changes_nothing(shuffled, texts):
    assert list(map(Borders(shuffled).cut, texts)) == list(map(Borders(RULES).cut, texts))


@given(st.text(min_size=1) | chunks)
def test_tokens_spell_their_chunk(chunk):
    tokens = Borders(RULES).cut(chunk)
    assert all(tokens)
    assert "".join(tokens) == chunk
