from hypothesis import given, settings
from hypothesis import strategies as st

from fst_pipe import kernel
from fst_pipe.engine.bundle import Bundle
from fst_pipe.stages.characters import characters
from fst_pipe.stages.tokens.borders import CLOSING_MARKS, PARTING_MARKS, Borders
from fst_pipe.stages.tokens.tokenizer import Tokenizer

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


@settings(max_examples=200)
@given(
    st.sampled_from(["fr", "en", "de", "es"]),
    st.lists(
        st.sampled_from(
            [*["abc", "l'", "n't", "-il", "'", "-", "12", "(", ")"], *PARTING_MARKS, *CLOSING_MARKS]
        )
    ),
)
def test_the_kernel_cuts_where_the_rules_alone_would(lang, pieces):
    bundle, chunk = Bundle.shipped(lang), "x" + "".join(pieces[:5]).replace("''", "")
    passage = kernel.Passage(chunk, kernel.Vocabulary(characters()))
    Tokenizer(bundle, [])([passage])
    assert tuple(token[0] for token in passage.tokens()) == Borders(bundle.data["borders"]).cut(
        chunk
    )
