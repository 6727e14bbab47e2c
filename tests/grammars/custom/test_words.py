import pytest
from fst_support import view

from fst_pipe.engine.bundle import Bundle
from fst_pipe.grammars.custom.draft import Draft
from fst_pipe.grammars.custom.words import add_words, word_parts
from fst_pipe.grammars.strings import costing, one_of, text
from fst_pipe.reading.spreadsheets import read_user_table

WORDS = """# form, count, suggestions
rare
seen\t20\tsee, seem
twice\t10
twice\t10
grouped\t1 000
commas\t1,000
huge\t1e9
l’[x]
known\t1
_uw
two words\t5
"""


@pytest.mark.parametrize("base", [costing(text("known"), 3).optimize(), costing(text("known"), 3)])
def test_counts_become_costs(tmp_path, caplog, base):
    draft = Draft(Bundle.shipped("fr"), {})
    draft.update({"lexicon": base, "compounds": one_of(["a b"])})
    (tmp_path / "words.tsv").write_text(WORDS, "utf-8")
    add_words(draft, read_user_table(tmp_path / "words.tsv"))
    parts = word_parts(draft)
    costs = {"rare": 11.75, "seen": 11, "twice": 11, "grouped": 7, "commas": 7, "huge": 7}
    lexicon = view(parts["lexicon"])
    for form, cost in (costs | {"l'[x]": 11.75, "known": 3}).items():
        assert lexicon.transduce(form) == {form: cost}
    assert not lexicon.transduce("_uw") and "words.tsv:11: skipped" in caplog.text
    assert set(parts["compounds"].paths().istrings()) >= {"a b", "two words"}
